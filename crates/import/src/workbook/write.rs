//! A workbook of one sheet, with values only.

use rust_xlsxwriter::{Workbook, Worksheet};

use super::damage::{MAX_COLUMNS, MAX_ROWS};
use crate::error::{Result, error};

#[derive(Clone, Debug, PartialEq)]
pub enum XlsxCell {
    Blank,
    /// Stays text, even if it starts with `=` or is all digits.
    Text(String),
    Number(f64),
}

/// Writes the rows as an xlsx file.
///
/// # Errors
/// If a number is not finite, or the rows or a cell are more than Excel can hold.
pub fn write_xlsx(rows: impl IntoIterator<Item = Vec<XlsxCell>>) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    for (row, cells) in (0..).zip(rows) {
        if row >= MAX_ROWS || cells.len() > MAX_COLUMNS as usize {
            return Err(error("rows", "A sheet holds at most 1,048,576 rows of 16,384 cells."));
        }
        for (column, cell) in (0..).zip(cells) {
            write_cell(sheet, row, column, cell)?;
        }
    }
    workbook.save_to_buffer().map_err(|cause| error("rows", format!("The workbook could not be written: {cause}.")))
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: XlsxCell) -> Result<()> {
    let is_written = match cell {
        XlsxCell::Blank => true,
        XlsxCell::Number(number) => number.is_finite() && sheet.write_number(row, column, number).is_ok(),
        XlsxCell::Text(text) => sheet.write_string(row, column, text).is_ok(),
    };
    if is_written {
        return Ok(());
    }
    let place = rust_xlsxwriter::utility::row_col_to_cell(row, column);
    Err(error("rows", format!("Cell {place} must be a finite number or at most 32,767 letters.")))
}
