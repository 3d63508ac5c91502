//! What both kinds of network report.

use serde::Serialize;
use tsify::Tsify;

use crate::figures::coarse;

/// A saving below this share of the cost is rounding.
const NOISE: f64 = 1e-9;

/// How the optimum was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum NetworkSearch {
    /// Every level of the warehouse was tried, or ruled out by a bound.
    Exhaustive,
    /// The warehouse's levels were tried on a coarse grid, and then more finely near the best.
    CoarseToFine,
    /// A search over sets of parts, which has shown that no other levels cost less.
    Proven,
    /// A search over sets of parts, which may have missed cheaper levels.
    Local,
    /// A local search on simulated periods.
    Simulated,
}

/// What one link's unreliability costs.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct NetworkLink {
    /// The path of what it supplies, such as `warehouse` or `parts[2]`.
    pub into: String,
    pub name: String,
    /// What is saved per period if this link alone never fails, or always takes its shortest time.
    pub saving: f64,
}

impl NetworkSearch {
    pub(crate) fn note(self) -> &'static str {
        match self {
            Self::Exhaustive => "Every level of the warehouse was tried, or ruled out by a bound.",
            Self::CoarseToFine => {
                "The warehouse's level comes from a search from coarse to fine, which is not exhaustive. A level that \
                 was not tried may cost slightly less."
            }
            Self::Proven => {
                "The levels come from a search that moves sets of parts together, since moves of one part stall. It \
                 has shown that no other levels cost less."
            }
            Self::Local => {
                "The levels come from a search that moves sets of parts together, since moves of one part stall. It \
                 is not exhaustive, so other levels may cost slightly less."
            }
            Self::Simulated => {
                "The use of backups comes from a search on simulated periods, one part at a time. It is not \
                 exhaustive, so other rules may cost slightly less."
            }
        }
    }
}

/// The dearest first. `cost` is that of the optimum.
pub(crate) fn ranked(mut links: Vec<NetworkLink>, cost: f64) -> Vec<NetworkLink> {
    for link in &mut links {
        link.saving = without_rounding(link.saving, cost);
    }
    links.sort_by(|a, b| b.saving.total_cmp(&a.saving));
    links
}

pub(crate) fn without_rounding(saving: f64, cost: f64) -> f64 {
    if saving.abs() <= NOISE * cost { 0.0 } else { saving }
}

/// By how many percent a cost is above the optimum's, unless that is 0.
pub(crate) fn excess_percent(cost: f64, optimal: f64) -> Option<f64> {
    Some(100.0 * without_rounding(cost - optimal, optimal) / optimal).filter(|percent| percent.is_finite())
}

/// The longest of the `steps`, with a warning, unless they are all 1.
pub(crate) fn note_grid(steps: impl IntoIterator<Item = u64>, warnings: &mut Vec<String>) -> Option<u64> {
    let step = coarse(steps)?;
    warnings.push(format!(
        "This network is too large to price unit by unit, so it is priced in steps of up to {step} units. Levels for a \
         service goal are raised by as much as that can blur. Where demand takes only a few values, cheaper levels may \
         meet the goal too."
    ));
    Some(step)
}
