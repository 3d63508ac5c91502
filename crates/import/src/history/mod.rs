//! Demand histories for many items.
//!
//! `guess` decides which way the table lies and what its columns hold, `gather` reads the rows, `time` gives each
//! label its period, and `checks` looks at the result as a planner would.

mod checks;
mod gather;
mod guess;
mod in_stock;
mod job;
mod read;
mod series;
mod time;

pub use in_stock::{Gaps, InStockFile, read_in_stock};
pub use read::{read_history, read_table};
