//! A coarse grid for order terms, when demand is so large that tabulating every unit would be slow.

use super::performance::Service;
use super::site::SiteWithTerms;
use crate::error::Error;
use crate::lead_time_demand::Resolution;
use crate::probability::search::first_near;

/// With a lower mean or standard deviation than these, the grid would be little coarser than one unit.
const MIN_MEAN: f64 = 10_000.0;
const MIN_SD: f64 = 250.0;
/// The grid's error in a service measure is less than this fraction of the measure's distance from 0 or 1.
const GRID_ERROR: f64 = 2e-4;
/// Under a service goal, the grid is used only if it fixes the stock on hand to within this fraction.
const ACCURACY: f64 = 8e-4;

impl SiteWithTerms {
    /// The same site on a coarse grid, if demand is large and the grid keeps the optimal cost within 0.1%. A service
    /// target is met even at the grid's largest possible error.
    #[doc(hidden)]
    pub fn coarse_if_large(self) -> Self {
        let demand = self.case.demand.moments;
        let terms = &self.case.terms;
        let is_tabulated = !terms.lost_sales && (terms.has_plain_deliveries() || !terms.has_order_terms());
        if !is_tabulated
            || self.case.counts_replenishments
            || terms.deliveries.can_fall_short()
            || demand.mean < MIN_MEAN
            || demand.sd() < MIN_SD
        {
            return self;
        }
        let mut coarse = self.clone();
        coarse.table.site.set_resolution(Resolution::Smooth);
        if coarse.solve_within_grid_error() == Ok(true) { coarse } else { self }
    }

    /// Solves on the coarse grid, and returns whether the result is accurate enough. The optimum for a target lowered
    /// by the grid's error is a lower bound on the cost. That rule is raised until it exceeds the target by the error,
    /// which must cost little. It can cost much when the level falls in a gap of a lumpy distribution.
    fn solve_within_grid_error(&mut self) -> Result<bool, Error> {
        let goal = self.case.goal;
        let share = self.case.share();
        let error = GRID_ERROR * share.min(1.0 - share);
        self.case.goal = goal.with_target_raised(-error);
        let least = self.optimal()?;
        self.case.goal = goal;
        if self.case.has_cost_goal() {
            return Ok(true);
        }
        let level = least.rule.base_stock;
        let highest = level + (ACCURACY * least.on_hand) as u64;
        let is_enough = |level| {
            let figures = self.exact(least.rule.with_base_stock(level))?;
            Ok::<_, Error>(figures.is_some_and(|figures| figures.service(goal) >= share + error))
        };
        let Some(level) = first_near(level, (level, highest), 1, is_enough)? else { return Ok(false) };
        self.optimal = self.exact(least.rule.with_base_stock(level))?;
        Ok(true)
    }
}
