//! A table with its header, and a sample of its rows from which the roles of the columns are guessed.

use std::borrow::Cow;

use super::header::{self, TableStart};
use super::multi_row_header::{self, Heading};
use super::row::Row;
use super::scan::scan;
use crate::error::{NO_ROWS, Result, error};
use crate::notes::note_on;
use crate::number::DecimalMark;
use crate::results::{FileError, Preview, PreviewRow};
use crate::{cell, words};

const TOP_ROWS: usize = 1000;
/// In a very wide file, the sample of first rows ends after this many cells.
const TOP_CELLS: usize = 1_000_000;
/// The first rows of a sorted file show only one item or day, so this many runs of later rows are sampled too.
const LATER_RUNS: usize = 8;
const RUN_ROWS: usize = 125;
const WIDEST_WITH_RUNS: usize = 100;
const PREVIEW_ROWS: usize = 12;
pub const PREVIEW_CELLS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    TextFile,
    #[cfg_attr(not(feature = "files"), expect(dead_code, reason = "no workbook is read"))]
    Workbook,
    /// Pasted text, with the decimal mark of the user's locale.
    Pasted(DecimalMark),
}

pub struct Table<'a> {
    text: Cow<'a, str>,
    pub(super) separator: u8,
    /// The separator in the user's file. It differs from that of the text if the table has been rewritten.
    pub file_separator: u8,
    pub origin: Origin,
    /// The header's main row.
    pub header: Option<Row>,
    headings: Vec<Heading>,
    /// The first rows below the header, and then some later ones.
    pub sample: Vec<Row>,
    pub width: usize,
    first_line: usize,
    /// The preview, which does not yet have the roles of the columns.
    pub preview: Preview,
    /// Notes on what was assumed or left out while the table was opened.
    pub notes: Vec<String>,
}

impl<'a> Table<'a> {
    pub fn new(text: Cow<'a, str>, separator: u8, origin: Origin, header_line: Option<usize>) -> Result<Self> {
        let rows = top_rows(&text, separator)?;
        let shown = |row: &Row| {
            let cells = row.cells().take(PREVIEW_CELLS).map(str::to_owned).collect();
            PreviewRow { line: row.line, cells }
        };
        let preview = Preview { rows: rows.iter().take(PREVIEW_ROWS).map(shown).collect(), ..Preview::default() };
        let is_long = rows.len() == TOP_ROWS;
        let mut table = Self {
            text,
            separator,
            file_separator: separator,
            origin,
            header: None,
            headings: Vec::new(),
            sample: Vec::new(),
            width: 0,
            first_line: 0,
            preview,
            notes: Vec::new(),
        };
        if let Err(refusal) = table.split(rows, header_line) {
            return Err(FileError { preview: Some(Box::new(table.preview)), ..refusal });
        }
        if is_long && table.width <= WIDEST_WITH_RUNS {
            table.sample_later_rows();
        }
        Ok(table)
    }

    fn split(&mut self, mut rows: Vec<Row>, header_line: Option<usize>) -> Result<()> {
        let top = match header_line {
            None => header::find(&rows),
            Some(0) => TableStart::Data(0),
            Some(line) => {
                let absent = format!("Line {line} is blank, or not near the top of the file.");
                let index = rows.iter().position(|row| row.line == line);
                TableStart::Header(index.ok_or_else(|| error("header_line", absent))?)
            }
        };
        let header_rows = match top {
            TableStart::Header(main) => {
                self.header = Some(rows[main].clone());
                self.preview.header_line = Some(rows[main].line);
                multi_row_header::row_range(&rows, main)
            }
            TableStart::Data(first) => first..first,
        };
        self.sample = rows.split_off(header_rows.end);
        let first_row = self.sample.first().ok_or_else(|| error("file", NO_ROWS))?;
        self.first_line = first_row.line;
        self.headings = multi_row_header::headings(&rows[header_rows.clone()]);
        self.width = self.usual_width();

        let titles = rows[..header_rows.start].iter().filter_map(|row| row.filled().next());
        self.notes.extend(note_on("Lines above the table were left out", titles));
        if let [first, .., last] = &rows[header_rows] {
            self.notes.push(format!("Lines {} to {} were read together as the header.", first.line, last.line));
        }
        Ok(())
    }

    fn usual_width(&self) -> usize {
        let mut widths: Vec<usize> = self.sample.iter().map(Row::used_width).collect();
        widths.sort_unstable();
        let last = widths.len() - 1;
        // Under a header, a few longer rows are errors and do not widen the table.
        if self.header.is_some() { self.headings.len().max(widths[last / 4]) } else { widths[last] }
    }

