//! A file as rows of cells, with its header found and its first rows kept for guessing.

use std::borrow::Cow;

use super::row::Row;
use super::{header, text};
use crate::error::{MAX_FILE_BYTES, Result, error, too_large};
use crate::format::{Column, FileError, FileOptions, Preview, PreviewRow, Role};
use crate::notes::listed;
#[cfg(feature = "files")]
use crate::xlsx::read_sheet;

const SAMPLE_ROWS: usize = 1000;
/// The sample of a very wide file stops at this many cells.
const SAMPLE_CELLS: usize = 1_000_000;
const MAX_COLUMNS: usize = 250_000;

/// WebAssembly's allocator grows memory 64 kB at a time, and each step is slower the more there is. One large block,
/// freed at once, takes all the steps that a file of this length needs in one.
fn make_room(text_length: usize) {
    let mut block = Vec::<u8>::new();
    if cfg!(target_arch = "wasm32") && block.try_reserve_exact(text_length.saturating_mul(7).min(300 << 20)).is_ok() {
        std::hint::black_box(&block);
    }
}

#[cfg(not(feature = "files"))]
fn read_sheet(_: &[u8], _: Option<&str>, _: &mut Preview, _: &mut Vec<String>) -> Result<String> {
    Err(error("file", "This build of Basestock reads no workbooks."))
}

/// Every row of a short text that is not blank.
pub fn rows_of(text: &str, separator: u8) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    Table::unread(text.into(), separator).scan(|row| {
        rows.push(row.clone());
        Ok(true)
    })?;
    Ok(rows)
}

pub struct Table<'a> {
    text: Cow<'a, str>,
    start: usize,
    pub separator: u8,
    pub is_workbook: bool,
    pub header: Option<Row>,
    /// The first rows below the header.
    pub sample: Vec<Row>,
    pub width: usize,
    first_line: usize,
    preview: Preview,
}

impl<'a> Table<'a> {
    fn unread(text: Cow<'a, str>, separator: u8) -> Self {
        Self {
            text,
            start: 0,
            separator,
            is_workbook: false,
            header: None,
            sample: Vec::new(),
            width: 0,
            first_line: 0,
            preview: Preview::default(),
        }
    }

