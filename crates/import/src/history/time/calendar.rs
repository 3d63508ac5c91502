//! Groups dates into periods, and leaves out the periods that the file covers only in part.

use std::collections::BTreeSet;

use super::axis::{Axis, Placement, Timeline};
use super::spacing::{Spacing, break_in_long_periods, is_each_in_own_month};
use crate::dates::{self, month_count};
use crate::error::{Result, error};
use crate::notes::{note_on, quoted};
use crate::options::{HistoryOptions, Period};

/// At most one in this many of the dates of order lines is left out as mistyped, but a short history may lose this few.
const DATES_PER_STRAY: usize = 50;
const MIN_STRAYS: usize = 2;

#[derive(Clone, Copy)]
pub struct Dated {
    pub day: i32,
    /// The period that the label names, as `Jan-24` does.
    pub stated: Option<Period>,
    /// Excel's `WEEKNUM` splits the week of 1 January in two. This marks the part whose number is no ISO week.
    pub is_split_week: bool,
}

/// The distinct days that an axis lists.
struct Days {
    sorted: Vec<i32>,
    first: i32,
    last: i32,
    /// For each weekday from Monday, whether it occurs. One that never occurs is a closing day, and not a gap.
    is_business_day: [bool; 7],
}

impl Days {
    fn of(dated: &[Option<Dated>]) -> Option<Self> {
        let distinct: BTreeSet<i32> = dated.iter().flatten().map(|dated| dated.day).collect();
        let first = *distinct.first()?;
        let last = *distinct.last()?;
        let mut is_business_day = [last - first < 14; 7];
        for day in &distinct {
            is_business_day[day.rem_euclid(7) as usize] = true;
        }
        Some(Self { sorted: distinct.into_iter().collect(), first, last, is_business_day })
    }

    fn is_absent(&self, day: i32) -> bool {
        self.is_business_day[day.rem_euclid(7) as usize] && self.sorted.binary_search(&day).is_err()
    }

    fn gaps(&self) -> impl Iterator<Item = i32> {
        self.sorted.windows(2).map(|pair| pair[1] - pair[0])
    }
}

/// How days fall into periods.
struct Grouping<'a> {
    spacing: Spacing,
    is_summed: bool,
    days: &'a Days,
    has_own_months: bool,
}

impl Grouping<'_> {
    fn bucket(&self, day: i32) -> i32 {
        let since_first = day - self.days.first;
        match self.spacing {
            Spacing::Listed(_) | Spacing::RetailMonths => {
                self.days.sorted.partition_point(|&listed| listed <= day) as i32
            }
            Spacing::Calendar(Period::Day) => day,
            Spacing::Calendar(Period::Week) if self.is_summed => day.div_euclid(7),
            // A file's own weeks may start on any day.
            Spacing::Calendar(Period::Week) => (since_first + 3).div_euclid(7),
            Spacing::Calendar(period @ (Period::Fortnight | Period::FourWeeks)) => {
                since_first.div_euclid(period.days() as i32)
            }
            Spacing::Calendar(Period::Month) => month_count(day),
            Spacing::Calendar(Period::Quarter) => (f64::from(since_first) / Period::Quarter.days()).round() as i32,
        }
    }

    fn label(&self, day: i32) -> String {
        let month_of = |day| dates::iso_date(day)[.."2024-03".len()].to_owned();
        match self.spacing {
            Spacing::Calendar(Period::Month) => month_of(day),
            Spacing::RetailMonths if self.has_own_months => month_of(day),
            Spacing::Calendar(Period::Week) if self.is_summed => dates::iso_date(day - day.rem_euclid(7)),
            // A quarter that is dated on the last day of a month ends on that day, and is named by its first month.
            Spacing::Calendar(Period::Quarter) if dates::parts(day + 1).day == 1 => month_of(day - 75),
            Spacing::Calendar(_) | Spacing::Listed(_) | Spacing::RetailMonths => dates::iso_date(day),
        }
    }
}

