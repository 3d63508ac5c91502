//! The optimum with each supplier alone, which is the problem that [`SiteWithTerms`] solves.

use super::case::Source;
use super::chain::Chain;
use super::performance::SourcingPerformance;
use super::search::ALL_LEVELS;
use super::simulate::has_sample_path;
use super::site::{Grid, SingleSupplierOptima, TwoSuppliers, as_backup_error};
use super::stages::Stages;
use super::starting_points::ReferenceRules;
use crate::error::Error;
use crate::goal::Goal;
use crate::policy::{BackupRule, Rule};
use crate::supply::Deliveries;
use crate::terms::{RulePerformance, SiteWithTerms};

/// Up to this many transitions in the Markov chain, the single-supplier search is exact and fast.
const SMALL_CHAIN: usize = 60_000;

const QUICK_POINTS: u32 = 200_000;
const REFERENCE_POINTS: u32 = 4000;

impl TwoSuppliers {
    /// The best rule with the main supplier alone. It has an order cap if that pays, as it can with lost sales or under a
    /// service target. Returns `None` if the supplier's capacity cannot keep up with demand.
    ///
    /// # Errors
    /// As for [`optimal`](Self::optimal).
    pub fn main_only(&mut self) -> Result<Option<SourcingPerformance>, Error> {
        self.optimal()?;
        Ok(self.alone()?.main)
    }

    /// The best rule with the backup alone, including its premium. Returns `None` if its capacity cannot keep up with
    /// demand.
    ///
    /// # Errors
    /// As for [`optimal`](Self::optimal).
    pub fn backup_only(&mut self) -> Result<Option<SourcingPerformance>, Error> {
        self.optimal()?;
        Ok(self.alone()?.backup)
    }

    /// When a single supplier is the final answer and was solved on a coarse grid, solves it again on the finest grid.
    pub(super) fn refined(&mut self, single: SourcingPerformance) -> Result<SourcingPerformance, Error> {
        if single.step == 1 || self.case.effort_share < 1.0 {
            return Ok(single);
        }
        let mut alone = self.alone()?;
        if single.rule.main.is_some() {
            alone.main = self.solve_main_alone(Grid::Finest)?;
        } else {
            alone.backup = self.solve_backup_alone(Grid::Finest)?;
        }
        self.alone = Some(alone);
        Ok(alone.cheaper().unwrap_or(single))
    }

    pub(super) fn alone(&mut self) -> Result<SingleSupplierOptima, Error> {
        if let Some(alone) = self.alone {
            return Ok(alone);
        }
        let main = self.solve_main_alone(Grid::Quick)?;
        let backup = self.solve_backup_alone(Grid::Quick)?;
        let main_reference = match main.and_then(|main| main.rule.main).filter(|rule| rule.reorder_point >= 0) {
            Some(rule) => Rule { largest_order: None, ..rule },
            None => self.reference_rule(&self.case.supply.main)?,
        };
        let backup_reference = self.reference_rule(&self.case.supply.backup).map_err(as_backup_error)?;
        let references = ReferenceRules { main: main_reference, backup: backup_reference };
        let alone = self.with_order_cap(SingleSupplierOptima { main, backup, references, capped_start: None });
        self.alone = Some(alone);
        Ok(alone)
    }

    fn solve_main_alone(&self, grid: Grid) -> Result<Option<SourcingPerformance>, Error> {
        let Some(mut site) = self.site_of(&self.case.supply.main, self.case.goal, grid)? else { return Ok(None) };
        site.check_goal()?;
        if let Some(found) = self.main_alone_on_sample_path()? {
            return Ok(Some(found));
        }
        let optimal = site.optimal()?;
        let best = site.capped()?.filter(|capped| capped.cost < optimal.cost).unwrap_or(optimal);
        Ok(Some(self.of_one_supplier(BackupRule::main_only(best.rule), best)))
    }

