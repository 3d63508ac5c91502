//! Code shared by the two grid layouts, which have one cell for each item and period.

use std::collections::HashSet;

use super::blanks::{self, EmptyCells};
use super::stock_outs::DaysOutOfStock;
use super::totals;
use crate::amounts::AmountReader;
use crate::cell;
use crate::columns::Key;
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::history::prices::{PriceAndPromotion, PricedSale, PricesByPeriod};
use crate::history::series::{Gathered, Series, check_size};
use crate::history::time::{Axis, Placement, Timeline};
use crate::notes::{Tally, note_on, quoted};
use crate::options::{Blanks, Period, Role};

/// Marks a period to which no cell has been added yet.
const UNFILLED: f64 = f64::NEG_INFINITY;

pub struct Grid {
    timeline: Timeline,
    pub series: Vec<Series>,
    /// It is -1 if the file shows issues from stock as negative numbers, and otherwise 1.
    sign: f64,
    /// Whether days are summed into weeks or months.
    pub is_summed: bool,
    /// Whether a row may be the sum of others.
    may_have_totals: bool,
    pub blank: Tally,
    negative: Tally,
    blanks: Option<Blanks>,
    empty_cells: EmptyCells,
    /// The number of periods up to the last one in which some cell is not empty.
    filled_length: usize,
    pub days_out: DaysOutOfStock,
}

impl Grid {
    /// Creates a grid over the axis. It fails if a label is not a date or a period.
    pub fn along(axis: Axis, context: &mut Context) -> Result<Self> {
        let labels = axis.labels;
        let timeline = Timeline::new(axis, context.options, &mut context.notes)?;
        if let Some(index) = timeline.placements.iter().position(|&placement| placement == Placement::Unreadable) {
            let label = &labels[index];
            let place = format!("{} on line {}", quoted(&label.text), label.line);
            return Err(error("file", format!("{place} is not a date or a period.")));
        }
        Ok(Self::new(timeline, context))
    }

    pub fn new(timeline: Timeline, context: &mut Context) -> Self {
        let is_summed = timeline.has_days && timeline.period != Some(Period::Day);
        let mut sign = 1.0;
        if is_mostly_negative(context) {
            sign = -1.0;
            context
                .notes
                .push("Nearly all quantities are negative, so they were read as issues from stock.".to_owned());
        }
        Self {
            timeline,
            series: Vec::new(),
            sign,
            is_summed,
            may_have_totals: !context.reads_flags,
            blank: Tally::default(),
            negative: Tally::default(),
            blanks: context.options.blanks,
            empty_cells: EmptyCells::default(),
            filled_length: 0,
            days_out: DaysOutOfStock::new(context),
        }
    }

    /// Adds an empty series, and returns its index.
    pub fn add_series(&mut self, key: Key) -> Result<usize> {
        check_size(self.series.len() + 1, &self.timeline)?;
        self.series.push(Series { quantities: vec![UNFILLED; self.timeline.length], ..Series::new(key) });
        Ok(self.series.len() - 1)
    }

    /// Returns the cell's quantity, or NaN if it has none.
    #[inline]
    pub fn add_cell(
        &mut self,
        series: usize,
        label: usize,
        text: &str,
        line: usize,
        amounts: &mut AmountReader,
    ) -> Result<f64> {
        let number = series;
        let series = &mut self.series[number];
        let mut quantity = self.sign * series.quantity(text, line, amounts)?;
        let takes_zeros = self.blanks == Some(Blanks::Zero);
        if text.is_empty() && takes_zeros {
            self.blank.add(line);
            quantity = 0.0;
        } else if quantity.is_nan() && cell::is_missing(text) && !takes_zeros {
            self.blank.add(line);
        } else if quantity < 0.0 {
            self.negative.add(line);
            // If days are not summed, the negative value is kept for now: the totals that are sought later include it.
            if self.is_summed {
                quantity = 0.0;
            }
        }
        if let Placement::At(place) = self.timeline.placements[label] {
            if !text.is_empty() {
                self.filled_length = self.filled_length.max(place + 1);
            } else if !takes_zeros {
                self.empty_cells.add(number, place);
            }
            // A missing day makes its whole period missing, because the sum of the other days would be too low.
            let sum = &mut series.quantities[place];
            *sum = if *sum == UNFILLED { quantity } else { *sum + quantity };
        }
        Ok(quantity)
    }

    /// Takes the label and the quantity of each of an item's cells, with its price and promotion.
    pub fn prices_by_period(&self, cells: impl Iterator<Item = (usize, f64, PriceAndPromotion)>) -> PricesByPeriod {
        let placed = |(label, units, terms): (usize, _, _)| {
            let Placement::At(place) = self.timeline.placements[label] else { return None };
            Some(PricedSale {
                place,
                date: self.timeline.ranks.get(label).copied().flatten().unwrap_or(0),
                units,
                terms,
            })
        };
        PricesByPeriod::of(&mut cells.filter_map(placed).collect::<Vec<_>>(), |_| 1)
    }

    pub fn finish(mut self, context: &mut Context) -> Result<Gathered> {
        self.empty_cells.check(&self.series, context)?;
        for series in &mut self.series {
            series.quantities[self.filled_length..].fill(f64::NAN);
        }
        let mut gathered = Gathered { series: self.series, timeline: self.timeline };
        self.days_out.scale(&mut gathered, context)?;
        let all = &mut gathered.series;
        let notes = &mut context.notes;
        notes.extend(self.blank.note(blanks::note(self.blanks)));
        notes.extend(self.negative.note("Negative quantities, taken as returns and counted as 0"));
        for quantity in all.iter_mut().flat_map(|series| &mut series.quantities) {
            if *quantity == UNFILLED {
                *quantity = f64::NAN;
            }
        }
        if self.may_have_totals {
            totals::remove_group_totals(all, notes);
            totals::remove_sums(all, notes);
        }
        for quantity in all.iter_mut().flat_map(|series| &mut series.quantities) {
            if *quantity <= 0.0 {
                *quantity = 0.0;
            }
        }
        let mut seen = HashSet::new();
        let mut repeated = Vec::new();
        for series in all.iter() {
            if !seen.insert(&series.key) {
                repeated.push(&series.key.name);
            }
        }
        notes.extend(note_on("Items that are listed more than once", repeated));
        Ok(gathered)
    }
}

fn is_mostly_negative(context: &Context) -> bool {
    let quantities = context.columns.all(Role::Quantity);
    let cells = context.columns.table.sample.iter().flat_map(|row| quantities.iter().map(|&column| row.cell(column)));
    let values: Vec<f64> =
        cells.filter_map(cell::provisional_value).filter(|&value| value != 0.0).take(10_000).collect();
    let negative = values.iter().filter(|&&value| value < 0.0).count();
    negative > 1 && negative * 10 >= values.len() * 8
}

/// Whether the cell holds a number. A dash does not count, since a row of units of measure may contain one.
pub fn has_number(text: &str) -> bool {
    cell::provisional_value(text).is_some()
}
