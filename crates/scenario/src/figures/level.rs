//! The reported cost and service of a base-stock level or a min-max rule.

use basestock::{Performance, RulePerformance, SingleSite};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::excess::{excess_percent, without_noise};

/// What a base-stock level, or a min and max, gives in the long run, per period. The fields from `method` on are
/// given only under order terms, lost sales or other deliveries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Level {
    pub base_stock: u64,
    /// The sum of the holding, shortage and ordering costs. A service goal puts no cost on shortages.
    pub cost: f64,
    pub holding_cost: f64,
    pub backorder_cost: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period.
    pub backorders: f64,
    /// The level, or the mean position after ordering, less the mean of lead-time demand.
    pub safety_stock: f64,
    /// The share of periods that end without a shortage or, with lost sales, that lose nothing.
    pub service_level: f64,
    /// The share of review periods that end without a shortage, whether or not they have an order.
    pub cycle_service_level: f64,
    /// The share of replenishment cycles, from one delivery to the next, without a shortage. `solve` gives it under
    /// that goal, and with order terms or a review period where its method can do so quickly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replenishment_cycle_service: Option<f64>,
    /// The share of demand that is met at once.
    pub fill_rate: f64,
    /// 1 − backorders / mean demand: a lower bound on the fill rate, which can be negative.
    pub fill_rate_bound: f64,
    /// Percent above the optimal cost, for a level other than the optimum under a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
    /// Whether the figures are exact or simulated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<Pricing>,
    /// For simulated figures, the half-width of the 95% confidence interval of the cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_error: Option<f64>,
    /// The reorder point, or min. An order is placed when the inventory position is at or below it. `base_stock` is
    /// then the max.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reorder_point: Option<i64>,
    /// The cap on each order, where there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub largest_order: Option<u64>,
    /// The mean number of orders placed in a period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orders_per_period: Option<f64>,
    /// The mean order quantity. It is left out if no order is ever placed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub typical_order: Option<f64>,
    /// The fixed cost of an order multiplied by the orders per period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ordering_cost: Option<f64>,
    /// The units of demand that are lost in a period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost_sales: Option<f64>,
    /// The cost of the lost sales.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost_sale_cost: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Pricing {
    Exact,
    Simulated,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Moments {
    pub mean: f64,
    pub sd: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skewness: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Order {
    /// Stock on hand plus stock on order, minus backorders.
    pub inventory_position: f64,
    /// The order quantity under the optimal rule or, if `order_for` says so, under the scenario's own rule.
    pub quantity: u64,
}

impl Level {
    /// The reorder point, which under base stock is just below the level.
    pub fn min(&self) -> i64 {
        self.reorder_point.unwrap_or(self.base_stock as i64 - 1)
    }

    /// The max less the min.
    pub fn span(&self) -> u64 {
        self.min().abs_diff(self.base_stock as i64)
    }

    /// The cost of backorders or of lost sales, whichever applies.
    pub fn shortage_cost(&self) -> f64 {
        self.backorder_cost + self.lost_sale_cost.unwrap_or(0.0)
    }

    /// Reports a level with its excess cost over the optimum. Under a service goal, costs are not compared.
    pub fn compared_with(level: Performance, optimal: &Performance, site: &SingleSite) -> Self {
        let is_cost_goal = site.goal().backorder_cost() > 0.0;
        let excess_percent = if is_cost_goal { excess_percent(&level, optimal, site) } else { None };
        Self { excess_percent, ..level.into() }
    }

    pub fn of_rule(figures: RulePerformance, mean_demand: f64) -> Self {
        let is_lost = figures.backorders == 0.0;
        let sold = (mean_demand - figures.lost_sales).max(0.0);
        Self {
            base_stock: figures.rule.base_stock,
            cost: figures.cost,
            holding_cost: figures.holding_cost,
            backorder_cost: if is_lost { 0.0 } else { figures.shortage_cost },
            on_hand: figures.on_hand,
            backorders: figures.backorders,
            safety_stock: figures.safety_stock,
            service_level: figures.service_level,
            cycle_service_level: figures.cycle_service_level,
            replenishment_cycle_service: figures.replenishment_cycle_service,
            fill_rate: figures.fill_rate,
            fill_rate_bound: (1.0 - figures.backorders / mean_demand).min(figures.fill_rate),
            excess_percent: None,
            method: Some(if figures.cost_error.is_some() { Pricing::Simulated } else { Pricing::Exact }),
            cost_error: figures.cost_error,
            reorder_point: Some(figures.rule.reorder_point),
            largest_order: figures.rule.largest_order,
            orders_per_period: Some(figures.orders_per_period),
            typical_order: Some(sold / figures.orders_per_period).filter(|units| units.is_finite()),
            ordering_cost: Some(figures.ordering_cost),
            lost_sales: Some(figures.lost_sales),
            lost_sale_cost: Some(if is_lost { figures.shortage_cost } else { 0.0 }),
        }
    }

    /// Reports a rule with its excess cost over the optimum. Under a service goal, costs are not compared.
    pub fn of_rule_compared_with(
        figures: RulePerformance,
        optimal: &RulePerformance,
        mean_demand: f64,
        is_cost_goal: bool,
    ) -> Self {
        let percent = 100.0 * ((figures.cost - optimal.cost) / optimal.cost);
        let is_defined = is_cost_goal && percent.is_finite();
        let excess_percent = is_defined.then(|| without_noise(percent, figures.step.max(optimal.step)));
        Self { excess_percent, ..Self::of_rule(figures, mean_demand) }
    }
}

impl From<Performance> for Level {
    fn from(level: Performance) -> Self {
        Self {
            base_stock: level.base_stock,
            cost: level.cost,
            holding_cost: level.holding_cost,
            backorder_cost: level.backorder_cost,
            on_hand: level.on_hand,
            backorders: level.backorders,
            safety_stock: level.safety_stock,
            service_level: level.service_level,
            cycle_service_level: level.cycle_service_level,
            replenishment_cycle_service: level.replenishment_cycle_service,
            fill_rate: level.fill_rate,
            fill_rate_bound: level.fill_rate_bound,
            ..Self::default()
        }
    }
}

impl From<basestock::Moments> for Moments {
    fn from(moments: basestock::Moments) -> Self {
        Self { mean: moments.mean, sd: moments.sd(), skewness: moments.skewness() }
    }
}
