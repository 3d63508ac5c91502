//! How far apart the values of a pasted history are.

use serde::{Deserialize, Serialize};

use super::heading_time::{self, HeadingTime};
use super::headings::time_of_demand;
use crate::dates::{self, Stamp};
use crate::options::{Period, TimeUnit};

const DAYS_IN_A_YEAR: f64 = 365.0;
/// The lengths that have a name, in days.
const NAMED: [(&str, f64); 8] = [
    ("day", 1.0),
    ("week", 7.0),
    ("fortnight", 14.0),
    ("half-month", DAYS_IN_A_YEAR / 24.0),
    ("month", DAYS_IN_A_YEAR / 12.0),
    ("quarter", DAYS_IN_A_YEAR / 4.0),
    ("half-year", DAYS_IN_A_YEAR / 2.0),
    ("year", DAYS_IN_A_YEAR),
];
/// A mean gap takes the name of a length that is within this fraction of it.
const NAME_TOLERANCE: f64 = 0.035;
/// A gap is regular if it is within this fraction of the median gap. That allows for the months of a 4-5-4 calendar.
const GAP_TOLERANCE: f64 = 0.26;

/// The time that one value of a history covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spacing {
    /// Such as "month", "fortnight" or "10 days".
    pub name: String,
    pub days: f64,
}

impl Spacing {
    pub(super) fn of_period(period: Period) -> Option<Self> {
        Some(Self::of_days(period.days()))
    }

    fn named(name: &str) -> Option<Self> {
        NAMED.iter().find(|(known, _)| *known == name).map(|&(name, days)| Self { name: name.to_owned(), days })
    }

    /// The spacing that labels such as "Jan", "Q1 2024" or "Week 3" show, if they all agree.
    pub(super) fn of_labels<'a>(labels: impl Iterator<Item = &'a str>) -> Option<Self> {
        // A label's unit in days, its number, and how many of them make a year.
        let place = |label: &str| match dates::parse(label).filter(|_| label.contains(char::is_alphabetic))? {
            Stamp::Month(_, number) | Stamp::MonthNumber(number) => Some((DAYS_IN_A_YEAR / 12.0, number, 12)),
            Stamp::Week(_, number) | Stamp::WeekNumber(number) => Some((7.0, number, 52)),
            Stamp::Quarter(_, number) | Stamp::QuarterNumber(number) => Some((DAYS_IN_A_YEAR / 4.0, number, 4)),
            Stamp::Day(_) | Stamp::Ambiguous(_) | Stamp::WeekOrMonth(..) | Stamp::Number(_) => None,
        };
        let places: Vec<(f64, i32, i32)> = labels.map(place).collect::<Option<_>>()?;
        let &(days, _, in_a_year) = places.first().filter(|first| places.iter().all(|place| place.2 == first.2))?;
        // The labels may run backwards, and may skip some, as "Jan, Apr, Jul" do.
        let step = |pair: &[(f64, i32, i32)]| {
            let forwards = (pair[1].1 - pair[0].1).rem_euclid(in_a_year);
            forwards.min(in_a_year - forwards)
        };
        let mut steps: Vec<i32> = places.windows(2).map(step).collect();
        steps.sort_unstable();
        let median = *steps.get(steps.len().checked_sub(1)? / 2).filter(|&&step| step > 0)?;
        // Labels that are sorted by name, or that leave out periods without sales, have no regular step.
        let is_regular = 4 * steps.iter().filter(|&&step| step == median).count() >= 3 * steps.len();
        Some(Self::of_days(days * f64::from(if is_regular { median } else { 1 })))
    }

    /// The spacing that the headings of a list state: that of the demand, as in "Monthly sales", or else that of a column
    /// which counts the periods, as "Month" does.
    pub(super) fn of_headings(headings: &[&str]) -> Option<Self> {
        let days = |time: HeadingTime| match time {
            HeadingTime::Length(TimeUnit::Day, count) => Some(count),
            HeadingTime::Length(TimeUnit::Week, count) => Some(count * 7.0),
            HeadingTime::Length(TimeUnit::Month, count) => Some(count * DAYS_IN_A_YEAR / 12.0),
            HeadingTime::Length(TimeUnit::Year, count) => Some(count * DAYS_IN_A_YEAR),
            HeadingTime::Length(TimeUnit::Hour | TimeUnit::WorkingDay, _)
            | HeadingTime::NotNamed
            | HeadingTime::Unclear => None,
        };
        let stated: Vec<f64> = headings.iter().filter_map(|text| days(time_of_demand(text)?)).collect();
        let is_one_word = |text: &&&str| text.chars().all(char::is_alphabetic);
        let counted: Vec<f64> =
            headings.iter().filter(is_one_word).filter_map(|text| days(heading_time::without_number(text)?)).collect();
        // Beside "Year" and "Sold", a third column such as "Period" may divide the year.
        let finest = counted.iter().copied().reduce(f64::min).filter(|_| headings.len() == counted.len() + 1);
        stated.first().copied().filter(|first| stated.iter().all(|other| other == first)).or(finest).map(Self::of_days)
    }

    fn of_days(days: f64) -> Self {
        let known = NAMED.iter().find(|(_, named)| (days / named - 1.0).abs() <= NAME_TOLERANCE);
        let unnamed = || Self { name: format!("{} days", days.round()), days: days.round() };
        known.and_then(|(name, _)| Self::named(name)).unwrap_or_else(unnamed)
    }

    /// The spacing of periods that are named by their dates, if it is regular. Up to a quarter of the gaps may be longer
    /// than the others, because rows can be missing.
    pub(super) fn of_dates<'a>(names: impl Iterator<Item = &'a String>) -> Option<Self> {
        let days: Vec<i32> = names.map(|name| first_day(name)).collect::<Option<_>>()?;
        let mut gaps: Vec<f64> = days.windows(2).map(|pair| f64::from(pair[1] - pair[0])).collect();
        gaps.sort_by(f64::total_cmp);
        let median = *gaps.get(gaps.len().checked_sub(1)? / 2)?;
        let regular = &gaps[..gaps.partition_point(|&gap| gap <= median * (1.0 + GAP_TOLERANCE))];
        if gaps[0] < median * (1.0 - GAP_TOLERANCE) || 4 * regular.len() < 3 * gaps.len() {
            return None;
        }
        let mean = regular.iter().sum::<f64>() / regular.len() as f64;
        Some(Self::of_days(mean))
    }

    pub(super) fn has_name(&self) -> bool {
        Self::named(&self.name).is_some()
    }

    /// Whether a period of this many days is the same length, as far as dates can show.
    pub fn is_about(&self, days: f64) -> bool {
        (self.days / days - 1.0).abs() <= NAME_TOLERANCE
    }

    /// Such as "a month" or "10 days".
    pub fn in_words(&self) -> String {
        if self.has_name() { format!("a {}", self.name) } else { self.name.clone() }
    }
}

/// The first day of a period that is named `2024-03-18` or `2024-03`.
pub(super) fn first_day(name: &str) -> Option<i32> {
    let mut numbers = name.split('-').map(|number| number.parse().ok());
    dates::day(numbers.next()??, numbers.next()??, numbers.next().unwrap_or(Some(1))?)
}
