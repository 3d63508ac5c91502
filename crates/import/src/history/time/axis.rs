//! The time labels of a history, and their positions in its sequence of periods.

use crate::dates::{self, Stamp};
use crate::labels::Label;
use crate::options::{DateOrder, DatedBy, Period, TimeUnit, Weeks};
use crate::results::ItemHistory;

/// The labels of one column or of the header.
pub struct Axis<'a> {
    pub labels: &'a [Label],
    /// The parsed form of each label, or `None` if it is not a date or a period.
    pub stamps: Vec<Option<Stamp>>,
    /// The unit of time that the heading of the labels names, such as "Week".
    pub unit: Option<TimeUnit>,
    /// Whether a period without a label had no demand, rather than being missing.
    pub is_order_lines: bool,
    pub is_one_item: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    At(usize),
    /// The label lies in a period that the file covers only in part, which is left out.
    Dropped,
    Unreadable,
}

#[derive(Default)]
pub struct Timeline {
    /// The position of each label of the axis.
    pub placements: Vec<Placement>,
    pub length: usize,
    pub period: Option<Period>,
    /// Whether the file's own periods are days, which can be summed.
    pub has_days: bool,
    /// What each period is called. Empty where they have no labels.
    pub names: Vec<String>,
    /// For each label, a number that rises with time. It also orders the labels within one period.
    pub ranks: Vec<Option<i32>>,
    /// Whether the ranks count days, and not periods.
    pub ranks_are_days: bool,
    /// Whether the file names each of its periods of one or more weeks by a single day.
    pub is_dated_by_one_day: bool,
    pub date_order: Option<DateOrder>,
    /// How numbered weeks were taken to be numbered, unless as ISO weeks.
    pub weeks: Option<Weeks>,
    /// The weeks 53 whose numbering has only been assumed.
    pub weeks_53: Vec<Week53>,
    /// The days from each date to the next, if the months are those of a 4-4-5 or a similar calendar.
    pub retail_month_gaps: Vec<f64>,
}

pub struct Week53 {
    pub label: String,
    pub place: usize,
    /// Whether its period also holds the next year's week 1.
    pub is_joined: bool,
}

impl Timeline {
    pub fn in_file_order(length: usize, period: Option<Period>, notes: &mut Vec<String>) -> Self {
        notes.push("The periods are taken in the file's order, oldest first.".to_owned());
        Self { placements: (0..length).map(Placement::At).collect(), length, period, ..Self::default() }
    }

    /// The days from one rank to the next. A period of unknown length counts as a month.
    pub fn days_in_a_rank(&self) -> i32 {
        if self.ranks_are_days { 1 } else { self.period.unwrap_or(Period::Month).days() as i32 }
    }

    /// The number of days in a period, if that is known.
    pub fn days_at(&self, place: usize) -> Option<f64> {
        let month =
            self.names.get(place).and_then(|name| name.split_once('-')).filter(|_| self.period == Some(Period::Month));
        let first_day = month.and_then(|(year, month)| dates::day(year.parse().ok()?, month.parse().ok()?, 1));
        first_day.map(|day| dates::date(day).days_in_month().into()).or(self.period.map(Period::days))
    }

    /// The days in each month of a retail calendar. A date may be its month's first day or its last, so the lengths are
    /// taken in whichever way makes the sales per day more even, unless one is `stated`.
    /// The list is empty if neither way does.
    pub fn period_days(&self, items: &[ItemHistory], stated: Option<DatedBy>) -> (Vec<f64>, Option<DatedBy>) {
        let gaps = &self.retail_month_gaps;
        // The pattern repeats every quarter.
        if gaps.len() < 3 || items.iter().any(|item| item.observations.len() != gaps.len() + 1) {
            return (Vec::new(), None);
        }
        let as_first_days = [&gaps[..], &[gaps[gaps.len() - 3]]].concat();
        let as_last_days = [&[gaps[2]], &gaps[..]].concat();
        let total =
            |place: usize| items.iter().map(|item| item.observations[place]).filter(|units| !units.is_nan()).sum();
        let totals: Vec<f64> = (0..=gaps.len()).map(total).collect();
        let unevenness = |days: &[f64]| -> f64 {
            let daily = |place: usize| totals[place] / days.get(place).copied().unwrap_or(Period::Month.days());
            (1..totals.len()).map(|place| (daily(place) - daily(place - 1)).abs()).sum()
        };
        let ways =
            [(Vec::new(), None), (as_first_days, Some(DatedBy::FirstDay)), (as_last_days, Some(DatedBy::LastDay))];
        let ways = ways.into_iter().filter(|way| way.1.zip(stated).is_none_or(|(own, stated)| own == stated));
        ways.min_by(|one, other| unevenness(&one.0).total_cmp(&unevenness(&other.0))).unwrap_or_default()
    }

    /// The index of the first label in that period.
    pub fn first_label_at(&self, place: usize) -> Option<usize> {
        self.placements.iter().position(|&placement| placement == Placement::At(place))
    }
}
