//! Writes a sheet as CSV.

use basestock_import::{CsvDialect, CsvWriter, Quoting, XlsxCell as Cell, XlsxSheet};

/// All text is quoted, so that a code such as 007 is recognised as text.
pub fn csv(sheet: XlsxSheet, dialect: CsvDialect) -> String {
    let mut writer = CsvWriter::new(Quoting::AllText, dialect);
    let headings = sheet.columns.into_iter().map(|(heading, _)| Cell::Text(heading)).collect();
    for row in [headings].into_iter().chain(sheet.rows) {
        for cell in row {
            match cell {
                Cell::Blank => writer.text(""),
                Cell::Text(text) => writer.text(&text),
                Cell::Number(number) => writer.number(number),
            }
        }
        writer.end_row();
    }
    writer.into_file()
}
