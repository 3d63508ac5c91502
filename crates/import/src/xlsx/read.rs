//! One sheet as tab-separated text, in which each line is the row of that number.

use std::collections::HashMap;

use super::archive::Archive;
use super::damage::damaged;
use super::xml::{Event, walk};
use crate::dates;
use crate::error::{MAX_FILE_BYTES, Result, error, too_large};
use crate::format::{FileError, Preview};
use crate::notes::listed;
use crate::number::write_number;

/// Excel's own limits.
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;
/// How many sheets are searched for one with data.
const SHEETS_TRIED: usize = 20;

/// What a number format changes about a cell's meaning.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Plain,
    Date,
    Percent,
    /// Codes such as 00123, stored as numbers.
    Padded(usize),
}

struct Workbook {
    strings: Vec<String>,
    styles: Vec<Style>,
    /// The day that serial number 0 stands for.
    epoch: i32,
}

/// Reads the sheet that is `wanted`, or else the first visible one with data.
pub fn read_sheet(
    bytes: &[u8],
    wanted: Option<&str>,
    preview: &mut Preview,
    notes: &mut Vec<String>,
) -> Result<String> {
    let archive = Archive::open(bytes)?;
    let part = |name: &str| archive.text(name)?.ok_or_else(damaged);
    let (mut paths, mut sheets, mut epoch) = (HashMap::new(), Vec::new(), -dates::SERIAL_OF_EPOCH);
    let (mut strings, mut styles) = (String::new(), String::new());
    walk(&part("xl/_rels/workbook.xml.rels")?, |event| {
        if let Event::Start("Relationship", attributes) = event {
            let target = attributes.get("Target");
            let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
            match attributes.get("Type").rsplit('/').next() {
                Some("sharedStrings") => strings = path,
                Some("styles") => styles = path,
                _ => drop(paths.insert(attributes.get("Id").into_owned(), path)),
            }
        }
        Ok(())
    })?;
    walk(&part("xl/workbook.xml")?, |event| {
        match event {
            Event::Start("sheet", attributes) => {
                let is_hidden = attributes.get("state").ends_with("idden");
                sheets.push((attributes.get("name").into_owned(), attributes.get("id").into_owned(), is_hidden));
            }
            Event::Start("workbookPr", attributes) if matches!(&*attributes.get("date1904"), "1" | "true") => {
                epoch = dates::day(1904, 1, 1).unwrap_or(epoch);
            }
            Event::Start(..) | Event::Text(_) | Event::End(_) => {}
        }
        Ok(())
    })?;
    preview.sheets = sheets.iter().map(|sheet| sheet.0.clone()).collect();
    let strings = shared_strings(&archive.text(&strings)?.unwrap_or_default())?;
    let workbook = Workbook { strings, styles: cell_styles(&archive.text(&styles)?.unwrap_or_default())?, epoch };

    let candidates = sheets.iter().filter(|sheet| wanted.map_or(!sheet.2, |wanted| sheet.0 == wanted));
    for (name, id, _) in candidates.take(SHEETS_TRIED) {
        let text = workbook.cells(&part(paths.get(id).ok_or_else(damaged)?)?)?;
        if !text.is_empty() {
            if wanted.is_none() && sheets.len() > 1 {
                notes.push(format!("Of {} sheets, only {} was read.", sheets.len(), listed([name.as_str()])));
            }
            preview.sheet = Some(name.clone());
            return Ok(text);
        }
    }
    let names = listed(preview.sheets.iter().map(String::as_str));
    let error = match wanted {
        Some(wanted) => error("sheet", format!("{} is empty or is none of the sheets {names}.", listed([wanted]))),
        None => error("file", "The workbook is empty."),
    };
    Err(FileError { preview: Some(Box::new(preview.clone())), ..error })
}

/// Gathers the text of `<t>` and `<v>`, without formulas and phonetic guides.
#[derive(Default)]
struct Content {
    text: String,
    is_inside: bool,
    is_phonetic: bool,
}

impl Content {
    fn feed(&mut self, event: &Event) {
        match event {
            Event::Start("t" | "v", _) => self.is_inside = true,
            Event::End("t" | "v") => self.is_inside = false,
            Event::Start("rPh", _) => self.is_phonetic = true,
            Event::End("rPh") => self.is_phonetic = false,
            Event::Text(text) if self.is_inside && !self.is_phonetic => self.text.push_str(text),
            Event::Start(..) | Event::Text(_) | Event::End(_) => {}
        }
    }
}

fn shared_strings(xml: &str) -> Result<Vec<String>> {
    let (mut strings, mut content) = (Vec::new(), Content::default());
    walk(xml, |event| {
        content.feed(&event);
        if let Event::End("si") = event {
            strings.push(std::mem::take(&mut content.text));
        }
        Ok(())
    })?;
    Ok(strings)
}

