//! Runs a site or a chain period by period.

use basestock::{Period, Simulation, Stage};

use crate::build::{note_step, remember};
use crate::read::Field;
use crate::report::{RunningCost, SimulatedPeriod, SimulationReport};
use crate::{Error, Input, Scenario, SerialScenario, SingleSiteScenario};

/// About a second of work for each stage, in a browser.
const MAX_PERIODS: u64 = 10_000_000;
const RECENT_PERIODS: u64 = 60;
/// The running average is noted each time the run has grown by one part in this many.
const GROWTH_BETWEEN_NOTES: u64 = 25;

struct Start {
    simulation: Simulation,
    base_stocks: Vec<u64>,
    step: u64,
    warnings: Vec<String>,
}

/// Runs the scenario's own levels, or else its optimum. `options` holds `periods`. A longer run from the same seed
/// starts with the shorter one.
pub fn simulate(scenario: &Scenario, options: impl Input) -> Result<SimulationReport, Error> {
    let options = Field::new(options, "options");
    options.only(&["periods"])?;
    let periods = options.get("periods").whole(1, MAX_PERIODS)?;
    let seed = scenario.common().seed.unwrap_or(0);
    let Start { mut simulation, base_stocks, step, mut warnings } = match scenario {
        Scenario::SingleSite(site) => start_site(site, seed, periods)?,
        Scenario::Serial(chain) => start_chain(chain, seed, periods)?,
        _ => return Err(scenario.wrong_model(r#""single_site" or "serial""#)),
    };

    let (mut recent, mut running_cost, mut next_note) = (Vec::new(), Vec::new(), 1);
    for period in 1..=periods {
        let outcome = simulation.step();
        if period + RECENT_PERIODS > periods {
            recent.push(numbered(period, outcome, &simulation));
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
        base_stocks,
        periods,
        seed,
        cost: summary.cost.into(),
        service_level: summary.service_level.into(),
        cycle_service_level: summary.cycle_service_level.map(Into::into),
        fill_rate: summary.fill_rate.map(Into::into),
        recent,
        running_cost,
        step: note_step([step], &mut warnings),
        warnings,
    })
}

fn start_site(scenario: &SingleSiteScenario, seed: u64, periods: u64) -> Result<Start, Error> {
    let (mut site, warnings) = scenario.build()?;
    let place = |error| scenario.site.place(error);
    check_length(&[Stage::of_site(&site, 0).map_err(place)?], periods)?;
    let optimal = || site.optimal().map(|best| (best.base_stock, best.step));
    let (level, step) = scenario.base_stock.map(|level| (level, 1)).map_or_else(optimal, Ok).map_err(place)?;
    remember(site.tables());
    let stage = Stage::of_site(&site, level).map_err(place)?;
    let simulation = Simulation::new(site.demand(), &[stage], site.goal().backorder_cost(), seed).map_err(place)?;
    Ok(Start { simulation, base_stocks: vec![level], step, warnings })
}

fn start_chain(scenario: &SerialScenario, seed: u64, periods: u64) -> Result<Start, Error> {
    let (chain, mut warnings) = scenario.build()?;
    let place = |error| scenario.demand.place(error);
    let stages = |levels: &[u64]| {
        let stages = chain.stages().zip(levels).map(|((supply, cost), &level)| Stage::new(supply.clone(), cost, level));
        stages.collect::<Result<Vec<_>, _>>().map_err(place)
    };
    check_length(&stages(&vec![0; scenario.stages.len()])?, periods)?;
    remember(chain.tables());
    let report =
        crate::serial::solve(&SerialScenario { compare_methods: None, exhaustive_search: None, ..scenario.clone() })?;
    let step = report.step.filter(|_| report.what_if.is_none()).unwrap_or(1);
    let base_stocks = report.what_if.unwrap_or(report.optimal).base_stocks;
    warnings.extend(scenario.backlog_caps.map(|_| "The run has no backlog caps: all demand waits.".to_owned()));
    let simulation = Simulation::new(chain.demand(), &stages(&base_stocks)?, chain.goal().backorder_cost(), seed);
    Ok(Start { simulation: simulation.map_err(place)?, base_stocks, step, warnings })
}

fn check_length(stages: &[Stage], periods: u64) -> Result<(), Error> {
    Simulation::check_length(stages, periods)
        .map_err(|error| Error::under(if error.field() == "periods" { "options" } else { "" })(error))
}

fn numbered(period: u64, outcome: Period, simulation: &Simulation) -> SimulatedPeriod {
    let Period { ordered, received, missed, demand, on_hand, backorders, cost, .. } = outcome;
    let (upstream_on_hand, upstream_missed) =
        simulation.stages().skip(1).fold((0, false), |all, stage| (all.0 + stage.0, all.1 || stage.1));
    SimulatedPeriod {
        period,
        ordered,
        received,
        missed,
        demand,
        on_hand,
        backorders,
        upstream_on_hand,
        upstream_missed,
        cost,
    }
}
