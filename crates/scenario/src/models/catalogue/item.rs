//! One item's level.

use basestock::{FitRule, Rule};

use super::fit;
use super::report::SolvedItem;
use super::scenario::Item;
use super::terms::{ANY_DEMAND, Defaults};
use crate::Error;
use crate::figures::{Level, Order, note_simulated, note_step};
use crate::models::single_site::scenario::SingleSiteScenario;
use crate::parts::Stock;

struct Levels {
    optimal: Level,
    normal_formula: Level,
    current: Option<Level>,
    /// Of the grid, if they are not exact.
    step: Option<u64>,
}

pub fn solve(defaults: &Defaults, pooled: FitRule, item: &Item) -> Result<SolvedItem, Error> {
    solve_expecting(defaults, pooled, item, None)
}

/// `expected` is a mean demand to take in place of the fitted one.
pub fn solve_expecting(
    defaults: &Defaults,
    pooled: FitRule,
    item: &Item,
    expected: Option<f64>,
) -> Result<SolvedItem, Error> {
    let scenario = defaults.scenario;
    let periods_covered = defaults.periods_covered(item)?;
    let rule = fit::rule_for(item, pooled, scenario.fit)?;
    let known = item.observations.known();
    let estimate = rule.estimate(&known, periods_covered).map_err(Error::under(""))?;
    let mut warnings = Vec::new();
    let fit = match expected {
        Some(mean) => fit::with_mean(estimate.as_ref(), mean)?,
        None => fit::report(estimate.as_ref(), known.len(), &mut warnings)?,
    };
    let Levels { optimal, normal_formula, current, step } = match &fit.demand {
        Some(demand) => levels(&scenario.site(item, demand.clone()), &mut warnings)?,
        None => {
            let idle = |level| without_demand(level, scenario.holding_cost_of(item));
            Levels { optimal: idle(0), normal_formula: idle(0), current: item.base_stock.map(idle), step: None }
        }
    };
    let order = match &item.stock {
        Some(stock) => Some(order(&scenario.site(item, ANY_DEMAND), stock.undated(), &optimal, &mut warnings)?),
        None => None,
    };
    Ok(SolvedItem {
        name: item.name.clone(),
        location: item.location.clone(),
        optimal,
        normal_formula,
        fit,
        forecast: None,
        step,
        what_if: current,
        saving: current.map(|current| current.cost - optimal.cost),
        stock_value: item.unit_price.map(|price| price * optimal.on_hand),
        order,
        warnings,
    })
}

fn levels(scenario: &SingleSiteScenario, warnings: &mut Vec<String>) -> Result<Levels, Error> {
    if scenario.has_terms() {
        return levels_with_terms(scenario, warnings);
    }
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

fn levels_with_terms(scenario: &SingleSiteScenario, warnings: &mut Vec<String>) -> Result<Levels, Error> {
    let place = |error| scenario.place(error);
    let own_rule = scenario.own_rule()?;
    let mut site = scenario.build_with_terms(warnings)?.quick();
    site.check_goal().map_err(place)?;
    let optimal = site.optimal().map_err(place)?;
    let normal_formula = site.normal_formula().map_err(place)?;
    let mut current = None;
    match own_rule.map(|rule| site.evaluate(rule)) {
        Some(Ok(performance)) => current = Some(performance),
        Some(Err(error)) => warnings.push(format!("The current level {}.", error.cause())),
        None => {}
    }
    let goal = scenario.site.goal;
    note_simulated(&optimal, goal.target(), warnings);
    let mean_demand = site.demand().moments().mean;
    let beside = |figures| Level::of_rule_beside(figures, &optimal, mean_demand, goal.is_cost());
    let steps = current.iter().chain([&optimal, &normal_formula]).map(|level| level.step);
    Ok(Levels {
        optimal: Level::of_rule(optimal, mean_demand),
        normal_formula: beside(normal_formula),
        current: current.map(beside),
        step: note_step(steps, warnings),
    })
}

pub fn order(
    scenario: &SingleSiteScenario,
    stock: Stock,
    optimal: &Level,
    warnings: &mut Vec<String>,
) -> Result<Order, Error> {
    let mut rule = Rule::min_max(optimal.min(), optimal.base_stock).map_err(Error::under(""))?;
    if scenario.terms.orders_for_what_if() {
        match scenario.own_rule()? {
            Some(own) => rule = own,
            None => warnings.push("It has no current level, so today's order is for the best one.".to_owned()),
        }
    }
    stock.order_by(&scenario.terms.build()?, rule)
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
