//! The seasonal cycles of a file, and the lengths of time that follow from them.

use alloc::vec::Vec;

use super::leap_periods::LeapPeriods;
use super::options::ForecastOptions;

pub const DAYS_IN_A_WEEK: usize = 7;
/// A shorter cycle has too few periods for an off-season or a yearly closure to stand out.
const MIN_YEAR_LENGTH: usize = 8;

#[derive(Clone, Default)]
pub struct Cycles {
    /// The number of periods in each cycle, shortest first.
    pub lengths: Vec<usize>,
    pub leaps: LeapPeriods,
}

impl Cycles {
    pub fn new(options: &ForecastOptions) -> Self {
        let lengths = options.season_lengths.iter().map(|&length| length as usize).filter(|&length| length > 1);
        Self { lengths: lengths.collect(), leaps: LeapPeriods::new(&options.leap_periods) }
    }

    /// Whether the periods are days, which is assumed if there is a cycle of 7.
    pub fn is_daily(&self) -> bool {
        self.lengths.contains(&DAYS_IN_A_WEEK)
    }

    /// The length of the longest cycle, if it is long enough to be treated as a year.
    pub fn year(&self) -> Option<usize> {
        self.lengths.last().copied().filter(|&length| length >= MIN_YEAR_LENGTH)
    }

    /// The distance to the nearest period that can be compared with a given one. For days, that is the same weekday.
    pub fn comparable_step(&self) -> usize {
        if self.is_daily() { DAYS_IN_A_WEEK } else { 1 }
    }

    /// The number of periods after which a change in sales is taken to last.
    pub fn lasting_change(&self) -> usize {
        if self.is_daily() { DAYS_IN_A_WEEK } else { 4 }
    }

    /// The fewest periods without a sale that can mean that an item has stopped. A shop may close for fewer.
    pub fn min_stoppage(&self) -> usize {
        if self.is_daily() { 2 * DAYS_IN_A_WEEK } else { 4 }
    }

    /// The position in the year of the period at `distance` from the end of the history. The coming period is at 0.
    pub fn phase(&self, distance: i64, year: usize) -> usize {
        self.leaps.distance_without(distance).rem_euclid(year as i64) as usize
    }
}
