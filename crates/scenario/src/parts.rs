//! The parts that scenarios are made of.

use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Demand {
    Poisson { mean: f64 },
    Normal { mean: f64, sd: f64 },
    Gamma { mean: f64, sd: f64 },
    Lognormal { mean: f64, sd: f64 },
    NegativeBinomial { mean: f64, sd: f64 },
    Uniform { min: f64, max: f64 },
    Geometric { p: f64 },
    Batch { quantity: f64, probability: f64 },
    Beta { a: f64, b: f64, max: f64 },
    Constant { value: f64 },
    Table { values: Vec<f64>, probabilities: Vec<f64> },
    History { observations: Vec<f64> },
    Mixture { parts: Vec<MixturePart> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct MixturePart {
    pub weight: f64,
    /// Any type but a mixture.
    pub demand: Demand,
}

/// A lead time is the delivery time plus 1, and is 1 by default.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Supply {
    Bernoulli {
        reliability: f64,
        #[tsify(optional)]
        lead_time: f64,
    },
    Markov {
        failure_probability: f64,
        recovery_probability: f64,
        #[tsify(optional)]
        lead_time: f64,
    },
    LeadTimeTable {
        periods: Vec<f64>,
        probabilities: Vec<f64>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Goal {
    MinCost { backorder_cost: f64 },
    ServiceLevel { target: f64 },
    FillRate { target: f64 },
    CycleServiceLevel { target: f64 },
}

/// Units; each is 0 by default.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct Stock {
    #[tsify(optional)]
    pub on_hand: f64,
    #[tsify(optional)]
    pub on_order: f64,
    #[tsify(optional)]
    pub owed: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Stage {
    /// The local cost, per unit on hand per period.
    pub holding_cost: f64,
    /// The link into this stage. Above the first stage, a lead time is the delivery time itself.
    pub supply: Supply,
}
