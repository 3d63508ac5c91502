//! Opens a file as a workbook or as delimited text, according to its first bytes.

use std::borrow::Cow;

use super::decode::decode;
use super::suitability::Suitability;
use crate::error::{MAX_FILE_BYTES, Result, error, too_large};
use crate::options::FileOptions;
use crate::table::{self, Origin, Table};

/// The magic numbers of a zip archive and of an old Office file.
const WORKBOOK_SIGNATURES: [&[u8]; 4] = [b"PK\x03\x04", b"PK\x07\x08", b"PK00PK\x03\x04", b"\xD0\xCF\x11\xE0"];

/// In a workbook, this opens the sheet that the options name, or else the first with the best `suitability`.
pub fn open<'a>(bytes: &'a [u8], options: &FileOptions, suitability: fn(&Table) -> Suitability) -> Result<Table<'a>> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    if is_workbook(bytes) { open_workbook(bytes, options, suitability) } else { open_text(bytes, options) }
}

/// Visits a text file as a table, or else the first rows of each visible sheet that is not empty. A sheet's name is given
/// if the workbook has several.
pub fn each_top(bytes: &[u8], visit: &mut dyn FnMut(Option<&str>, &Table)) -> Result<()> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    if is_workbook(bytes) {
        return each_sheet_top(bytes, visit);
    }
    visit(None, &open_text(bytes, &FileOptions::default())?);
    Ok(())
}

fn is_workbook(bytes: &[u8]) -> bool {
    WORKBOOK_SIGNATURES.iter().any(|start| bytes.starts_with(start))
}

#[cfg(feature = "files")]
use super::sheets::{each_sheet_top, open_workbook};

#[cfg(not(feature = "files"))]
fn each_sheet_top(bytes: &[u8], _: &mut dyn FnMut(Option<&str>, &Table)) -> Result<()> {
    open_workbook(bytes, &FileOptions::default(), |_| Suitability::None).map(drop)
}

#[cfg(not(feature = "files"))]
fn open_workbook(_: &[u8], _: &FileOptions, _: fn(&Table) -> Suitability) -> Result<Table<'static>> {
    Err(error("file", "This build of Basestock reads no workbooks. Save the sheet as CSV."))
}

fn open_text<'a>(bytes: &'a [u8], options: &FileOptions) -> Result<Table<'a>> {
    table::check_line_lengths(bytes)?;
    let decoded = decode(bytes, options.encoding.as_deref())?;
    let mut text = decoded.text;
    refuse_other_formats(&text)?;
    let separator = match declared_separator(&text) {
        Some((separator, line_length)) => {
            text = without_start(text, line_length);
            separator
        }
        None => table::separator(&text),
    };
    let mut table = Table::new(text, separator, Origin::TextFile, options.header_line)?;
    grow_memory(bytes.len());
    if let Some(encoding) = &decoded.code_page
        && options.encoding.is_none()
    {
        let note =
            format!("Letters that are not Unicode were read as {encoding}. If names look wrong, choose the encoding.");
        table.notes.insert(0, note);
    }
    table.preview.encoding = decoded.code_page;
    Ok(table)
}

fn refuse_other_formats(text: &str) -> Result<()> {
    let start = text.trim_start().bytes().take(20).collect::<Vec<u8>>().to_ascii_lowercase();
    let page_starts: [&[u8]; 5] = [b"<?xml", b"<html", b"<!doctype", b"<table", b"mime-version"];
    if page_starts.iter().any(|page| start.starts_with(page)) {
        let advice =
            "The file is a web page or XML, whatever its name. Open it in a spreadsheet and save it as .xlsx or CSV.";
        return Err(error("file", advice));
    }
    if text.bytes().take(4096).any(|byte| byte < b'\t') || text.starts_with("%PDF") {
        return Err(error("file", "The file is neither delimited text nor a workbook. Save it as .xlsx or CSV."));
    }
    Ok(())
}

/// The separator that Excel's `sep=` line names, and the length of that line.
fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark, ..] = text.trim_start_matches('"').as_bytes() else {
        return None;
    };
    let length = text.find(['\n', '\r'])?;
    (mark.is_ascii() && !b"\r\n\"".contains(mark)).then_some((*mark, length))
}

fn without_start(text: Cow<'_, str>, length: usize) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => text[length..].into(),
        Cow::Owned(mut text) => text.split_off(length).into(),
    }
}

/// WebAssembly's allocator grows memory 64 kB at a time, and each step is slower than the last. Allocating and freeing
/// one large block grows it in a single step to what a file of this length needs.
fn grow_memory(file_length: usize) {
    let mut block = Vec::<u8>::new();
    let room = file_length.saturating_mul(7).min(300 << 20);
    if cfg!(target_arch = "wasm32") && block.try_reserve_exact(room).is_ok() {
        std::hint::black_box(&block);
    }
}
