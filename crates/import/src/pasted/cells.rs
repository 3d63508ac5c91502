//! A block of cells, as a spreadsheet copies it or a CSV file holds it.

use crate::table::{Row, scan, separator};

/// Up to `most` rows that are not blank, each with its trimmed cells. The error is a sentence.
pub fn read_cells(text: &str, most: usize) -> Result<Vec<Vec<String>>, String> {
    let separator = if text.contains('\t') { b'\t' } else { separator(text) };
    let mut rows = Vec::new();
    let mut keep = |row: &Row| {
        rows.push(row.cells().map(str::to_owned).collect());
        Ok(rows.len() < most)
    };
    scan(text, separator, &mut keep).map_err(|error| error.message)?;
    Ok(rows)
}
