//! The figures of one rule.

use crate::goal::{Goal, Measure};
use crate::policy::Rule;
use crate::probability::moments::Moments;

/// The long-run performance of a [`Rule`], per period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RulePerformance {
    /// The rule.
    pub rule: Rule,
    /// Holding, shortage and ordering cost.
    pub cost: f64,
    /// `h·on_hand`.
    pub holding_cost: f64,
    /// The cost of backorders or of lost sales. It is 0 under a service goal.
    pub shortage_cost: f64,
    /// The cost of an order, times `orders_per_period`.
    pub ordering_cost: f64,
    /// Units on hand at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period.
    pub backorders: f64,
    /// Units of demand that are lost.
    pub lost_sales: f64,
    /// The mean inventory position after ordering, minus mean lead-time demand. With backorders this equals the mean
    /// net stock, `on_hand − backorders`. With lost sales it is lower than the stock that is left, and can be negative,
    /// because lead-time demand includes the demand that is lost. Under base stock with a review in every period,
    /// `on_hand` is then the textbook's safety stock. With larger or rarer orders, both figures include cycle stock.
    pub safety_stock: f64,
    /// The share of periods that end without backorders or, with lost sales, in which no sale is lost.
    pub service_level: f64,
    /// The share of review periods without a stock-out, whether or not they have an order.
    pub cycle_service_level: f64,
    /// The share of replenishment cycles without a shortage. Such a cycle runs from one delivery to the next. It is
    /// given under that goal, and after
    /// [`with_replenishment_cycle_service`](crate::SingleSite::with_replenishment_cycle_service) where the method behind
    /// the other figures can give it quickly.
    pub replenishment_cycle_service: Option<f64>,
    /// The share of demand that is met immediately from stock.
    pub fill_rate: f64,
    /// The mean number of orders.
    pub orders_per_period: f64,
    /// The half-width of a 95% confidence interval for the cost, if the figures are simulated.
    pub cost_error: Option<f64>,
    /// The number of periods that were counted, if the figures are simulated.
    pub simulated_periods: Option<u64>,
    /// The number of states, if the figures come from a Markov chain on the stock and the outstanding orders.
    pub states: Option<u64>,
    /// The moments of the quantity that is still overdue after a period's delivery, if there is a capacity or short
    /// deliveries.
    pub overdue: Option<Moments>,
    /// The step of the grid that the figures come from, in units. It is 1 if no coarser grid was used.
    pub step: u64,
}

/// Results that have a figure for each measure of service.
pub trait Service {
    /// The service in the measure that `goal` uses.
    fn service(&self, goal: Goal) -> f64;
}

impl Service for RulePerformance {
    fn service(&self, goal: Goal) -> f64 {
        match goal.measure() {
            Measure::ServiceLevel => self.service_level,
            Measure::FillRate => self.fill_rate,
            Measure::CycleServiceLevel if goal.counts_replenishments() => {
                self.replenishment_cycle_service.unwrap_or(0.0)
            }
            Measure::CycleServiceLevel => self.cycle_service_level,
        }
    }
}

/// The long-run averages of a rule, before costs are applied.
#[derive(Clone, Copy, Debug, Default)]
pub struct Averages {
    pub on_hand: f64,
    /// The units backordered or, with lost sales, lost.
    pub short: f64,
    pub safety_stock: f64,
    pub service_level: f64,
    pub cycle_service_level: f64,
    pub replenishment_cycle_service: Option<f64>,
    pub fill_rate: f64,
    pub orders_per_period: f64,
}
