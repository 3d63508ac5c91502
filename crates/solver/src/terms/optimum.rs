//! Finds the best rules of a site, each by the most exact method that applies.

use super::estimate::Stream;
use super::performance::{RulePerformance, Service};
use super::position_distribution::PositionDistribution;
use super::search::{Abandoned, Search, level_resolution};
use super::simulate::{self, RunLength};
use super::site::SiteWithTerms;
use super::zero_lead_time::ZeroLeadTime;
use super::{lost_sales_chain, min_max};
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_AMOUNT;
use crate::policy::Rule;
use crate::probability::search::first_near;

/// The limit on the transitions of all Markov chains in one exact search. That is about a quarter of a second in a
/// browser.
const MAX_TRANSITIONS: f64 = 1.5e6;
/// The approximate work of a search by simulation, expressed in multiplications.
const SEARCH_WORK: f64 = 1e8;

/// The parameters that a search may change.
#[derive(Clone, Copy)]
enum Variables {
    Level,
    LevelAndSpan,
    LevelAndCap,
}

impl SiteWithTerms {
    /// The cheapest `(s, S)` rule or, under a service goal, the rule that meets it at the least holding and ordering
    /// cost. Without order terms it is a base-stock rule. `S` is never below 0.
    ///
    /// # Errors
    /// The case is too large to tabulate, or has to be simulated and approaches its steady state too slowly.
    pub fn optimal(&mut self) -> Result<RulePerformance, Error> {
        if let Some(optimal) = self.optimal {
            return Ok(optimal);
        }
        let optimal = match self.optimal_by_formula()? {
            Some(optimal) => optimal,
            None => self.optimal_by_search()?,
        };
        self.optimal = Some(optimal);
        Ok(optimal)
    }

    /// With lost sales, the best capped base-stock rule (Xin, 2021): a level and a cap on each order, at the span
    /// `S − s` of the optimum. It never costs more than the optimum. If no cap helps, it is the optimum with a cap that
    /// never binds. Returns `None` with backorders.
    pub fn capped(&mut self) -> Result<Option<RulePerformance>, Error> {
        if !self.case.terms.lost_sales {
            return Ok(None);
        }
        let optimal = self.optimal()?;
        let lots = self.case.terms.lots;
        let never_binds = optimal.rule.base_stock.next_multiple_of(lots.pack).max(lots.smallest);
        let uncapped = RulePerformance { rule: Rule { largest_order: Some(never_binds), ..optimal.rule }, ..optimal };
        let refills_at_once = ZeroLeadTime::applies(&self.case) && !self.case.terms.has_order_terms();
        if refills_at_once || optimal.rule.reorder_point < 0 {
            return Ok(Some(uncapped));
        }
        let capped = match self.run_search(optimal.rule, Variables::LevelAndCap) {
            Ok(capped) => capped,
            Err(error) if error.kind() == ErrorKind::TooLarge => None,
            Err(error) => return Err(error),
        };
        Ok(Some(capped.filter(|capped| capped.cost < optimal.cost).unwrap_or(uncapped)))
    }

    /// The best rule with `S − s` equal to `span`.
    pub fn best_with_span(&mut self, span: u64) -> Result<RulePerformance, Error> {
        let optimal = self.optimal()?;
        let span = span.clamp(1, MAX_AMOUNT as u64);
        if span == optimal.rule.span() {
            return Ok(optimal);
        }
        let longer = span as i64 - optimal.rule.span() as i64;
        let start = Rule::with_span(span, optimal.rule.base_stock.saturating_add_signed(longer - longer / 4));
        let terms = &self.case.terms;
        if !terms.lost_sales
            && terms.has_plain_deliveries()
            && let Ok(positions) = self.cache.of(&self.case, span)
            && self.case.can_judge_goal_on(positions.step)
        {
            let level = self.table.level_for(&self.case, positions, positions.step, start.base_stock)?;
            return self.table.performance(&self.case, start.with_base_stock(level), positions);
        }
        Ok(self.run_search(start, Variables::Level)?.unwrap_or(optimal))
    }

    /// Evaluates any rule. A simulated rule is run on the same random numbers as the optimum.
    ///
    /// # Errors
    /// The rule's cap is below the smallest order or cannot keep up, or the work would take too long.
    pub fn evaluate(&mut self, rule: Rule) -> Result<RulePerformance, Error> {
        self.check_rule(rule)?;
        if let Some(optimal) = self.optimal.filter(|optimal| optimal.rule == rule) {
            return Ok(optimal);
        }
        if let Some(figures) = self.exact(rule)? {
            return Ok(figures);
        }
        simulate::check(&self.case, rule)?;
        self.optimal()?;
        Ok(self.evaluate_independently(rule))
    }

