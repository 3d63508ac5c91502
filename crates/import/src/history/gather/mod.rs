//! Reads the rows of each layout into series.

mod grid;
mod in_columns;
mod in_rows;
mod lines;
mod movements;
mod totals;

pub use in_columns::items_in_columns;
pub use in_rows::items_in_rows;
pub use lines::order_lines;
