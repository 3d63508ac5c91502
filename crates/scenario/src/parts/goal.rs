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
        /// b, per unit owed per period. b/(b+h) is at most 0.999999 for each holding cost h. It is needed unless
        /// sales are lost.
        #[serde(skip_serializing_if = "is_left_out")]
        #[tsify(type = "number")]
        #[input(label = "Backorder cost", symbol = "b", hint = "Per unit owed to a customer, per {period}.")]
        #[input(range = Range::Positive(MAX_AMOUNT), unit = Unit::CostPerPeriod)]
        #[input(slider = Some(Slider::Logarithmic { name: "Adjust the cost of a backorder", low: 0.5, high: 1000.0 }))]
        backorder_cost: Option<f64>,
        /// With `lost_sales`, in place of the backorder cost: p, once for each unit lost. p/(p+h) has the same limit.
        #[serde(skip_serializing_if = "is_left_out")]
        #[tsify(type = "number", optional)]
        #[input(label = "Cost of a lost sale", symbol = "p", range = Range::Positive(MAX_AMOUNT), is_advanced = true)]
        #[input(hint = "Once for each unit that a customer leaves without: its margin, and any goodwill.")]
        #[input(suggestion = Suggestion::Text("20"))]
        #[input(slider = Some(Slider::Logarithmic { name: "Adjust the cost of a lost sale", low: 0.5, high: 1000.0 }))]
        lost_sale_cost: Option<f64>,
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
    ReplenishmentCycleService {
        /// The share of replenishment cycles with no shortage. Such a cycle runs from one delivery to the next. This is
        /// the textbook's cycle service level. For one site, with one supplier or two.
        #[input(like = TARGET, label = "Target cycle service")]
        #[input(hint = "The share of replenishment cycles, from one delivery to the next, with no shortage.")]
        target: f64,
    },
    #[input(label = "Review-period service")]
    CycleServiceLevel {
        /// The share of review periods that end with no shortage, whether or not they have an order.
        #[input(like = TARGET, label = "Target review-period service")]
        #[input(hint = "The share of review periods that end with no shortage, whether or not they have an order.")]
        target: f64,
    },
}

/// This wraps `Option::is_none` because Tsify recognises that name and would make the field optional in TypeScript,
/// where released programs read it as a number.
fn is_left_out(cost: &Option<f64>) -> bool {
    cost.is_none()
}

impl Goal {
    /// A cost goal for backordered demand.
    pub fn min_cost(backorder_cost: f64) -> Self {
        Self::MinCost { backorder_cost: Some(backorder_cost), lost_sale_cost: None }
    }

    /// Builds the solver's goal for backordered demand.
    pub(crate) fn build(self) -> Result<basestock::Goal, Error> {
        self.build_for(false)
    }

    pub(crate) fn build_for(self, lost_sales: bool) -> Result<basestock::Goal, Error> {
        use basestock::Goal as Built;
        let built = match self {
            Self::MinCost { backorder_cost, lost_sale_cost } => {
                let cost = shortage_cost(backorder_cost, lost_sale_cost, lost_sales)?;
                Built::min_cost(cost)
            }
            Self::ServiceLevel { target } => Built::service_level(target),
            Self::CycleServiceLevel { target } => Built::cycle_service_level(target),
            Self::ReplenishmentCycleService { target } => Built::replenishment_cycle_service(target),
            Self::FillRate { target } => Built::fill_rate(target),
        };
        built.map_err(|error| self.locate_error(&error))
    }

    /// Converts a solver error into one that names the goal's field. The solver uses the name `backorder_cost` for the
    /// cost of a lost sale too.
    pub(crate) fn locate_error(self, error: &basestock::Error) -> Error {
        let is_lost_sale_cost = matches!(self, Self::MinCost { lost_sale_cost: Some(_), .. });
        if is_lost_sale_cost && error.field() == "backorder_cost" {
            return Error::new("goal.lost_sale_cost", error.cause().replace("b/(b+h)", "p/(p+h)"));
        }
        Error::new(format!("goal.{}", error.field()), error.cause())
    }

    pub fn is_cost(self) -> bool {
        matches!(self, Self::MinCost { .. })
    }

    pub fn counts_replenishments(self) -> bool {
        matches!(self, Self::ReplenishmentCycleService { .. })
    }

    /// The cost of a shortage, or the target.
    pub fn value(self) -> f64 {
        match self {
            Self::MinCost { backorder_cost, lost_sale_cost } => backorder_cost.or(lost_sale_cost).unwrap_or(0.0),
            Self::ServiceLevel { target }
            | Self::FillRate { target }
            | Self::ReplenishmentCycleService { target }
            | Self::CycleServiceLevel { target } => target,
        }
    }

    pub fn with_value(self, value: f64) -> Self {
        match self {
            Self::MinCost { lost_sale_cost: None, .. } => Self::min_cost(value),
            Self::MinCost { .. } => Self::MinCost { backorder_cost: None, lost_sale_cost: Some(value) },
            Self::ServiceLevel { .. } => Self::ServiceLevel { target: value },
            Self::FillRate { .. } => Self::FillRate { target: value },
            Self::ReplenishmentCycleService { .. } => Self::ReplenishmentCycleService { target: value },
            Self::CycleServiceLevel { .. } => Self::CycleServiceLevel { target: value },
        }
    }

    pub fn backorder_cost(self) -> Option<f64> {
        if let Self::MinCost { backorder_cost, .. } = self { backorder_cost } else { None }
    }

    /// Whether the figures meet the service target, or `None` under a cost goal. Round inputs can meet a target
    /// exactly, so the comparison allows for rounding error.
    pub(crate) fn is_met_by(self, figures: &basestock::Performance) -> Option<bool> {
        let reached = match self {
            Self::MinCost { .. } => return None,
            Self::ServiceLevel { .. } => figures.service_level,
            Self::FillRate { .. } => figures.fill_rate,
            Self::ReplenishmentCycleService { .. } => figures.replenishment_cycle_service?,
            Self::CycleServiceLevel { .. } => figures.cycle_service_level,
        };
        Some(reached >= self.value() - 1e-12)
    }

    pub fn target(self) -> Option<f64> {
        (!self.is_cost()).then_some(self.value())
    }
}

/// Picks the backorder cost or the cost of a lost sale, whichever applies, and rejects the other.
fn shortage_cost(backorder_cost: Option<f64>, lost_sale_cost: Option<f64>, lost_sales: bool) -> Result<f64, Error> {
    const DIFFERENCE: &str = "A backorder cost is charged in every period that a customer waits, and the cost of a \
                              lost sale once";
    match (lost_sales, backorder_cost, lost_sale_cost) {
        (false, Some(cost), None) | (true, None, Some(cost)) => Ok(cost),
        (false, None, None) => Err(Error::new("goal.backorder_cost", "must be a number, but is missing")),
        (true, None, None) => Err(Error::new("goal.lost_sale_cost", "must be a number, but is missing")),
        (true, Some(_), _) => Err(Error::new(
            "goal.backorder_cost",
            format_args!("must be left out where customers leave: give lost_sale_cost in its place. {DIFFERENCE}"),
        )),
        (false, _, Some(_)) => Err(Error::new(
            "goal.lost_sale_cost",
            format_args!(
                "must be left out where customers wait: give backorder_cost in its place or, for one site or a \
                 catalogue, set lost_sales. {DIFFERENCE}"
            ),
        )),
    }
}
