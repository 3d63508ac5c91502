//! Counts, quantities and lists of names, as sentences have them.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A list in a notice names this many entries, and counts the rest.
const MOST_NAMED: usize = 4;

/// The first few names of a list, and how many more there are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Names {
    pub first: Vec<String>,
    pub more: usize,
}

impl Names {
    /// Returns `None` for an empty list.
    pub fn of(names: impl IntoIterator<Item = impl ToString>) -> Option<Self> {
        let mut names = names.into_iter();
        let first: Vec<String> = names.by_ref().take(MOST_NAMED).map(|name| name.to_string()).collect();
        (!first.is_empty()).then(|| Self { first, more: names.count() })
    }
}

impl fmt::Display for Names {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&quoted(&self.first, ", "))?;
        if self.more > 0 { write!(f, " and {} more", self.more) } else { Ok(()) }
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A quantity with at most two decimals, and with its thousands set apart by narrow spaces as they are in the page.
pub fn grouped(units: f64) -> String {
    let text = format!("{:.2}", units.abs());
    let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let sign = if units < 0.0 { "−" } else { "" };
    format!("{sign}{}{}", groups.join("\u{202f}"), format!(".{decimals}").trim_end_matches('0').trim_end_matches('.'))
}

pub fn quoted(names: &[String], separator: &str) -> String {
    names.iter().map(|name| format!("“{name}”")).collect::<Vec<_>>().join(separator)
}
