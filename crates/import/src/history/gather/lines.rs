//! Order lines, summed by item and period.

use super::absent_lines;
use super::cancellations::{self, Effect};
use super::line::Line;
use super::line_prices;
use super::line_values::{self, ValueLines};
use super::movements::MovementKinds;
use super::stock_outs::DaysOutOfStock;
use crate::amounts::AmountReader;
use crate::columns::{FlagColumn, Key, KeyColumns, ValueReader};
use crate::dates;
use crate::error::{Result, error, over_limit};
use crate::history::context::Context;
use crate::history::prices::{KnownPlan, PriceAndPromotion, PriceReader};
use crate::history::series::{Gathered, MAX_OBSERVATIONS, Series, check_item_count, check_size};
use crate::history::time::{DateColumns, Placement, Timeline};
use crate::labels::Labels;
use crate::notes::{Tally, listed, quoted};
use crate::options::Role;
use crate::table::Row;
use crate::words::{self, Meaning};

/// A column with more distinct values than this does not hold dates, and would exhaust the memory.
const MAX_DATES: usize = 200_000;

#[derive(Default)]
struct Lines {
    all: Vec<Line>,
    /// Each line's kind of movement.
    kinds: Vec<u16>,
    /// Each line's price and promotion. It is empty if the file has no such columns.
    terms: Vec<PriceAndPromotion>,
    series: Vec<Series>,
    keys: Labels,
    dates: Labels,
    /// The locations whose lines are summed together.
    locations: Labels,
    /// The line numbers of the rows that were left out of `all`.
    skipped: Vec<usize>,
    /// The series and the label of each line that is marked as out of stock.
    out_of_stock: Vec<(u32, u32)>,
    totals: Tally,
    unnamed: Tally,
    /// The label and the line number of each line without a quantity.
    blanks: Vec<(u32, usize)>,
}

pub fn order_lines(context: &mut Context, amounts: &mut AmountReader) -> Result<Gathered> {
    let mut dates = DateColumns::of(&context.columns).ok_or_else(|| error("columns", "Choose the column of dates."))?;
    let mut movement_kinds = MovementKinds::new(context);
    let mut days_out = DaysOutOfStock::new(context);
    let mut prices = PriceReader::new(&context.columns);
    let mut lines = Lines::read(context, &mut dates, &mut movement_kinds, &mut days_out, &mut prices, amounts)?;
    context.notes.extend(dates.note());
    lines.check_names(context)?;
    context.notes.push(summing_note(context));
    movement_kinds.decide(context)?;
    let (timeline, plan) =
        line_prices::timeline_and_plan(context, (&dates, &lines.dates.seen), &lines.all, &lines.terms)?;
    lines.check_dates(context, &timeline, dates.date)?;
    check_size(lines.series.len(), &timeline)?;
    let signs = movement_kinds.signs();
    let effects = movement_kinds.effects();
    let kinds = &lines.kinds;
    let effect = |index: usize, line: &Line| match line.quantity {
        0.0 => Effect::Other,
        ..0.0 => effects[usize::from(kinds[index])][1],
        0.0.. => effects[usize::from(kinds[index])][0],
        _ => Effect::Other,
    };
    if context.columns.uses_all_evidence()
        && let count @ 1.. = cancellations::remove(&mut lines.all, lines.series.len(), &timeline, effect)
    {
        context.notes.push(format!("Lines that an equal and opposite line cancels, left out: {count}."));
    }
    lines.sum(&timeline, &signs);
    absent_lines::review(&mut lines.series, &lines.all, &timeline, context);
    lines.set_prices(&timeline, plan.as_ref(), &signs)?;
    prices.finish(context);

    context.notes.extend(lines.totals.note("Total rows left out"));
    context.notes.extend(lines.unnamed.note("Lines without an item, left out"));
    context.notes.extend(lines.notes_on_blanks(plan.as_ref()));
    if lines.locations.seen.len() > 1 {
        let count = lines.locations.seen.len();
        let names = listed(lines.locations.seen.iter().map(|location| &location.text));
        context.notes.push(format!(
            "The {count} locations are summed together: {names}. Keep them apart if each holds its own stock."
        ));
    }
    lines.set_item_values(context, &timeline, &signs, amounts)?;
    let mut gathered = Gathered { series: lines.series, timeline };
    days_out.scale(&mut gathered, context)?;
    Ok(gathered)
}

fn summing_note(context: &Context) -> String {
    let columns = &context.columns;
    let mut by = columns.all(Role::Item);
    if context.keeps_locations_apart() {
        by.extend(columns.all(Role::Location));
    }
    by.extend(columns.find(Role::Date));
    let by: Vec<String> = by.into_iter().map(|column| columns.listed(&[column])).collect();
    let quantity = columns.listed(&columns.all(Role::Quantity));
    let absent = if absent_lines::are_missing(context) { "missing" } else { "zero" };
    format!("{quantity} is summed by {}. A period without a line is {absent}.", by.join(" and "))
}