    /// As [`evaluate`](Self::evaluate), but with a short run if the rule is simulated. It is meant for charts.
    #[doc(hidden)]
    pub fn sketch(&mut self, rule: Rule) -> Result<RulePerformance, Error> {
        let optimal = self.optimal()?;
        if rule == optimal.rule {
            return Ok(optimal);
        }
        if optimal.cost_error.is_none() || (self.case.terms.lost_sales && rule.reorder_point < 0) {
            self.check_rule(rule)?;
            if let Some(figures) = self.exact(rule)? {
                return Ok(figures);
            }
        }
        simulate::check(&self.case, rule)?;
        let RunLength::Periods(periods) = simulate::search_run_length(&self.case, optimal.rule) else {
            return Ok(optimal);
        };
        Ok(self.simulate(rule, Stream::Evaluation, RunLength::Periods(4 * periods.min(50_000))).figures)
    }

    /// Fails immediately if finding the optimum is expected to take too long.
    #[doc(hidden)]
    pub fn check_goal(&self) -> Result<(), Error> {
        self.base_site.check_goal()?;
        let terms = &self.case.terms;
        let is_simulated = !terms.has_plain_deliveries()
            && (terms.lost_sales
                || terms.has_order_terms()
                || terms.deliveries.can_fall_short()
                || self.case.goal.counts_replenishments());
        if is_simulated {
            simulate::check(&self.case, Rule::with_span(self.case.deterministic_order_quantity() as u64, 0))?;
        }
        Ok(())
    }

    /// About how many multiplications it takes to find the optimum.
    #[doc(hidden)]
    pub fn effort(&self) -> f64 {
        let terms = &self.case.terms;
        let is_zero_lead_time = ZeroLeadTime::applies(&self.case) && !terms.has_order_terms();
        let is_by_formula = is_zero_lead_time || (!terms.lost_sales && terms.has_plain_deliveries());
        let own = if is_by_formula { min_max::work(&self.case) } else { SEARCH_WORK };
        let is_wider = !is_by_formula && terms.has_order_terms();
        2.0 * self.base_site.effort() + if is_wider { 3.0 * own } else { own }
    }

    fn optimal_by_formula(&mut self) -> Result<Option<RulePerformance>, Error> {
        let terms = &self.case.terms;
        if self.case.goal.counts_replenishments() && !terms.has_plain_deliveries() {
            return Ok(None);
        }
        let rule = if terms.has_order_terms() {
            if terms.lost_sales || !terms.has_plain_deliveries() {
                return Ok(None);
            }
            // Report a table that is too large here, since any error below is taken to mean that the position's
            // distribution did not converge.
            self.table.site.optimal()?;
            let Ok(best) = min_max::best(&self.case, &mut self.table, &mut self.cache) else { return Ok(None) };
            self.is_exhaustive = best.is_exhaustive;
            let Some(rule) = self.on_reported_grid(best.rule) else { return Ok(None) };
            rule
        } else if ZeroLeadTime::applies(&self.case) {
            Rule::with_span(1, self.zero_lead_time.best_level(&self.case, &mut self.table.site)?)
        } else if terms.lost_sales {
            return Ok(None);
        } else if terms.deliveries.can_fall_short() {
            let Some((positions, _)) = self.overdue().cloned() else { return Ok(None) };
            Rule::with_span(1, self.level_over(&positions)?)
        } else {
            Rule::with_span(1, self.table.site.optimal()?.base_stock)
        };
        self.exact(rule)
    }

    /// The search may use a coarser grid of positions than the report does, and the share of replenishment cycles is
    /// sensitive to that. So under that goal the level is found again on the report's grid.
    fn on_reported_grid(&mut self, rule: Rule) -> Option<Rule> {
        if !self.case.goal.counts_replenishments() {
            return Some(rule);
        }
        let positions = self.cache.of(&self.case, rule.span()).ok()?;
        let level = self.table.level_for(&self.case, positions, positions.step, rule.base_stock).ok()?;
        Some(rule.with_base_stock(level))
    }

    fn level_over(&mut self, positions: &PositionDistribution) -> Result<u64, Error> {
        let near = self.table.site.optimal()?.base_stock + (-positions.mean()) as u64;
        let rough = self.table.level_for(&self.case, positions, positions.step, near)?;
        self.table.level_for(&self.case, positions, 1, rough)
    }

    fn optimal_by_search(&mut self) -> Result<RulePerformance, Error> {
        self.is_exhaustive = !self.case.terms.has_order_terms();
        let start = self.start()?;
        let found = self.run_search(start, Variables::LevelAndSpan)?;
        let found = found.ok_or_else(|| Error::new(ErrorKind::TooLarge, "target", "is too high to reach"))?;
        if self.case.terms.lost_sales {
            let never = self.case.never_ordering(Rule::with_span(1, 0));
            if self.case.meets_goal(&never) && never.cost <= found.cost {
                return Ok(never);
            }
        }
        Ok(found)
    }

