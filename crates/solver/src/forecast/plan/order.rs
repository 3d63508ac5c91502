//! The order-up-to level that meets the goal today, and the resulting order quantity.

use super::cumulative::CumulativeForecast;
use super::lot_sizing::{LotSizing, mean_over};
use super::requirement::{Mixture, NetRequirement};
use super::stock::Stock;
use super::terms::PlanTerms;
use crate::goal::Measure;
use crate::limits::{LEVEL_SLACK, MAX_AMOUNT, TOLERANCE};
use crate::probability::normal::Normal;
use crate::probability::search::first_from;
use crate::probability::sqrt;

/// From this service target or critical ratio on, an item with backorders is reordered at the latest when its stock is
/// gone. Only a lower one lets backorders pile up first in order to save orders.
const MIN_TARGET_WITHOUT_PLANNED_BACKORDERS: f64 = 0.9;

/// The inputs to one item's ordering decision at one review.
pub struct OrderDecision<'a> {
    pub terms: &'a PlanTerms,
    pub requirement: NetRequirement<'a>,
    pub lots: LotSizing,
}

impl<'a> OrderDecision<'a> {
    pub fn new(terms: &'a PlanTerms, forecast: &'a CumulativeForecast, stock: Option<&'a Stock>) -> Self {
        Self::with_span(terms, forecast, stock, None)
    }

    /// `span` is the level less the reorder point. If it is `None`, it follows from the economic order quantity.
    pub fn with_span(
        terms: &'a PlanTerms,
        forecast: &'a CumulativeForecast,
        stock: Option<&'a Stock>,
        span: Option<f64>,
    ) -> Self {
        let interval = &terms.protection_interval;
        let lots = LotSizing::new(terms, &forecast.lot_demand, span);
        Self {
            terms,
            requirement: NetRequirement::new(forecast, interval, terms.review, stock, terms.loses_sales()),
            lots,
        }
    }

    /// The lowest level at which the goal's service measure reaches `target`.
    pub fn level(&self, target: f64) -> f64 {
        let level = match self.terms.goal.measure() {
            Measure::ServiceLevel if self.terms.has_cost_goal() => self.level_for_cost(target),
            Measure::ServiceLevel => self.level_for_service(&self.requirement.any_period(), target),
            Measure::CycleServiceLevel => self.level_for_service(&self.requirement.cycle_end(), target),
            Measure::FillRate => self.level_for_fill_rate(target),
        };
        level.max(self.lowest_level_with_lots(level))
    }

    /// A large lot can meet the goal on average with a reorder point below 0, which leaves an empty shelf without an
    /// order. Under lost sales that point would never be reached.
    fn lowest_level_with_lots(&self, level: f64) -> f64 {
        let is_demanding = self.terms.shifted_target(0.0) >= MIN_TARGET_WITHOUT_PLANNED_BACKORDERS;
        // A slow mover may meet its goal best with no stock at all.
        let is_stocked = level > 0.0 || (is_demanding && self.requirement.forecast.lot_demand.mean >= 1.0);
        if !(self.terms.has_lots() && is_stocked && (is_demanding || self.terms.loses_sales())) {
            return 0.0;
        }
        self.lots.span + libm::floor(self.requirement.sold_before_arrival() + LEVEL_SLACK)
    }

    /// The expected value of `figure` over the distribution of the inventory position under `level`.
    pub fn expectation(&self, level: f64, figure: impl Fn(f64) -> f64) -> f64 {
        mean_over(&self.lots.positions, level - self.lots.span + 1.0, figure)
    }

    fn level_for_service(&self, requirement: &Mixture, target: f64) -> f64 {
        self.lowest_level(requirement, |level| {
            self.expectation(level, |position| requirement.cdf(position)) >= target - TOLERANCE
        })
    }

    fn level_for_fill_rate(&self, target: f64) -> f64 {
        let requirement = self.requirement.any_period();
        let before = self.requirement.before_last_period();
        let allowed = (1.0 - target) * (requirement.mean() - before.mean()) + LEVEL_SLACK;
        self.lowest_level(&requirement, |level| {
            self.expectation(level, |position| requirement.loss(position) - before.loss(position)) <= allowed
        })
    }

    /// Marginal analysis: one more unit is held in every period that ends with stock. It saves a backorder in every
    /// other period or, under lost sales, one sale in every order cycle that runs out.
    fn level_for_cost(&self, target: f64) -> f64 {
        let requirement = self.requirement.any_period();
        let review = self.terms.review as f64;
        let saves_every_period = !self.terms.loses_sales() || (review == 1.0 && self.lots.last_review_share == 1.0);
        let later_needs = &self.requirement.forecast.later_needs;
        if saves_every_period && later_needs.is_empty() {
            return self.level_for_service(&requirement, target);
        }
        let cycle_end = self.requirement.cycle_end();
        // The safety shift corrects the trade-off in ordinary periods, so it does not apply to this cost a second time.
        let later_cost = self.terms.holding_cost / self.terms.goal.backorder_cost();
        self.lowest_level(&requirement, |level| {
            let held = review * self.expectation(level, |position| requirement.cdf(position));
            let lowest = level - self.lots.span + 1.0;
            let saved = if saves_every_period {
                review - held
            } else {
                let served = mean_over(&self.lots.last_before_order, lowest, |position| cycle_end.cdf(position));
                self.lots.last_review_share * (1.0 - served)
            };
            // Where demand falls, a unit that is left over cannot be offset by a smaller order, and stays on the shelf.
            let held_later: f64 = later_needs.iter().map(|need| cycle_end.cdf(lowest - need - 1.0)).sum();
            (1.0 - target) * held + target * later_cost * held_later >= target * saved - TOLERANCE
        })
    }

    /// The lowest whole level that is enough. The search starts one standard deviation above the mean requirement.
    fn lowest_level(&self, requirement: &Mixture, is_enough: impl Fn(f64) -> bool) -> f64 {
        let sd = sqrt(requirement.variance());
        let level = first_from(requirement.mean() + sd, sd / 2.0, |level| is_enough(level as f64));
        (level as f64).min(MAX_AMOUNT)
    }

    /// The textbook level: a reorder point from the normal approximation of the requirement, plus the span.
    pub fn normal_level(&self) -> f64 {
        let normal = |requirement: Mixture| Normal { mean: requirement.mean(), sd: sqrt(requirement.variance()) };
        let target = self.terms.shifted_target(0.0);
        let level = match self.terms.goal.measure() {
            Measure::ServiceLevel => {
                crate::site::normal_level(normal(self.requirement.any_period()), target, LEVEL_SLACK)
            }
            Measure::CycleServiceLevel => {
                crate::site::normal_level(normal(self.requirement.cycle_end()), target, LEVEL_SLACK)
            }
            Measure::FillRate => {
                let whole = normal(self.requirement.any_period());
                let before = normal(self.requirement.before_last_period());
                crate::site::normal_fill_rate_level(whole, before, target, (whole.mean - before.mean).max(LEVEL_SLACK))
            }
        };
        level as f64 + self.lots.span - 1.0
    }

    /// The level less the inventory position, leaving out the units that arrive after the protection interval.
    pub fn shortfall(&self, level: f64, stock: &Stock) -> f64 {
        level - stock.position() + self.requirement.arriving_later()
    }

    pub fn quantity(&self, level: f64, stock: &Stock) -> f64 {
        let shortfall = self.shortfall(level, stock);
        if shortfall > self.lots.span - 1.0 + LEVEL_SLACK { self.terms.rounded_up(shortfall) } else { 0.0 }
    }
}
