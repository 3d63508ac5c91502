//! One row of cells.

use std::borrow::Cow;

use csv::StringRecord;

use crate::cell;

/// A prefix that marks a cell as the continuation of a merged cell above it.
pub const MERGED: char = '\u{1}';

#[derive(Clone, Default)]
pub struct Row {
    /// The line number, counted from 1.
    pub line: usize,
    pub(super) record: StringRecord,
}

impl Row {
    /// The trimmed text of a cell. A merged cell has its text in each of its rows.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", clean)
    }

    /// Like [`Self::cell`], but a merged cell has its text in its first row only, so that a quantity counts once.
    #[inline]
    pub fn unmerged_cell(&self, column: usize) -> &str {
        match self.record.get(column) {
            Some(cell) if cell.as_bytes().first() != Some(&(MERGED as u8)) => clean(cell),
            Some(_) | None => "",
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(clean)
    }

    /// Joins the names in several columns, and skips the blank ones.
    pub fn joined(&self, columns: &[usize], between: &str) -> Cow<'_, str> {
        match columns {
            [] => "".into(),
            [only] => cell::name(self.cell(*only)),
            _ => {
                let names = columns.iter().map(|&column| cell::name(self.cell(column)));
                names.filter(|name| !name.is_empty()).collect::<Vec<_>>().join(between).into()
            }
        }
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The number of cells, blank ones included.
    pub fn length(&self) -> usize {
        self.record.len()
    }

    /// The number of cells up to the last that is not blank.
    pub fn used_width(&self) -> usize {
        let last = (0..self.length()).rfind(|&column| !self.cell(column).is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// The number of line breaks within its cells.
    pub fn line_breaks(&self) -> usize {
        self.record.as_slice().matches('\n').count()
    }

    /// Whether the row is blank, or is a horizontal rule of a printed report or a Markdown table.
    pub(super) fn is_blank(&self) -> bool {
        self.filled().all(|cell| cell.len() > 2 && cell.bytes().all(|byte| b"-=+`".contains(&byte)))
    }
}

#[inline]
fn clean(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'0'..=b'9'] | [b'0'..=b'9' | b'A'..=b'z', .., b'0'..=b'9' | b'A'..=b'z'] => cell,
        _ => unwrapped(cell),
    }
}

fn unwrapped(cell: &str) -> &str {
    let is_padding = |letter: char| letter.is_whitespace() || ['\u{feff}', '\u{200b}', MERGED].contains(&letter);
    let trimmed = cell.trim_matches(is_padding);
    // Exports write ="007" to keep leading zeros, and a space before a quote hides it from the CSV reader.
    let opening = if cell.starts_with(' ') && trimmed.starts_with('"') { "\"" } else { "=\"" };
    let inner = trimmed.strip_prefix(opening).and_then(|rest| rest.strip_suffix('"'));
    inner.unwrap_or(trimmed)
}