    /// The starting rule of a search, based on the optimum with backorders and complete deliveries.
    fn start(&mut self) -> Result<Rule, Error> {
        let case = &self.case;
        let is_overtaking = case.terms.deliveries.overtaking;
        let waiting = if is_overtaking { self.table.site.optimal()? } else { self.base_site.optimal()? };
        let mut level = waiting.base_stock;
        if case.terms.lost_sales && case.has_cost_goal() {
            // A lost sale is charged once, whereas a backorder is charged in every period that it waits. Divide by the
            // typical wait to get the equivalent backorder cost.
            let cost = case.goal.backorder_cost();
            let waits = (case.lead_time_demand.mean / case.mean_demand() + 1.0) / 2.0;
            level = level.min(self.base_site.level_for_service(cost / (cost + case.holding_cost * waits))?);
        }
        let span = (case.deterministic_order_quantity() - case.review_demand().mean / 2.0).max(1.0) as u64;
        Ok(Rule::with_span(span, level + (span - 1) * 3 / 4))
    }

    /// Searches from `start`. The search is exact if the Markov chain is small, either at the start or where a
    /// simulated search ends. Otherwise it is by simulation.
    fn run_search(&mut self, start: Rule, variables: Variables) -> Result<Option<RulePerformance>, Error> {
        let is_simulated_anyway = self.optimal.is_some_and(|optimal| optimal.cost_error.is_some());
        if !is_simulated_anyway && let Ok(found) = self.search_exactly(start, variables) {
            return Ok(found);
        }
        simulate::check(&self.case, start)?;
        let case = self.case.clone();
        let length = simulate::search_run_length(&case, start);
        let mut evaluate = |rule| Ok(self.simulate(rule, Stream::Search, length).figures);
        let Ok(Some(rule)) = run(Search::new(&case, start, false, &mut evaluate), variables) else { return Ok(None) };

        let is_one_dimension = !case.terms.has_order_terms() && !is_simulated_anyway;
        if is_one_dimension
            && rule != start
            && let Ok(found) = self.search_exactly(rule, variables)
        {
            return Ok(found);
        }
        Ok(if case.has_cost_goal() { Some(self.evaluate_independently(rule)) } else { self.meeting_target(rule) })
    }

    fn search_exactly(&self, start: Rule, variables: Variables) -> Result<Option<RulePerformance>, Abandoned> {
        let case = &self.case;
        let mut transitions_left = MAX_TRANSITIONS * case.effort_share.max(0.1);
        let mut evaluate = |rule| {
            let (figures, moves) =
                lost_sales_chain::performance(case, rule).filter(|_| transitions_left > 0.0).ok_or(Abandoned)?;
            transitions_left -= moves as f64;
            Ok(figures)
        };
        let Some(rule) = run(Search::new(case, start, true, &mut evaluate), variables)? else { return Ok(None) };
        Ok(lost_sales_chain::reported_performance(case, rule))
    }

    /// Finds the lowest level that meets the target with confidence on one long run, and meets it again on an
    /// independent run.
    fn meeting_target(&mut self, rule: Rule) -> Option<RulePerformance> {
        let case = self.case.clone();
        let unit = level_resolution(&case);
        let lowest = if case.terms.lost_sales { rule.span() } else { 0 };
        let highest = if rule.largest_order.is_some() { 2 * rule.base_stock + 4 } else { MAX_AMOUNT as u64 };
        let is_safe = |level| {
            let result = self.simulate(rule.with_base_stock(level), Stream::Confirmation, RunLength::UntilPrecise);
            Ok::<_, Abandoned>(result.figures.service(case.goal) - result.service_error >= case.share() - 1e-12)
        };
        let mut level = first_near(rule.base_stock, (lowest, highest), unit, is_safe).ok()??;
        let mut stride = unit;
        while level <= highest {
            let figures = self.evaluate_independently(rule.with_base_stock(level));
            if case.meets_goal(&figures) {
                return Some(figures);
            }
            level += stride;
            stride *= 2;
        }
        None
    }

    /// Evaluates a rule on random numbers that the search has not used. The run is as long as the optimum's, so that
    /// the difference between their costs is more precise than either cost.
    fn evaluate_independently(&mut self, rule: Rule) -> RulePerformance {
        let is_comparable =
            |optimal: &RulePerformance| rule.span() <= 8 * optimal.rule.span().max(self.case.longest_span());
        let periods = self.optimal.filter(is_comparable).and_then(|optimal| optimal.simulated_periods);
        self.simulate(rule, Stream::Evaluation, periods.map_or(RunLength::UntilPrecise, RunLength::Periods)).figures
    }
}

fn run(mut search: Search, variables: Variables) -> Result<Option<Rule>, Abandoned> {
    match variables {
        Variables::Level => search.best_level().map(Some),
        Variables::LevelAndSpan => search.best().map(Some),
        Variables::LevelAndCap => search.best_capped(),
    }
}
