//! Builds the timeline of an axis, according to whether its labels are dates, period numbers or neither.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::axis::{Axis, Timeline};
use super::calendar::{self, Dated};
use super::week_numbers::WeekNumbers;
use super::{numbered, years};
use crate::dates::{self, Stamp};
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::{HistoryOptions, Period, TimeUnit};

impl Timeline {
    pub fn new(mut axis: Axis, options: &HistoryOptions, notes: &mut Vec<String>) -> Result<Self> {
        if axis.stamps.iter().all(Option::is_none) && !axis.is_order_lines {
            return Ok(Self::in_file_order(axis.labels.len(), options.period, notes));
        }
        let texts: Vec<&str> = axis.labels.iter().map(|label| label.text.as_str()).collect();
        check_short_years(&axis.stamps, &texts)?;
        let parsed = axis.stamps.clone();
        let order = dates::resolve_order(&mut axis.stamps, &texts, options.date_order, notes)?;
        let correction = dates::restore_misconverted(&parsed, &mut axis.stamps, &texts, order);
        notes.extend(correction.as_ref().map(dates::correction_note));

        let fiscal_period = number_fiscal_periods(&mut axis, options.period);
        let readable = || axis.stamps.iter().flatten();
        if readable().filter_map(|stamp| stamp.count()).count() * 2 > readable().count() {
            return numbered::timeline(&axis, fiscal_period, options, notes);
        }
        weeks_or_months(&mut axis);
        years::correct(&mut axis, notes);
        let weeks = WeekNumbers::of(&axis, options.weeks);
        let dated = axis.stamps.iter().map(|&stamp| dated(stamp?, &weeks)).collect();
        let mut timeline = Self { date_order: order, ..calendar::timeline(dated, &axis, options, notes)? };
        weeks.finish(&mut timeline, &axis, notes);
        Ok(timeline)
    }
}

/// If labels such as `2024-P13` count the 13 four-week periods or the 26 fortnights of a year, numbers them in one run.
fn number_fiscal_periods(axis: &mut Axis, chosen: Option<Period>) -> Option<Period> {
    let numbered = |stamp: &Option<Stamp>| {
        if let Some(Stamp::WeekOrMonth(year, number)) = *stamp { Some((year, number)) } else { None }
    };
    let labels: BTreeSet<(i32, i32)> = axis.stamps.iter().filter_map(numbered).collect();
    let &(year, highest) = labels.iter().max_by_key(|&&(year, number)| (number, Reverse(year)))?;
    let is_marked = axis.labels.iter().any(|label| label.text.contains(['P', 'p']));
    let ends_year =
        labels.contains(&(year, highest - 1)) && (labels.contains(&(year + 1, 1)) || (is_marked && highest == 13));
    let in_a_year = |period: Period| (364.0 / period.days()) as i32;
    let fits = |&period: &Period| match chosen {
        Some(chosen) if chosen == period => highest <= in_a_year(period),
        _ => ends_year && highest == in_a_year(period) && !matches!(axis.unit, Some(TimeUnit::Week | TimeUnit::Month)),
    };
    let period = [Period::FourWeeks, Period::Fortnight].into_iter().find(fits)?;
    for stamp in &mut axis.stamps {
        *stamp = numbered(stamp).map(|(year, number)| Stamp::Number(year * in_a_year(period) + number));
    }
    Some(period)
}

/// `Jan-14` is January 2014, but a run such as `Jan-14`, `Jan-15` may be days without a year.
fn check_short_years(stamps: &[Option<Stamp>], texts: &[&str]) -> Result<()> {
    let repeats_month = |&index: &usize| {
        let [Some(Stamp::Month(_, earlier)), Some(Stamp::Month(_, later))] = stamps[index - 1..=index] else {
            return false;
        };
        earlier == later && texts[index].bytes().filter(u8::is_ascii_digit).count() == 2
    };
    let repeats: Vec<usize> = (1..stamps.len()).filter(repeats_month).collect();
    if repeats.len() * 3 <= stamps.len() {
        return Ok(());
    }
    let example = quoted(texts[repeats[0]]);
    Err(error("file", format!("{example} could be a day or a month. Write the dates with four-digit years.")))
}

/// Decides whether labels such as `2024-03` are weeks or months.
fn weeks_or_months(axis: &mut Axis) {
    let past_twelve = axis.stamps.iter().filter(|stamp| matches!(stamp, Some(Stamp::WeekOrMonth(_, 13..)))).count();
    // A single number above 12 is more likely a typing error than a sign of weeks.
    let are_weeks = axis.unit == Some(TimeUnit::Week) || (axis.unit != Some(TimeUnit::Month) && past_twelve > 1);
    for stamp in axis.stamps.iter_mut().flatten() {
        if let Stamp::WeekOrMonth(year, number) = *stamp {
            *stamp = if are_weeks { Stamp::Week(year, number) } else { Stamp::Month(year, number) };
        }
    }
}

fn dated(stamp: Stamp, weeks: &WeekNumbers) -> Option<Dated> {
    match stamp {
        Stamp::Day(day) => Some(Dated { day, stated: None, is_split_week: false }),
        Stamp::Month(year, month) => {
            Some(Dated { day: dates::day(year, month, 1)?, stated: Some(Period::Month), is_split_week: false })
        }
        Stamp::Week(year, week) => weeks.dated(year, week),
        Stamp::Ambiguous(_)
        | Stamp::WeekOrMonth(..)
        | Stamp::Quarter(..)
        | Stamp::MonthNumber(_)
        | Stamp::WeekNumber(_)
        | Stamp::QuarterNumber(_)
        | Stamp::Number(_) => None,
    }
}
