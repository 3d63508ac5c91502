//! Gives each date or period label its place in the history.

use super::axis::{Axis, Slot, Timeline};
use super::calendar;
use crate::dates::{self, Stamp};
use crate::error::{Result, error};
use crate::format::{HistoryOptions, Period, TimeUnit};
use crate::names;
use crate::notes::quoted;

impl Timeline {
    pub fn in_file_order(length: usize, period: Option<Period>, notes: &mut Vec<String>) -> Self {
        notes.push("The periods are taken in the file's order, oldest first.".to_owned());
        Self { slots: (0..length).map(Slot::At).collect(), length, period, ends: None }
    }

    pub fn new(axis: &Axis, options: &HistoryOptions, notes: &mut Vec<String>) -> Result<Self> {
        let texts: Vec<&str> = axis.labels.iter().map(|label| label.0.as_str()).collect();
        let unit = names::unit(axis.heading);
        let mut stamps: Vec<Option<Stamp>> = texts.iter().map(|text| stamp(text, unit)).collect();
        if stamps.iter().all(Option::is_none) && !axis.is_order_lines {
            return Ok(Self::in_file_order(texts.len(), options.period, notes));
        }
        check_short_years(&stamps, &texts)?;
        dates::settle_order(&mut stamps, &texts, options.date_order, notes)?;
        let number = |stamp: &Option<Stamp>| match *stamp {
            Some(Stamp::Number(number) | Stamp::WeekNumber(number) | Stamp::MonthNumber(number)) => Some(number),
            Some(Stamp::Day(_) | Stamp::Open(_) | Stamp::Month(..) | Stamp::Week(..) | Stamp::OfYear(..)) | None => {
                None
            }
        };
        let numbers: Vec<Option<i32>> = stamps.iter().map(number).collect();
        if numbers.iter().flatten().count() * 2 > stamps.iter().flatten().count() {
            let own = stamps.iter().find_map(|stamp| match stamp {
                Some(Stamp::WeekNumber(_)) => Some(Period::Week),
                Some(Stamp::MonthNumber(_)) => Some(Period::Month),
                Some(
                    Stamp::Day(_)
                    | Stamp::Open(_)
                    | Stamp::Month(..)
                    | Stamp::Week(..)
                    | Stamp::OfYear(..)
                    | Stamp::Number(_),
                )
                | None => (unit == Some(TimeUnit::Day)).then_some(Period::Day),
            });
            return Self::numbered(&numbers, own, axis, options, notes);
        }
        let past_twelve = stamps.iter().filter(|stamp| matches!(stamp, Some(Stamp::OfYear(_, 13..)))).count();
        // One label past 12 is more likely a slip than the sign of weeks.
        let are_weeks = unit == Some(TimeUnit::Week) || (unit != Some(TimeUnit::Month) && past_twelve > 1);
        let dated = |stamp: &Option<Stamp>| match (*stamp)? {
            Stamp::Day(day) => Some((day, None)),
            Stamp::OfYear(year, week) if are_weeks => Some((dates::monday(year, week)?, Some(Period::Week))),
            Stamp::Week(year, week) => Some((dates::monday(year, week)?, Some(Period::Week))),
            Stamp::Month(year, month) | Stamp::OfYear(year, month) => {
                Some((dates::day(year, month, 1)?, Some(Period::Month)))
            }
            Stamp::Open(_) | Stamp::MonthNumber(_) | Stamp::WeekNumber(_) | Stamp::Number(_) => None,
        };
        let days: Vec<Option<i32>> = stamps.iter().map(|stamp| Some(dated(stamp)?.0)).collect();
        let mut kinds = stamps.iter().filter_map(|stamp| Some(dated(stamp)?.1));
        let stated = kinds.next().filter(|&first| kinds.all(|kind| kind == first)).flatten();
        calendar::timeline(&days, stated, axis, options, notes)
    }

