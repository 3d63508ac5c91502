//! One item's level.

use basestock::{FitRule, Rule};

use super::choice::Asked;
use super::fit;
use super::levels::{self, Levels};
use super::report::SolvedItem;
use super::scenario::Item;
use super::terms::{ANY_DEMAND, Defaults};
use crate::Error;
use crate::figures::{Level, Order};
use crate::models::single_site::scenario::SingleSiteScenario;
use crate::parts::Stock;

pub fn solve(defaults: &Defaults, pooled: FitRule, item: &Item, asked: Asked) -> Result<SolvedItem, Error> {
    let scenario = defaults.scenario;
    let periods_covered = defaults.periods_covered(item)?;
    let rule = fit::rule_for(item, pooled, scenario.fit)?;
    let known = item.observations.known();
    let estimate = rule.estimate(&known, periods_covered).map_err(Error::under(""))?;
    let mut warnings = Vec::new();
    let fit = match asked.expected {
        Some(mean) => fit::with_mean(estimate.as_ref(), mean)?,
        None => fit::report(estimate.as_ref(), known.len(), &mut warnings)?,
    };
    let Levels { optimal, normal_formula, current, step } = match &fit.demand {
        Some(demand) => levels::of(&scenario.site(item, demand.clone()), &fit, asked.choose, &mut warnings)?,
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
