//! What a scenario holds. The TypeScript types are generated from these.

use serde::Serialize;
use tsify::Tsify;

use crate::Error;

/// The newest format that this release reads.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum Scenario {
    SingleSite(SingleSiteScenario),
    Approximations(ApproximationsScenario),
}

/// What every model of one site has.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Site {
    /// The format's version, 1.
    pub version: u32,
    /// Demand in one period.
    pub demand: Demand,
    pub supply: Supply,
    /// h, per unit on hand per period.
    pub holding_cost: f64,
    pub goal: Goal,
    /// For whatever is drawn at random. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// What the page calls a period. It changes no figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = r#""day" | "week" | "month""#)]
    pub period: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct SingleSiteScenario {
    #[tsify(type = r#""single_site""#)]
    pub model: &'static str,
    #[serde(flatten)]
    pub site: Site,
    /// A level to evaluate beside the optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base_stock: Option<u64>,
    /// Periods between orders. Only 1, the default, is supported.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review_period: Option<u64>,
    /// Another supplier to compare.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub second_supply: Option<Supply>,
    /// Today's stock, to work out today's order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stock: Option<Stock>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct ApproximationsScenario {
    #[tsify(type = r#""approximations""#)]
    pub model: &'static str,
    #[serde(flatten)]
    pub site: Site,
    /// How a fractional quantile becomes a level. The default is up.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = r#""up" | "nearest""#)]
    pub rounding: Option<&'static str>,
}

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

impl Scenario {
    pub fn single_site(&self) -> Result<&SingleSiteScenario, Error> {
        let Self::SingleSite(scenario) = self else { return Err(wrong_model("single_site", "approximations")) };
        Ok(scenario)
    }

    pub fn approximations(&self) -> Result<&ApproximationsScenario, Error> {
        let Self::Approximations(scenario) = self else { return Err(wrong_model("approximations", "single_site")) };
        Ok(scenario)
    }
}

fn wrong_model(wanted: &str, given: &str) -> Error {
    Error::new("model", format_args!("must be {wanted:?} for this call, but is {given:?}"))
}