    fn sample_later_rows(&mut self) {
        let top = self.sample.len();
        let length = self.sample[0].length();
        let bytes = self.text.as_bytes();
        let mut line_ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let lines_per_row = if bytes.windows(2).take(1 << 16).any(|pair| pair == b"\r\n") { 2 } else { 1 };
        let Some(top_end) = line_ends.nth(self.sample[top - 1].line * lines_per_row) else { return };
        let stride = (bytes.len() - top_end) / LATER_RUNS;
        for run in 0..LATER_RUNS {
            let from = top_end + run * stride;
            let Some(line_end) = memchr::memchr2(b'\n', b'\r', &bytes[from..]) else { return };
            let until = from + stride;
            let Some(last_end) = memchr::memrchr2(b'\n', b'\r', &bytes[..until]) else { return };
            let Some(text) = self.text.get(from + line_end..last_end) else { continue };
            let mut seen = 0;
            // A run that starts inside a quoted cell gives rows of another length or an error, and both are ignored.
            _ = scan(text, self.separator, &mut |row| {
                if row.length() == length {
                    self.sample.push(row.clone());
                }
                seen += 1;
                Ok(seen < RUN_ROWS)
            });
        }
    }

    /// The heading, or the column's number.
    pub fn name(&self, column: usize) -> String {
        let heading = self.heading(column);
        if heading.is_empty() { format!("Column {}", column + 1) } else { heading.to_owned() }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", |heading| &heading.name)
    }

    /// What a higher row of the header says of the column, such as its store.
    pub fn heading_above(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", |heading| &heading.above)
    }

    /// The heading together with any text in the header rows below it, such as a unit.
    pub fn full_heading(&self, column: usize) -> String {
        let below = self.headings.get(column).map_or("", |heading| &heading.below);
        format!("{} {below}", self.heading(column))
    }

    pub fn header_line(&self) -> usize {
        self.header.as_ref().map_or(0, |header| header.line)
    }

    /// The sample's cells in one column.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().map(move |row| row.cell(column))
    }

    /// Visits each row below the main row of the header, including any that [`Self::each_row`] passes over.
    pub(super) fn each_row_below_header(&self, mut visit: impl FnMut(&Row)) -> Result<()> {
        scan(&self.text, self.separator, &mut |row| {
            if row.line > self.header_line() && !self.repeats_header(row) {
                visit(row);
            }
            Ok(true)
        })
    }

    pub fn max_row_count(&self) -> usize {
        let count = |end| memchr::memchr_iter(end, self.text.as_bytes()).count();
        count(b'\n').max(count(b'\r')) + 1
    }

    /// Why a row cannot be trusted, if it has more cells than the table.
    pub fn overflow(&self, row: &Row) -> Option<String> {
        if row.length() <= self.width || row.used_width() <= self.width {
            return None;
        }
        Some(format!(
            "Line {} has more cells than the header. A value may hold the separator without quotes.",
            row.line
        ))
    }

    /// Visits each row of data, except for blank rows and repeats of the header.
    pub fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        scan(&self.text, self.separator, &mut |row| {
            if row.line < self.first_line || self.repeats_header(row) {
                return Ok(true);
            }
            if self.starts_another_table(row) {
                let advice = "Join the tables under one header, or save each as a file of its own.";
                return Err(error("file", format!("Line {} starts another table. {advice}", row.line)));
            }
            visit(row)?;
            Ok(true)
        })
    }

    /// Whether the row repeats the header. If the header is all numbers, an equal row counts as data.
    fn repeats_header(&self, row: &Row) -> bool {
        let Some(header) = &self.header else { return false };
        let is_equal = (0..header.length().max(row.length())).all(|column| header.cell(column) == row.cell(column));
        is_equal && !header.cells().all(cell::is_amount)
    }

    /// Whether the row starts as the header does, but goes on with other headings or periods.
    fn starts_another_table(&self, row: &Row) -> bool {
        let starts_alike = self.header.as_ref().is_some_and(|header| header.cell(0) == row.cell(0));
        // "Delivered" is both a heading and a value, so it may appear in its own column.
        let is_heading = || words::exact_match(row.cell(0)).is_some() && words::outcome(row.cell(0)).is_none();
        starts_alike && is_heading() && row.used_width() > 1 && !row.filled().any(cell::is_amount)
    }
}

fn top_rows(text: &str, separator: u8) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut cells = 0;
    scan(text, separator, &mut |row| {
        cells += row.length();
        rows.push(row.clone());
        Ok(rows.len() < TOP_ROWS && cells < TOP_CELLS)
    })?;
    Ok(rows)
}
