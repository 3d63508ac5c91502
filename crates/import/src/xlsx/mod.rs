//! Excel workbooks: just enough of the format to read cell values and to write one plain sheet.

mod archive;
mod damage;
mod read;
mod write;
mod xml;

pub use read::read_sheet;
pub use write::{XlsxCell, write_xlsx};
