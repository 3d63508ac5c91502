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
    /// The best rule with the backup alone, including its premium.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_only: Option<Sourcing>,
    /// The scenario's own rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_if: Option<Sourcing>,
    /// The cost of `main_only` less that of `optimal`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saving: Option<f64>,
    /// The lowest cost of any ordering policy, if that is quick to find. The `leastCost` function allows more time.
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
    /// The order-up-to level for the main supplier, which applies to the inventory position.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base_stock: Option<u64>,
    /// The main supplier gets an order when the inventory position is at or below this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reorder_point: Option<i64>,
    /// The cap on each order from the main supplier, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub largest_order: Option<u64>,
    /// The backup's order-up-to level while the main supplier is delivering. It applies to near stock: the inventory
    /// position without the main supplier's orders that are not due soon.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_level: Option<i64>,
    /// The backup's order-up-to level during an outage of the main supplier.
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
    /// The premium paid on all units from the backup.
    pub premium_cost: f64,
    /// The backup's share of the units bought.
    pub backup_share: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period.
    pub backorders: f64,
    /// The units of demand that are lost in a period.
    pub lost_sales: f64,
    /// `on_hand` less `backorders`.
    pub safety_stock: f64,
    /// The share of periods that end without a shortage or, with lost sales, that lose nothing.
    pub service_level: f64,
    /// The share of review periods without a shortage, whether or not they have an order.
    pub cycle_service_level: f64,
    /// The share of replenishment cycles, from one delivery to the next, without a shortage. `solve` gives it under
    /// that goal, and with order terms or a review period where its method can do so quickly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replenishment_cycle_service: Option<f64>,
    /// The share of demand that is met at once.
    pub fill_rate: f64,
    /// The mean number of orders placed in a period, counting both suppliers.
    pub orders_per_period: f64,
    /// Percent above the optimal cost, for a rule other than the optimum under a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
    /// Whether the figures are exact or simulated.
    pub method: Pricing,
    /// For simulated figures, the half-width of the 95% confidence interval of the cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_error: Option<f64>,
    /// For a simulated rule with both suppliers, the half-width of the 95% confidence interval of the goal's service
    /// measure, or of the service level under a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_error: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct TwoOrders {
    /// Stock on hand plus stock on order, minus backorders.
    pub inventory_position: f64,
    /// The inventory position without the main supplier's orders that are not due soon or, during an outage, without
    /// any of its orders.
    pub near_stock: f64,
    /// The quantity to order from the main supplier, under the optimal rule or, if `order_for` says so, under the
    /// scenario's own rule.
    pub quantity: u64,
    /// The quantity to order from the backup.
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
            replenishment_cycle_service: figures.replenishment_cycle_service,
            fill_rate: figures.fill_rate,
            orders_per_period: figures.orders_per_period,
            excess_percent: None,
            method: if figures.cost_error.is_some() { Pricing::Simulated } else { Pricing::Exact },
            cost_error: figures.cost_error,
            service_error: figures.service_error,
        }
    }
}
