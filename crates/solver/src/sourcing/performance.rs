//! The figures of one rule for two suppliers.

use crate::goal::{Goal, Measure};
use crate::policy::BackupRule;
use crate::terms::Service;

/// The long-run performance of a [`BackupRule`], per period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SourcingPerformance {
    /// The rule.
    pub rule: BackupRule,
    /// Holding, shortage and ordering cost, and the premium.
    pub cost: f64,
    /// `h·on_hand`.
    pub holding_cost: f64,
    /// The cost of backorders or of lost sales. It is 0 under a service goal.
    pub shortage_cost: f64,
    /// The cost of an order, times `orders_per_period`.
    pub ordering_cost: f64,
    /// The premium, times `backup_units`.
    pub premium_cost: f64,
    /// Units bought from the backup.
    pub backup_units: f64,
    /// The backup's share of all units bought.
    pub backup_share: f64,
    /// Units on hand at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period.
    pub backorders: f64,
    /// Units of demand that are lost.
    pub lost_sales: f64,
    /// The mean net stock at the end of a period, `on_hand − backorders`.
    pub safety_stock: f64,
    /// The share of periods that end without backorders or, with lost sales, in which no sale is lost.
    pub service_level: f64,
    /// The share of review periods without a stock-out, whether or not they have an order.
    pub cycle_service_level: f64,
    /// The share of replenishment cycles without a shortage. Such a cycle runs from one delivery to the next, from
    /// either supplier. It is given under that goal, and after
    /// [`with_replenishment_cycle_service`](crate::SingleSite::with_replenishment_cycle_service) where the method behind
    /// the other figures can give it quickly.
    pub replenishment_cycle_service: Option<f64>,
    /// The share of demand that is met immediately from stock.
    pub fill_rate: f64,
    /// The mean number of orders, summed over both suppliers.
    pub orders_per_period: f64,
    /// The half-width of a 95% confidence interval for the cost, if the figures are simulated.
    pub cost_error: Option<f64>,
    /// The half-width of a 95% confidence interval for the goal's service measure, if both suppliers are simulated.
    pub service_error: Option<f64>,
    /// The number of periods that were counted, if the figures are simulated.
    pub simulated_periods: Option<u64>,
    /// The number of states, if the figures come from a Markov chain on the stock and the outstanding orders.
    pub states: Option<u64>,
    /// The step of the grid that the figures come from, in units. It is 1 if no coarser grid was used.
    pub step: u64,
}

impl Service for SourcingPerformance {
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
