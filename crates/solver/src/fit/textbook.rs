//! The level that the normal formula takes straight from a history, for a back-test to compare with.

use super::{Sample, whole_periods};
use crate::error::Error;
use crate::goal::{Aim, Goal};
use crate::probability::{moments::Moments, normal::Normal, search::first};
use crate::site::{LEVEL_SLACK, normal_level};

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
        let (periods, spread) = match goal.0 {
            Aim::CycleServiceLevel { .. } => (lead + review - 1.0, 0.0),
            _ => (lead + (review - 1.0) / 2.0, (review * review - 1.0) / 12.0),
        };
        let over = |periods: f64| {
            let variance = periods * self.sd * self.sd + spread * self.mean * self.mean;
            Normal::matching(Moments { mean: periods * self.mean, variance, third: 0.0 })
        };
        let Aim::FillRate { target } = goal.0 else {
            return Ok(normal_level(over(periods), goal.share(holding_cost), LEVEL_SLACK));
        };
        let (whole, before) = (over(periods), over(periods - 1.0));
        Ok(first(|level| {
            let level = level as f64 + LEVEL_SLACK;
            whole.loss(level) - before.loss(level) <= (1.0 - target) * self.mean
        }))
    }
}
