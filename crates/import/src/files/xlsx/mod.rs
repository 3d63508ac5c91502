//! Excel workbooks: just enough of the format to read cell values and to write one plain sheet.

mod archive;
mod read;
mod write;
mod xml;

pub use read::read_sheet;
pub use write::{XlsxCell, write_xlsx};

use super::error;
use crate::format::FileError;

fn damaged() -> FileError {
    error("file", "The file is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.")
}
