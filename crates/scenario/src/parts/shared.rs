//! Inputs that several models or parts have.

use basestock::limits::{MAX_AMOUNT, MAX_LEAD_TIME};

use crate::schema::{Input, Range, Suggestion, Unit};

pub const DEMAND: Input = Input { label: "Demand", ..Input::PLAIN };
pub const SUPPLY: Input = Input { label: "How the supplier fails", ..Input::PLAIN };
pub const GOAL: Input = Input { label: "What to aim for", ..Input::PLAIN };

pub const HOLDING_COST: Input = Input {
    label: "Holding cost",
    symbol: "h",
    hint: "Per unit left on the shelf, per {period}. Or type “26 a year”.",
    range: Range::Positive(MAX_AMOUNT),
    unit: Unit::CostPerPeriod,
    suggestion: Suggestion::Text("1"),
    ..Input::PLAIN
};

pub const REVIEW_PERIOD: Input = Input {
    label: "Time between orders",
    symbol: "R",
    range: Range::Closed(1.0, MAX_LEAD_TIME),
    unit: Unit::Periods,
    default: Some(1.0),
    suggestion: Suggestion::Text("1"),
    ..Input::PLAIN
};

pub const LEVEL: Input = Input { label: "Level to keep", range: Range::Closed(0.0, MAX_AMOUNT), ..Input::PLAIN };

/// The probability column of a table of values.
pub const PROBABILITIES: Input = Input {
    label: "Probability",
    range: Range::Closed(0.0, 1.0),
    unit: Unit::Share,
    suggestion: Suggestion::ByRow(&["0.5", "0.3", "0.2", "0"]),
    ..Input::PLAIN
};
