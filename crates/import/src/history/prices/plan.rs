//! Finds the known plan: the dates after a file's last quantity, whose lines give only a price or a promotion.
//!
//! The periods of the sales are found without those dates, so that a plan can neither add periods without sales, nor
//! make an unfinished week look whole.

use std::collections::HashMap;

use crate::dates::{self, month_count};
use crate::history::context::Context;
use crate::history::last_period;
use crate::history::time::{Placement, Timeline};
use crate::options::{DatedBy, Period};

/// The days in the longest period that days can be summed by.
const LONGEST_SUMMED_PERIOD: i32 = 31;

pub struct KnownPlan {
    /// The rank of every label, among the sales and the plan together.
    ranks: Vec<Option<i32>>,
    /// The rank of the last date that has a quantity.
    last_sale: i32,
    /// The period of each label that lies after the last whole period of the sales.
    places: Vec<Option<usize>>,
    /// The business days in each such period, if days are summed.
    business_days: HashMap<usize, usize>,
}

impl KnownPlan {
    /// `whole` is the timeline of all lines. `sold` gives the labels of the lines with a quantity, and `planned` those of
    /// the lines that have only a price or a promotion. Returns `None` if none of the latter comes after the former.
    pub fn find(
        whole: &Timeline,
        sold: impl Iterator<Item = usize>,
        mut planned: impl Iterator<Item = usize>,
    ) -> Option<Self> {
        let last_sale = sold.filter_map(|label| whole.ranks[label]).max()?;
        let plan = Self { ranks: whole.ranks.clone(), last_sale, places: Vec::new(), business_days: HashMap::new() };
        planned.any(|label| plan.has(label)).then_some(plan)
    }

    pub fn has(&self, label: usize) -> bool {
        self.ranks[label] > Some(self.last_sale)
    }

    /// Continues the periods of the `sales`, in whose timeline the labels of the plan are then left out.
    pub fn place_after(&mut self, sales: &mut Timeline, context: &Context) {
        for label in (0..self.ranks.len()).filter(|&label| self.has(label)) {
            sales.placements[label] = Placement::Dropped;
        }
        let placed = sales.placements.iter().zip(&self.ranks).filter_map(|(&placement, &rank)| match placement {
            Placement::At(place) => Some((rank?, place)),
            Placement::Dropped | Placement::Unreadable => None,
        });
        let Some((last_rank, last_place)) = placed.max() else { return };
        let dated_by = context.options.dated_by.or_else(|| last_period::by_heading(&context.columns));
        let place_of = |rank: i32| last_place + periods_between(sales, last_rank, rank, dated_by) as usize;
        let later = |&rank: &i32| rank > last_rank && place_of(rank) >= sales.length;
        self.places = self.ranks.iter().map(|rank| rank.filter(later).map(place_of)).collect();

        if sales.has_days && sales.period != Some(Period::Day) {
            let mut is_business_day = [false; 7];
            for day in self.ranks.iter().flatten() {
                is_business_day[day.rem_euclid(7) as usize] = true;
            }
            let end = self.ranks.iter().flatten().fold(last_rank, |end, &day| end.max(day)) + LONGEST_SUMMED_PERIOD;
            for day in (last_rank..end).filter(|day| later(day) && is_business_day[day.rem_euclid(7) as usize]) {
                *self.business_days.entry(place_of(day)).or_default() += 1;
            }
        }
    }

    /// The period and the rank of a label that lies after the last whole period of the sales.
    pub fn place_and_rank(&self, label: usize) -> Option<(usize, i32)> {
        self.places.get(label)?.zip(self.ranks[label])
    }

    /// The number of periods from the first sale to the end of the plan.
    pub fn length(&self) -> usize {
        self.places.iter().flatten().max().map_or(0, |last| last + 1)
    }

    /// The number of dates in a period of the plan. A plan may list only those that have a promotion.
    pub fn dates_in(&self, place: usize) -> usize {
        self.business_days.get(&place).copied().unwrap_or(1)
    }
}

/// The number of periods from the one with the `earlier` rank to the one with the `later`.
fn periods_between(timeline: &Timeline, earlier: i32, later: i32, dated_by: Option<DatedBy>) -> i32 {
    let distance = later - earlier;
    let Some(period) = timeline.period.filter(|_| timeline.ranks_are_days) else {
        let known = timeline.ranks.iter().flatten().filter(|_| timeline.ranks_are_days);
        let span = earlier - known.min().unwrap_or(&earlier);
        // Dates that are no usual period apart are taken to go on at their mean spacing.
        let spacing = if span > 0 { f64::from(span) / (timeline.length.max(2) - 1) as f64 } else { 1.0 };
        return (f64::from(distance) / spacing).round() as i32;
    };
    let days = period.days() as i32;
    match period {
        Period::Day => distance,
        Period::Week if timeline.has_days => later.div_euclid(7) - earlier.div_euclid(7),
        Period::Month if timeline.retail_month_gaps.is_empty() => month_count(later) - month_count(earlier),
        Period::Month | Period::Quarter => (f64::from(distance) / period.days()).round() as i32,
        Period::Week | Period::Fortnight | Period::FourWeeks => {
            match dated_by.unwrap_or_else(|| last_period::usual_for(dates::date(earlier).weekday())) {
                DatedBy::FirstDay => distance / days,
                DatedBy::LastDay => (distance + days - 1) / days,
            }
        }
    }
}
