//! Compares the headings of one export with those of another, in which the dates have moved on.

use std::collections::{BTreeSet, HashMap, HashSet};

use basestock_import::heading_pattern;

/// What a column is known by from one export to the next.
pub struct ColumnKey {
    /// The heading, with a number after it if an earlier column has the same one.
    pub heading: String,
    /// The heading without its date, if it has one.
    pub pattern: Option<String>,
}

impl ColumnKey {
    pub fn all<'a>(headings: impl Iterator<Item = &'a String>) -> Vec<Self> {
        let mut counts = HashMap::<_, usize>::new();
        let key = |heading: &'a String| {
            let count = *counts.entry(heading).and_modify(|count| *count += 1).or_insert(1);
            let pattern = heading_pattern(heading);
            Self { heading: if count > 1 { format!("{heading} ({count})") } else { heading.clone() }, pattern }
        };
        headings.map(key).collect()
    }

    pub fn without_date(&self) -> &str {
        self.pattern.as_ref().unwrap_or(&self.heading)
    }
}

/// The 32-bit FNV-1a hash. It is stored, so it cannot be the standard library's, which may change.
pub fn stable_hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// It is the same for the same headings in any order, whatever their dates.
pub fn hash_of_headings(keys: &[ColumnKey]) -> u32 {
    hash_of_set(keys.iter().map(ColumnKey::without_date))
}

/// It is the same while the headings that have dates keep them.
pub fn hash_of_dates(keys: &[ColumnKey]) -> u32 {
    hash_of_set(keys.iter().filter(|key| key.pattern.is_some()).map(|key| key.heading.as_str()))
}

pub fn hash_of_set<'a>(texts: impl Iterator<Item = &'a str>) -> u32 {
    stable_hash(&Vec::from_iter(texts.collect::<BTreeSet<_>>()).join("\n"))
}

/// Two headers are alike if two thirds of the old headings are still there. Headings with digits are not counted,
/// because most of them are dates.
pub fn are_alike(old: &[String], new: &[String]) -> bool {
    let is_word = |heading: &&String| !heading.is_empty() && !heading.contains(|letter: char| letter.is_ascii_digit());
    let mut counted: Vec<_> = old.iter().filter(is_word).collect();
    if counted.is_empty() {
        counted = old.iter().collect();
    }
    let new: HashSet<&String> = new.iter().collect();
    let kept = counted.iter().filter(|heading| new.contains(*heading)).count();
    kept > 0 && 3 * kept >= 2 * counted.len()
}
