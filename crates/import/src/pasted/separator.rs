//! Splits pasted text into cells. Commas and spaces also occur inside numbers, so they separate only on evidence.

use crate::cell::is_number;
use crate::table::{is_numbered, rows_of};

pub struct Row {
    /// Counted from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

/// The rows that are not blank.
pub fn split(text: &str) -> Result<Vec<Row>, String> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let is_blank = |line: &str| line.chars().all(|mark| mark.is_whitespace() || ",;\"".contains(mark));
    let (numbers, lines): (Vec<usize>, Vec<&str>) =
        (1..).zip(text.split(['\n', '\r'])).filter(|(_, line)| !is_blank(line)).unzip();
    let separator = separator(&lines);
    let rows = rows_of(&lines.join("\n"), separator).map_err(|_| "has a quotation mark that is not closed")?;
    let own = |row: &crate::table::Row| {
        let cells = row.cells().filter(|cell| separator != b' ' || !cell.is_empty());
        Row { line: numbers[row.line - 1], cells: cells.map(str::to_owned).collect() }
    };
    Ok(rows.iter().map(own).collect())
}

fn separator(lines: &[&str]) -> u8 {
    // A title or header may hold any punctuation.
    let has_number = |line: &&str| line.split(['\t', ';', ',', ' ', '"']).any(is_number);
    let first = lines.iter().position(has_number).unwrap_or(0);
    let is_title = |line: &str| lines.len() > first + 1 && !is_number(line) && is_number(lines[first + 1]);
    let first = first + usize::from(lines.get(first).is_some_and(|line| is_title(line) && has_words(line)));
    let (header, data) = (first.checked_sub(1).map(|index| lines[index]), &lines[first..]);

    if let Some(mark) = ['\t', ';'].into_iter().find(|&mark| data.iter().any(|line| line.contains(mark))) {
        mark as u8
    } else if commas_separate(header, data) {
        b','
    } else if data.len() == 1
        || is_numbered(data, ' ')
        || data.iter().filter(|line| has_spaced_cells(line)).count() * 2 > data.len()
    {
        b' '
    } else {
        b'\t'
    }
}

fn has_words(line: &str) -> bool {
    line.chars().any(char::is_alphabetic)
}

fn has_spaced_cells(line: &str) -> bool {
    !is_number(line) && line.trim().contains(' ') && line.split(' ').any(is_number)
}

fn commas_separate(header: Option<&str>, data: &[&str]) -> bool {
    let commas = |line: &str| line.matches(',').count();
    let splits = |word: &str| word.contains(',') && (word.ends_with(',') || !is_number(word));
    let as_header_says = header.is_some_and(|header| {
        commas(header) > 0 && !header.contains(", ") && data.iter().all(|line| commas(line) == commas(header))
    });
    // `100,200,300` could be one number, but a history of one period is far less likely.
    let is_one_list = matches!(data, [line] if commas(line) > 1 && !line.trim().contains(' '));
    as_header_says || is_one_list || is_numbered(data, ',') || data.iter().flat_map(|line| line.split(' ')).any(splits)
}
