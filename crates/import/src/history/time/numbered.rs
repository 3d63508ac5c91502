//! Periods that have a number but no date.

use super::axis::{Axis, Placement, Timeline};
use crate::dates::Stamp;
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::{HistoryOptions, Period, TimeUnit};

/// A wider gap among unsorted period numbers may be the turn of a year, which makes their order unclear.
const WIDEST_GAP: i32 = 4;

/// `fiscal_period` is the length of the periods, if their numbers already run on from year to year.
pub fn timeline(
    axis: &Axis,
    fiscal_period: Option<Period>,
    options: &HistoryOptions,
    notes: &mut Vec<String>,
) -> Result<Timeline> {
    let own = fiscal_period.or_else(|| own_period(axis));
    if own.zip(options.period).is_some_and(|(own, chosen)| own != chosen) {
        return Err(error("period", "The file's periods have no dates, so they cannot be summed by another."));
    }
    let numbers: Vec<Option<i32>> = axis.stamps.iter().map(|stamp| stamp.and_then(Stamp::count)).collect();
    let known: Vec<i32> = numbers.iter().flatten().copied().collect();
    let has_years = fiscal_period.is_some() || axis.stamps.iter().flatten().all(|stamp| stamp.has_year());
    let places = places(&known, axis.is_order_lines, options.keep_gaps, has_years, notes)?;
    let length = places.iter().max().map_or(0, |last| last + 1);
    let mut places = places.into_iter();
    let mut placements = Vec::new();
    for number in numbers {
        let place = if number.is_some() { places.next() } else { None };
        placements.push(place.map_or(Placement::Unreadable, Placement::At));
    }
    let mut names = vec![String::new(); length];
    for (placement, label) in placements.iter().zip(axis.labels) {
        if let Placement::At(place) = *placement {
            names[place].clone_from(&label.text);
        }
    }
    if let [oldest, .., newest] = &names[..]
        && (placements.first() != Some(&Placement::At(0)) || oldest.contains('-'))
    {
        notes.push(format!("{} was taken as the oldest period, and {} as the newest.", quoted(oldest), quoted(newest)));
    }
    let rank = |placement: &Placement| if let Placement::At(place) = *placement { Some(place as i32) } else { None };
    let ranks = placements.iter().map(rank).collect();
    Ok(Timeline { placements, length, period: own.or(options.period), names, ranks, ..Timeline::default() })
}

fn own_period(axis: &Axis) -> Option<Period> {
    let has = |test: fn(&Stamp) -> bool| axis.stamps.iter().flatten().any(test);
    if has(|stamp| matches!(stamp, Stamp::WeekNumber(_))) {
        Some(Period::Week)
    } else if has(|stamp| matches!(stamp, Stamp::MonthNumber(_))) {
        Some(Period::Month)
    } else if has(|stamp| matches!(stamp, Stamp::Quarter(..) | Stamp::QuarterNumber(_))) {
        Some(Period::Quarter)
    } else {
        (axis.unit == Some(TimeUnit::Day)).then_some(Period::Day)
    }
}

/// Each number's place in the history.
fn places(
    numbers: &[i32],
    is_order_lines: bool,
    keeps_gaps: bool,
    has_years: bool,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>> {
    if !is_order_lines && numbers.is_sorted_by(|&earlier, &later| follows(earlier, later)) {
        return Ok((0..numbers.len()).collect());
    }
    if !is_order_lines && numbers.is_sorted_by(|&later, &earlier| follows(earlier, later)) {
        return Ok((0..numbers.len()).rev().collect());
    }
    let mut sorted = numbers.to_vec();
    sorted.sort_unstable();
    let gaps = || sorted.windows(2).map(|pair| pair[1] - pair[0]);
    let jumps = !has_years && !numbers.is_sorted() && gaps().any(|gap| gap > WIDEST_GAP);
    let repeats = !is_order_lines && gaps().any(|gap| gap == 0);
    if jumps || repeats {
        return Err(error("file", "The periods' numbers repeat or jump, so their order is unclear. Add the year."));
    }
    if !has_years {
        notes.push("The periods have no year, and are taken as one run in the order of their numbers.".to_owned());
    }
    let place = |number: &i32| {
        if is_order_lines || keeps_gaps {
            (number - sorted[0]) as usize
        } else {
            sorted.partition_point(|other| other < number)
        }
    };
    Ok(numbers.iter().map(place).collect())
}

/// Whether one number follows the other. Quarters, months, four-week periods and weeks restart at 1 each year.
fn follows(earlier: i32, later: i32) -> bool {
    later == earlier + 1 || (later == 1 && [4, 12, 13, 52, 53].contains(&earlier))
}
