//! Plausibility checks on a history. An implausible result is an error, and a merely unusual one gets a note.
//!
//! A column whose role the user chose is not checked, so the user can dismiss an error by confirming the role.

use super::context::Context;
use super::series::{Gathered, Series};
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::{Layout, Role};

/// With fewer items or periods than these, it may be a coincidence that each item sold only once.
const MIN_ITEMS: usize = 20;
const MIN_PERIODS: usize = 4;
/// Among at least this many periods, seasonality cannot explain one period that holds half of all demand.
const MANY_PERIODS: usize = 6;

pub fn review(context: &mut Context, gathered: &Gathered) -> Result<()> {
    let sums = gathered.sums();
    if context.layout == Some(Layout::OrderLines) {
        check_single_sales(context, gathered)?;
        context.notes.extend(zero_run_note(&sums));
    }
    check_outsized_period(context, gathered, &sums)?;
    context.notes.extend(
        low_last_period_note(&gathered.series, sums.len()).or_else(|| trailing_zeros_note(context, gathered, &sums)),
    );
    Ok(())
}

/// Detects order numbers that were mistaken for items: each of them would sell only once.
fn check_single_sales(context: &mut Context, gathered: &Gathered) -> Result<()> {
    let Some(item) = context.columns.find(Role::Item).filter(|&item| !context.columns.is_chosen(item)) else {
        return Ok(());
    };
    let sold_once = |series: &&Series| series.known().filter(|&quantity| quantity > 0.0).take(2).count() < 2;
    let items = gathered.series.len();
    let single = gathered.series.iter().filter(sold_once).count();
    if items < MIN_ITEMS || gathered.timeline.length < MIN_PERIODS || single * 100 < items * 97 {
        return Ok(());
    }
    if gathered.series.iter().any(|series| series.key.location.is_some()) {
        context.notes.push(format!("{single} of {items} items sold in only one period at their location."));
        return Ok(());
    }
    context.columns.unassign(item);
    let name = context.columns.listed(&[item]);
    let doubt =
        format!("With {name} as the item, {single} of {items} items would sell only once, as order numbers do.");
    Err(error("columns", doubt + " Choose the column of items."))
}

/// Detects a total, a price or a code that was mistaken for a period: it is as large as all the others together.
fn check_outsized_period(context: &mut Context, gathered: &Gathered, sums: &[f64]) -> Result<()> {
    let Some(largest) = (0..sums.len()).max_by(|&one, &other| sums[one].total_cmp(&sums[other])) else { return Ok(()) };
    let others = sums.iter().sum::<f64>() - sums[largest];
    let periods_with_demand = sums.iter().filter(|&&sum| sum > 0.0).count();
    if periods_with_demand < MANY_PERIODS || sums[largest] < 0.999 * others {
        return Ok(());
    }
    let is_outsized = |series: &&Series| 2.0 * series.quantities[largest] >= 0.999 * series.known().sum::<f64>();
    let is_general = gathered.series.iter().filter(is_outsized).count() * 2 > gathered.series.len();
    let label = gathered.timeline.first_label_at(largest);
    let periods = context.columns.all(Role::Quantity);
    if context.layout == Some(Layout::ItemsInRows)
        && is_general
        && gathered.series.len() > 1
        && let Some(&column) = label.and_then(|label| periods.get(label))
        && !context.columns.is_chosen(column)
    {
        context.columns.unassign(column);
        let name = quoted(&context.columns.table.name(column));
        let doubt = format!("{name} is as large as all the other periods together, so it may be a total or a code.");
        return Err(error("columns", doubt + " Choose it as demand, or ignore it."));
    }
    let name = gathered.timeline.names.get(largest);
    let place = name.map_or(format!("Period {} of {}", largest + 1, sums.len()), |name| quoted(name));
    context.notes.push(format!(
        "{place} is as large as all the others together. If it holds a total or a receipt, remove that."
    ));
    Ok(())
}

/// A mistyped date, or a part that the export lacks, leaves a run of periods in which nothing sold.
fn zero_run_note(sums: &[f64]) -> Option<String> {
    let longest_run = sums.split(|&sum| sum > 0.0).map(<[f64]>::len).max()?;
    (longest_run > 14 && longest_run * 3 > sums.len()).then(|| {
        format!(
            "Nothing sold in {longest_run} periods in a row, of {}. They count as zero, so check the dates.",
            sums.len()
        )
    })
}

/// A file does not say when it was saved, so unusually low demand is the only sign of an unfinished last period.
fn low_last_period_note(all: &[Series], length: usize) -> Option<String> {
    let mut sums = vec![0.0; length];
    for series in all {
        if series.quantities.last().is_some_and(|last| !last.is_nan()) {
            series.add_to(&mut sums);
        }
    }
    let (last, others) = sums.split_last()?;
    let lowest = others.iter().rev().take(12).copied().fold(f64::INFINITY, f64::min);
    let is_low = others.len() > 3 && *last < 0.6 * lowest;
    is_low.then(|| "The last period's demand is far below those before it. If it is unfinished, remove it.".to_owned())
}

/// A table of the whole year may have 0 for the months that are still to come.
fn trailing_zeros_note(context: &Context, gathered: &Gathered, sums: &[f64]) -> Option<String> {
    let is_known = |period: usize| gathered.series.iter().any(|series| !series.quantities[period].is_nan());
    let end = sums.iter().rposition(|&sum| sum > 0.0)? + 1;
    let empty = (end..sums.len()).filter(|&period| is_known(period)).count();
    let was_steady = end > 3 && sums[..end].iter().rev().take(12).all(|&sum| sum > 0.0);
    let is_doubtful = context.layout != Some(Layout::OrderLines) && empty > 1 && was_steady;
    is_doubtful.then(|| format!("Nothing sold in the last {empty} periods. If they are still to come, remove them."))
}
