//! The refusal of a workbook that cannot be read.

use crate::error::error;
use crate::format::FileError;

pub fn damaged() -> FileError {
    error("file", "The file is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.")
}
