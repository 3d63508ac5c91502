//! Stores and parts: lists whose entries have names, which their errors give.

use crate::Error;
use crate::parts::LEVEL;
use crate::schema::{Declared, Field, Input, Untyped};

pub const NAME: Input = Input { label: "Name", ..Input::PLAIN };
pub const MEMBER_LEVEL: Input = Input { is_further: true, ..LEVEL };

/// Longer names are cut off in a message.
const MOST_QUOTED: usize = 60;

#[derive(Clone, Copy)]
pub struct Members {
    pub key: &'static str,
    /// What one is called, with its capital.
    pub noun: &'static str,
}

impl Members {
    pub const STORES: Self = Self { key: "stores", noun: "Store" };
    pub const PARTS: Self = Self { key: "parts", noun: "Part" };
    /// Starts the sentence that ends an error's message with the entry's name.
    pub const NAMING: &str = " This is the ";

    pub fn path(self, index: usize) -> String {
        format!("{}[{index}]", self.key)
    }

    /// Its own name, or else its number.
    pub fn name(self, index: usize, own: Option<&str>) -> String {
        match own.map(str::trim) {
            Some(name) if !name.is_empty() => name.to_owned(),
            _ => format!("{} {}", self.noun, index + 1),
        }
    }

    /// The entry that a field lies in.
    pub fn index_in(self, field: &str) -> Option<usize> {
        field.strip_prefix(self.key)?.strip_prefix('[')?.split_once(']')?.0.parse().ok()
    }

    pub(crate) fn read<U: Untyped, T: Declared>(self, field: &Field<U>, input: &Input) -> Result<Vec<T>, Error> {
        field.list(input.most, |entry| {
            T::read(entry, input).map_err(|error| self.named(error, entry.get("name").text().ok().as_deref()))
        })
    }

    /// Adds the name of the entry that an error lies in, if it has one.
    pub(crate) fn named(self, mut error: Error, name: Option<&str>) -> Error {
        if let Some(name) = name.filter(|name| !name.trim().is_empty()) {
            let quoted: String = name.chars().take(MOST_QUOTED).collect();
            error.message += &format!("{}{} “{quoted}”.", Self::NAMING, self.noun.to_lowercase());
        }
        error
    }
}
