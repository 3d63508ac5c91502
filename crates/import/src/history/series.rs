//! One item's demand while it is being read, and the limits on the size of a history.

use super::prices::PricesByPeriod;
use super::time::Timeline;
use crate::amounts::{Amount, AmountReader};
use crate::cell;
use crate::columns::Key;
use crate::error::{Result, error, over_limit};
use crate::notes::quoted;
use crate::results::ItemValues;

/// The limit on items times periods, which keeps the result within 240 MB.
pub const MAX_OBSERVATIONS: usize = 30_000_000;
pub const MAX_ITEMS: usize = 1_000_000;
/// The solver's limit on one period's demand.
const MAX_QUANTITY: f64 = 1e9;

#[derive(Default)]
pub struct Series {
    pub key: Key,
    /// NaN where missing.
    pub quantities: Vec<f64>,
    pub by_period: PricesByPeriod,
    pub values: Option<Box<ItemValues>>,
    pub fault: Option<String>,
}

/// The series of all items, with the timeline that they share.
pub struct Gathered {
    pub series: Vec<Series>,
    pub timeline: Timeline,
}

impl Gathered {
    /// The demand of all items in each period.
    pub fn sums(&self) -> Vec<f64> {
        let mut sums = vec![0.0; self.timeline.length];
        for series in &self.series {
            series.add_to(&mut sums);
        }
        sums
    }
}

impl Series {
    pub fn new(key: Key) -> Self {
        let shortened = "A spreadsheet cut this code short, so it may stand for several items. Export codes as text.";
        let fault = cell::is_truncated_code(&key.name).then(|| shortened.to_owned());
        Self { key, fault, ..Self::default() }
    }

    /// Marks the item as unreadable. Only the first reason is kept.
    pub fn fail(&mut self, reason: String) {
        self.fault.get_or_insert(reason);
    }

    pub fn set_item_values(&mut self, values: Result<ItemValues, String>) {
        match values {
            Ok(values) => self.values = (values != ItemValues::default()).then(|| Box::new(values)),
            Err(reason) => self.fail(reason),
        }
    }

    /// A cell's quantity, or NaN if it is missing or invalid. An invalid cell also marks the item as unreadable.
    #[inline]
    pub fn quantity(&mut self, text: &str, line: usize, amounts: &mut AmountReader) -> Result<f64> {
        let cause = match amounts.read(text, line)? {
            Amount::Value(value) if value.abs() <= MAX_QUANTITY => return Ok(value),
            Amount::Missing => return Ok(f64::NAN),
            Amount::Value(_) => "is over the limit of 1e9",
            Amount::Percent(_) => "is a percentage, not a quantity",
            Amount::Unreadable => "is not a number",
        };
        if self.fault.is_none() {
            self.fail(format!("{} on line {line} {cause}.", quoted(text)));
        }
        Ok(f64::NAN)
    }

    /// The quantities that are not missing.
    pub fn known(&self) -> impl Iterator<Item = f64> {
        self.quantities.iter().copied().filter(|quantity| !quantity.is_nan())
    }

    /// Adds each known quantity to its period's sum.
    pub fn add_to(&self, sums: &mut [f64]) {
        for (sum, quantity) in sums.iter_mut().zip(&self.quantities) {
            if !quantity.is_nan() {
                *sum += quantity;
            }
        }
    }
}

pub fn check_item_count(items: usize) -> Result<()> {
    if items > MAX_ITEMS {
        return Err(over_limit("The file is over the limit of 1,000,000 items. Split it."));
    }
    Ok(())
}

/// Checks the size limits. The error suggests a longer period only if summing the file's days would be enough.
pub fn check_size(items: usize, timeline: &Timeline) -> Result<()> {
    check_item_count(items)?;
    let periods = timeline.length;
    if items.saturating_mul(periods) <= MAX_OBSERVATIONS {
        return Ok(());
    }
    let months = periods * timeline.period.map_or(1, |period| period.days().ceil() as usize) / 31;
    let excess = format!("{items} items of {periods} periods are over the limit of 30,000,000 observations.");
    if timeline.has_days && items.saturating_mul(months) < MAX_OBSERVATIONS {
        return Err(error("period", excess + " Choose a longer period, or split the file."));
    }
    Err(over_limit(excess + " Split the file, or leave out the oldest periods."))
}
