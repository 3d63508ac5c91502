//! What a level aims for.

use basestock::limits::{MAX_AMOUNT, MAX_SERVICE};
use serde::Serialize;
use tsify::Tsify;

use crate::Error;
use crate::schema::{Declared, Input, Range, Slider, Suggestion, Unit};

const TARGET: Input = Input {
    range: Range::Positive(MAX_SERVICE),
    unit: Unit::Share,
    suggestion: Suggestion::Text("95%"),
    slider: Some(Slider::Target),
    ..Input::PLAIN
};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Goal {
    #[input(label = "Lowest cost")]
    MinCost {
        /// b, per unit owed per period. b/(b+h) is at most 0.999999 for each holding cost h.
        #[input(label = "Backorder cost", symbol = "b", hint = "Per unit owed to a customer, per {period}.")]
        #[input(range = Range::Positive(MAX_AMOUNT), unit = Unit::CostPerPeriod)]
        #[input(slider = Some(Slider::Logarithmic { name: "Adjust the cost of a backorder", low: 0.5, high: 1000.0 }))]
        backorder_cost: f64,
    },
    #[input(label = "Service level")]
    ServiceLevel {
        /// The share of periods that end with no shortage.
        #[input(like = TARGET, label = "Target service level")]
        #[input(hint = "The share of {period}s that end with no shortage.")]
        target: f64,
    },
    #[input(label = "Fill rate")]
    FillRate {
        /// The share of demand that is met at once.
        #[input(like = TARGET, label = "Target fill rate")]
        #[input(hint = "The share of demand that is met at once from the shelf.")]
        target: f64,
    },
    #[input(label = "Cycle service")]
    CycleServiceLevel {
        /// The share of order cycles that end with no shortage.
        #[input(like = TARGET, label = "Target cycle service")]
        #[input(hint = "The share of order cycles that end with no shortage.")]
        target: f64,
    },
}

impl Goal {
    pub(crate) fn build(self) -> Result<basestock::Goal, Error> {
        use basestock::Goal as Built;
        let built = match self {
            Self::MinCost { backorder_cost } => Built::min_cost(backorder_cost),
            Self::ServiceLevel { target } => Built::service_level(target),
            Self::CycleServiceLevel { target } => Built::cycle_service_level(target),
            Self::FillRate { target } => Built::fill_rate(target),
        };
        built.map_err(Error::under("goal"))
    }

    pub fn is_cost(self) -> bool {
        matches!(self, Self::MinCost { .. })
    }

    /// The backorder cost, or the target.
    pub fn value(self) -> f64 {
        match self {
            Self::MinCost { backorder_cost } => backorder_cost,
            Self::ServiceLevel { target } | Self::FillRate { target } | Self::CycleServiceLevel { target } => target,
        }
    }

    pub fn with_value(self, value: f64) -> Self {
        match self {
            Self::MinCost { .. } => Self::MinCost { backorder_cost: value },
            Self::ServiceLevel { .. } => Self::ServiceLevel { target: value },
            Self::FillRate { .. } => Self::FillRate { target: value },
            Self::CycleServiceLevel { .. } => Self::CycleServiceLevel { target: value },
        }
    }

    pub fn backorder_cost(self) -> Option<f64> {
        self.is_cost().then_some(self.value())
    }

    pub fn target(self) -> Option<f64> {
        (!self.is_cost()).then_some(self.value())
    }
}
