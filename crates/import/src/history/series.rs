//! One item's demand as it is gathered, and the limits on all of them.

use crate::amounts::{Amount, Amounts};
use crate::error::{Result, error};
use crate::format::ItemValues;
use crate::notes::quoted;

/// Items times periods, which keeps the result within 240 MB.
pub const MAX_OBSERVATIONS: usize = 30_000_000;
const MAX_ITEMS: usize = 1_000_000;
/// The solver's limit on one period's demand.
const MAX_QUANTITY: f64 = 1e9;

/// One item, as it is gathered.
#[derive(Default)]
pub struct Series {
    pub name: String,
    /// NaN where missing.
    pub quantities: Vec<f64>,
    pub values: Option<Box<ItemValues>>,
    pub fault: Option<String>,
}

impl Series {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// Keeps the first reason.
    pub fn fail(&mut self, reason: impl FnOnce() -> String) {
        self.fault.get_or_insert_with(reason);
    }

    pub fn describe(&mut self, values: Result<ItemValues, String>) {
        match values {
            Ok(values) => self.values = (values != ItemValues::default()).then(|| Box::new(values)),
            Err(reason) => self.fail(|| reason),
        }
    }

    /// A cell's quantity, or NaN if it is missing or spoils the item.
    pub fn quantity(&mut self, cell: &str, line: usize, amounts: &mut Amounts) -> Result<f64> {
        let cause = match amounts.read(cell, line)? {
            Amount::Value(value) if value.abs() <= MAX_QUANTITY => return Ok(value),
            Amount::Missing => return Ok(f64::NAN),
            Amount::Value(_) => "is over the limit of 1e9",
            Amount::Percent(_) => "is a percentage, not a quantity",
            Amount::Unreadable => "is not a number",
        };
        self.fail(|| format!("{} on line {line} {cause}.", quoted(cell)));
        Ok(f64::NAN)
    }
}

pub fn check_size(items: usize, periods: usize) -> Result<()> {
    if items > MAX_ITEMS {
        return Err(error("file", "The file is over the limit of 1,000,000 items."));
    } else if items.saturating_mul(periods) > MAX_OBSERVATIONS {
        let message = format!("{items} items of {periods} periods are over the limit of 30,000,000 observations.");
        return Err(error("period", message + " Choose a longer period, or split the file."));
    }
    Ok(())
}
