//! A history's labels of time, and the places that they are given.

use crate::format::Period;

#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    At(usize),
    /// In a period that the file covers only in part.
    Dropped,
    Unreadable,
}

pub struct Timeline {
    /// One for each label.
    pub slots: Vec<Slot>,
    pub length: usize,
    pub period: Option<Period>,
    /// The first and last period.
    pub ends: Option<(String, String)>,
}

/// The labels of one column or of the header.
pub struct Axis<'a> {
    /// Each label, with its line. Where a column gives the year, it follows a tab.
    pub labels: &'a [(String, usize)],
    pub heading: &'a str,
    /// Whether a period without a label had no demand, rather than being missing.
    pub is_order_lines: bool,
    pub is_one_item: bool,
}