    /// With lost sales and a large Markov chain, the main supplier alone must be optimised by simulation, and replaying
    /// a sample path does that several times as fast. Returns `None` in any other case.
    fn main_alone_on_sample_path(&self) -> Result<Option<SourcingPerformance>, Error> {
        let case = &self.case;
        let takes_time = case.supply.main.fixed_delivery_time() > Some(0);
        if !case.terms.lost_sales
            || !takes_time
            || !has_sample_path(case)
            || case.terms.has_order_terms()
            || self.is_target_beyond_simulation()
        {
            return Ok(None);
        }
        let main = self.reference_rule(&case.supply.main)?;
        let start = BackupRule::main_only(main);
        let chain = Chain::new(case, self.simulator.loss.as_ref());
        if chain.is_some_and(|chain| chain.performance(start).is_some_and(|(_, moves)| moves <= SMALL_CHAIN)) {
            return Ok(None);
        }
        let stages = Stages::new(case, &self.simulator, ReferenceRules { main, backup: main }, &|_| {});
        let found = stages.alone(start).and_then(|rule| stages.last(rule, ALL_LEVELS));
        Ok(found.and_then(|found| self.evaluate_independently(found.rule, stages.last_stride(found.cost))))
    }

    pub(super) fn solve_backup_alone(&self, grid: Grid) -> Result<Option<SourcingPerformance>, Error> {
        let case = &self.case;
        // A lost sale saves its premium, so its net cost is lower by that much. If the net cost is not positive,
        // nothing is bought.
        let is_netted = case.terms.lost_sales && case.has_cost_goal();
        let net_cost = case.goal.backorder_cost() - case.supply.premium;
        let goal = if is_netted && net_cost > 0.0 { Goal::min_cost(net_cost)? } else { case.goal };
        let Some(mut site) = self.site_of(&case.supply.backup, goal, grid).map_err(as_backup_error)? else {
            return Ok(None);
        };
        let best = if is_netted && net_cost <= 0.0 {
            site.evaluate(Rule::with_span(1, 0))
        } else {
            site.check_goal().and_then(|()| site.optimal())
        };
        let best = best.map_err(as_backup_error)?;
        Ok(Some(self.of_one_supplier(BackupRule::backup_only(best.rule), best)))
    }

    /// Evaluates a rule by the single-supplier methods. Returns `None` unless it uses one supplier and those methods
    /// apply.
    pub(super) fn evaluate_alone(&self, rule: BackupRule) -> Result<Option<SourcingPerformance>, Error> {
        let is_one_level = rule.backup_level == rule.outage_level || !self.case.supply.main.can_be_out();
        let (source, own) = match (rule.main, rule.backup_level) {
            (Some(main), _) if !rule.uses_backup() => (&self.case.supply.main, main),
            (None, Some(level @ 0..)) if is_one_level => {
                (&self.case.supply.backup, Rule::with_span(rule.backup_extra + 1, level as u64 + rule.backup_extra))
            }
            _ => return Ok(None),
        };
        let Some(mut site) = self.site_of(source, self.case.goal, Grid::Finest)? else { return Ok(None) };
        Ok(Some(self.of_one_supplier(rule, site.evaluate(own)?)))
    }

    /// The best rule for one supplier, assuming backorders and complete deliveries, which is fast to find.
    fn reference_rule(&self, source: &Source) -> Result<Rule, Error> {
        let mut site = self.base_site.with_supply(source.supply.clone())?;
        site.set_chart_resolution(REFERENCE_POINTS);
        let mut terms = self.case.terms.clone().with_deliveries(Deliveries::default());
        terms.lost_sales = false;
        Ok(SiteWithTerms::new(site, terms)?.quick().optimal()?.rule)
    }

    /// The site with only this supplier. Returns `None` if the supplier cannot keep up with demand.
    fn site_of(&self, source: &Source, goal: Goal, grid: Grid) -> Result<Option<SiteWithTerms>, Error> {
        if source.rate() <= self.case.review_demand().mean * (1.0 + 1e-12) {
            return Ok(None);
        }
        let mut base_site = self.base_site.with_supply(source.supply.clone())?;
        match grid {
            Grid::Quick => base_site.set_chart_resolution(QUICK_POINTS),
            Grid::Finest => base_site.reuse(&self.base_site.tables()),
        }
        base_site.set_goal(goal)?;
        let terms = self.case.terms.clone().with_deliveries(source.deliveries.clone());
        let site = SiteWithTerms::new(base_site, terms)?.with_seed(self.case.seed);
        Ok(Some(if self.case.effort_share < 1.0 { site.quick() } else { site }))
    }

    fn of_one_supplier(&self, rule: BackupRule, figures: RulePerformance) -> SourcingPerformance {
        let bought = (self.case.mean_demand() - figures.lost_sales).max(0.0);
        let backup_units = if rule.main.is_none() { bought } else { 0.0 };
        self.case.with_purchases(rule, figures, backup_units, f64::from(backup_units > 0.0))
    }
}
