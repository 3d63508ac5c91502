//! The solved items as a table, for the screen and for export.

mod columns;
mod picture;
mod sheet;
mod table;

pub use self::picture::picture;
pub use self::sheet::{Cell, csv, sheet};
pub use self::table::Table;
