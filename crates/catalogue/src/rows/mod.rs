//! The solved items as a table, for the screen and for export.

mod columns;
mod sheet;
mod table;

pub use self::sheet::{Cell, csv, sheet};
pub use self::table::Table;
