//! A parsed date or period label, which may still lack its year or its order of day and month.

use super::day::{date, day, monday};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stamp {
    Day(i32),
    /// A date such as `3/4/24`. It holds the day for each order of `DateOrder::ALL` in which the date is valid.
    Ambiguous([Option<i32>; 3]),
    Month(i32, i32),
    Week(i32, i32),
    Quarter(i32, i32),
    /// `2024-03`, which is a month unless other labels or the heading show it to be a week.
    WeekOrMonth(i32, i32),
    MonthNumber(i32),
    WeekNumber(i32),
    QuarterNumber(i32),
    /// A place in a sequence of periods whose length is unknown or unusual.
    Number(i32),
}

impl Stamp {
    /// Whether the label includes a year, and so identifies a point in the calendar.
    pub fn has_year(self) -> bool {
        match self {
            Self::Day(_)
            | Self::Ambiguous(_)
            | Self::Month(..)
            | Self::Week(..)
            | Self::Quarter(..)
            | Self::WeekOrMonth(..) => true,
            Self::MonthNumber(_) | Self::WeekNumber(_) | Self::QuarterNumber(_) | Self::Number(_) => false,
        }
    }

    pub fn day(self) -> Option<i32> {
        if let Self::Day(day) = self { Some(day) } else { None }
    }

    /// The day itself, or the first day of the week or month.
    pub fn first_day(self) -> Option<i32> {
        match self {
            Self::Day(day) => Some(day),
            Self::Week(year, week) => monday(year, week),
            Self::Month(year, month) => day(year, month, 1),
            Self::Ambiguous(_)
            | Self::Quarter(..)
            | Self::WeekOrMonth(..)
            | Self::MonthNumber(_)
            | Self::WeekNumber(_)
            | Self::QuarterNumber(_)
            | Self::Number(_) => None,
        }
    }

    /// The day itself, or the last day of the week or month.
    pub fn last_day(self) -> Option<i32> {
        let first = self.first_day()?;
        let days = if let Self::Month(..) = self { date(first).days_in_month().into() } else { 7 };
        Some(self.day().unwrap_or(first + days - 1))
    }

    pub fn ambiguous_days(self) -> Option<[Option<i32>; 3]> {
        if let Self::Ambiguous(days) = self { Some(days) } else { None }
    }

    /// The period's position in a sequence, for periods that are numbered rather than dated.
    pub fn count(self) -> Option<i32> {
        match self {
            Self::MonthNumber(count) | Self::WeekNumber(count) | Self::QuarterNumber(count) | Self::Number(count) => {
                Some(count)
            }
            Self::Quarter(year, quarter) => Some(year * 4 + quarter),
            Self::Day(_) | Self::Ambiguous(_) | Self::Month(..) | Self::Week(..) | Self::WeekOrMonth(..) => None,
        }
    }

    /// Adds the year from another cell to a label that lacks one.
    pub fn in_year(self, year: i32) -> Self {
        match self {
            Self::MonthNumber(month) => Self::Month(year, month),
            Self::WeekNumber(week) => Self::Week(year, week),
            Self::QuarterNumber(quarter) => Self::Quarter(year, quarter),
            Self::Number(number) => Self::WeekOrMonth(year, number),
            Self::Day(_)
            | Self::Ambiguous(_)
            | Self::Month(..)
            | Self::Week(..)
            | Self::Quarter(..)
            | Self::WeekOrMonth(..) => self,
        }
    }
}
