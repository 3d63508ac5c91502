//! What a buyer must be told about one item's forecast, and which of these notices hold its order for review.

use std::fmt;

use basestock_scenario::significant;
use serde::{Deserialize, Serialize};

use crate::flag::Flag;
use crate::phrases::counted;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ForecastNotice {
    HistoryShorterThanLeadTime { periods: usize, periods_covered: f64 },
}

impl ForecastNotice {
    pub fn flag(&self) -> Flag {
        match self {
            Self::HistoryShorterThanLeadTime { .. } => Flag::HistoryShorterThanLeadTime,
        }
    }

    /// Whether this is a reason for a buyer to review the item's order before it is sent.
    pub fn needs_review(&self) -> bool {
        match self {
            Self::HistoryShorterThanLeadTime { .. } => true,
        }
    }
}

impl fmt::Display for ForecastNotice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::HistoryShorterThanLeadTime { periods, periods_covered } => write!(
                f,
                "The order must cover {} periods, but the sales history has only {}.",
                significant(*periods_covered),
                counted(*periods, "period")
            ),
        }
    }
}
