//! Finds the best rule. It uses both suppliers if the search finds a rule that beats each supplier alone.

use super::case::Case;
use super::chain::Chain;
use super::performance::SourcingPerformance;
use super::search::{ALL_LEVELS, BACKUP_LEVELS, CAP, Direction, Search, moved};
use super::site::{SingleSupplierOptima, TwoSuppliers};
use super::stages::{MIN_PARAMETER_SAVING, Stages, longest_run};
use super::starting_points;
use crate::error::{Error, ErrorKind};
use crate::policy::BackupRule;
use crate::terms::Stream;

/// A simulation can confirm a target only if the target allows at least this many stock-outs in a run.
const MIN_SHORTAGES: f64 = 50.0;
/// A run need not sample outages whose downtime is less than this fraction of the shortage that the target allows.
const NEGLIGIBLE: f64 = 0.02;
/// If raising all levels to confirm a target adds more than this fraction of the cost, other changes are tried too.
const MAX_CONFIRMATION_COST: f64 = 0.01;

impl TwoSuppliers {
    /// The cheapest rule that the search finds or, under a service goal, the cheapest that meets it. It never costs
    /// more than either supplier alone. If a second supplier saves almost nothing, the result is the better supplier's
    /// own rule.
    ///
    /// # Errors
    /// One supplier alone is too large a case, or neither can keep up and no rule was found that meets the target.
    pub fn optimal(&mut self) -> Result<SourcingPerformance, Error> {
        self.optimal_reporting(&|_| {})
    }

    /// As [`optimal`](Self::optimal), and calls `progress` with the fraction of the work that is done.
    #[doc(hidden)]
    pub fn optimal_reporting(&mut self, progress: &dyn Fn(f64)) -> Result<SourcingPerformance, Error> {
        if let Some(optimal) = self.optimal {
            return Ok(optimal);
        }
        let alone = self.alone()?;
        let single = alone.cheaper();
        let beats_single = |both: &SourcingPerformance| {
            let uses_both = both.backup_share > 0.0 && both.backup_share < 1.0;
            single.is_none_or(|single| uses_both && both.cost < single.cost * (1.0 - MIN_PARAMETER_SAVING))
        };
        let optimal = match (self.with_both(alone, progress).filter(beats_single), single) {
            (Some(both), _) => both,
            (None, Some(single)) => self.refined(single)?,
            (None, None) => {
                let field = if self.case.has_cost_goal() { "backup.supply.capacity" } else { "target" };
                let cause = "leaves no rule that can be shown to work, and neither supplier keeps up alone";
                return Err(Error::new(ErrorKind::TooLarge, field, cause));
            }
        };
        self.optimal = Some(optimal);
        Ok(optimal)
    }

    /// Whether the service target is so high, or outages are so rare, that a simulation cannot confirm it. Both
    /// suppliers are then used only if the Markov chain is small enough to solve exactly.
    pub fn is_target_beyond_simulation(&self) -> bool {
        let case = Case { effort_share: 1.0, ..self.case.clone() };
        let periods = longest_run(&case);
        let may_miss = 1.0 - case.share();
        let is_unseen = case.shortage_rate() * (periods as f64) < MIN_SHORTAGES
            || case.undersampled_downtime(periods) > NEGLIGIBLE * may_miss;
        !case.has_cost_goal() && is_unseen
    }

    /// Whether a supplier's outages are so rare that a run of `periods` has too few of them to estimate their cost.
    pub fn has_outages_too_rare_for(&self, periods: u64) -> bool {
        self.case.undersampled_downtime(periods) > 0.0
    }

