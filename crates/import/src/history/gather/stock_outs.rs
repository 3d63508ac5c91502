//! Scales up the sales of a period in which an item was out of stock on some days.

use std::collections::BTreeMap;

use crate::amounts::{Amount, AmountReader};
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::history::series::Gathered;
use crate::history::time::Placement;
use crate::notes::quoted;
use crate::options::Role;
use crate::table::Row;

/// With stock on a smaller share of its days, a period's sales say too little about its demand, and it is missing.
const LEAST_SHARE_IN_STOCK: f64 = 0.2;
/// The weight of a line without sales, which then counts only if no line of its date has any.
const LEAST_WEIGHT: f64 = 1e-9;

pub struct DaysOutOfStock {
    column: Option<usize>,
    /// By series and label: the mean of the lines' days, and its weight. The lines may be those of several locations,
    /// so each is weighted by its sales.
    days: BTreeMap<(usize, usize), (f64, f64)>,
    /// Each series that has a bad cell, with the reason.
    faults: Vec<(usize, String)>,
}

impl DaysOutOfStock {
    pub fn new(context: &Context) -> Self {
        Self { column: context.columns.find(Role::DaysOutOfStock), days: BTreeMap::new(), faults: Vec::new() }
    }

    /// `place` is the series and the label of the row, and `units` is what it sold.
    pub fn add(&mut self, row: &Row, place: (usize, usize), units: f64, amounts: &mut AmountReader) -> Result<()> {
        let Some(text) = self.column.map(|column| row.cell(column)) else { return Ok(()) };
        let days = match amounts.read(text, row.line)? {
            Amount::Missing => return Ok(()),
            Amount::Value(days @ 0.0..) => days,
            Amount::Value(_) | Amount::Percent(_) | Amount::Unreadable => {
                self.faults.push((place.0, format!("{} on line {} is not a number of days.", quoted(text), row.line)));
                return Ok(());
            }
        };
        let (mean, total_weight) = self.days.entry(place).or_insert((days, 0.0));
        let weight = units.abs().max(LEAST_WEIGHT);
        *total_weight += weight;
        *mean += (days - *mean) * weight / *total_weight;
        Ok(())
    }

    pub fn scale(self, gathered: &mut Gathered, context: &mut Context) -> Result<()> {
        let Some(column) = self.column else { return Ok(()) };
        for (series, reason) in self.faults {
            gathered.series[series].fail(reason);
        }
        let mut by_period = BTreeMap::<(usize, usize), f64>::new();
        for ((series, label), (days, _)) in self.days.into_iter().filter(|&(_, (days, _))| days > 0.0) {
            if let Placement::At(place) = gathered.timeline.placements[label] {
                *by_period.entry((series, place)).or_default() += days;
            }
        }
        let mut missing = 0;
        for (&(series, place), days_out) in &by_period {
            let unknown =
                || error("period", "Days out of stock need the length of a period. Choose it, or ignore that column.");
            let days = gathered.timeline.days_at(place).ok_or_else(unknown)?;
            let is_missing = days - days_out < LEAST_SHARE_IN_STOCK * days;
            missing += usize::from(is_missing);
            let units = &mut gathered.series[series].quantities[place];
            *units = if is_missing { f64::NAN } else { *units * days / (days - days_out) };
        }
        if by_period.is_empty() {
            return Ok(());
        }
        context.notes.push(format!(
            "Sales are scaled up for the days under {} in {} periods, and are missing in {missing} that had little or no stock.",
            context.columns.listed(&[column]),
            by_period.len() - missing
        ));
        Ok(())
    }
}
