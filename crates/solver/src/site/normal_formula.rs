//! What the textbook advises: the level that would meet the goal if lead-time demand were normal.

use super::{Performance, SingleSite};
use crate::error::Error;
use crate::goal::Aim;
use crate::probability::{normal::Normal, search::first};

/// Taken off a level before it is rounded up, so that rounding noise cannot add a unit.
pub const LEVEL_SLACK: f64 = 1e-9;

/// The smallest level `S` with `P(Y ≤ S + slack) ≥ ratio`.
pub fn normal_level(normal: Normal, ratio: f64, slack: f64) -> u64 {
    first(|level| normal.tails(level as f64 + slack).below >= ratio)
}

impl SingleSite {
    /// The level that meets the goal if lead-time demand were normal with the same mean and variance, rounded up.
    #[doc(hidden)]
    pub fn normal_formula_level(&self) -> u64 {
        let whole = Normal::matching(self.cycle_aimed_at().unwrap_or(&self.need).moments);
        let Aim::FillRate { target } = self.goal.0 else {
            return normal_level(whole, self.goal.share(self.holding_cost), LEVEL_SLACK);
        };
        let before = Normal::matching(self.need.moments_before_last_period());
        let allowed_short = (1.0 - target) * self.need.demand.moments.mean;
        first(|level| {
            let level = level as f64 + LEVEL_SLACK;
            whole.loss(level) - before.loss(level) <= allowed_short
        })
    }

    /// The level that meets the goal if lead-time demand were normal, rounded up, with what it really gives.
    pub fn normal_formula(&mut self) -> Result<Performance, Error> {
        let level = self.normal_formula_level();
        self.need.check_affordable(level)?;
        self.evaluate(level)
    }
}
