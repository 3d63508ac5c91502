//! Reads the quantities of a pasted list that has no dates.

use serde::{Deserialize, Serialize};

use super::series::{self, Cell};
use super::spacing::Spacing;
use super::warnings::{OUTLIER_RATIO, outlier_warning, total_warning};
use crate::cell::is_dash;
use crate::notes::quoted;
use crate::number::{DecimalMark, Number, read_number};
use crate::table::{Row, scan};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PastedHistory {
    pub observations: Vec<f64>,
    /// The time that each value covers, if the dates, labels or headings show it.
    pub spacing: Option<Spacing>,
    /// Sentences on what was assumed or left out.
    pub notes: Vec<String>,
}

/// `text` has tabs between its cells.
pub fn read_list(text: &str, usual: DecimalMark) -> Result<PastedHistory, String> {
    let mut rows = Vec::new();
    let scanned = scan(text, b'\t', &mut |row| {
        rows.push(row.clone());
        Ok(true)
    });
    scanned.map_err(|_| "has a line that is too long")?;
    let mut notes = Vec::new();
    let mut cells = series::find(&rows, &mut notes)?;
    while cells.last().is_some_and(|cell| cell.text.is_empty() && cell.label.is_empty()) {
        cells.pop();
    }
    if starts_with_year(&cells) {
        notes.push(format!("{} was taken as a heading.", quoted(cells.remove(0).text)));
    }
    let spacing = Spacing::of_labels(cells.iter().map(|cell| cell.label))
        .or_else(|| Spacing::of_headings(&headings(&rows, cells.first()?.line)));
    notes.extend(blanks_note(&cells));
    cells.retain(|cell| !cell.text.is_empty());
    if cells.is_empty() {
        return Err(series::ONLY_TOTALS.to_owned());
    }

    let mark = decimal_mark(&cells, usual);
    let numbers: Vec<Number> = cells.iter().map(|cell| quantity(cell, mark)).collect::<Result<_, _>>()?;
    let ambiguous = numbers.iter().position(|number| number.is_ambiguous);
    let with_comma = numbers.iter().position(|number| number.shown_mark == Some(DecimalMark::Comma));
    if let Some(index) = ambiguous.or(with_comma) {
        notes.push(format!("{} was read as {}.", quoted(cells[index].text), numbers[index].value));
    }
    let observations: Vec<f64> = numbers.iter().map(|number| number.value).collect();
    notes.extend(total_warning(&observations).or_else(|| outlier_warning(&observations)));
    Ok(PastedHistory { observations, spacing, notes })
}

/// The words on the line of the first value, which head a row, and on the line above it.
fn headings(rows: &[Row], first_line: usize) -> Vec<&str> {
    let near = rows.iter().filter(|row| (first_line.saturating_sub(1)..=first_line).contains(&row.line));
    near.flat_map(Row::cells).filter(|text| text.contains(char::is_alphabetic)).collect()
}

/// Whether the first value is a year, and all the others are far smaller.
fn starts_with_year(cells: &[Cell]) -> bool {
    let [first, others @ ..] = cells else { return false };
    let Some(year) = first.text.parse::<u32>().ok().filter(|year| (1990..2100).contains(year)) else { return false };
    let is_small = |cell: &Cell| {
        read_number(cell.text, DecimalMark::Point).is_none_or(|number| number.value * OUTLIER_RATIO < f64::from(year))
    };
    others.len() > 1 && others.iter().all(is_small)
}

fn blanks_note(cells: &[Cell]) -> Option<String> {
    let lines = cells.last()?.line - cells.first()?.line + 1;
    let filled = cells.iter().filter(|cell| !cell.text.is_empty()).count();
    match lines.max(cells.len()) - filled {
        0 => None,
        1 => Some("1 blank was left out. Type 0 for a period without demand.".to_owned()),
        blanks => Some(format!("{blanks} blanks were left out. Type 0 for a period without demand.")),
    }
}

/// The decimal mark on which all unambiguous cells agree, or else the `usual` one.
fn decimal_mark(cells: &[Cell], usual: DecimalMark) -> DecimalMark {
    let shown: Vec<DecimalMark> = cells.iter().filter_map(|cell| read_number(cell.text, usual)?.shown_mark).collect();
    match shown.first() {
        Some(&first) if shown.iter().all(|&mark| mark == first) => first,
        Some(_) | None => usual,
    }
}

fn quantity(cell: &Cell, mark: DecimalMark) -> Result<Number, String> {
    let cause = match read_number(cell.text, mark) {
        Some(number) if number.value < 0.0 => "but demand cannot be negative. Leave returns out",
        Some(number) if number.is_percent => "which is a percentage, not a quantity",
        Some(number) => return Ok(number),
        None if is_dash(cell.text) => "which could be 0 or unknown. Type 0, or delete it",
        None => "which is not a number",
    };
    Err(format!("has {} on line {}, {cause}", quoted(cell.text), cell.line))
}
