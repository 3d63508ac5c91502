//! Runs a prepared simulation and builds its report.

use basestock::{BackupRule, Period, Rule, Simulation, Stage};

use super::report::{RunningCost, SimulatedPeriod, SimulatedStore, SimulationReport};
use crate::Error;
use crate::figures::warn_of_grid;
use crate::schema::{Field, Untyped};

/// About a second of work for each stage, in a browser.
const MAX_PERIODS: u64 = 10_000_000;
const RECENT_PERIODS: u64 = 60;
/// The running average is recorded each time the run has grown by one part in this many.
const GROWTH_BETWEEN_SAMPLES: u64 = 25;

/// The length and seed of a requested simulation.
#[derive(Clone, Copy)]
pub struct Run {
    pub periods: u64,
    pub seed: u64,
}

/// A model's simulation, ready to run, with the rule that it follows.
pub struct PreparedSimulation {
    pub simulation: Simulation,
    pub base_stocks: Vec<u64>,
    /// The ordering rule, for one site under terms.
    pub rule: Option<Rule>,
    /// The rule for two suppliers. `rule` is then the main supplier's part of it.
    pub backup_rule: Option<BackupRule>,
    /// The step of the grid that the levels were found on.
    pub step: u64,
    pub warnings: Vec<String>,
}

impl Run {
    pub fn read(options: impl Untyped, seed: u64) -> Result<Self, Error> {
        let options = Field::new(options, "options");
        options.only(&["periods"])?;
        Ok(Self { periods: options.get("periods").whole(1, MAX_PERIODS)?, seed })
    }

    pub fn check_length(self, stages: &[Stage]) -> Result<(), Error> {
        Simulation::check_length(stages, self.periods).map_err(Self::locate_error)
    }

    /// Converts the solver's error for a run that would take too long into an error about `options.periods`.
    pub fn locate_error(error: basestock::Error) -> Error {
        let parent = if error.field() == "periods" { "options" } else { "" };
        Error::under(parent)(error)
    }

    pub fn report(self, start: PreparedSimulation) -> Result<SimulationReport, Error> {
        let Self { periods, seed } = self;
        let PreparedSimulation { mut simulation, base_stocks, rule, backup_rule, step, mut warnings } = start;
        let mut recent = Vec::new();
        let mut running_cost = Vec::new();
        let mut next_sample = 1;
        for period in 1..=periods {
            let outcome = simulation.step();
            if period + RECENT_PERIODS > periods {
                let backup_ordered = backup_rule.map(|_| outcome.backup_ordered);
                let has_terms = rule.is_some() || backup_rule.is_some();
                recent.push(SimulatedPeriod { backup_ordered, ..numbered(period, outcome, &simulation, has_terms) });
            }
            if period == next_sample || period == periods {
                if let Some(so_far) = simulation.summary() {
                    running_cost.push(RunningCost { period, cost: so_far.cost.into() });
                }
                next_sample += 1 + period / GROWTH_BETWEEN_SAMPLES;
            }
        }

        let summary = simulation.summary().ok_or_else(|| Error::new("options.periods", "must be at least 1"))?;
        if summary.cost.interval.is_none() {
            warnings.push("The run is still too short for confidence intervals.".to_owned());
        } else if summary.few_shortages {
            warnings.push("The run has seen few shortages, so its confidence intervals may be too narrow.".to_owned());
        }
        let store = |summary: basestock::Summary| SimulatedStore {
            service_level: summary.service_level.into(),
            fill_rate: summary.fill_rate.map(Into::into),
        };
        let stores: Vec<_> = simulation.stores().into_iter().map(store).collect();
        Ok(SimulationReport {
            base_stocks,
            reorder_point: rule.map(|rule| rule.reorder_point),
            largest_order: rule.and_then(|rule| rule.largest_order),
            backup_level: backup_rule.and_then(|rule| rule.backup_level),
            outage_level: backup_rule.and_then(|rule| rule.outage_level),
            backup_extra: backup_rule.map(|rule| rule.backup_extra).filter(|&units| units > 0),
            periods,
            seed,
            cost: summary.cost.into(),
            service_level: summary.service_level.into(),
            cycle_service_level: summary.cycle_service_level.map(Into::into),
            replenishment_cycle_service: summary.replenishment_cycle_service.map(Into::into),
            fill_rate: summary.fill_rate.map(Into::into),
            stores: Some(stores).filter(|stores| !stores.is_empty()),
            recent,
            running_cost,
            step: warn_of_grid([step], &mut warnings),
            warnings,
        })
    }
}

fn numbered(period: u64, outcome: Period, simulation: &Simulation, has_terms: bool) -> SimulatedPeriod {
    let Period { ordered, received, missed, demand, on_hand, backorders, cost, .. } = outcome;
    let upstream = || simulation.stages().skip(1);
    SimulatedPeriod {
        period,
        ordered,
        backup_ordered: None,
        received,
        missed,
        demand,
        on_hand,
        backorders,
        position: has_terms.then_some(outcome.position),
        lost_sales: has_terms.then_some(outcome.lost_sales),
        upstream_on_hand: upstream().map(|(on_hand, _)| on_hand).sum(),
        upstream_missed: upstream().any(|(_, missed)| missed),
        cost,
    }
}
