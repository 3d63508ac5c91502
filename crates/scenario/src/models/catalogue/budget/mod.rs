//! The levels that give the best fill rate, over all items, for a value of stock.

mod curve;
pub mod report;
mod share;
mod survey;

pub use self::curve::stock_curve;
pub use self::share::{Shared, share};
