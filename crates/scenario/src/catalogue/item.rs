//! One item's level.

use basestock::FitRule;

use super::{Defaults, fit};
use crate::build::note_step;
use crate::report::{Level, SolvedItem};
use crate::single_site::{against, order};
use crate::{Error, Item, SingleSiteScenario};

/// The optimum, the normal formula's level, the current one, and the grid's step if they are not exact.
type Levels = (Level, Level, Option<Level>, Option<u64>);

pub fn solve(defaults: &Defaults, pooled: FitRule, item: &Item) -> Result<SolvedItem, Error> {
    let (scenario, periods_covered) = (defaults.scenario, defaults.periods_covered(item)?);
    let rule = fit::rule_for(item, pooled, scenario.fit)?;
    let estimate = rule.estimate(&item.observations, periods_covered).map_err(Error::under(""))?;
    let (fit, mut warnings) = fit::report(estimate.as_ref(), item.observations.len());
    let (optimal, normal_formula, what_if, step) = match &fit.demand {
        Some(demand) => levels(&scenario.site(item, demand.clone()), &mut warnings)?,
        None => {
            let idle = |level| without_demand(level, scenario.holding_cost_of(item));
            (idle(0), idle(0), item.base_stock.map(idle), None)
        }
    };
    Ok(SolvedItem {
        name: item.name.clone(),
        optimal,
        normal_formula,
        fit,
        step,
        what_if,
        saving: what_if.map(|current| current.cost - optimal.cost),
        stock_value: item.unit_price.map(|price| price * optimal.on_hand),
        order: item.stock.map(|stock| order(optimal.base_stock, stock)).transpose()?,
        warnings,
    })
}

fn levels(scenario: &SingleSiteScenario, warnings: &mut Vec<String>) -> Result<Levels, Error> {
    let place = |error| scenario.site.place(error);
    let (mut site, about_demand) = scenario.build()?;
    warnings.extend(about_demand);
    site.check_goal().map_err(place)?;
    let optimal = site.optimal().map_err(place)?;
    let compared = against(optimal, site.goal());
    let normal_formula = site.normal_formula().map_err(place)?;
    // A current level that is far out, such as a placeholder of nines, must not cost the item its answer.
    let current = scenario.base_stock.and_then(|level| {
        let evaluated = site.check_level(level).and_then(|()| site.evaluate(level));
        evaluated.inspect_err(|error| warnings.push(format!("The current level {}.", error.cause()))).ok()
    });
    let step = note_step(current.iter().chain([&optimal, &normal_formula]).map(|level| level.step), warnings);
    Ok((optimal.into(), compared(normal_formula), current.map(compared), step))
}

/// All of the level stays on the shelf, and nobody is ever short.
fn without_demand(base_stock: u64, holding_cost: f64) -> Level {
    let (units, cost) = (base_stock as f64, base_stock as f64 * holding_cost);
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
