//! Dates numbered weeks, in whichever of three ways their years are numbered.

use std::collections::BTreeMap;

use super::axis::{Axis, Placement, Timeline, Week53};
use super::calendar::Dated;
use crate::dates::{self, Stamp};
use crate::options::{Period, Weeks};

pub struct WeekNumbers {
    numbering: Weeks,
    is_assumed: bool,
    /// The lowest and the highest week of each year that has any.
    years: BTreeMap<i32, (i32, i32)>,
    /// The Monday of each year's week 1, unless the weeks are ISO weeks.
    first_mondays: BTreeMap<i32, i32>,
}

impl WeekNumbers {
    pub fn of(axis: &Axis, chosen: Option<Weeks>) -> Self {
        let mut years = BTreeMap::new();
        for stamp in axis.stamps.iter().flatten() {
            if let Stamp::Week(year, week) = *stamp {
                let (lowest, highest) = years.entry(year).or_insert((week, week));
                (*lowest, *highest) = (week.min(*lowest), week.max(*highest));
            }
        }
        let evident = evident_numbering(&years);
        let numbering = chosen.or(evident).unwrap_or(Weeks::Iso);
        let mut numbers =
            Self { numbering, is_assumed: chosen.or(evident).is_none(), years, first_mondays: BTreeMap::new() };
        numbers.first_mondays = numbers.count_back_from_last_year().unwrap_or_default();
        numbers
    }

    fn highest_week(&self, year: i32) -> i32 {
        self.years.get(&year).map_or(52, |&(_, highest)| highest)
    }

    fn count_back_from_last_year(&self) -> Option<BTreeMap<i32, i32>> {
        let (&first_year, &last_year) = self.years.keys().next().zip(self.years.keys().next_back())?;
        let new_year = dates::day(last_year, 1, 1)?;
        let mut monday = match self.numbering {
            Weeks::Iso => return None,
            Weeks::Split => new_year - new_year.rem_euclid(7),
            Weeks::Fiscal => dates::monday(last_year, 1)?,
        };
        let mut mondays = BTreeMap::from([(last_year, monday)]);
        for year in (first_year..last_year).rev() {
            monday -= 7 * (self.highest_week(year) - i32::from(self.numbering == Weeks::Split)).max(52);
            mondays.insert(year, monday);
        }
        Some(mondays)
    }

    pub fn dated(&self, year: i32, week: i32) -> Option<Dated> {
        let is_split_week = match self.numbering {
            Weeks::Iso => week == 0 || week == 54 || (week == 53 && !dates::has_week_53(year)),
            Weeks::Split => week == 0 || (week >= 53 && week == self.highest_week(year)),
            Weeks::Fiscal => false,
        };
        let counted = self.first_mondays.get(&year).map(|first| first + 7 * (week - 1));
        Some(Dated { day: counted.or(dates::monday(year, week))?, stated: Some(Period::Week), is_split_week })
    }

    pub fn finish(&self, timeline: &mut Timeline, axis: &Axis, notes: &mut Vec<String>) {
        timeline.weeks = (self.numbering != Weeks::Iso && !self.years.is_empty()).then_some(self.numbering);
        let is_fiscal = self.numbering == Weeks::Fiscal && !self.years.is_empty();
        if is_fiscal {
            // A fiscal year may start in any month, so the dates that the weeks were given are not real.
            timeline.names.fill(String::new());
            notes.push("The weeks were read as those of fiscal years, which have 52 or 53 whole weeks.".to_owned());
        }
        for ((stamp, label), placement) in axis.stamps.iter().zip(axis.labels).zip(&timeline.placements) {
            let (Some(Stamp::Week(year, week)), Placement::At(place)) = (*stamp, *placement) else { continue };
            if is_fiscal {
                timeline.names[place].clone_from(&label.text);
            } else if week == 53 && self.is_assumed {
                timeline.weeks_53.push(Week53 {
                    label: label.text.clone(),
                    place,
                    is_joined: !dates::has_week_53(year),
                });
            }
        }
    }
}

/// The numbering that the labels alone show, where they cannot be ISO weeks.
fn evident_numbering(years: &BTreeMap<i32, (i32, i32)>) -> Option<Weeks> {
    let is_continued = |year: i32| years.get(&(year + 1)).is_some_and(|&(lowest, _)| lowest <= 1);
    let ends = || years.iter().filter(|&(&year, _)| is_continued(year)).map(|(&year, &(_, highest))| (year, highest));
    let has_end = |week: i32, is_long_iso_year: bool| {
        ends().any(|(year, highest)| highest == week && dates::has_week_53(year) == is_long_iso_year)
    };
    if has_end(52, true) {
        Some(Weeks::Fiscal)
    } else {
        (has_end(53, true) && has_end(53, false) && !has_end(52, false)).then_some(Weeks::Split)
    }
}
