//! Reads the numbers of a file, and infers their decimal mark from the file as a whole.

use crate::cell;
use crate::error::{Result, error};
use crate::notes::{Tally, quoted};
use crate::number::DecimalMark;
use crate::table::{Origin, Table};

#[derive(Clone, Copy)]
pub enum Amount {
    Missing,
    Value(f64),
    Percent(f64),
    Unreadable,
}

pub struct AmountReader<'a> {
    table: &'a Table<'a>,
    columns: Vec<usize>,
    mark: Option<DecimalMark>,
    dashes: Tally,
    assumption: Option<String>,
}

impl<'a> AmountReader<'a> {
    /// `columns` are those that hold numbers.
    pub fn new(table: &'a Table<'a>, columns: Vec<usize>, mark: Option<DecimalMark>) -> Self {
        Self { table, columns, mark, dashes: Tally::default(), assumption: None }
    }

    #[inline]
    pub fn read(&mut self, text: &str, line: usize) -> Result<Amount> {
        match cell::plain_value(text) {
            Some(value) => Ok(Amount::Value(value)),
            None => self.read_formatted(text, line),
        }
    }

    fn read_formatted(&mut self, text: &str, line: usize) -> Result<Amount> {
        if cell::is_missing(text) {
            return Ok(Amount::Missing);
        }
        if cell::is_dash(text) {
            self.dashes.add(line);
            return Ok(Amount::Value(0.0));
        }
        let Some(number) = cell::accounting_number(text, self.mark.unwrap_or(DecimalMark::Point)) else {
            return Ok(Amount::Unreadable);
        };
        if number.is_ambiguous && self.mark.is_none() {
            let mark = self.infer_mark(text, line)?;
            let example = quoted(text);
            self.assumption = Some(format!("In numbers such as {example}, the decimal mark is a {}.", mark.name()));
            self.mark = Some(mark);
            return self.read_formatted(text, line);
        }
        Ok(if number.is_percent { Amount::Percent(number.value) } else { Amount::Value(number.value) })
    }

    fn infer_mark(&self, text: &str, line: usize) -> Result<DecimalMark> {
        let mut has_point = false;
        let mut has_comma = false;
        self.table.each_row(|row| {
            for &column in &self.columns {
                let shown = shown_mark(row.cell(column));
                has_point |= shown == Some(DecimalMark::Point);
                has_comma |= shown == Some(DecimalMark::Comma);
            }
            Ok(())
        })?;
        let fallback = match self.table.origin {
            Origin::TextFile => (self.table.file_separator == b',').then_some(DecimalMark::Point),
            Origin::Pasted(usual) => Some(usual),
            Origin::Workbook => {
                // Numeric cells of a workbook are always written with a point, so it is no evidence for text cells.
                has_point = false;
                None
            }
        };
        let mark = match (has_point, has_comma) {
            (true, false) => Some(DecimalMark::Point),
            (false, true) => Some(DecimalMark::Comma),
            (false, false) => fallback,
            (true, true) => None,
        };
        let example = quoted(text);
        let question = format!("{example} on line {line} could have decimals or thousands. Choose the decimal mark.");
        mark.ok_or_else(|| error("decimal_mark", question))
    }

    /// The decimal mark, if one was given or has been needed.
    pub fn mark(&self) -> Option<DecimalMark> {
        self.mark
    }

    pub fn finish(self, notes: &mut Vec<String>) {
        notes.extend(self.assumption);
        notes.extend(self.dashes.note("Dashes read as 0"));
    }
}

fn shown_mark(text: &str) -> Option<DecimalMark> {
    if cell::whole(text).is_some() {
        None
    } else if cell::plain_value(text).is_some() {
        Some(DecimalMark::Point)
    } else {
        cell::accounting_number(text, DecimalMark::Point)?.shown_mark
    }
}
