//! What identifies an item in every file, override and plan.

use std::fmt;

use basestock_scenario::Item;

/// An item's name together with its location, if it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemKey<'a> {
    pub name: &'a str,
    pub location: Option<&'a str>,
}

impl<'a> ItemKey<'a> {
    pub fn new(name: &'a str, location: &'a Option<String>) -> Self {
        Self { name, location: location.as_deref() }
    }

    pub fn of(item: &'a Item) -> Self {
        Self::new(&item.name, &item.location)
    }
}

impl fmt::Display for ItemKey<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.location {
            Some(location) => write!(f, "{} at {location}", self.name),
            None => f.write_str(self.name),
        }
    }
}