fn cell_styles(xml: &str) -> Result<Vec<Style>> {
    let (mut custom, mut styles, mut is_in_cells) = (HashMap::new(), Vec::new(), false);
    walk(xml, |event| {
        match event {
            Event::Start("numFmt", attributes) => {
                custom.insert(attributes.get("numFmtId").into_owned(), custom_style(&attributes.get("formatCode")));
            }
            Event::Start("cellXfs", _) => is_in_cells = true,
            Event::End("cellXfs") => is_in_cells = false,
            Event::Start("xf", attributes) if is_in_cells => {
                let id = attributes.get("numFmtId");
                styles.push(custom.get(&*id).copied().unwrap_or(match id.parse() {
                    Ok(14..=17 | 22 | 27..=31 | 50..=58) => Style::Date,
                    Ok(9 | 10) => Style::Percent,
                    _ => Style::Plain,
                }));
            }
            Event::Start(..) | Event::Text(_) | Event::End(_) => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn custom_style(code: &str) -> Style {
    let (mut bare, mut letters) = (String::new(), code.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '"' => drop(letters.find(|&end| end == '"')),
            '[' => drop(letters.find(|&end| end == ']')),
            '\\' | '_' | '*' => drop(letters.next()),
            _ => bare.push(letter.to_ascii_lowercase()),
        }
    }
    if bare.contains(['d', 'y']) || bare.contains("mmm") {
        Style::Date
    } else if bare.contains('%') {
        Style::Percent
    } else if (2..=30).contains(&code.len()) && code.bytes().all(|byte| byte == b'0') {
        Style::Padded(code.len())
    } else {
        Style::Plain
    }
}

impl Workbook {
    fn cells(&self, xml: &str) -> Result<String> {
        let (mut text, mut content, mut kind, mut style) = (String::new(), Content::default(), String::new(), None);
        // Both count from 1: the cell being read, and where the text has got to.
        let ((mut row, mut column), (mut at_row, mut at_column)) = ((0_usize, 0_usize), (1, 1));
        let mut is_written = false;
        walk(xml, |event| {
            content.feed(&event);
            match event {
                Event::Start("row", attributes) => {
                    (row, column) = (attributes.get("r").parse().unwrap_or(row.saturating_add(1)), 0)
                }
                Event::Start("c", attributes) => {
                    let place = attributes.get("r");
                    let letters = place.bytes().take_while(u8::is_ascii_uppercase).take(4);
                    let named = letters.fold(0, |sum, letter| sum * 26 + usize::from(letter - b'A') + 1);
                    column = if named > 0 { named } else { column + 1 };
                    kind.replace_range(.., &attributes.get("t"));
                    style = attributes.get("s").parse().ok().and_then(|index: usize| self.styles.get(index).copied());
                    content.text.clear();
                }
                Event::Start("f", _) => content.is_inside = false,
                Event::End("c") if !content.text.is_empty() => {
                    let is_behind = (row, column) < (at_row, at_column + usize::from(is_written));
                    if row > MAX_ROWS || !(1..=MAX_COLUMNS).contains(&column) || is_behind {
                        return Err(damaged());
                    }
                    text.extend(std::iter::repeat_n('\n', row - at_row));
                    text.extend(std::iter::repeat_n('\t', column - if row > at_row { 1 } else { at_column }));
                    (at_row, at_column, is_written) = (row, column, true);
                    self.push_value(&mut text, &content.text, &kind, style.unwrap_or(Style::Plain))?;
                    if text.len() > MAX_FILE_BYTES {
                        return Err(too_large());
                    }
                }
                Event::Start(..) | Event::Text(_) | Event::End(_) => {}
            }
            Ok(())
        })?;
        Ok(text)
    }

    fn push_value(&self, text: &mut String, value: &str, kind: &str, style: Style) -> Result<()> {
        let number = || value.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(damaged);
        let words = match (kind, style) {
            ("s", _) => value.parse().ok().and_then(|index: usize| self.strings.get(index)).ok_or_else(damaged)?,
            ("b", _) => {
                if value == "1" {
                    "TRUE"
                } else {
                    "FALSE"
                }
            }
            ("" | "n", Style::Date) => &dates::written(self.epoch + number()?.clamp(0.0, 2.9e6) as i32),
            ("" | "n", Style::Percent) => &(write_number((number()? * 1e14).round() / 1e12) + "%"),
            ("" | "n", Style::Padded(width)) if !value.contains(['.', '-']) => &format!("{value:0>width$}"),
            ("" | "n", _) if !value.bytes().all(|byte| byte.is_ascii_digit()) => &write_number(number()?),
            _ => value,
        };
        if words.contains(['"', '\t', '\n', '\r']) {
            text.extend(["\"", &words.replace('"', "\"\"").replace(['\t', '\n', '\r'], " "), "\""]);
        } else {
            text.push_str(words);
        }
        Ok(())
    }
}
