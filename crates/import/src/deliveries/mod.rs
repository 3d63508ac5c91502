//! Reads a supplier's record: order and receipt dates, delivery times, or a log of delivered and missed orders.

mod form;
mod orders;
mod read;
mod records;

pub use read::{read_deliveries, suitability};
