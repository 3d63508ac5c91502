//! From dates to days, weeks or months, without the periods that the file covers only in part.

use super::axis::{Axis, Slot, Timeline};
use crate::dates;
use crate::error::{Result, error};
use crate::format::{HistoryOptions, Period};
use crate::notes::quoted;

/// `stated` is the period that the labels name, as `Jan-24` does.
pub fn timeline(
    days: &[Option<i32>],
    stated: Option<Period>,
    axis: &Axis,
    options: &HistoryOptions,
    notes: &mut Vec<String>,
) -> Result<Timeline> {
    let mut sorted: Vec<i32> = days.iter().flatten().copied().collect();
    sorted.sort_unstable();
    let repeated = sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0]);
    sorted.dedup();
    let (Some(&first), Some(&last)) = (sorted.first(), sorted.last()) else {
        return Err(error("columns", "The column of dates holds none that can be read. Choose another."));
    };
    let place = |day: i32| {
        let (label, line) = &axis.labels[days.iter().rposition(|&other| other == Some(day)).unwrap_or(0)];
        format!("{} on line {line}", quoted(label))
    };
    if let Some(day) = stray(&sorted) {
        return Err(error("file", format!("{} is years away from the other dates. Correct or remove it.", place(day))));
    }
    if let Some(day) = repeated.filter(|_| !axis.is_order_lines) {
        let message = format!("{} repeats a date. Correct it, or choose the layout of order lines.", place(day));
        return Err(error("layout", message));
    }
    let own = own_period(&sorted, stated, axis.is_order_lines);
    let is_open = |day: i32| sorted.iter().any(|other| (other - day) % 7 == 0);
    let open_weekdays: Vec<bool> = (0..7).map(|weekday| last - first < 14 || is_open(weekday)).collect();
    let is_absent = |day: &i32| open_weekdays[day.rem_euclid(7) as usize] && sorted.binary_search(day).is_err();
    if !axis.is_order_lines && axis.is_one_item && options.layout.is_none() && stated.is_none() {
        let is_sparse = own == Some(Period::Day) && (first..last).filter(is_absent).count() * 4 > sorted.len();
        if is_sparse || (own.is_none() && sorted.len() > 2) {
            return Err(error(
                "layout",
                "Many dates have no row. Choose order lines if they had no demand, \
                 or items in columns if they are missing.",
            ));
        }
    }
    let period = match (own, options.period) {
        (Some(Period::Day), Some(chosen)) => Some(chosen),
        (own, Some(chosen)) if own != Some(chosen) && sorted.len() > 1 => {
            return Err(error("period", "Only days can be summed into another period, and this file's are not days."));
        }
        (own, chosen) => own.or(chosen),
    };
    let is_summed = own == Some(Period::Day) && period != own;
    // A file's own weeks may start on any day.
    let week_start = if is_summed { 0 } else { first - 3 };
    let bucket = |day: i32| match period {
        Some(Period::Week) => (day - week_start).div_euclid(7),
        Some(Period::Month) => month(day),
        Some(Period::Day) | None => day,
    };
    let mut buckets: Vec<i32> = sorted.iter().map(|&day| bucket(day)).collect();
    buckets.dedup();
    let spanned = bucket(first)..=bucket(last);
    let absent = spanned.clone().count() - buckets.len();
    if axis.is_order_lines {
        buckets = spanned.collect();
    } else if absent > 0 && period.is_some() && !is_summed {
        notes.push(format!("Periods that the file does not list are missing, not zero: {absent}."));
    }
    let label = |day: i32| match period {
        Some(Period::Month) => dates::written(day)[..7].to_owned(),
        Some(Period::Week) if is_summed => dates::written(day - day.rem_euclid(7)),
        Some(Period::Week | Period::Day) | None => dates::written(day),
    };
    if is_summed {
        let is_uncovered = |day: &i32| is_absent(day) && !(axis.is_order_lines && (first..=last).contains(day));
        let mut partial: Vec<i32> = (first - 31..=last + 31).filter(is_uncovered).collect();
        partial.dedup_by_key(|day| bucket(*day));
        partial.retain(|&day| buckets.binary_search(&bucket(day)).is_ok());
        buckets.retain(|kept| partial.binary_search_by_key(kept, |&day| bucket(day)).is_err());
        if !partial.is_empty() {
            let labels: Vec<String> = partial.into_iter().map(label).collect();
            let labels = crate::notes::listed(labels.iter().map(String::as_str));
            notes.push(format!("Periods that the file covers only in part were left out: {labels}."));
        }
    }
    if period.is_none() && sorted.len() > 1 {
        notes.push("The dates are not a day, a week or a month apart. Each is taken as one period.".to_owned());
    }
    let slot = |day: i32| buckets.binary_search(&bucket(day)).map_or(Slot::Dropped, Slot::At);
    let mut kept = sorted.iter().copied().filter(|&day| slot(day) != Slot::Dropped);
    let start = kept.next().ok_or_else(|| error("period", "The file covers no whole period. Choose a shorter one."))?;
    let ends = Some((label(start), label(kept.next_back().unwrap_or(start))));
    let slots = days.iter().map(|day| day.map_or(Slot::Unreadable, slot)).collect();
    Ok(Timeline { slots, length: buckets.len(), period, ends })
}

fn month(day: i32) -> i32 {
    let (year, month, _) = dates::parts(day);
    year * 12 + month
}

/// A date on the thinner side of a gap that is over a year, and longer than the rest of the history or than ten years.
fn stray(sorted: &[i32]) -> Option<i32> {
    let (before, gap) = sorted.windows(2).map(|pair| pair[1] - pair[0]).enumerate().max_by_key(|gap| gap.1)?;
    let rest = sorted[sorted.len() - 1] - sorted[0] - gap;
    (gap > rest.clamp(366, 3660)).then(|| sorted[if (before + 1) * 2 < sorted.len() { before } else { before + 1 }])
}

fn own_period(sorted: &[i32], stated: Option<Period>, is_order_lines: bool) -> Option<Period> {
    let mut gaps: Vec<i32> = sorted.windows(2).map(|pair| pair[1] - pair[0]).collect();
    gaps.sort_unstable();
    let Some(&usual) = gaps.get(gaps.len().saturating_sub(1) / 2) else {
        return stated.or(is_order_lines.then_some(Period::Day));
    };
    let in_own_months = sorted.is_sorted_by(|&a, &b| month(a) < month(b));
    if is_order_lines {
        let all_on = |shift: i32| sorted.iter().all(|day| dates::parts(day + shift).2 == 1);
        let on_one_day = gaps.len() > 1 && sorted.iter().all(|&day| dates::parts(day).2 == dates::parts(sorted[0]).2);
        let is_monthly = on_one_day || all_on(0) || all_on(1);
        let is_weekly = gaps.len() > 1 && gaps.iter().all(|gap| gap % 7 == 0);
        let spaced = if is_monthly {
            Period::Month
        } else if is_weekly {
            Period::Week
        } else {
            Period::Day
        };
        return stated.or(Some(spaced));
    }
    match usual {
        1 => Some(Period::Day),
        7 if gaps[0] >= 5 => Some(Period::Week),
        28..=35 if in_own_months => Some(Period::Month),
        _ => None,
    }
}
