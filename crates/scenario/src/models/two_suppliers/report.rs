//! The report for two suppliers.

use basestock::SourcingPerformance;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::figures::{Moments, Pricing};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct TwoSuppliersReport {
    /// The best rule found. It is never dearer than either supplier alone, and may be one of them.
    pub optimal: Sourcing,
    /// Which suppliers it uses.
    pub choice: SupplierChoice,
    /// The best with the main supplier alone. Left out where its capacity cannot keep up.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub main_only: Option<Sourcing>,
    /// The same with the backup, its premium included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_only: Option<Sourcing>,
    /// The scenario's own rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_if: Option<Sourcing>,
    /// The cost of `main_only` less that of `optimal`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saving: Option<f64>,
    /// The least cost of any way of ordering, where that is quick to find. `leastCost` goes on for longer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_cost: Option<f64>,
    /// Today's orders, from the scenario's `stock`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<TwoOrders>,
    /// One period's demand, on whole units.
    pub demand: Moments,
    /// The longest step of the grids behind these figures, in units. Left out where they are exact to the unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum SupplierChoice {
    MainOnly,
    BackupOnly,
    Both,
}

/// A rule for two suppliers, and what it gives in the long run, per period. A level that is left out means never.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Sourcing {
    /// The main supplier tops the position up to this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base_stock: Option<u64>,
    /// It does so where the position is this or less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reorder_point: Option<i64>,
    /// The cap on each of its orders, where there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub largest_order: Option<u64>,
    /// The backup tops near stock up to this while the main supplier is up.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_level: Option<i64>,
    /// The same while the main supplier is out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outage_level: Option<i64>,
    /// How far above its level an order from the backup goes, where that is not 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_extra: Option<u64>,
    /// Holding, shortage and ordering cost, and the premium. A service goal puts no cost on shortages.
    pub cost: f64,
    pub holding_cost: f64,
    pub backorder_cost: f64,
    pub lost_sale_cost: f64,
    pub ordering_cost: f64,
    /// The premium on all that the backup brings.
    pub premium_cost: f64,
    /// The backup's share of the units bought.
    pub backup_share: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period.
    pub backorders: f64,
    /// Units that customers leave without.
    pub lost_sales: f64,
    /// `on_hand` less `backorders`.
    pub safety_stock: f64,
    /// The share of periods that end without a shortage or, with lost sales, that lose nothing.
    pub service_level: f64,
    /// The share of order cycles without such a period.
    pub cycle_service_level: f64,
    /// The share of demand that is met at once.
    pub fill_rate: f64,
    /// How many orders are placed, with both suppliers.
    pub orders_per_period: f64,
    /// Percent above the optimal cost, for a rule other than the optimum under a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
    /// Whether the figures are exact or simulated.
    pub method: Pricing,
    /// Where they are simulated: half the width of a 95% interval on the cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_error: Option<f64>,
    /// Where both suppliers are simulated: the same on the service that the goal is about, or the service level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_error: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct TwoOrders {
    /// On hand plus on order, less owed.
    pub inventory_position: f64,
    /// The same without the main supplier's orders that are not due soon or, in an outage, without any of them.
    pub near_stock: f64,
    /// Whole units to order from the main supplier: by the optimal rule or, with `order_for`, the scenario's own.
    pub quantity: u64,
    /// The same from the backup.
    pub backup_quantity: u64,
}

impl From<SourcingPerformance> for Sourcing {
    fn from(figures: SourcingPerformance) -> Self {
        let rule = figures.rule;
        let is_lost = figures.backorders == 0.0;
        Self {
            base_stock: rule.main.map(|main| main.base_stock),
            reorder_point: rule.main.map(|main| main.reorder_point),
            largest_order: rule.main.and_then(|main| main.largest_order),
            backup_level: rule.backup_level,
            outage_level: rule.outage_level,
            backup_extra: Some(rule.backup_extra).filter(|&units| units > 0),
            cost: figures.cost,
            holding_cost: figures.holding_cost,
            backorder_cost: if is_lost { 0.0 } else { figures.shortage_cost },
            lost_sale_cost: if is_lost { figures.shortage_cost } else { 0.0 },
            ordering_cost: figures.ordering_cost,
            premium_cost: figures.premium_cost,
            backup_share: figures.backup_share,
            on_hand: figures.on_hand,
            backorders: figures.backorders,
            lost_sales: figures.lost_sales,
            safety_stock: figures.safety_stock,
            service_level: figures.service_level,
            cycle_service_level: figures.cycle_service_level,
            fill_rate: figures.fill_rate,
            orders_per_period: figures.orders_per_period,
            excess_percent: None,
            method: if figures.cost_error.is_some() { Pricing::Simulated } else { Pricing::Exact },
            cost_error: figures.cost_error,
            service_error: figures.service_error,
        }
    }
}
