//! What a policy sees, and what it answers.

use crate::supply::Link;

/// A site's books, in units.
#[derive(Clone, Copy, Debug)]
pub struct Stock {
    pub on_hand: u64,
    /// From all suppliers, shipped or not.
    pub on_order: u64,
    /// To customers, or to the sites that this one supplies.
    pub owed: u64,
}

impl Stock {
    /// Stock on hand and on order, less what is owed.
    #[inline]
    pub fn position(&self) -> i64 {
        (self.on_hand + self.on_order) as i64 - self.owed as i64
    }
}

/// A rule for ordering.
pub trait Policy {
    /// The units on hand when a simulation starts.
    fn opening_stock(&self) -> u64;

    /// The units to order from the main supplier at a review. `stock` includes that review's order from a backup.
    fn order(&self, stock: &Stock) -> u64;

    /// The units to order from the backup supplier, at a site that has one. It is asked first.
    fn backup_order(&self, _stock: &Stock, _main: &Link, _backup: &Link) -> u64 {
        0
    }
}