    /// The best rule that was found with both suppliers, if the backup has any work in it.
    fn with_both(&self, alone: SingleSupplierOptima, progress: &dyn Fn(f64)) -> Option<SourcingPerformance> {
        let stages = Stages::new(&self.case, &self.simulator, alone.references, progress);
        let by_cap = alone.capped_start.and_then(|start| {
            self.searched_by_cap(&stages, &starting_points::with_late_backup(&self.case, alone.references, start))
        });
        let found = [self.searched(&stages, alone.cheaper()), by_cap].into_iter().flatten();
        found.filter(|figures| !stages.is_backup_idle(figures)).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// Searches for a rule with both suppliers. Its figures are exact if its Markov chain is small, and otherwise come
    /// from an independent simulation.
    fn searched(&self, stages: &Stages, single: Option<SourcingPerformance>) -> Option<SourcingPerformance> {
        let case = &self.case;
        let rule = stages.first(None)?;
        let chain = Chain::new(case, self.simulator.loss.as_ref()).filter(|_| case.effort_share >= 1.0);
        let mut exact = None;
        if let Some(chain) = &chain {
            let is_finished;
            (exact, is_finished) = stages.exact(chain, rule);
            if is_finished {
                return exact;
            }
        }
        if self.is_target_beyond_simulation() {
            return exact;
        }
        let found = stages.last(exact.map_or(rule, |figures| figures.rule), ALL_LEVELS)?;
        if let (Some(chain), Some(exact)) = (&chain, exact) {
            let evaluated = chain.performance(found.rule).map(|(figures, _)| figures);
            return Some(evaluated.filter(|other| case.meets_goal(other) && other.cost < exact.cost).unwrap_or(exact));
        }
        // Compare on common random numbers, since the errors of two independent runs could hide a small gain or invent
        // one.
        let rival = single.filter(|_| case.has_cost_goal()).map(|single| stages.cost_of(single.rule));
        if rival.is_some_and(|rival| found.cost >= rival * (1.0 - 2.0 * MIN_PARAMETER_SAVING)) {
            return None;
        }
        self.evaluate_independently(found.rule, stages.last_stride(found.cost))
    }

    /// Evaluates a rule on random numbers that the search has not used. Under a service goal, it is first shifted until
    /// it meets the target with confidence on a long run. If it still misses the target in the evaluation, it is shifted
    /// further.
    pub(super) fn evaluate_independently(&self, rule: BackupRule, stride: u64) -> Option<SourcingPerformance> {
        let (rule, shift) = if self.case.has_cost_goal() { (rule, ALL_LEVELS) } else { self.confirmed(rule, stride)? };
        for strides in [0, 1, 3, 9] {
            let raised = moved(&self.case, rule, shift, strides * stride as i64);
            let figures = self.simulator.performance(&self.case, raised)?;
            if self.case.meets_goal(&figures) {
                return Some(figures);
            }
        }
        None
    }

    /// Returns the shifted rule, and the direction of the shift. When demand comes in lumps, higher levels add no service
    /// until they reach the next lump, and a larger cap or more use of the backup can be far cheaper.
    fn confirmed(&self, rule: BackupRule, stride: u64) -> Option<(BackupRule, Direction)> {
        let periods = longest_run(&self.case);
        let draws = self.simulator.common_random_numbers(&self.case, Stream::Confirmation, periods);
        let mut evaluate = |rule| Ok(draws.run(rule, periods));
        let mut search = Search::new(&self.case, &mut evaluate);
        search.needs_confidence = true;
        let affordable = search.figures(rule).ok()?.cost * (1.0 + MAX_CONFIRMATION_COST);
        let mut best = (f64::INFINITY, None);
        for shift in [ALL_LEVELS, CAP, BACKUP_LEVELS] {
            if best.0 <= affordable || moved(&self.case, rule, shift, stride as i64) == rule {
                continue;
            }
            search.shift = shift;
            let scored = search.scored(rule, stride).ok()?;
            let cost = if scored.score.is_finite() { search.figures(scored.rule).ok()?.cost } else { f64::INFINITY };
            if cost < best.0 {
                best = (cost, Some((scored.rule, shift)));
            }
        }
        best.1
    }

    /// Evaluates a good rule with both suppliers and the `single` supplier's rule on common random numbers, which makes
    /// their difference far more precise than either cost. `known` is a rule that was good at another premium. Returns
    /// `None` if no rule with both suppliers was found.
    pub(super) fn compare_with_single(
        &mut self,
        single: SourcingPerformance,
        known: Option<BackupRule>,
    ) -> Result<Option<[SourcingPerformance; 2]>, Error> {
        // Under a service goal the cost jumps with whole levels, which a short simulation cannot resolve, so run the
        // full search.
        if !self.case.has_cost_goal() && self.case.effort_share >= 1.0 {
            return Ok(Some([self.optimal()?, single]));
        }
        let references = self.alone()?.references;
        let case = &self.case;
        let stages = Stages::new(case, &self.simulator, references, &|_| {});
        let Some(rule) = stages.first(known) else { return Ok(None) };
        let is_exact = single.cost_error.is_none() && case.effort_share >= 1.0;
        let chain = Chain::new(case, self.simulator.loss.as_ref()).filter(|_| is_exact);
        if let Some((both, _)) = chain.and_then(|chain| chain.performance(rule)) {
            return Ok(Some([both, single]));
        }
        // Under a service goal it takes many runs to shift each rule to the target, so each run is shorter.
        let periods = longest_run(case) / if case.has_cost_goal() { 1 } else { 3 };
        let draws = self.simulator.common_random_numbers(case, Stream::Evaluation, periods);
        let mut evaluate = |rule| Ok(draws.run(rule, periods));
        let mut search = Search::new(case, &mut evaluate);
        let [both, single] = [rule, single.rule].map(|rule| {
            let scored =
                search.scored(rule, stages.last_stride(single.cost)).ok().filter(|scored| scored.score.is_finite())?;
            Some(SourcingPerformance { cost: scored.score, ..search.figures(scored.rule).ok()? })
        });
        Ok(both.zip(single).map(Into::into))
    }
}