impl Lines {
    fn read(
        context: &Context,
        dates: &mut DateColumns,
        movement_kinds: &mut MovementKinds,
        days_out: &mut DaysOutOfStock,
        prices: &mut PriceReader,
        amounts: &mut AmountReader,
    ) -> Result<Self> {
        let table = context.columns.table;
        let keys = KeyColumns::of(&context.columns);
        let quantity_column = context.columns.find(Role::Quantity).unwrap_or(0);
        let only_name = table.name(quantity_column);
        let is_apart = context.keeps_locations_apart() && !keys.locations.is_empty();
        // A ledger may have separate columns for receipts and issues. The issue is then blank on a receipt's line.
        let is_inflow =
            |column| matches!(context.columns.means(column), Some(Meaning::Inflow | Meaning::Is(Role::ReceiptDate)));
        let inflow =
            context.columns.unassigned(|column| is_inflow(column) && context.columns.kinds[column].is_numeric());
        let flags = FlagColumn::of(&context.columns);
        let mut lines = Self::default();
        // Reserving up front avoids growth by doubling, which could take twice the memory.
        let capacity = table.max_row_count().min(MAX_OBSERVATIONS);
        lines.all.reserve_exact(capacity);
        lines.kinds.reserve_exact(capacity);
        lines.terms.reserve_exact(if prices.is_empty() { 0 } else { capacity });
        table.each_row(|row| {
            let name = if keys.item.is_some() { keys.name(row) } else { only_name.as_str().into() };
            let location = keys.location(row);
            let key = if is_apart { format!("{name}\t{location}").into() } else { name.clone() };
            let known = lines.keys.find(&key);
            let is_named_total = known.is_none() && keys.item.is_some() && words::is_total(&name);
            if is_named_total || is_subtotal(row, &name, dates.date) {
                lines.totals.add(row.line);
                lines.skipped.push(row.line);
                return Ok(());
            }
            if name.is_empty() {
                lines.unnamed.add(row.line);
                lines.skipped.push(row.line);
                return Ok(());
            }
            let number = match known {
                Some(number) => number,
                None => lines.add_series(&key, Key::new(&name, if is_apart { &location } else { "" }))?,
            };
            if !is_apart && !location.is_empty() {
                lines.locations.intern(&location, row.line);
            }
            let series = &mut lines.series[number as usize];
            let mut quantity = f64::NAN;
            match table.overflow(row) {
                Some(reason) => series.fail(reason),
                None => quantity = series.quantity(row.unmerged_cell(quantity_column), row.line, amounts)?,
            }
            let label = lines.dates.intern(&dates.label(row), row.line);
            if quantity.is_nan() && inflow.iter().any(|&column| !row.cell(column).is_empty()) {
                quantity = 0.0;
            } else if quantity.is_nan() && series.fault.is_none() {
                lines.blanks.push((label, row.line));
            }
            if label as usize >= MAX_DATES {
                return Err(error("columns", "The column of dates has over 200,000 different values. Choose another."));
            }
            if flags.is_some_and(|flags| flags.is_out(row)) {
                lines.out_of_stock.push((number, label));
            }
            days_out.add(row, (number as usize, label as usize), quantity, amounts)?;
            lines.kinds.push(movement_kinds.add(row, quantity)?);
            if !prices.is_empty() {
                lines.terms.push(prices.read(row, amounts)?);
            }
            lines.all.push(Line { series: number, label, quantity });
            Ok(())
        })?;
        Ok(lines)
    }

    fn add_series(&mut self, text: &str, key: Key) -> Result<u32> {
        check_item_count(self.series.len() + 1)?;
        self.series.push(Series::new(key));
        Ok(self.keys.intern(text, 0))
    }

    /// Fails if many lines have no item, since it is then likely that the wrong column was taken as the item.
    fn check_names(&self, context: &mut Context) -> Result<()> {
        let Some(item) = context.columns.find(Role::Item).filter(|&item| !context.columns.is_chosen(item)) else {
            return Ok(());
        };
        if self.unnamed.count * 4 <= self.all.len() {
            return Ok(());
        }
        context.columns.unassign(item);
        let Tally { count, first_line } = self.unnamed;
        let advice = "Fill the item down, or choose the column of items.";
        Err(error("columns", format!("{count} lines have no item, from line {first_line} on. {advice}")))
    }

