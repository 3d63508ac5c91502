//! How far apart the values of a pasted history are.

use serde::{Deserialize, Serialize};

use crate::dates::{self, Stamp};
use crate::options::Period;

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
        Self::named(period.name())
    }

    fn named(name: &str) -> Option<Self> {
        NAMED.iter().find(|(known, _)| *known == name).map(|&(name, days)| Self { name: name.to_owned(), days })
    }

    /// The spacing that labels such as "Jan", "Q1 2024" or "Week 3" show, if they all agree.
    pub(super) fn of_labels<'a>(labels: impl Iterator<Item = &'a str>) -> Option<Self> {
        let name = |label: &str| match dates::parse(label).filter(|_| label.contains(char::is_alphabetic))? {
            Stamp::Month(..) | Stamp::MonthNumber(_) => Some("month"),
            Stamp::Week(..) | Stamp::WeekNumber(_) => Some("week"),
            Stamp::Quarter(..) | Stamp::QuarterNumber(_) => Some("quarter"),
            Stamp::Day(_) | Stamp::Ambiguous(_) | Stamp::WeekOrMonth(..) | Stamp::Number(_) => None,
        };
        let names: Vec<&str> = labels.map(name).collect::<Option<_>>()?;
        let first = names.first().filter(|&first| names.len() > 1 && names.iter().all(|name| name == first))?;
        Self::named(first)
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
        let known = NAMED.iter().find(|(_, days)| (mean / days - 1.0).abs() <= NAME_TOLERANCE);
        let unnamed = || Self { name: format!("{} days", mean.round()), days: mean.round() };
        Some(known.and_then(|(name, _)| Self::named(name)).unwrap_or_else(unnamed))
    }

    /// Such as "a month" or "10 days".
    pub fn in_words(&self) -> String {
        if self.name.ends_with(" days") { self.name.clone() } else { format!("a {}", self.name) }
    }
}

/// The first day of a period that is named `2024-03-18` or `2024-03`.
pub(super) fn first_day(name: &str) -> Option<i32> {
    let mut numbers = name.split('-').map(|number| number.parse().ok());
    dates::day(numbers.next()??, numbers.next()??, numbers.next().unwrap_or(Some(1))?)
}
