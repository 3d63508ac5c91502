//! The optimum as the supplier gets better or worse.

use basestock::limits::MIN_RELIABILITY;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::budget::{Budget, CURVE_POINTS, coarse_first, sort_rising};
use crate::build::{coarse, remember};
use crate::{Error, SingleSiteScenario, Supply};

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
    let (mut site, _) = scenario.build()?;
    let own = site.optimal().map_err(|error| scenario.site.place(error))?;
    let current = reliability(&scenario.site.supply);
    let mut points = vec![ReliabilityPoint { reliability: current, base_stock: own.base_stock, cost: own.cost }];
    remember(site.tables());
    site.set_chart_resolution(CURVE_POINTS);
    let (mut budget, mut step) = (Budget::default(), own.step);
    points.extend(reliabilities(current, STEPS).filter_map(|reliability| {
        // Each site hands one period's masses on to the next.
        site = site.with_supply(with_reliability(&scenario.site.supply, reliability).build("supply").ok()?).ok()?;
        let foreseen = site.effort();
        budget.spend(foreseen)?;
        let best = site.optimal().ok();
        budget.charge(site.effort() - foreseen);
        let best = best?;
        step = step.max(best.step);
        Some(ReliabilityPoint { reliability, base_stock: best.base_stock, cost: best.cost })
    }));
    sort_rising(&mut points, |point| point.reliability);
    Ok(ReliabilitySeries { current, points, step: coarse([step]) })
}

/// The other reliabilities to draw beside the `current` one.
pub(super) fn reliabilities(current: f64, steps: u32) -> impl Iterator<Item = f64> {
    let lowest = ((current * 10.0).floor() / 10.0).max(current / 2.0).clamp(MIN_RELIABILITY, 0.5);
    coarse_first(steps)
        .map(move |share| 1.0 - (1.0 - lowest) * share)
        .filter(move |other| (other - current).abs() > 1e-9)
}

pub(super) fn reliability(supply: &Supply) -> f64 {
    match supply {
        Supply::Bernoulli { reliability, .. } => *reliability,
        Supply::Markov { failure_probability: f, recovery_probability: r, .. } => r / (f + r),
        Supply::LeadTimeTable { periods, probabilities } => {
            let (_, late) = shortest_and_late(periods, probabilities);
            1.0 - late.iter().map(|row| row.1).sum::<f64>() / probabilities.iter().sum::<f64>()
        }
    }
}

/// Outages keep their length and late deliveries their pattern; only how often they happen changes.
pub(super) fn with_reliability(supply: &Supply, reliability: f64) -> Supply {
    match *supply {
        Supply::Bernoulli { lead_time, .. } => Supply::Bernoulli { reliability, lead_time },
        Supply::Markov { recovery_probability, lead_time, .. } => {
            let failure_probability = recovery_probability * (1.0 - reliability) / reliability;
            Supply::Markov { failure_probability, recovery_probability, lead_time }
        }
        Supply::LeadTimeTable { ref periods, ref probabilities } => {
            let (shortest, late) = shortest_and_late(periods, probabilities);
            if late.is_empty() {
                return Supply::Bernoulli { reliability, lead_time: shortest };
            }
            let total: f64 = late.iter().map(|row| row.1).sum();
            let late = late.into_iter().map(|(period, share)| (period, share / total * (1.0 - reliability)));
            let (periods, probabilities) = late.chain([(shortest, reliability)]).unzip();
            Supply::LeadTimeTable { periods, probabilities }
        }
    }
}

fn shortest_and_late(periods: &[f64], probabilities: &[f64]) -> (f64, Vec<(f64, f64)>) {
    let rows = periods.iter().copied().zip(probabilities.iter().copied()).filter(|row| row.1 > 0.0);
    let shortest = rows.clone().map(|row| row.0).fold(f64::MAX, f64::min);
    (shortest, rows.filter(|row| row.0 > shortest).collect())
}
