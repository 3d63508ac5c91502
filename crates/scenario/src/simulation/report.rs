//! The report of a simulated run.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SimulationReport {
    /// The local levels that were run: one for a single site. A warehouse comes after its stores, and a product
    /// before its parts.
    pub base_stocks: Vec<u64>,
    /// For one site under terms, the reorder point that was simulated. The base-stock level is then the max.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reorder_point: Option<i64>,
    /// The cap on each order that was run, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub largest_order: Option<u64>,
    /// For two suppliers, the backup's part of the simulated rule, together with `outage_level` and `backup_extra`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_level: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outage_level: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_extra: Option<u64>,
    pub periods: u64,
    pub seed: u64,
    pub cost: Estimate,
    pub service_level: Estimate,
    /// The share of review periods without a shortage. It is left out until one has ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycle_service_level: Option<Estimate>,
    /// The share of replenishment cycles without a shortage. It is left out until there has been a delivery.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replenishment_cycle_service: Option<Estimate>,
    /// Left out until there has been demand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill_rate: Option<Estimate>,
    /// Each store's service, for a warehouse with stores. The figures above then cover all stores, and each period is
    /// the sum over the stores.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stores: Option<Vec<SimulatedStore>>,
    /// The last periods, up to 60.
    pub recent: Vec<SimulatedPeriod>,
    /// The average cost so far, recorded at geometrically growing intervals.
    pub running_cost: Vec<RunningCost>,
    /// The longest step of the grids behind the levels, in units. Left out where they are exact or given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Estimate {
    pub mean: f64,
    /// The 95% confidence interval, once the run is long enough to give one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SimulatedStore {
    pub service_level: Estimate,
    /// Left out until there has been demand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill_rate: Option<Estimate>,
}

/// One period at the stage that faces the customer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SimulatedPeriod {
    /// Counted from 1.
    pub period: u64,
    pub ordered: u64,
    /// With two suppliers: the order from the backup. `ordered` is the main supplier's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backup_ordered: Option<u64>,
    pub received: u64,
    /// Whether units were due that did not come.
    pub missed: bool,
    pub demand: u64,
    pub on_hand: u64,
    pub backorders: u64,
    /// Under terms, the inventory position at the end of the period. The next order is based on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<i64>,
    /// Under terms, the units of demand that were lost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost_sales: Option<u64>,
    /// In a chain: the units on hand at all other stages, and whether any of them missed a delivery. In an assembly:
    /// the whole kits that the parts on hand make.
    pub upstream_on_hand: u64,
    pub upstream_missed: bool,
    /// The period's cost, summed over all stages.
    pub cost: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct RunningCost {
    pub period: u64,
    pub cost: Estimate,
}

impl From<basestock::Estimate> for Estimate {
    fn from(estimate: basestock::Estimate) -> Self {
        Self { mean: estimate.mean, interval: estimate.interval }
    }
}