    pub fn open(bytes: &'a [u8], options: &FileOptions, notes: &mut Vec<String>) -> Result<Self> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(too_large());
        }
        let (mut preview, is_workbook) = (Preview::default(), bytes.starts_with(b"PK\x03\x04"));
        let (text, (separator, start)) = if is_workbook {
            (read_sheet(bytes, options.sheet.as_deref(), &mut preview, notes)?.into(), (b'\t', 0))
        } else {
            let text = text::decode(bytes, notes)?;
            let separator = text::declared_separator(&text).unwrap_or_else(|| (text::separator(&text), 0));
            (text, separator)
        };
        make_room(text.len());
        let mut table = Self { start, is_workbook, preview, ..Self::unread(text, separator) };
        let (mut rows, mut cells) = (Vec::new(), 0);
        table.scan(|row| {
            cells += row.record.len();
            rows.push(row.clone());
            Ok(rows.len() < SAMPLE_ROWS && cells < SAMPLE_CELLS)
        })?;
        let shown =
            |row: &Row| PreviewRow { line: row.line, cells: row.cells().take(200).map(str::to_owned).collect() };
        table.preview.rows = rows.iter().take(12).map(shown).collect();
        match table.split(rows, options.header_line, notes) {
            Ok(()) => Ok(table),
            Err(error) => Err(table.explained(error, &[])),
        }
    }

    fn split(&mut self, mut rows: Vec<Row>, header_line: Option<usize>, notes: &mut Vec<String>) -> Result<()> {
        let (header, first) = match header_line {
            None => header::find(&rows),
            Some(0) => (None, 0),
            Some(line) => {
                let missing =
                    || error("header_line", format!("Line {line} is blank, or not near the top of the file."));
                let index = rows.iter().position(|row| row.line == line).ok_or_else(missing)?;
                (Some(index), index + 1)
            }
        };
        self.sample = rows.split_off(first);
        self.header = header.and_then(|_| rows.pop());
        self.first_line = self.sample.first().ok_or_else(|| error("file", "The file has no rows of data."))?.line;
        let mut extents: Vec<usize> = self.sample.iter().map(Row::extent).collect();
        extents.sort_unstable();
        // Under a header, a few rows that run on are faults rather than columns.
        let usual = |header: &Row| header.record.len().max(extents[(extents.len() - 1) / 4]);
        self.width = self.header.as_ref().map_or(extents[extents.len() - 1], usual);
        if !rows.is_empty() {
            let titles = listed(rows.iter().filter_map(|row| row.cells().find(|cell| !cell.is_empty())));
            notes.push(format!("Lines above the table were left out: {titles}."));
        }
        Ok(())
    }

    /// The header's text, or the column's number.
    pub fn name(&self, column: usize) -> String {
        let heading = self.heading(column);
        if heading.is_empty() { format!("Column {}", column + 1) } else { heading.to_owned() }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    pub fn most_rows(&self) -> usize {
        let count = |end| self.text.bytes().filter(|&byte| byte == end).count();
        count(b'\n').max(count(b'\r')) + 1
    }

    /// Why a row cannot be trusted, if it has more cells than the table.
    pub fn overflow(&self, row: &Row) -> Option<String> {
        (row.record.len() > self.width && row.extent() > self.width).then(|| {
            format!("Line {} has more cells than the header. A value may hold the separator without quotes.", row.line)
        })
    }

    /// Visits each row of data, but for blank rows and repeats of the header.
    pub fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.scan(|row| {
            let is_header = self.header.as_ref().is_some_and(|header| header.cells().eq(row.cells()));
            if row.line >= self.first_line && !is_header {
                visit(row)?;
            }
            Ok(true)
        })
    }

    fn scan(&self, mut visit: impl FnMut(&Row) -> Result<bool>) -> Result<()> {
        let bytes = &self.text.as_bytes()[self.start..];
        let mut reader =
            csv::ReaderBuilder::new().delimiter(self.separator).has_headers(false).flexible(true).from_reader(bytes);
        let (mut row, mut from, mut line) = (Row::default(), 0, 1);
        // The CSV reader counts only line feeds, and old Macs end lines with a return.
        let ends_line = |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        let unreadable = |line| error("file", format!("Line {line} cannot be read as text."));
        while reader.read_record(&mut row.record).map_err(|_| unreadable(line))? {
            let to = bytes.len().min(reader.position().byte() as usize);
            let first = (from..to).find(|&at| !matches!(bytes[at], b'\n' | b'\r')).unwrap_or(to);
            row.line = line + (from..first).filter(|&at| ends_line(at)).count();
            let inner = (first..to.saturating_sub(1)).filter(|&at| ends_line(at)).count();
            (line, from) = (row.line + inner + usize::from(to > first && ends_line(to - 1)), to);
            if inner > 0 && self.swallows_rows(&row, &bytes[first..to]) {
                return Err(error("file", format!("Line {} opens a quotation mark that it does not close.", row.line)));
            }
            if row.record.len() > MAX_COLUMNS {
                return Err(error("file", format!("Line {} is over the limit of {MAX_COLUMNS} cells.", row.line)));
            }
            if row.cells().any(|cell| !cell.is_empty()) && !visit(&row)? {
                break;
            }
        }
        Ok(())
    }

    /// Whether a cell that spans lines holds other rows, rather than a note with a line break.
    fn swallows_rows(&self, row: &Row, raw: &[u8]) -> bool {
        let separators = |cell: &str| cell.bytes().filter(|&byte| byte == self.separator).count();
        let holds_row = |cell: &str| cell.contains(['\n', '\r']) && separators(cell) + 1 >= row.record.len().max(3);
        raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 || row.record.iter().any(holds_row)
    }

    pub fn preview(&self, roles: &[Role]) -> Preview {
        let column = |index| Column { name: self.name(index), role: *roles.get(index).unwrap_or(&Role::Ignored) };
        let header_line = self.header.as_ref().map(|header| header.line);
        Preview { header_line, columns: (0..self.width).map(column).collect(), ..self.preview.clone() }
    }

    pub fn explained(&self, error: FileError, roles: &[Role]) -> FileError {
        FileError { preview: Some(Box::new(self.preview(roles))), ..error }
    }
}
