//! From pasted cells to quantities.

use super::series::{self, Cell};
use super::{dated, separator};
use crate::cell::is_dash;
use crate::format::Period;
use crate::notes::quoted;
use crate::number::{DecimalMark, Number, read_number, write_number};

/// A last value that equals the sum of at least this many others is hardly chance.
const SUMMED_VALUES: usize = 4;
/// A value this many times any other is more likely a code, a price or a year than demand.
const OUTLYING: f64 = 10.0;

#[derive(Clone, Debug, PartialEq)]
pub struct History {
    pub observations: Vec<f64>,
    /// Sentences on what was assumed or left out.
    pub notes: Vec<String>,
}

/// Reads one column or row of demand. `usual` settles `1,200` where no other cell does.
///
/// # Errors
/// The cause, worded to follow the field's name.
pub fn read_pasted_history(text: &str, usual: DecimalMark) -> Result<History, String> {
    read_pasted_history_per(text, usual, None)
}

/// As [`read_pasted_history`], and dated days are summed by `period`.
///
/// # Errors
/// The cause, worded to follow the field's name.
pub fn read_pasted_history_per(text: &str, usual: DecimalMark, period: Option<Period>) -> Result<History, String> {
    let mut notes = Vec::new();
    let mut cells = series::find(separator::split(text)?, &mut notes)?;
    cells.truncate(
        cells.iter().rposition(|cell| !cell.text.is_empty() || !cell.label.is_empty()).map_or(0, |last| last + 1),
    );
    notes.extend(year_heading(&mut cells));
    let (Some(first), Some(last), true) = (cells.first(), cells.last(), cells.iter().any(|cell| !cell.text.is_empty()))
    else {
        return Err("has no numbers but totals. Paste one column or row of past demand".to_owned());
    };
    let spanned = cells.len().max(last.line - first.line + 1);
    cells.retain(|cell| !cell.text.is_empty());
    match spanned - cells.len() {
        0 => {}
        1 => notes.push("1 blank was left out. Type 0 for a period without demand.".to_owned()),
        blanks => notes.push(format!("{blanks} blanks were left out. Type 0 for a period without demand.")),
    }

    let mark = decimal_mark(&cells, usual);
    let numbers: Vec<Number> = cells.iter().map(|cell| quantity(cell, mark)).collect::<Result<_, _>>()?;
    let open = |(_, number): &(&Cell, &Number)| number.is_ambiguous;
    let comma = |(_, number): &(&Cell, &Number)| number.shown_mark == Some(DecimalMark::Comma);
    let read = || cells.iter().zip(&numbers);
    if let Some((cell, number)) = read().find(open).or_else(|| read().find(comma)) {
        notes.push(format!("{} was read as {}.", quoted(&cell.text), number.value));
    }
    let observations: Vec<f64> = numbers.iter().map(|number| number.value).collect();
    notes.extend(total_warning(&observations).or_else(|| outlier_warning(&observations)));
    let observations = dated::by_date(&cells, observations, period, &mut notes);
    Ok(History { observations, notes })
}

/// The mark that the cells give away, unless they disagree.
fn decimal_mark(cells: &[Cell], usual: DecimalMark) -> DecimalMark {
    let mut shown = cells.iter().filter_map(|cell| read_number(&cell.text, usual)?.shown_mark);
    shown.next().filter(|&first| shown.all(|mark| mark == first)).unwrap_or(usual)
}

fn quantity(cell: &Cell, mark: DecimalMark) -> Result<Number, String> {
    let cause = match read_number(&cell.text, mark) {
        Some(number) if number.value < 0.0 => "but demand cannot be negative. Leave returns out",
        Some(number) if number.is_percent => "which is a percentage, not a quantity",
        Some(number) => return Ok(number),
        None if is_dash(&cell.text) => "which could be 0 or unknown. Type 0, or delete it",
        None => "which is not a number",
    };
    Err(format!("has {} on line {}, {cause}", quoted(&cell.text), cell.line))
}

/// Takes out a first value that is a year, if all the others are far smaller.
fn year_heading(cells: &mut Vec<Cell>) -> Option<String> {
    let year = cells.first()?.text.parse::<u32>().ok().filter(|year| (1990..2100).contains(year))?;
    let is_small = |cell: &Cell| {
        read_number(&cell.text, DecimalMark::Point).is_none_or(|number| number.value * OUTLYING < year.into())
    };
    (cells.len() > 2 && cells[1..].iter().all(is_small))
        .then(|| format!("{} was taken as a heading.", quoted(&cells.remove(0).text)))
}

fn outlier_warning(observations: &[f64]) -> Option<String> {
    let (first, second) = observations
        .iter()
        .fold((0.0_f64, 0.0_f64), |(first, second), &value| (first.max(value), second.max(first.min(value))));
    (observations.len() > 2 && second > 0.0 && first > OUTLYING * second)
        .then(|| format!("{} is far above all the other values. If it is not demand, delete it.", write_number(first)))
}

fn total_warning(observations: &[f64]) -> Option<String> {
    let (last, others) = observations.split_last()?;
    let is_sum = (others.iter().sum::<f64>() - last).abs() <= 1e-9 * last;
    (is_sum && others.iter().filter(|&&value| value > 0.0).count() >= SUMMED_VALUES).then(|| {
        format!("The last value, {}, is the sum of all the others. If it is a total, delete it.", write_number(*last))
    })
}
