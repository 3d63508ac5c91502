//! Text, pasted or from a file, as rows of cells.

mod header;
mod row;
mod scan;
mod text;

pub use row::Row;
pub use scan::{Table, rows_of};
pub use text::is_numbered;