    /// Periods that have a number but no year.
    fn numbered(
        numbers: &[Option<i32>],
        own: Option<Period>,
        axis: &Axis,
        options: &HistoryOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        if own.zip(options.period).is_some_and(|(own, chosen)| own != chosen) {
            return Err(error("period", "The file's periods have no dates, so they cannot be summed by another."));
        }
        let known: Vec<i32> = numbers.iter().flatten().copied().collect();
        let follows =
            |earlier: i32, later: i32| later == earlier + 1 || matches!((earlier, later), (4 | 12 | 13 | 52 | 53, 1));
        let mut sorted = known.clone();
        sorted.sort_unstable();
        let (low, high, count) = (sorted[0], sorted[sorted.len() - 1], known.len());
        let widest_gap = sorted.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0);
        let places: Vec<usize> = if !axis.is_order_lines && known.is_sorted_by(|&a, &b| follows(a, b)) {
            (0..count).collect()
        } else if !axis.is_order_lines && known.is_sorted_by(|&a, &b| follows(b, a)) {
            (0..count).rev().collect()
        } else if widest_gap > 4 && !known.is_sorted() || (!axis.is_order_lines && !sorted.is_sorted_by(|a, b| a < b)) {
            return Err(error("file", "The periods' numbers repeat or jump, so their order is unclear. Add the year."));
        } else {
            notes.push("The periods have no year, and are taken as one run in the order of their numbers.".to_owned());
            let place = |number: &i32| {
                if axis.is_order_lines {
                    (number - low) as usize
                } else {
                    sorted.partition_point(|other| other < number)
                }
            };
            known.iter().map(place).collect()
        };
        let length = if axis.is_order_lines { (high - low) as usize + 1 } else { count };
        let mut places = places.into_iter();
        let slots: Vec<Slot> = numbers
            .iter()
            .map(|number| number.and_then(|_| places.next()).map_or(Slot::Unreadable, Slot::At))
            .collect();
        let label =
            |place| slots.iter().position(|&slot| slot == Slot::At(place)).map(|index| axis.labels[index].0.clone());
        Ok(Self { ends: label(0).zip(label(length - 1)), slots, length, period: own.or(options.period) })
    }
}

/// `Jan-14` is January 2014, but a run such as `Jan-14`, `Jan-15` may be days without a year.
fn check_short_years(stamps: &[Option<Stamp>], texts: &[&str]) -> Result<()> {
    let is_short = |text: &str| text.bytes().filter(u8::is_ascii_digit).count() == 2;
    let repeats_month = |&index: &usize| match stamps[index - 1..=index] {
        [Some(Stamp::Month(_, earlier)), Some(Stamp::Month(_, later))] => earlier == later && is_short(texts[index]),
        _ => false,
    };
    let repeats: Vec<usize> = (1..stamps.len()).filter(repeats_month).collect();
    if repeats.len() * 3 <= stamps.len() {
        return Ok(());
    }
    let example = quoted(texts[repeats[0]]);
    Err(error("file", format!("{example} could be a day or a month. Write the dates with four-digit years.")))
}

pub fn not_a_date((label, line): &(String, usize)) -> String {
    format!("{} on line {line} is not a date or a period.", quoted(label))
}

fn stamp(label: &str, unit: Option<TimeUnit>) -> Option<Stamp> {
    let (label, year) = label.split_once('\t').map_or((label, None), |(label, year)| (label, Some(year)));
    let stamp = match (dates::parse(label)?, unit) {
        (Stamp::Number(number), Some(TimeUnit::Week)) => Stamp::WeekNumber(number),
        (Stamp::Number(number), Some(TimeUnit::Month)) => Stamp::MonthNumber(number),
        (stamp, _) => stamp,
    };
    let Some(year) = year else { return Some(stamp) };
    let year = year.parse().ok().filter(|year| (1000..=9999).contains(year))?;
    Some(match stamp {
        Stamp::WeekNumber(week) => Stamp::Week(year, week),
        Stamp::MonthNumber(month) => Stamp::Month(year, month),
        Stamp::Number(quarter) if label.starts_with(['Q', 'q']) => Stamp::Number(year * 4 + quarter),
        Stamp::Number(number) if unit.is_none() => Stamp::OfYear(year, number),
        Stamp::Day(_) | Stamp::Open(_) | Stamp::Month(..) | Stamp::Week(..) | Stamp::OfYear(..) | Stamp::Number(_) => {
            return None;
        }
    })
}
