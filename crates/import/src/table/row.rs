//! One row of cells.

use csv::StringRecord;

#[derive(Clone, Default)]
pub struct Row {
    /// Counted from 1.
    pub line: usize,
    pub(super) record: StringRecord,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", clean)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(clean)
    }

    /// The number of cells up to the last that is not blank.
    pub fn extent(&self) -> usize {
        (0..self.record.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }
}

fn clean(cell: &str) -> &str {
    let is_plain = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_alphanumeric);
    if is_plain(cell.as_bytes().first()) && is_plain(cell.as_bytes().last()) {
        return cell;
    }
    let cell = cell.trim_matches(|letter: char| letter.is_whitespace() || "\u{feff}\u{200b}".contains(letter));
    // Exports write ="007" to keep leading zeros, and a space before a quote hides it from the CSV reader.
    let inner = cell.strip_prefix("=\"").or_else(|| cell.strip_prefix('"')).and_then(|rest| rest.strip_suffix('"'));
    inner.unwrap_or(cell)
}
