//! Numbers in a file, whose decimal mark is settled by the file as a whole.

use super::{Result, Tally, error, table::Table};
use crate::history::quoted;
use crate::number::{DecimalMark, Number, read_number};

const MISSING: [&str; 7] = ["na", "n/a", "#n/a", "null", "nan", "#nv", "none"];
const CURRENCIES: [&str; 9] = ["$", "€", "£", "¥", "USD", "EUR", "GBP", "CHF", "kr"];

pub enum Amount {
    Missing,
    Value(f64),
    Percent(f64),
    Unreadable,
}

pub fn is_missing(text: &str) -> bool {
    text.is_empty() || MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub fn is_amount(text: &str) -> bool {
    is_dash(text) || whole(text).is_some() || number(text, DecimalMark::Point).is_some()
}

/// Accounting formats show zero as a dash.
fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "–" | "—")
}

/// Most cells are plain digits, which need no allocation.
fn whole(text: &str) -> Option<f64> {
    let digit = |sum: u64, byte: u8| byte.is_ascii_digit().then(|| sum * 10 + u64::from(byte - b'0'));
    (1..=15).contains(&text.len()).then(|| text.bytes().try_fold(0, digit))?.map(|value| value as f64)
}

fn number(text: &str, mark: DecimalMark) -> Option<Number> {
    let bare = |text: &'_ str| {
        let stripped = CURRENCIES.iter().find_map(|sign| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign)));
        read_number(stripped.unwrap_or(text), mark)
    };
    // Ledgers write a negative as (5) or 5-.
    match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or_else(|| text.strip_suffix('-')) {
        Some(inner) => bare(inner).map(|number| Number { value: 0.0 - number.value, ..number }),
        None => bare(text.strip_prefix('\'').unwrap_or(text)),
    }
}

pub struct Amounts<'a> {
    table: &'a Table<'a>,
    columns: Vec<usize>,
    mark: Option<DecimalMark>,
    dashes: Tally,
    assumption: Option<String>,
}

impl<'a> Amounts<'a> {
    /// `columns` are those that hold numbers.
    pub fn new(table: &'a Table<'a>, columns: Vec<usize>, mark: Option<DecimalMark>) -> Self {
        Self { table, columns, mark, dashes: Tally::default(), assumption: None }
    }

    pub fn read(&mut self, text: &str, line: usize) -> Result<Amount> {
        if let Some(value) = whole(text).or_else(|| plain_decimal(text)) {
            return Ok(Amount::Value(value));
        } else if is_missing(text) {
            return Ok(Amount::Missing);
        } else if is_dash(text) {
            self.dashes.add(line);
            return Ok(Amount::Value(0.0));
        }
        Ok(match number(text, self.mark.unwrap_or(DecimalMark::Point)) {
            None => Amount::Unreadable,
            Some(number) if number.is_ambiguous && self.mark.is_none() => {
                let mark = self.settle(text, line)?;
                let name = if mark == DecimalMark::Point { "point" } else { "comma" };
                self.assumption = Some(format!("In numbers such as {}, the decimal mark is a {name}.", quoted(text)));
                self.mark = Some(mark);
                return self.read(text, line);
            }
            Some(number) if number.is_percent => Amount::Percent(number.value),
            Some(number) => Amount::Value(number.value),
        })
    }

    fn settle(&self, text: &str, line: usize) -> Result<DecimalMark> {
        let (mut point, mut comma) = (false, false);
        self.table.each_row(|row| {
            for cell in self.columns.iter().map(|&column| row.cell(column)).filter(|cell| whole(cell).is_none()) {
                let shown = || number(cell, DecimalMark::Point)?.shown_mark;
                let shown = if plain_decimal(cell).is_some() { Some(DecimalMark::Point) } else { shown() };
                point |= shown == Some(DecimalMark::Point);
                comma |= shown == Some(DecimalMark::Comma);
            }
            Ok(())
        })?;
        // A workbook's true numbers always have a point, which says nothing of those typed as text.
        match (point && !self.table.is_workbook, comma) {
            (true, false) => Ok(DecimalMark::Point),
            (false, true) => Ok(DecimalMark::Comma),
            (false, false) if self.table.separator == b',' => Ok(DecimalMark::Point),
            _ => Err(error(
                "decimal_mark",
                format!("{} on line {line} could have decimals or thousands. Choose the decimal mark.", quoted(text)),
            )),
        }
    }

    pub fn finish(self, notes: &mut Vec<String>) {
        notes.extend(self.assumption);
        notes.extend(self.dashes.note("Dashes read as 0"));
    }
}

/// A decimal such as `2.55`, whose point cannot be a thousands separator.
fn plain_decimal(text: &str) -> Option<f64> {
    let (before, after) = text.split_once('.')?;
    whole(before)?;
    whole(after)?;
    (after.len() != 3).then(|| text.parse().ok())?
}
