//! The optimum as the supplier gets better or worse.

use basestock::Performance;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::scenario::SingleSiteScenario;
use crate::Error;
use crate::charts::{Budget, CURVE_POINTS, other_reliabilities};
use crate::figures::coarse;
use crate::memory::remember;

const STEPS: u32 = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ReliabilitySeries {
    /// The scenario's own reliability: α; with outages, the share of periods that the supplier works; for a lead-time
    /// table, the probability of its shortest time.
    pub current: f64,
    /// By rising reliability. Large cases have fewer points.
    pub points: Vec<ReliabilityPoint>,
    /// Past about 4,000 units the other reliabilities are solved on a grid, within about 0.1%. This is its longest step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ReliabilityPoint {
    pub reliability: f64,
    pub base_stock: u64,
    pub cost: f64,
}

pub fn reliability_series(scenario: &SingleSiteScenario) -> Result<ReliabilitySeries, Error> {
    let mut site = scenario.build(&mut Vec::new())?;
    let own = site.optimal().map_err(|error| scenario.site.place(error))?;
    remember(site.tables());
    site.set_chart_resolution(CURVE_POINTS);

    let current = scenario.site.supply.reliability();
    let mut points = vec![point(current, &own)];
    let mut budget = Budget::default();
    let mut step = own.step;
    for reliability in other_reliabilities(current, STEPS) {
        let Ok(supply) = scenario.site.supply.with_reliability(reliability).build("supply") else { continue };
        let Ok(next_site) = site.with_supply(supply) else { continue };
        // Each site hands one period's masses on to the next.
        site = next_site;
        let foreseen = site.effort();
        if !budget.spend(foreseen) {
            continue;
        }
        if let Ok(optimal) = site.optimal() {
            step = step.max(optimal.step);
            points.push(point(reliability, &optimal));
        }
        budget.charge(site.effort() - foreseen);
    }
    points.sort_by(|a, b| a.reliability.total_cmp(&b.reliability));
    Ok(ReliabilitySeries { current, points, step: coarse([step]) })
}

fn point(reliability: f64, optimal: &Performance) -> ReliabilityPoint {
    ReliabilityPoint { reliability, base_stock: optimal.base_stock, cost: optimal.cost }
}
