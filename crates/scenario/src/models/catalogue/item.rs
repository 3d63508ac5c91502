//! One item's level.

use basestock::FitRule;

use super::fit;
use super::report::SolvedItem;
use super::scenario::Item;
use super::terms::Defaults;
use crate::Error;
use crate::figures::{Level, note_step};
use crate::models::single_site::scenario::SingleSiteScenario;

struct Levels {
    optimal: Level,
    normal_formula: Level,
    current: Option<Level>,
    /// Of the grid, if they are not exact.
    step: Option<u64>,
}

pub fn solve(defaults: &Defaults, pooled: FitRule, item: &Item) -> Result<SolvedItem, Error> {
    let scenario = defaults.scenario;
    let periods_covered = defaults.periods_covered(item)?;
    let rule = fit::rule_for(item, pooled, scenario.fit)?;
    let estimate = rule.estimate(&item.observations, periods_covered).map_err(Error::under(""))?;
    let mut warnings = Vec::new();
    let fit = fit::report(estimate.as_ref(), item.observations.len(), &mut warnings)?;
    let Levels { optimal, normal_formula, current, step } = match &fit.demand {
        Some(demand) => levels(&scenario.site(item, demand.clone()), &mut warnings)?,
        None => {
            let idle = |level| without_demand(level, scenario.holding_cost_of(item));
            Levels { optimal: idle(0), normal_formula: idle(0), current: item.base_stock.map(idle), step: None }
        }
    };
    let order = match item.stock {
        Some(stock) => Some(stock.order_up_to(optimal.base_stock)?),
        None => None,
    };
    Ok(SolvedItem {
        name: item.name.clone(),
        location: item.location.clone(),
        optimal,
        normal_formula,
        fit,
        step,
        what_if: current,
        saving: current.map(|current| current.cost - optimal.cost),
        stock_value: item.unit_price.map(|price| price * optimal.on_hand),
        order,
        warnings,
    })
}

fn levels(scenario: &SingleSiteScenario, warnings: &mut Vec<String>) -> Result<Levels, Error> {
    let place = |error| scenario.site.place(error);
    let mut site = scenario.build(warnings)?;
    site.check_goal().map_err(place)?;
    let optimal = site.optimal().map_err(place)?;
    let normal_formula = site.normal_formula().map_err(place)?;
    let mut current = None;
    if let Some(level) = scenario.base_stock {
        match site.check_level(level).and_then(|()| site.evaluate(level)) {
            Ok(performance) => current = Some(performance),
            // A level that is far out, such as a placeholder of nines, must not cost the item its answer.
            Err(error) => warnings.push(format!("The current level {}.", error.cause())),
        }
    }
    let steps = current.iter().chain([&optimal, &normal_formula]).map(|level| level.step);
    Ok(Levels {
        optimal: optimal.into(),
        normal_formula: Level::beside(normal_formula, &optimal, &site),
        current: current.map(|level| Level::beside(level, &optimal, &site)),
        step: note_step(steps, warnings),
    })
}

/// All of the level stays on the shelf, and nobody is ever short.
fn without_demand(base_stock: u64, holding_cost: f64) -> Level {
    let units = base_stock as f64;
    let cost = units * holding_cost;
    Level {
        base_stock,
        cost,
        holding_cost: cost,
        on_hand: units,
        safety_stock: units,
        service_level: 1.0,
        cycle_service_level: 1.0,
        fill_rate: 1.0,
        fill_rate_bound: 1.0,
        ..Level::default()
    }
}
