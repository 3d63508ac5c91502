//! A level's figures.

use basestock::{Performance, SingleSite};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::excess::excess_percent;

/// What a base-stock level gives in the long run, per period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Level {
    pub base_stock: u64,
    /// Holding plus backorder cost. Under a service goal it is holding only.
    pub cost: f64,
    pub holding_cost: f64,
    pub backorder_cost: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period.
    pub backorders: f64,
    /// The level less the mean of lead-time demand.
    pub safety_stock: f64,
    /// The share of periods that end without a shortage.
    pub service_level: f64,
    /// The share of order cycles that end without a shortage.
    pub cycle_service_level: f64,
    /// The share of demand that is met at once.
    pub fill_rate: f64,
    /// 1 − backorders / mean demand: a lower bound on the fill rate, which can be negative.
    pub fill_rate_bound: f64,
    /// Percent above the optimal cost, for a level other than the optimum under a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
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
    /// On hand plus on order, less owed.
    pub inventory_position: f64,
    /// Whole units to order, to reach the optimal level.
    pub quantity: u64,
}

impl Level {
    /// A level other than the optimum. Under a service goal, costs are not compared.
    pub(crate) fn beside(level: Performance, optimal: &Performance, site: &SingleSite) -> Self {
        let is_cost_goal = site.goal().backorder_cost() > 0.0;
        let excess_percent = if is_cost_goal { excess_percent(&level, optimal, site) } else { None };
        Self { excess_percent, ..level.into() }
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
            fill_rate: level.fill_rate,
            fill_rate_bound: level.fill_rate_bound,
            excess_percent: None,
        }
    }
}

impl From<basestock::Moments> for Moments {
    fn from(moments: basestock::Moments) -> Self {
        Self { mean: moments.mean, sd: moments.sd(), skewness: moments.skewness() }
    }
}
