//! Runs a `single_site` scenario period by period.

use basestock::{Period, Simulation, Stage};

use crate::read::Field;
use crate::report::{RunningCost, SimulatedPeriod, SimulationReport};
use crate::{Error, Input, SingleSiteScenario};

/// About a second of work in a browser.
const MAX_PERIODS: u64 = 10_000_000;
const RECENT_PERIODS: u64 = 60;
/// The running average is noted each time the run has grown by one part in this many.
const GROWTH_BETWEEN_NOTES: u64 = 25;

/// Runs the scenario's `base_stock`, or else its optimum. `options` holds `periods`. A longer run from the same seed
/// starts with the shorter one.
pub fn simulate(scenario: &SingleSiteScenario, options: impl Input) -> Result<SimulationReport, Error> {
    let place = |error| scenario.site.place(error);
    let (mut site, mut warnings) = scenario.site.build()?;
    let options = Field::new(options, "options");
    options.only(&["periods"])?;
    let periods = options.get("periods").whole(1, MAX_PERIODS)?;
    let seed = scenario.site.seed.unwrap_or(0);
    let base_stock =
        scenario.base_stock.map_or_else(|| site.optimal().map(|best| best.base_stock), Ok).map_err(place)?;
    let stage = Stage::new(site.supply().clone(), scenario.site.holding_cost, base_stock).map_err(place)?;
    let mut simulation = Simulation::new(site.demand(), &[stage], site.goal().backorder_cost(), seed).map_err(place)?;

    let (mut recent, mut running_cost, mut next_note) = (Vec::new(), Vec::new(), 1);
    for period in 1..=periods {
        let outcome = simulation.step();
        if period + RECENT_PERIODS > periods {
            recent.push(numbered(period, outcome));
        }
        if period == next_note || period == periods {
            running_cost.extend(simulation.summary().map(|so_far| RunningCost { period, cost: so_far.cost.into() }));
            next_note += 1 + period / GROWTH_BETWEEN_NOTES;
        }
    }

    let summary = simulation.summary().ok_or_else(|| options.get("periods").expected("at least 1"))?;
    if summary.cost.interval.is_none() {
        warnings.push("The run is still too short for confidence intervals.".to_owned());
    } else if summary.few_shortages {
        warnings.push("The run has seen few shortages, so its confidence intervals may be too narrow.".to_owned());
    }
    Ok(SimulationReport {
        base_stock,
        periods,
        seed,
        cost: summary.cost.into(),
        service_level: summary.service_level.into(),
        fill_rate: summary.fill_rate.map(Into::into),
        recent,
        running_cost,
        warnings,
    })
}

fn numbered(period: u64, outcome: Period) -> SimulatedPeriod {
    let Period { ordered, received, missed, demand, on_hand, backorders, cost, .. } = outcome;
    SimulatedPeriod { period, ordered, received, missed, demand, on_hand, backorders, cost }
}
