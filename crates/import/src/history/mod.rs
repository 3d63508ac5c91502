//! Demand histories for many items.
//!
//! `guess` infers the table's layout and the roles of its columns, `gather` reads the rows, `time` assigns each label
//! to a period, and `checks` tests whether the result is plausible.

mod checks;
mod context;
mod doubts;
mod gather;
mod guess;
mod in_stock;
mod last_period;
mod new_year;
mod prices;
mod read;
mod series;
mod time;

pub use guess::{date_candidates, grid_columns};
pub use in_stock::{InStockFile, StockOutFlags, read_in_stock};
pub use read::{NO_QUANTITIES, read_history, read_sales, read_table};
pub use series::{MAX_OBSERVATIONS, check_item_count};
pub use time::heading_pattern;