pub fn timeline(
    mut dated: Vec<Option<Dated>>,
    axis: &Axis,
    options: &HistoryOptions,
    notes: &mut Vec<String>,
) -> Result<Timeline> {
    let none_readable = || error("columns", "The column of dates holds none that can be read. Choose another.");
    if axis.is_order_lines {
        remove_stray_dates(&mut dated);
    }
    let dated = &dated;
    let days = Days::of(dated).ok_or_else(none_readable)?;
    check_dates(dated, &days, axis)?;
    let stated = stated_period(dated);
    let own = Spacing::of(&days.sorted, stated, axis.is_order_lines)
        .to_sum_by(options.period.filter(|_| axis.is_order_lines));
    if !axis.is_order_lines && axis.is_one_item && options.layout.is_none() && stated.is_none() {
        check_gaps(&days, own.period())?;
    }
    if axis.is_order_lines && options.period.is_none() && stated.is_none() {
        check_long_periods(&days, own)?;
    }
    let grouping = grouping(&days, own, options.period)?;
    let period = grouping.spacing.period();

    let mut buckets: BTreeSet<i32> = days.sorted.iter().map(|&day| grouping.bucket(day)).collect();
    let spanned = grouping.bucket(days.first)..=grouping.bucket(days.last);
    let unlisted = spanned.clone().count() - buckets.len();
    if axis.is_order_lines {
        buckets = spanned.collect();
    } else if unlisted > 0 && period.is_some() && !grouping.is_summed {
        notes.push(format!("Periods that the file does not list are missing, not zero: {unlisted}."));
    }
    let uncovered = if grouping.is_summed { uncovered_days(&days, axis) } else { incomplete_split_weeks(dated, &days) };
    let mut partial = Vec::new();
    for day in uncovered {
        if buckets.remove(&grouping.bucket(day)) {
            partial.push(grouping.label(day));
        }
    }
    notes.extend(note_on("Periods that the file covers only in part were left out", partial));
    let split = dated.iter().zip(axis.labels).filter(|(dated, _)| dated.is_some_and(|dated| dated.is_split_week));
    notes.extend(note_on(
        "Parts of the week of 1 January, joined with its other part",
        split.map(|(_, label)| &label.text),
    ));
    if period.is_none() && days.sorted.len() > 1 {
        notes.push("The dates are not a day, a week or a month apart. Each is taken as one period.".to_owned());
    }

    let (Some(&first), Some(&last)) = (buckets.first(), buckets.last()) else {
        return Err(error("period", "The file covers no whole period. Choose a shorter one."));
    };
    let keeps_gaps = options.keep_gaps && period.is_some();
    let places: Vec<i32> = if keeps_gaps { (first..=last).collect() } else { buckets.iter().copied().collect() };
    let mut names = vec![String::new(); places.len()];
    let placement = |day: i32| {
        let bucket = grouping.bucket(day);
        places
            .binary_search(&bucket)
            .ok()
            .filter(|_| buckets.contains(&bucket))
            .map_or(Placement::Dropped, Placement::At)
    };
    // A period without a date of its own is named by its first day.
    for day in (days.first..=days.last).rev().chain(days.sorted.iter().copied()) {
        if let Placement::At(place) = placement(day) {
            names[place] = grouping.label(day);
        }
    }
    let placements =
        dated.iter().map(|dated| dated.map_or(Placement::Unreadable, |dated| placement(dated.day))).collect();
    let is_retail = own == Spacing::RetailMonths;
    let has_13_week_quarters =
        own.period() == Some(Period::Quarter) && days.sorted.len() > 3 && days.gaps().all(|gap| gap % 7 == 0);
    if is_retail {
        notes.push(
            "The dates are four or five weeks apart, so they were read as the months of a retail calendar.".to_owned(),
        );
    }
    Ok(Timeline {
        placements,
        length: places.len(),
        period,
        has_days: own.period() == Some(Period::Day),
        is_dated_by_one_day: stated.is_none()
            && (is_retail
                || has_13_week_quarters
                || matches!(own.period(), Some(Period::Week | Period::Fortnight | Period::FourWeeks))),
        names,
        ranks: dated.iter().map(|dated| dated.map(|dated| dated.day)).collect(),
        ranks_are_days: true,
        retail_month_gaps: days.gaps().filter(|_| is_retail).map(f64::from).collect(),
        ..Timeline::default()
    })
}

/// Makes a few order lines undated if a mistyped year has put them far from all others. Kept, they would add years of
/// zeros to every item.
fn remove_stray_dates(dated: &mut [Option<Dated>]) {
    let Some(days) = Days::of(dated) else { return };
    let mut kept = &days.sorted[..];
    let most_strays = if kept.len() > 3 { kept.len().div_ceil(DATES_PER_STRAY) } else { 0 };
    while let Some(before) = long_gap(kept) {
        let (earlier, later) = kept.split_at(before + 1);
        let larger = if earlier.len() > later.len() { earlier } else { later };
        if days.sorted.len() - larger.len() > most_strays.max(MIN_STRAYS.min(larger.len() / 3)) {
            break;
        }
        kept = larger;
    }
    for dated in dated {
        *dated = dated.filter(|dated| kept.binary_search(&dated.day).is_ok());
    }
}

