//! The report for a chain.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::figures::{Moments, chain_excess_percent};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SerialReport {
    pub optimal: ChainLevels,
    /// The figures for the scenario's own `base_stocks`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_if: Option<ChainLevels>,
    /// Both decomposition methods, if `compare_methods` is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub methods: Option<Vec<ChainMethodReport>>,
    /// Each search that was made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub searches: Option<Vec<Search>>,
    /// For the dissertation's system: the penalties that would make the distributor choose its optimal level alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub penalty_range: Option<PenaltyRange>,
    pub demand: Moments,
    /// The steps that lead to each stage's level, starting at the customer's end.
    pub working: Vec<StageWorking>,
    /// The longest step of the grids behind these figures, in units. Left out where they are exact to the unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
    pub warnings: Vec<String>,
}

/// What a chain's levels give in the long run, per period. Lists start at the customer's end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ChainLevels {
    pub base_stocks: Vec<u64>,
    /// The echelon base-stock levels: each stage's local level plus the levels of all stages downstream.
    pub echelon_base_stocks: Vec<u64>,
    pub stages: Vec<StageReport>,
    /// The stages' costs plus the pipeline cost.
    pub cost: f64,
    /// The holding cost of stock in transit between stages, charged at the sending stage's rate.
    pub pipeline_cost: f64,
    /// The cost of the units owed to customers. It is included in the first stage's cost, and is 0 under a service
    /// goal.
    pub backorder_cost: f64,
    pub service_level: f64,
    pub fill_rate: f64,
    /// Percent above the optimal cost, for levels other than the optimum under a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct StageReport {
    pub on_hand: f64,
    /// Units owed to the next stage down, or to customers.
    pub backorders: f64,
    pub cost: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct StageWorking {
    /// The number of periods whose demand is still on the link into the stage.
    pub periods_covered: Moments,
    /// The demand of those periods.
    pub lead_time_demand: Moments,
    /// The stage's holding cost less that of the stage above it.
    pub echelon_holding_cost: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum ChainMethod {
    Regression,
    Decentralised,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(untagged)]
pub enum ChainMethodReport {
    Priced(PricedDecomposition),
    Unavailable { method: ChainMethod, unavailable: String },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct PricedDecomposition {
    pub method: ChainMethod,
    #[serde(flatten)]
    pub decomposition: Decomposition,
    /// What the levels really cost.
    pub cost: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
}

/// Levels set one stage at a time, with the costs that each stage then expects.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Decomposition {
    pub base_stocks: (u64, u64),
    /// The penalty b₂ that the distributor is charged for each unit that it owes.
    pub implied_penalty: f64,
    pub penalty_range: PenaltyRange,
    pub distributor_fill_rate: f64,
    /// The retailer's cost after it receives the transfer payment.
    pub retailer_cost: f64,
    /// The distributor's cost, including the transfer payment.
    pub distributor_cost: f64,
    pub transfer_payment: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct PenaltyRange {
    pub min: f64,
    /// Left out where there is no upper end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum SearchMethod {
    DescentFromRegression,
    DescentFromDecentralised,
    DescentFromExactOptimum,
    Exhaustive,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Search {
    pub method: SearchMethod,
    pub base_stocks: (u64, u64),
    pub cost: f64,
    /// How many different pairs of levels it priced.
    pub evaluations: usize,
    /// The steps of a descent.
    pub path: Vec<(u64, u64)>,
}

impl ChainLevels {
    /// Reports levels with their excess cost over the optimum, under a cost goal.
    pub(super) fn compared_with(
        levels: &basestock::ChainPerformance,
        optimal: &basestock::ChainPerformance,
        unit_costs: f64,
    ) -> Self {
        Self { excess_percent: chain_excess_percent(levels, optimal, unit_costs), ..levels.into() }
    }
}

impl From<&basestock::ChainPerformance> for ChainLevels {
    fn from(levels: &basestock::ChainPerformance) -> Self {
        let stage = |stage: &basestock::StagePerformance| StageReport {
            on_hand: stage.on_hand,
            backorders: stage.backorders,
            cost: stage.cost,
        };
        Self {
            base_stocks: levels.base_stocks(),
            echelon_base_stocks: levels.stages.iter().map(|stage| stage.echelon_base_stock).collect(),
            stages: levels.stages.iter().map(stage).collect(),
            cost: levels.cost,
            pipeline_cost: levels.pipeline_cost,
            backorder_cost: levels.backorder_cost,
            service_level: levels.service_level,
            fill_rate: levels.fill_rate,
            excess_percent: None,
        }
    }
}

impl From<basestock::Decomposition> for Decomposition {
    fn from(levels: basestock::Decomposition) -> Self {
        Self {
            base_stocks: levels.base_stocks.into(),
            implied_penalty: levels.penalty,
            penalty_range: levels.penalty_range.into(),
            distributor_fill_rate: levels.distributor_fill_rate,
            retailer_cost: levels.retailer_cost,
            distributor_cost: levels.distributor_cost,
            transfer_payment: levels.transfer_payment,
        }
    }
}

impl From<(f64, Option<f64>)> for PenaltyRange {
    fn from((min, max): (f64, Option<f64>)) -> Self {
        Self { min, max }
    }
}
