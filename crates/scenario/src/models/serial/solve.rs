//! Solves a `serial` scenario.

use basestock::{Chain, Goal, SingleSite};

use super::dissertation::{run_two_stage_methods, two_stage};
use super::report::{ChainLevels, SerialReport, StageWorking};
use super::scenario::SerialScenario;
use crate::Error;
use crate::figures::{unit_costs, warn_of_grid};
use crate::memory;

pub fn solve(scenario: &SerialScenario, progress: &dyn Fn(f64)) -> Result<SerialReport, Error> {
    let locate = |error| scenario.demand.locate_error(error);
    let mut warnings = Vec::new();
    let mut chain = scenario.build(&mut warnings)?;

    // Validate everything before the slow computation starts.
    two_stage(scenario, &chain)?;
    chain.check_goal().map_err(locate)?;
    if let Some(levels) = &scenario.base_stocks {
        chain.check_levels(levels).map_err(locate)?;
    }

    let optimal = chain.optimal().map_err(locate)?;
    progress(0.5);
    let what_if = match &scenario.base_stocks {
        Some(levels) => Some(chain.evaluate(levels).map_err(locate)?),
        None => None,
    };
    memory::store_tables(chain.tables());
    let steps = what_if.iter().chain([&optimal]).map(|levels| levels.step);
    let mut report = SerialReport {
        step: warn_of_grid(steps, &mut warnings),
        optimal: (&optimal).into(),
        what_if: what_if.map(|levels| {
            if scenario.goal.is_cost() {
                ChainLevels::compared_with(&levels, &optimal, unit_costs(&chain))
            } else {
                (&levels).into()
            }
        }),
        methods: None,
        searches: None,
        penalty_range: None,
        demand: chain.demand().moments().into(),
        working: working(&chain).map_err(locate)?,
        warnings,
    };
    // The two-stage system is built again here, so that it shares the probability tables of the solved chain.
    if let Some(system) = two_stage(scenario, &chain)? {
        run_two_stage_methods(scenario, system, unit_costs(&chain), optimal, &mut report)?;
    }
    Ok(report)
}

fn working(chain: &Chain) -> Result<Vec<StageWorking>, basestock::Error> {
    let costs_above = chain.stages().skip(1).map(|(_, holding_cost)| holding_cost).chain([0.0]);
    let mut stages = Vec::new();
    for ((supply, holding_cost), cost_above) in chain.stages().zip(costs_above) {
        // The moments depend on neither the costs nor the goal.
        let link = SingleSite::new(chain.demand().clone(), supply.clone(), 1.0, Goal::min_cost(1.0)?)?;
        stages.push(StageWorking {
            periods_covered: link.periods_covered().into(),
            lead_time_demand: link.lead_time_demand().into(),
            echelon_holding_cost: holding_cost - cost_above,
        });
    }
    Ok(stages)
}
