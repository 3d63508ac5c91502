//! What a scenario holds. The TypeScript types are generated from these.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::Tsify;

use crate::parts::*;
use crate::{CatalogueScenario, Error};

/// The newest format that this release reads.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum Scenario {
    SingleSite(SingleSiteScenario),
    Approximations(ApproximationsScenario),
    Serial(SerialScenario),
    Catalogue(CatalogueScenario),
    Study(StudyScenario),
}

/// What every model has.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct Common {
    /// The format's version, 1.
    pub version: u32,
    /// For whatever is drawn at random. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// What the page calls a period. It changes no figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = r#""day" | "week" | "month""#)]
    pub period: Option<&'static str>,
}

/// What every model of one site has.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Site {
    #[serde(flatten)]
    pub common: Common,
    /// Demand in one period.
    pub demand: Demand,
    pub supply: Supply,
    /// h, per unit on hand per period.
    pub holding_cost: f64,
    pub goal: Goal,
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
    /// Periods between orders. The default is 1.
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
pub struct SerialScenario {
    #[tsify(type = r#""serial""#)]
    pub model: &'static str,
    #[serde(flatten)]
    pub common: Common,
    /// The customers' demand in one period.
    pub demand: Demand,
    /// Any but a cycle service level.
    pub goal: Goal,
    /// The customer's end first.
    pub stages: Vec<Stage>,
    /// Local levels to evaluate beside the optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base_stocks: Option<Vec<u64>>,
    /// For the dissertation's system: both decompositions, and steepest descent from each.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compare_methods: Option<bool>,
    /// For the dissertation's system: prices every pair of levels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exhaustive_search: Option<bool>,
    /// For the dissertation's system: prices everything on its Markov chain, with these caps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backlog_caps: Option<(u64, u64)>,
}

/// An experiment or a lesson of the Study view.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct StudyScenario {
    #[tsify(type = r#""study""#)]
    pub model: &'static str,
    #[serde(flatten)]
    pub common: Common,
    /// Left out for the list of topics.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub topic: Option<String>,
    /// What is left out has the topic's default.
    #[tsify(type = "Record<string, number[]>", optional)]
    pub settings: BTreeMap<String, Vec<f64>>,
}

impl Scenario {
    pub fn model(&self) -> &'static str {
        match self {
            Self::SingleSite(scenario) => scenario.model,
            Self::Approximations(scenario) => scenario.model,
            Self::Serial(scenario) => scenario.model,
            Self::Catalogue(scenario) => scenario.model,
            Self::Study(scenario) => scenario.model,
        }
    }

    pub fn common(&self) -> Common {
        match self {
            Self::SingleSite(SingleSiteScenario { site, .. })
            | Self::Approximations(ApproximationsScenario { site, .. }) => site.common,
            Self::Serial(scenario) => scenario.common,
            Self::Catalogue(scenario) => scenario.common,
            Self::Study(scenario) => scenario.common,
        }
    }

    pub fn single_site(&self) -> Result<&SingleSiteScenario, Error> {
        if let Self::SingleSite(scenario) = self { Ok(scenario) } else { Err(self.wrong_model(r#""single_site""#)) }
    }

    pub fn approximations(&self) -> Result<&ApproximationsScenario, Error> {
        if let Self::Approximations(scenario) = self {
            Ok(scenario)
        } else {
            Err(self.wrong_model(r#""approximations""#))
        }
    }

    pub fn serial(&self) -> Result<&SerialScenario, Error> {
        if let Self::Serial(scenario) = self { Ok(scenario) } else { Err(self.wrong_model(r#""serial""#)) }
    }

    pub fn catalogue(&self) -> Result<&CatalogueScenario, Error> {
        if let Self::Catalogue(scenario) = self { Ok(scenario) } else { Err(self.wrong_model(r#""catalogue""#)) }
    }

    pub fn study(&self) -> Result<&StudyScenario, Error> {
        if let Self::Study(scenario) = self { Ok(scenario) } else { Err(self.wrong_model(r#""study""#)) }
    }

    pub(crate) fn wrong_model(&self, wanted: &str) -> Error {
        Error::new("model", format_args!("must be {wanted} for this call, but is {:?}", self.model()))
    }
}
