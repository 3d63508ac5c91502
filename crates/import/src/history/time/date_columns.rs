//! The columns that give a row's time: a date, or a period's number and its year.

use std::borrow::Cow;

use crate::cell;
use crate::columns::{Columns, Kind};
use crate::dates::{self, Stamp};
use crate::labels::Label;
use crate::options::{Role, TimeUnit};
use crate::table::Row;
use crate::words::{self, Meaning};

/// Joins a label to the year from another cell. Cells are trimmed, so the final tab makes it unambiguous.
const BEFORE_YEAR: &str = " of \t";

pub struct DateColumns {
    pub date: usize,
    year: Option<usize>,
    /// The month column, if the day, the month and the year each have their own.
    pub month: Option<usize>,
    pub unit: Option<TimeUnit>,
    /// The last year that was seen. A report may write each year only in its first row.
    latest_year: String,
    /// Whether the dates are time stamps of local midnight in UTC.
    has_local_midnights: bool,
}

impl DateColumns {
    pub fn of(columns: &Columns) -> Option<Self> {
        let year = columns.find(Role::Year);
        let unit_of = |column: usize| words::unit(columns.table.heading(column));
        let date = columns.all(Role::Date).into_iter().max_by_key(|&column| unit_of(column) == Some(TimeUnit::Day))?;
        let unit = unit_of(date);
        let is_month = |&column: &usize| {
            columns.means(column) == Some(Meaning::Is(Role::Date)) && unit_of(column) == Some(TimeUnit::Month)
        };
        let is_day_of_month = unit == Some(TimeUnit::Day) && year.is_some() && columns.kinds[date] == Kind::Numbers;
        let month = (0..columns.table.width).find(is_month).filter(|_| is_day_of_month);
        let has_local_midnights = columns.uses_all_evidence() && dates::are_local_midnights(columns.table.cells(date));
        Some(Self { date, year, month, unit, latest_year: String::new(), has_local_midnights })
    }

    pub fn label<'r>(&mut self, row: &'r Row) -> Cow<'r, str> {
        if let Some(local) = self.has_local_midnights.then(|| dates::local_date(row.cell(self.date))).flatten() {
            return local.into();
        }
        let label = dates::without_time(row.cell(self.date));
        let Some(year) = self.year.filter(|_| !label.is_empty()) else { return label };
        if !row.cell(year).is_empty() {
            row.cell(year).clone_into(&mut self.latest_year);
        }
        match self.month {
            Some(month) => format!("{}-{}-{label}", self.latest_year, row.cell(month)).into(),
            None => format!("{label}{BEFORE_YEAR}{}", self.latest_year).into(),
        }
    }

    pub fn note(&self) -> Option<String> {
        self.has_local_midnights.then(|| dates::LOCAL_MIDNIGHT_NOTE.to_owned())
    }

    pub fn stamps(&self, labels: &[Label]) -> Vec<Option<Stamp>> {
        labels.iter().map(|label| self.stamp(&label.text)).collect()
    }

    fn stamp(&self, label: &str) -> Option<Stamp> {
        let Some((period, year)) = label.split_once(BEFORE_YEAR) else { return self.stamp_without_year(label) };
        let year = cell::year(year)?;
        let stamp = self.stamp_without_year(period)?;
        if let (Stamp::Number(count), Some(TimeUnit::Day)) = (stamp, self.unit) {
            return Some(Stamp::Day(dates::day(year, 1, 1)? + count - 1));
        }
        Some(stamp.in_year(year))
    }

    fn stamp_without_year(&self, label: &str) -> Option<Stamp> {
        // The column is known to hold periods, so `d_12` is one.
        let (stamp, other_words) = dates::parse_among_words(label)?;
        if other_words.chars().count() > 1 {
            return None;
        }
        Some(match (stamp, self.unit) {
            (Stamp::Number(number), Some(TimeUnit::Week)) => Stamp::WeekNumber(number),
            (Stamp::Number(number), Some(TimeUnit::Month)) => Stamp::MonthNumber(number),
            (stamp, _) => stamp,
        })
    }
}
