//! Reports that name each item only once, on a row of its own above that item's lines.

use super::row::Row;
use super::sheet::Table;
use crate::error::Result;
use crate::{cell, dates, words};

const ADDED_HEADING: &str = "Section heading";
/// A line of a report has at least a date, a quantity and one more cell.
const MIN_LINE_CELLS: usize = 3;

/// The text of a row that holds nothing but a name.
fn section_name(row: &Row) -> Option<&str> {
    let mut filled = row.filled();
    let name = filled.next().filter(|_| filled.next().is_none())?;
    let is_date = !cell::is_number(name) && dates::parse(name).is_some_and(dates::Stamp::has_year);
    (!is_date && !words::is_total(name)).then_some(name)
}

impl Table<'_> {
    /// Whether the rows come in sections, each under a name.
    pub fn has_sections(&self) -> bool {
        let is_line = |row: &Row| row.filled().count() >= MIN_LINE_CELLS.min(self.width).max(2);
        let starts = self.sample.windows(2).filter(|pair| section_name(&pair[0]).is_some() && is_line(&pair[1]));
        // A name that is indented may have been taken for a lower row of the header, and is then not in the sample.
        let below_header = self.preview.rows.iter().find(|row| row.line > self.header_line());
        let starts_with_name =
            below_header.is_some_and(|row| row.cells.iter().filter(|text| !text.is_empty()).count() == 1);
        self.header.is_some() && starts_with_name && starts.count() > 0
    }

    /// The same table without the rows that name its sections, and with those names as one more column. Each row keeps
    /// its line number.
    pub fn with_section_column(&self) -> Result<Table<'static>> {
        let mut text = String::new();
        let mut line = 1;
        let mut write = |row: &Row, added: &str| {
            text.extend(std::iter::repeat_n('\n', row.line.saturating_sub(line)));
            line = line.max(row.line);
            let surplus = (self.width..row.used_width()).map(|column| row.cell(column));
            for content in (0..self.width).map(|column| row.cell(column)).chain([added]).chain(surplus) {
                text.push_str(&format!("\"{}\",", content.replace('"', "\"\"").replace(['\r', '\n'], " ")));
            }
            text.pop();
        };
        if let Some(header) = &self.header {
            write(header, ADDED_HEADING);
        }
        let mut section = String::new();
        self.each_row_below_header(|row| match section_name(row) {
            Some(name) => name.clone_into(&mut section),
            None => write(row, &section),
        })?;
        let mut table = Table::new(text.into(), b',', self.origin, Some(self.header_line()))?;
        // The decimal mark is inferred from the separator of the file itself.
        table.file_separator = self.separator;
        table.notes.clone_from(&self.notes);
        table.notes.push(format!("The name above each group of lines is read as the column “{ADDED_HEADING}”."));
        table.preview.sheets.clone_from(&self.preview.sheets);
        table.preview.sheet.clone_from(&self.preview.sheet);
        table.preview.encoding.clone_from(&self.preview.encoding);
        Ok(table)
    }
}
