//! The inputs of one site under its terms, and the quantities that follow directly from them.

use libm::{expm1, log1p};

use super::conditions::Terms;
use super::performance::{Averages, RulePerformance, Service};
use crate::demand::Demand;
use crate::goal::Goal;
use crate::limits::{MAX_ORDER, TOLERANCE};
use crate::policy::Rule;
use crate::probability::{moments::Moments, sqrt};
use crate::site::SingleSite;
use crate::supply::Supply;

/// Averages below this fraction of mean demand are rounding error, and are reported as 0.
const ROUNDING: f64 = 1e-13;

/// One problem to solve. `S` describes the supply: one supplier by default, or two for dual sourcing.
#[derive(Clone, Debug)]
pub struct Case<S = Supply> {
    pub demand: Demand,
    pub supply: S,
    pub review: u64,
    pub holding_cost: f64,
    pub goal: Goal,
    pub terms: Terms,
    /// The moments of lead-time demand `X` under the main supplier, without the overdue quantity that a capacity or
    /// short deliveries add.
    pub lead_time_demand: Moments,
    /// Whether the figures are to include the share of replenishment cycles without a shortage.
    pub counts_replenishments: bool,
    pub seed: u64,
    /// The share of the usual work that a search may do.
    pub effort_share: f64,
}

impl<S> Case<S> {
    pub fn new(site: &SingleSite, supply: S, terms: Terms) -> Self {
        Self {
            demand: site.demand().clone(),
            supply,
            review: site.review_period(),
            holding_cost: site.holding_cost(),
            goal: site.goal(),
            terms,
            lead_time_demand: site.lead_time_demand(),
            counts_replenishments: site.counts_replenishments(),
            seed: 0,
            effort_share: 1.0,
        }
    }

    pub fn mean_demand(&self) -> f64 {
        self.demand.moments.mean
    }

    /// The moments of demand over one review period.
    pub fn review_demand(&self) -> Moments {
        self.demand.moments.compounded(Moments::constant(self.review as f64))
    }

    /// The probability that one review period has any demand.
    pub fn review_has_demand(&self) -> f64 {
        -expm1(self.review as f64 * log1p(-self.demand.occurs.min(1.0)))
    }

    pub fn has_cost_goal(&self) -> bool {
        self.goal.backorder_cost() > 0.0
    }

    /// The service target, or the critical ratio `b/(b+h)` under a cost goal.
    pub fn share(&self) -> f64 {
        self.goal.share(self.holding_cost)
    }

    pub fn meets_goal(&self, figures: &impl Service) -> bool {
        self.has_cost_goal() || figures.service(self.goal) >= self.share() - TOLERANCE
    }

    /// The economic order quantity `√(2Kμ/h)`, where `K` is the order cost.
    pub fn economic_order_quantity(&self) -> f64 {
        self.terms.economic_order_quantity(self.mean_demand(), self.holding_cost, 1.0).min(MAX_ORDER as f64)
    }

    /// The best order quantity if demand were constant. This is the economic order quantity with planned backorders,
    /// which is larger than the plain one.
    pub fn deterministic_order_quantity(&self) -> f64 {
        let in_stock = if self.has_cost_goal() { sqrt(self.share()) } else { self.share() };
        let economic = self.economic_order_quantity();
        let is_shortage_free = self.terms.lost_sales && self.has_cost_goal();
        if is_shortage_free { economic } else { (economic / in_stock).min(MAX_ORDER as f64) }
    }

    /// About how many shortages the goal allows per period. A simulation must be long enough to see many of them.
    pub fn shortage_rate(&self) -> f64 {
        let may_miss = 1.0 - self.share();
        if !self.goal.counts_replenishments() {
            return may_miss;
        }
        let order = self.economic_order_quantity().max(self.terms.lots.smallest as f64);
        may_miss / (order / self.mean_demand()).max(self.review as f64 / self.review_has_demand())
    }

    /// The coarsest grid of positions on which replenishment cycles can be counted. Their formula is a difference of two
    /// distributions, and both must be smooth on the grid. Demand that has a few values, or is a mixture, may be in lumps
    /// however large its standard deviation is.
    pub fn coarsest_step_for_replenishments(&self) -> u64 {
        if self.demand.may_have_lumps() { 1 } else { ((self.review_demand().sd() / 4.0) as u64).max(1) }
    }

    /// Whether the goal's measure of service can be computed on a grid of positions with this step.
    pub fn can_judge_goal_on(&self, step: u64) -> bool {
        !self.goal.counts_replenishments() || step <= self.coarsest_step_for_replenishments()
    }

    /// The span `S − s` up to which a search always looks.
    pub fn longest_span(&self) -> u64 {
        self.terms.lots.smallest + self.terms.lots.pack + (1.5 * self.deterministic_order_quantity()) as u64
    }

    /// Applies the costs to a rule's long-run averages.
    pub fn performance(&self, rule: Rule, averages: Averages) -> RulePerformance {
        // Both can be computed as differences, so a true 0 can appear as a small rounding error.
        let negligible = ROUNDING * self.mean_demand();
        let [on_hand, short] =
            [averages.on_hand, averages.short].map(|units| if units < negligible { 0.0 } else { units });
        let backorders = if self.terms.lost_sales { 0.0 } else { short };
        let holding_cost = self.holding_cost * on_hand;
        let shortage_cost = self.goal.backorder_cost() * short;
        let ordering_cost = self.terms.order_cost * averages.orders_per_period;
        RulePerformance {
            rule,
            cost: holding_cost + shortage_cost + ordering_cost,
            holding_cost,
            shortage_cost,
            ordering_cost,
            on_hand,
            backorders,
            lost_sales: short - backorders,
            safety_stock: averages.safety_stock,
            service_level: averages.service_level.clamp(0.0, 1.0),
            cycle_service_level: averages.cycle_service_level.clamp(0.0, 1.0),
            replenishment_cycle_service: averages
                .replenishment_cycle_service
                .filter(|_| self.counts_replenishments)
                .map(|share| share.clamp(0.0, 1.0)),
            fill_rate: averages.fill_rate.clamp(0.0, 1.0),
            orders_per_period: averages.orders_per_period,
            cost_error: None,
            simulated_periods: None,
            states: None,
            overdue: None,
            step: 1,
        }
    }

    /// The performance of a rule that never orders. With lost sales the inventory position never falls below 0, so that
    /// is any rule with a negative reorder point. The stock runs out, and every sale is lost.
    pub fn never_ordering(&self, rule: Rule) -> RulePerformance {
        let averages = Averages {
            short: self.mean_demand(),
            safety_stock: -self.lead_time_demand.mean,
            service_level: 1.0 - self.demand.occurs,
            cycle_service_level: 1.0 - self.review_has_demand(),
            replenishment_cycle_service: Some(0.0),
            ..Averages::default()
        };
        self.performance(rule, averages)
    }
}
