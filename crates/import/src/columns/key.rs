//! An item's name and its location together identify a row.

use std::borrow::Cow;

use super::roles::Columns;
use crate::background::Background;
use crate::options::Role;
use crate::results::Unreadable;
use crate::table::Row;
use crate::{cell, words};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Key {
    pub name: String,
    pub location: Option<String>,
}

impl Key {
    /// An empty `location` means that the item has no location.
    pub fn new(name: &str, location: &str) -> Self {
        Self { name: name.to_owned(), location: (!location.is_empty()).then(|| location.to_owned()) }
    }

    pub fn unreadable(self, reason: String) -> Unreadable {
        Unreadable { name: self.name, location: self.location, reason }
    }
}

pub struct KeyColumns {
    pub item: Option<usize>,
    pub locations: Vec<usize>,
}

impl KeyColumns {
    pub fn of(columns: &Columns) -> Self {
        Self { item: columns.find(Role::Item), locations: columns.all(Role::Location) }
    }

    pub fn name<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        cell::name(self.item.map_or("", |column| row.cell(column)))
    }

    /// Whether a row of a list is a total. "Total hardware" is one, unless the sales have an item of that name.
    pub fn is_total(&self, row: &Row, background: Background) -> bool {
        let name = self.name(row);
        let is_subtotal = || {
            let ends = [name.split(' ').next(), name.rsplit(' ').next()];
            let is_unsold = background.sold.is_some_and(|sold| !sold.has_name(&name));
            is_unsold && ends.into_iter().flatten().any(|word| word.eq_ignore_ascii_case("total"))
        };
        words::is_total(&name) || words::is_total(&self.location(row)) || is_subtotal()
    }

    pub fn location<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        row.joined(&self.locations, " / ")
    }
}
