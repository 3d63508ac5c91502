//! Searches that meet a service target by moving the cap on the main supplier's orders.
//!
//! When demand comes in large lumps, service jumps with the levels, so the main supplier's own rule can have far more
//! service than the target asks. Service changes gradually with the cap, which makes the stock refill more slowly.

use super::chain::Chain;
use super::performance::SourcingPerformance;
use super::search::CAP;
use super::site::{SingleSupplierOptima, TwoSuppliers};
use super::stages::Stages;
use super::starting_points;
use crate::policy::BackupRule;
use crate::terms::Service;

/// A rule has service to spare if it has less than this fraction of the shortage that the target allows.
const SPARE_SERVICE: f64 = 0.8;

impl TwoSuppliers {
    /// Gives the main supplier's rule a cap, if it has service to spare and that saves enough. The backup plays no part,
    /// so the result does not depend on the premium.
    pub(super) fn with_order_cap(&self, alone: SingleSupplierOptima) -> SingleSupplierOptima {
        let case = &self.case;
        let is_searched = !case.has_cost_goal() && case.effort_share >= 1.0 && !self.is_target_beyond_simulation();
        let has_spare =
            |main: &SourcingPerformance| 1.0 - main.service(case.goal) < SPARE_SERVICE * (1.0 - case.share());
        let Some(main) = alone.main.filter(|main| is_searched && has_spare(main)) else { return alone };
        let Some(rule) = main.rule.main else { return alone };
        let start = starting_points::with_small_cap(case, alone.references, rule);
        let stages = Stages::new(case, &self.simulator, alone.references, &|_| {});
        let capped = self.searched_by_cap(&stages, &[start]);
        let capped = capped.filter(|capped| capped.cost < main.cost * (1.0 - Self::LEAST_SAVING));
        SingleSupplierOptima { main: capped.or(alone.main), capped_start: Some(start), ..alone }
    }

    /// Searches from the best of `starts`. The figures are exact if the rule's Markov chain is small.
    pub(super) fn searched_by_cap(&self, stages: &Stages, starts: &[BackupRule]) -> Option<SourcingPerformance> {
        let found = stages.last(stages.by_cap(starts)?, CAP)?;
        let simulated = self.evaluate_independently(found.rule, stages.last_stride(found.cost))?;
        let exact =
            Chain::new(&self.case, self.simulator.loss.as_ref()).and_then(|chain| chain.performance(simulated.rule));
        Some(exact.map_or(simulated, |(figures, _)| figures)).filter(|figures| self.case.meets_goal(figures))
    }
}
