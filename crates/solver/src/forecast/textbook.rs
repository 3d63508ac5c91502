//! The level that the normal formula takes straight from a history, for a back-test to compare with.

use super::sample::Sample;
use crate::error::{Error, whole_periods};
use crate::goal::{Goal, Measure};
use crate::limits::LEVEL_SLACK;
use crate::probability::{moments::Moments, normal::Normal};
use crate::site::{normal_fill_rate_level, normal_level};

impl Sample {
    /// The level that meets `goal` with a reliable supplier, if demand were normal with this mean and deviation.
    ///
    /// # Errors
    /// If an input is outside the [`limits`](crate::limits).
    #[doc(hidden)]
    pub fn normal_formula_level(
        self,
        lead_time: u32,
        review_period: u32,
        holding_cost: f64,
        goal: Goal,
    ) -> Result<u64, Error> {
        goal.check_against(holding_cost)?;
        let lead = whole_periods("lead_time", lead_time)? as f64;
        let review = whole_periods("review_period", review_period)? as f64;
        // The wait for the next order is the longest at a cycle's end, and otherwise uniform.
        let is_cycle_end = goal.measure() == Measure::CycleServiceLevel;
        let periods = if is_cycle_end { lead + review - 1.0 } else { lead + (review - 1.0) / 2.0 };
        let wait_variance = if is_cycle_end { 0.0 } else { (review * review - 1.0) / 12.0 };
        let over = |periods: f64| {
            let variance = periods * self.sd * self.sd + wait_variance * self.mean * self.mean;
            Normal::matching(Moments { mean: periods * self.mean, variance, third: 0.0 })
        };
        let share = goal.share(holding_cost);
        Ok(match goal.measure() {
            Measure::ServiceLevel | Measure::CycleServiceLevel => normal_level(over(periods), share, LEVEL_SLACK),
            Measure::FillRate => normal_fill_rate_level(over(periods), over(periods - 1.0), share, self.mean),
        })
    }
}
