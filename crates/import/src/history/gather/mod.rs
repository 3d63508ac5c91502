//! Reads the rows of each layout into series.

mod absent_lines;
mod blanks;
mod cancellations;
mod grid;
mod in_columns;
mod in_rows;
mod line;
mod line_prices;
mod line_values;
mod lines;
mod movements;
mod row_prices;
mod stock_outs;
mod totals;

pub use in_columns::items_in_columns;
pub use in_rows::items_in_rows;
pub use lines::order_lines;