fn check_dates(dated: &[Option<Dated>], days: &Days, axis: &Axis) -> Result<()> {
    let isolated_date = long_gap(&days.sorted).map(|before| {
        let has_fewer_before = (before + 1) * 2 < days.sorted.len();
        days.sorted[if has_fewer_before { before } else { before + 1 }]
    });
    let mut seen = BTreeSet::new();
    for (dated, label) in dated.iter().zip(axis.labels) {
        let Some(dated) = dated else { continue };
        let place = || format!("{} on line {}", quoted(&label.text), label.line);
        if Some(dated.day) == isolated_date {
            return Err(error(
                "file",
                format!("{} is years away from the other dates. Correct or remove it.", place()),
            ));
        }
        if !axis.is_order_lines && !dated.is_split_week && !seen.insert(dated.day) {
            let advice = "Correct it, or choose the layout of order lines.";
            return Err(error("layout", format!("{} repeats a date. {advice}", place())));
        }
    }
    Ok(())
}

/// The index of the day before a gap that suggests a mistyped date. Such a gap exceeds a year, and also either the
/// rest of the history or ten years.
fn long_gap(sorted: &[i32]) -> Option<usize> {
    let gaps = || sorted.windows(2).map(|pair| pair[1] - pair[0]);
    let (before, gap) = gaps().enumerate().max_by_key(|&(_, gap)| gap)?;
    let rest = sorted[sorted.len() - 1] - sorted[0] - gap;
    (gap > rest.clamp(366, 3660)).then_some(before)
}

/// Fails if a single item's dates have many gaps, since the rows may then be order lines rather than a grid.
fn check_gaps(days: &Days, own: Option<Period>) -> Result<()> {
    let absent = || (days.first..days.last).filter(|&day| days.is_absent(day)).count();
    let is_sparse = own == Some(Period::Day) && absent() * 4 > days.sorted.len();
    if is_sparse || (own.is_none() && days.sorted.len() > 2) {
        let choice = "Choose order lines if they had no demand, or items in columns if they are missing.";
        return Err(error("layout", format!("Many dates have no row. {choice}")));
    }
    Ok(())
}

/// Fails if order lines would be filled with zeros only because a few of their dates are out of step.
fn check_long_periods(days: &Days, own: Spacing) -> Result<()> {
    let Spacing::Calendar(period @ (Period::Day | Period::Week)) = own else { return Ok(()) };
    let Some(day) = break_in_long_periods(&days.sorted) else { return Ok(()) };
    let cause = format!("The dates are evenly two or more weeks apart, but {} is out of step.", dates::iso_date(day));
    let period = period.name();
    Err(error("period", format!("{cause} Correct the file there, or sum by the {period} if nothing sold in between.")))
}

fn stated_period(dated: &[Option<Dated>]) -> Option<Period> {
    let first = dated.iter().flatten().next()?.stated;
    first.filter(|_| dated.iter().flatten().all(|dated| dated.stated == first))
}

fn grouping(days: &Days, own: Spacing, chosen: Option<Period>) -> Result<Grouping<'_>> {
    let has_own_months = is_each_in_own_month(&days.sorted);
    let Some(chosen) = chosen.filter(|&chosen| Some(chosen) != own.period()) else {
        return Ok(Grouping { spacing: own, is_summed: false, days, has_own_months });
    };
    let is_summed = own.period() == Some(Period::Day);
    if !is_summed && days.sorted.len() > 1 {
        return Err(error("period", "Only days can be summed into another period, and this file's are not days."));
    }
    if is_summed && ![Period::Week, Period::Month].contains(&chosen) {
        return Err(error("period", "Days can be summed only by the week or by the month."));
    }
    let spacing = if is_summed || own.period().is_none() { Spacing::Calendar(chosen) } else { own };
    Ok(Grouping { spacing, is_summed, days, has_own_months })
}

/// The business days that the file does not cover, within the history and up to a month on either side.
fn uncovered_days(days: &Days, axis: &Axis) -> Vec<i32> {
    let is_zero = |day: i32| axis.is_order_lines && (days.first..=days.last).contains(&day);
    (days.first - 31..=days.last + 31).filter(|&day| days.is_absent(day) && !is_zero(day)).collect()
}

/// A split week at either end of the history whose other part is not in the file.
fn incomplete_split_weeks(dated: &[Option<Dated>], days: &Days) -> Vec<i32> {
    let is_lone = |&day: &i32| dated.iter().flatten().filter(|dated| dated.day == day).all(|dated| dated.is_split_week);
    [days.first, days.last].into_iter().filter(is_lone).collect()
}
