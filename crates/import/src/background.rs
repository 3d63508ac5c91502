//! What a reader knows from outside the file that it reads.

use std::borrow::Cow;
use std::collections::HashSet;

#[derive(Clone, Copy, Default)]
pub struct Background<'a> {
    /// The items of the sales, by which the column of items is recognized in any other file.
    pub sold: Option<&'a SoldItems>,
    /// Whether columns get their roles from their headings alone. A file that was stored before readings were confirmed
    /// is read in this way, so that it keeps the reading that its user has seen.
    pub keeps_stored_reading: bool,
}

/// The names and locations in the sales, each as its [`matching_key`].
#[derive(Default)]
pub struct SoldItems {
    names: HashSet<String>,
    locations: HashSet<String>,
}

impl SoldItems {
    pub fn new<'a>(keys: impl Iterator<Item = (&'a str, Option<&'a str>)>) -> Self {
        let mut sold = Self::default();
        for (name, location) in keys {
            for (known, text) in [(&mut sold.names, Some(name)), (&mut sold.locations, location)] {
                if let Some(key) = text.map(matching_key).filter(|key| !known.contains(&**key)) {
                    known.insert(key.into_owned());
                }
            }
        }
        sold
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names.contains(&*matching_key(name))
    }

    pub fn has_location(&self, location: &str) -> bool {
        self.locations.contains(&*matching_key(location))
    }

    pub fn has_locations(&self) -> bool {
        !self.locations.is_empty()
    }
}

/// A name without the differences that passing through another program causes: its case, repeated spaces, and the
/// leading zeros or the ".0" of a number.
pub fn matching_key(name: &str) -> Cow<'_, str> {
    let digits = name.strip_suffix(".0").unwrap_or(name);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return digits[digits.bytes().take_while(|&byte| byte == b'0').count().min(digits.len() - 1)..].into();
    }
    if !name.contains(char::is_lowercase) && !name.contains("  ") {
        return name.into();
    }
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_uppercase().into()
}
