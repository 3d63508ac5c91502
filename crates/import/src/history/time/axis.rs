//! A history's labels of time, and the places that they are given.

use crate::dates::Stamp;
use crate::labels::Label;
use crate::options::{Period, TimeUnit};

/// The labels of one column or of the header.
pub struct Axis<'a> {
    pub labels: &'a [Label],
    /// What each label says, if anything.
    pub stamps: Vec<Option<Stamp>>,
    /// What the labels' heading calls them.
    pub unit: Option<TimeUnit>,
    /// Whether a period without a label had no demand, rather than being missing.
    pub is_order_lines: bool,
    pub is_one_item: bool,
}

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
    /// Whether the file's own periods are days, which can be summed.
    pub has_days: bool,
    /// What each period is called. Empty where they have no labels.
    pub names: Vec<String>,
}

impl Timeline {
    pub fn in_file_order(length: usize, period: Option<Period>, notes: &mut Vec<String>) -> Self {
        notes.push("The periods are taken in the file's order, oldest first.".to_owned());
        Self { slots: (0..length).map(Slot::At).collect(), length, period, has_days: false, names: Vec::new() }
    }

    /// The index of the first label in that period.
    pub fn first_label_at(&self, place: usize) -> Option<usize> {
        self.slots.iter().position(|&slot| slot == Slot::At(place))
    }
}
