//! Prepares the simulation of an assembly.

use super::scenario::{AssemblyScenario, Part};
use super::solve::{solved, what_if};
use crate::Error;
use crate::models::network::ThrottledProgress;
use crate::simulation::{PreparedSimulation, Run};

pub fn start(scenario: &AssemblyScenario, run: Run) -> Result<PreparedSimulation, Error> {
    let mut warnings = Vec::new();
    let assembly = scenario.build(&mut warnings)?;
    assembly.check_length(run.periods).map_err(Run::locate_error)?;
    let all_given = scenario.product.base_stock.filter(|_| scenario.parts.iter().all(Part::has_whole_rule));
    let (product, rules, step) = match all_given {
        Some(product) => (product, scenario.rules(&[])?, 1),
        None => {
            let no_progress = ThrottledProgress::new(&|_| {});
            let solved = solved(scenario, &assembly, &no_progress)?;
            let best = &solved.optimum.performance;
            let levels = what_if(scenario, &assembly, best, &no_progress)?.unwrap_or_else(|| best.clone());
            (levels.product.base_stock, levels.parts.iter().map(|part| part.rule).collect(), levels.step)
        }
    };
    let simulation = assembly.simulation(product, &rules, run.seed).map_err(|error| scenario.locate_error(error))?;
    let kits = rules.iter().map(|rule| rule.main.map_or(0, |main| main.base_stock));
    let pieces = kits.zip(&scenario.parts).map(|(kits, part)| kits.saturating_mul(part.pieces()));
    let base_stocks = [product].into_iter().chain(pieces).collect();
    Ok(PreparedSimulation { simulation, base_stocks, rule: None, backup_rule: None, step, warnings })
}
