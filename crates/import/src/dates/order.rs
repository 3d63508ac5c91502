//! Infers from all of a file's dates whether the day, the month or the year comes first.

use super::day::parts;
use super::parse::with_year_first;
use super::stamp::Stamp;
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::DateOrder;
use crate::results::FileError;

/// The day that a date stands for in each order of `DateOrder::ALL`, where it is valid.
type DaysByOrder = [Option<i32>; 3];

/// An order still fits if at most one in this many dates is invalid in it. Those are taken as typing errors.
const DATES_PER_TYPO: usize = 50;

/// Finds the file's date order and returns it. Each [`Stamp::Ambiguous`] becomes a day, or `None` if it is invalid.
pub fn resolve_order(
    stamps: &mut [Option<Stamp>],
    labels: &[&str],
    given: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Option<DateOrder>> {
    resolve_named_months(stamps, labels, given)?;
    let mut all = Vec::new();
    let mut ambiguous_labels = Vec::new();
    for (stamp, label) in stamps.iter().zip(labels) {
        if let Some(readings) = stamp.and_then(Stamp::ambiguous_days) {
            all.push(readings);
            ambiguous_labels.push(label);
        }
    }
    if all.is_empty() {
        return Ok(None);
    }
    let first_ambiguous = all.iter().position(|[dmy, mdy, _]| dmy != mdy);
    let example = quoted(ambiguous_labels[first_ambiguous.unwrap_or(0)]);
    let Some(order) = given.or_else(|| evident_order(&all)) else {
        return Err(question(&example));
    };
    if given.is_none() {
        notes.push(format!("Dates such as {example} were read as {}.", spelt_out(order)));
    }
    for stamp in stamps {
        if let Some(readings) = stamp.and_then(Stamp::ambiguous_days) {
            *stamp = in_order(readings, order).map(Stamp::Day);
        }
    }
    Ok(Some(order))
}

fn question(example: &str) -> FileError {
    error("date_order", format!("The order of day, month and year in dates such as {example} is unclear. Choose it."))
}

/// Dates such as `24-Mar-18` nearly always have the day first. They are read year first only if the user chose that,
/// and the user is asked if that order fits far better.
fn resolve_named_months(stamps: &mut [Option<Stamp>], labels: &[&str], given: Option<DateOrder>) -> Result<()> {
    let mut places = Vec::new();
    let mut all = Vec::new();
    for (place, (stamp, label)) in stamps.iter().zip(labels).enumerate() {
        if let Some(day_first) = stamp.and_then(Stamp::day)
            && let Some(year_first) = with_year_first(label)
        {
            places.push(place);
            all.push([Some(day_first), None, Some(year_first)]);
        }
    }
    let dated = stamps.iter().flatten().filter(|stamp| stamp.has_year()).count();
    if all.len() * 2 <= dated {
        return Ok(());
    }
    match given {
        Some(DateOrder::Ymd) => {
            for (place, [_, _, year_first]) in places.into_iter().zip(all) {
                stamps[place] = year_first.map(Stamp::Day);
            }
        }
        None if suits_year_first(&all) => return Err(question(&quoted(labels[places[0]]))),
        Some(DateOrder::Dmy | DateOrder::Mdy) | None => {}
    }
    Ok(())
}

fn suits_year_first(all: &[DaysByOrder]) -> bool {
    let Some(day_first) = distinct_days(all, DateOrder::Dmy) else { return false };
    let Some(year_first) = distinct_days(all, DateOrder::Ymd) else { return false };
    let are_month_starts = day_first.iter().all(|&day| parts(day).day == 1);
    if is_evenly_spaced(&day_first) || are_month_starts {
        return false;
    }
    is_evenly_spaced(&year_first) || 2 * span(&year_first) < span(&day_first)
}

fn spelt_out(order: DateOrder) -> &'static str {
    match order {
        DateOrder::Dmy => "day, month, year",
        DateOrder::Mdy => "month, day, year",
        DateOrder::Ymd => "year, month, day",
    }
}

fn in_order([dmy, mdy, ymd]: DaysByOrder, order: DateOrder) -> Option<i32> {
    match order {
        DateOrder::Dmy => dmy,
        DateOrder::Mdy => mdy,
        DateOrder::Ymd => ymd,
    }
}

fn evident_order(all: &[DaysByOrder]) -> Option<DateOrder> {
    let dmy = distinct_days(all, DateOrder::Dmy);
    let mdy = distinct_days(all, DateOrder::Mdy);
    // A two-digit year seldom comes first, so that order makes the file ambiguous only if it gives the shortest span.
    if let Some(ymd) = distinct_days(all, DateOrder::Ymd)
        && dmy.iter().chain(&mdy).all(|other| span(&ymd) < span(other))
    {
        return None;
    }
    match (dmy, mdy) {
        (Some(_), None) => Some(DateOrder::Dmy),
        (None, Some(_)) => Some(DateOrder::Mdy),
        (None, None) => None,
        (Some(_), Some(_)) if all.iter().all(|[dmy, mdy, _]| dmy == mdy) => Some(DateOrder::Dmy),
        (Some(dmy), Some(mdy)) => match (is_evenly_spaced(&dmy), is_evenly_spaced(&mdy)) {
            (true, false) => Some(DateOrder::Dmy),
            (false, true) => Some(DateOrder::Mdy),
            (true, true) | (false, false) => None,
        },
    }
}

/// The distinct days in ascending order, or `None` if too many of the dates are invalid in this order.
fn distinct_days(all: &[DaysByOrder], order: DateOrder) -> Option<Vec<i32>> {
    let mut days: Vec<i32> = all.iter().filter_map(|&readings| in_order(readings, order)).collect();
    let invalid = all.len() - days.len();
    if invalid * DATES_PER_TYPO > all.len() {
        return None;
    }
    days.sort_unstable();
    days.dedup();
    Some(days)
}

fn span(sorted: &[i32]) -> i32 {
    sorted[sorted.len() - 1] - sorted[0]
}

fn is_evenly_spaced(sorted: &[i32]) -> bool {
    if sorted.len() < 4 {
        return false;
    }
    let gaps: Vec<i32> = sorted.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let months_and_quarters = [28..=31, 89..=92];
    gaps.iter().all(|&gap| gap == gaps[0])
        || months_and_quarters.iter().any(|lengths| gaps.iter().all(|gap| lengths.contains(gap)))
}
