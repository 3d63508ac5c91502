//! Reads delimited text row by row, and keeps track of line numbers.

use std::io::{self, Read};

use super::row::Row;
use crate::error::{Result, error, over_limit};
use crate::results::FileError;

const MAX_COLUMNS: usize = 250_000;
/// Enough for `MAX_COLUMNS` cells. A longer row is refused before it is held in memory.
const MAX_ROW_BYTES: usize = 16 << 20;

/// Visits each row that is not blank, until `visit` returns false.
pub fn scan(text: &str, separator: u8, visit: &mut dyn FnMut(&Row) -> Result<bool>) -> Result<()> {
    let bytes = text.as_bytes();
    let source = LimitedReader { rest: bytes, bytes_left: MAX_ROW_BYTES };
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(source);
    let mut row = Row::default();
    let mut start = 0;
    let mut line = 1;
    loop {
        while matches!(bytes.get(start), Some(b'\n' | b'\r')) {
            line += usize::from(ends_line(bytes, start));
            start += 1;
        }
        reader.get_mut().bytes_left = MAX_ROW_BYTES;
        if !reader.read_record(&mut row.record).map_err(|_| too_long(line))? {
            return Ok(());
        }
        if row.length() > MAX_COLUMNS {
            return Err(too_long(line));
        }
        let end = (reader.position().byte() as usize).clamp(start, bytes.len());
        let raw = without_line_end(&bytes[start..end]);
        row.line = line;
        if memchr::memchr2(b'\n', b'\r', raw).is_some() {
            if joins_several_rows(raw, separator) {
                return Err(error("file", format!("Line {line} opens a quotation mark that it does not close.")));
            }
            line += (0..raw.len()).filter(|&at| ends_line(raw, at)).count();
        }
        start += raw.len();
        if !row.is_blank() && !visit(&row)? {
            return Ok(());
        }
    }
}

/// Refuses an overlong line before decoding, which for a legacy encoding would take seconds and gigabytes.
pub fn check_line_lengths(bytes: &[u8]) -> Result<()> {
    // UTF-16 takes two bytes for each letter.
    let longest = 2 * MAX_ROW_BYTES;
    let mut start = 0;
    while let Some(stretch) = bytes.get(start..start + longest) {
        let Some(line_end) = memchr::memrchr2(b'\n', b'\r', stretch) else {
            let count = |end| memchr::memchr_iter(end, &bytes[..start]).count();
            return Err(too_long(count(b'\n').max(count(b'\r')) + 1));
        };
        start += line_end + 1;
    }
    Ok(())
}

fn too_long(line: usize) -> FileError {
    let limit = format!("Line {line} is over the limit of {MAX_COLUMNS} cells or 16 MB.");
    over_limit(limit + " Save the table with each row on a line of its own, and close every quotation mark.")
}

/// Whether a line ends here. The CSV reader counts only line feeds, but old Macs end lines with a carriage return.
fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

fn without_line_end(mut raw: &[u8]) -> &[u8] {
    while let [rest @ .., b'\n' | b'\r'] = raw {
        raw = rest;
    }
    raw
}

/// Whether a stray quotation mark has joined several rows, as opposed to a quoted cell with a real line break.
fn joins_several_rows(raw: &[u8], separator: u8) -> bool {
    if !is_well_quoted(raw, separator) {
        return true;
    }
    let lines = raw.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_empty());
    let counts: Vec<usize> = lines.map(|line| line.iter().filter(|&&byte| byte == separator).count()).collect();
    let quoted_separators: usize = raw
        .split(|&byte| byte == b'"')
        .skip(1)
        .step_by(2)
        .map(|inside| inside.iter().filter(|&&byte| byte == separator).count())
        .sum();
    // Two stray quotation marks in one column enclose exactly the separators of the rows between them.
    let is_each_a_row = counts.iter().all(|&count| count == counts[0]);
    counts[0] >= 2 && is_each_a_row && quoted_separators == counts[0] * (counts.len() - 1)
}

/// Whether each cell that opens with a quotation mark also ends with one.
fn is_well_quoted(raw: &[u8], separator: u8) -> bool {
    let mut is_inside = false;
    let mut at = 0;
    while at < raw.len() {
        if raw[at] == b'"' && !is_inside {
            is_inside = at == 0 || raw[at - 1] == separator;
        } else if raw[at] == b'"' {
            match raw.get(at + 1) {
                Some(b'"') => at += 1,
                Some(&next) if next != separator => return false,
                Some(_) | None => is_inside = false,
            }
        }
        at += 1;
    }
    !is_inside
}

/// A reader that fails once the current row has exceeded its limit of bytes.
struct LimitedReader<'a> {
    rest: &'a [u8],
    bytes_left: usize,
}

impl Read for LimitedReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.rest.read(buffer)?;
        self.bytes_left = self.bytes_left.checked_sub(count).ok_or(io::ErrorKind::OutOfMemory)?;
        Ok(count)
    }
}
