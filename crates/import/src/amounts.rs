//! Numbers in a file, whose decimal mark is settled by the file as a whole.

use crate::cell::{is_dash, is_missing, number, whole};
use crate::error::{Result, error};
use crate::notes::{Tally, quoted};
use crate::number::DecimalMark;
use crate::table::Table;

pub enum Amount {
    Missing,
    Value(f64),
    Percent(f64),
    Unreadable,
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
