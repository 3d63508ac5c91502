//! Finds the weekdays and the dates of the year on which nothing is ever sold.

use alloc::{vec, vec::Vec};

use super::zeros::are_improbable;
use crate::forecast::time_series::cycles::{Cycles, DAYS_IN_A_WEEK};

/// Opening days change, so only this many of the latest weeks are read.
const WEEKS_READ: usize = 8;
/// A weekday must have had no sale in at least this many weeks.
const MIN_WEEKS: usize = 3;
/// A date must have had no sale in all of this many latest years, or in as many as the history has.
const YEARS_READ: usize = 3;
const MIN_YEARS: usize = 2;
/// A yearly closure is compared with this many periods on either side of it.
const NEIGHBOURS: usize = 13;

#[derive(Clone, Default)]
pub struct Closures {
    /// The first entry is the weekday of the coming period.
    weekdays: [bool; DAYS_IN_A_WEEK],
    /// An entry for each period of the coming year, or none at all if no date is closed.
    dates: Vec<bool>,
}

impl Closures {
    /// The closures that `sales` show, together with those that are `known`.
    pub fn find(sales: &[f64], cycles: &Cycles, known: &Self) -> Self {
        let mut closures = known.clone();
        let Some(first_sale) = sales.iter().position(|&sale| sale > 0.0) else { return closures };
        let sales = &sales[first_sale..];
        if cycles.is_daily() {
            closures.add_weekdays(sales);
        }
        if let Some(year) = cycles.year().filter(|&year| sales.len() > (MIN_YEARS - 1) * year) {
            closures.add_dates(sales, cycles, year);
        }
        closures
    }

    pub fn has_any(&self) -> bool {
        !self.dates.is_empty() || self.weekdays.contains(&true)
    }

    /// `distance` is counted from the end of the history, so that the coming period is 0.
    pub fn is_closed_weekday(&self, distance: i64) -> bool {
        self.weekdays[distance.rem_euclid(DAYS_IN_A_WEEK as i64) as usize]
    }

    pub fn is_closed_date(&self, distance: i64, cycles: &Cycles) -> bool {
        !self.dates.is_empty() && self.dates[cycles.phase(distance, self.dates.len())]
    }

    fn add_weekdays(&mut self, sales: &[f64]) {
        let has_sale = |weekday: usize| recent_days(sales, weekday).any(|sale| sale > 0.0);
        let open_days = || (0..DAYS_IN_A_WEEK).filter(|&day| has_sale(day)).flat_map(|day| recent_days(sales, day));
        let known_open_days = || open_days().filter(|sale| !sale.is_nan());
        for weekday in (0..DAYS_IN_A_WEEK).filter(|&weekday| !has_sale(weekday)) {
            let weeks = recent_days(sales, weekday).count();
            let zeros = recent_days(sales, weekday).filter(|&sale| sale == 0.0).count();
            // A weekday that is left blank is closed if the other days are nearly all filled in.
            let is_blank = zeros == 0 && 10 * known_open_days().count() >= 9 * open_days().count().max(1);
            self.weekdays[weekday] |= weeks >= MIN_WEEKS && (is_blank || are_improbable(zeros, known_open_days()));
        }
    }

    fn add_dates(&mut self, sales: &[f64], cycles: &Cycles, year: usize) {
        let length = sales.len() as i64;
        let mut open = sales.to_vec();
        let mut is_closed_weekday = vec![0.0; sales.len()];
        for period in (0..sales.len()).filter(|&period| self.is_closed_weekday(period as i64 - length)) {
            open[period] = f64::NAN;
            is_closed_weekday[period] = 1.0;
        }
        let open = cycles.leaps.without(&open);
        let is_closed_weekday = cycles.leaps.without(&is_closed_weekday);
        let length = open.len();
        let earlier_periods =
            |phase: usize| (1..=YEARS_READ).filter_map(move |years| (length + phase).checked_sub(years * year));
        // The number of zeros on a date, which is 0 unless it had no sale in any year.
        let zeros_on = |phase: usize| {
            let mut years = 0;
            let mut zeros = 0;
            for period in earlier_periods(phase) {
                if open[period] != 0.0 && is_closed_weekday[period] == 0.0 {
                    return 0;
                }
                years += 1;
                zeros += usize::from(open[period] == 0.0);
            }
            if years >= MIN_YEARS { zeros } else { 0 }
        };

        let mut phase = 0;
        while phase < year {
            let run = (phase..year).take_while(|&phase| zeros_on(phase) > 0).count();
            // A longer run is an off-season, or an item that has stopped.
            let is_short = |start: usize| periods_without_sales(&open, start) < year / 4;
            if run > 0 && earlier_periods(phase).all(is_short) {
                let zeros = (phase..phase + run).map(zeros_on).sum();
                if are_zeros_amid_sales(zeros, &open, earlier_periods(phase), run) {
                    self.dates.resize(year, false);
                    self.dates[phase..phase + run].fill(true);
                }
            }
            phase += run + 1;
        }
    }
}

/// The sales on one weekday in the latest weeks, the latest first.
fn recent_days(sales: &[f64], weekday: usize) -> impl Iterator<Item = f64> {
    sales.iter().rev().skip(DAYS_IN_A_WEEK - 1 - weekday).step_by(DAYS_IN_A_WEEK).take(WEEKS_READ).copied()
}

/// The length of the run without a sale that includes `period`.
fn periods_without_sales(sales: &[f64], period: usize) -> usize {
    let has_no_sale = |sale: &&f64| sale.is_nan() || **sale == 0.0;
    sales[..period].iter().rev().take_while(has_no_sale).count()
        + sales[period..].iter().take_while(has_no_sale).count()
}

/// Whether the `zeros` in the runs that begin at `starts` are improbable, given the sales on either side of them.
fn are_zeros_amid_sales(zeros: usize, sales: &[f64], starts: impl Iterator<Item = usize>, run: usize) -> bool {
    let around = |start: usize| {
        let before = sales[..start].iter().rev().take(NEIGHBOURS);
        before.chain(sales.iter().skip(start + run).take(NEIGHBOURS))
    };
    are_improbable(zeros, starts.flat_map(around).copied().filter(|sale| !sale.is_nan()))
}