    fn check_dates(&self, context: &mut Context, timeline: &Timeline, date: usize) -> Result<()> {
        let is_undated = |label: usize| timeline.placements[label] == Placement::Unreadable;
        let Some(first) = (0..timeline.placements.len()).find(|&label| is_undated(label)) else { return Ok(()) };
        let first = &self.dates.seen[first];
        let count = self.all.iter().filter(|line| is_undated(line.label as usize)).count();
        let cause = if first.text.is_empty() {
            "has no date".to_owned()
        } else if dates::parse(&first.text).and_then(dates::Stamp::day).is_some() {
            format!("has {}, which is years away from the other dates", quoted(&first.text))
        } else {
            format!("has {}, which is no date", quoted(&first.text))
        };
        if count > 1 && count * 5 > self.all.len() && !context.columns.is_chosen(date) {
            context.columns.unassign(date);
            let loss = format!("{count} of {} lines would be left out: line {} {cause}.", self.all.len(), first.line);
            return Err(error("columns", loss + " Correct the dates, or choose the column of dates."));
        }
        context.notes.push(format!("Lines without a date, left out: {count}. Line {} {cause}.", first.line));
        Ok(())
    }

    /// Sums the lines into their series.
    fn sum(&mut self, timeline: &Timeline, signs: &[Option<f64>]) {
        for series in &mut self.series {
            series.quantities = vec![0.0; timeline.length];
        }
        let mut blanks = Vec::new();
        for (line, &kind) in self.all.iter().zip(&self.kinds) {
            let Placement::At(place) = timeline.placements[line.label as usize] else { continue };
            let Some(sign) = signs[usize::from(kind)] else { continue };
            let series = line.series as usize;
            let demand = sign * line.quantity;
            if demand.is_nan() {
                blanks.push((series, place));
            } else if demand >= 0.0 {
                self.series[series].quantities[place] += demand;
            }
        }
        for (series, place) in blanks {
            let quantity = &mut self.series[series].quantities[place];
            if *quantity == 0.0 {
                *quantity = f64::NAN;
            }
        }
        for &(series, label) in &self.out_of_stock {
            if let Placement::At(place) = timeline.placements[label as usize] {
                self.series[series as usize].quantities[place] = f64::NAN;
            }
        }
    }

    fn set_prices(&mut self, timeline: &Timeline, plan: Option<&KnownPlan>, signs: &[Option<f64>]) -> Result<()> {
        if plan.is_some_and(|plan| plan.length().saturating_mul(self.series.len()) > MAX_OBSERVATIONS) {
            let excess = "The items times the periods up to the last planned price or promotion are over the limit of 30,000,000.";
            return Err(over_limit(format!("{excess} Split the file, or leave out the latest of those lines.")));
        }
        let demand = |index: usize| {
            let units = signs[usize::from(self.kinds[index])]? * self.all[index].quantity;
            (units >= 0.0 || units.is_nan()).then_some(units)
        };
        let terms = std::mem::take(&mut self.terms);
        line_prices::set_prices(&mut self.series, (&self.all, &terms), (timeline, plan), demand);
        Ok(())
    }

    fn notes_on_blanks(&self, plan: Option<&KnownPlan>) -> Vec<String> {
        let [mut missing, mut planned] = [(); 2].map(|()| Tally::default());
        for &(label, line) in &self.blanks {
            if plan.is_some_and(|plan| plan.has(label as usize)) { &mut planned } else { &mut missing }.add(line);
        }
        let notes = [
            missing.note("Lines without a quantity, left out (a period with no other line is missing)"),
            planned.note("Lines after the last sale, read as planned prices and promotions"),
        ];
        notes.into_iter().flatten().collect()
    }

    fn set_item_values(
        &mut self,
        context: &mut Context,
        timeline: &Timeline,
        signs: &[Option<f64>],
        amounts: &mut AmountReader,
    ) -> Result<()> {
        if ValueReader::new(&context.columns, context.options).is_empty() {
            return Ok(());
        }
        let is_sale = |index: usize, line: &Line| {
            let is_counted = matches!(timeline.placements[line.label as usize], Placement::At(_));
            is_counted && signs[usize::from(self.kinds[index])].is_some_and(|sign| sign * line.quantity >= 0.0)
        };
        let sources = ValueLines {
            latest_sales: line_values::last_lines(&self.all, self.series.len(), timeline, is_sale),
            last_lines: line_values::last_lines(&self.all, self.series.len(), timeline, |_, _| true),
        };
        let is_pooled = self.locations.seen.len() > 1;
        line_values::set_item_values(
            context,
            (&self.all, &self.skipped),
            &sources,
            is_pooled,
            &mut self.series,
            amounts,
        )
    }
}

/// Whether the row is a subtotal, such as "A Total", that has no date.
fn is_subtotal(row: &Row, name: &str, date: usize) -> bool {
    let label = row.cell(date);
    if label.starts_with(|first: char| first.is_ascii_digit()) && !label.ends_with(char::is_alphabetic) {
        return false;
    }
    [name, row.cell(0), label].into_iter().any(words::mentions_total) && dates::parse(label).is_none()
}
