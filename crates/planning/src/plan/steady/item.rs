//! One item's level and order, for steady demand.

use basestock::{FitRule, Rule};
use basestock_scenario::report::{Level, Order};
use basestock_scenario::{Error, Item, SingleSiteScenario, Stock};

use super::fit;
use super::levels::{self, Levels};
use crate::notice::Notice;
use crate::plan::adjustments::Adjustments;
use crate::plan::defaults::{Defaults, PLACEHOLDER_DEMAND};
use crate::plan::planned_item::{ItemResult, PlannedItem};

pub fn plan_item(defaults: &Defaults, pooled: FitRule, item: &Item, adjustments: Adjustments) -> ItemResult {
    let scenario = defaults.scenario;
    let protection_interval = defaults.protection_interval(item)?;
    let rule = fit::rule_for(item, pooled, scenario.fit)?;
    let known = item.observations.known();
    let estimate = rule.estimate(&known, protection_interval).map_err(Error::under(""))?;
    let mut notices = Vec::new();
    let demand = match adjustments.mean_demand {
        Some(mean) => fit::with_mean(estimate.as_ref(), mean)?,
        None => fit::described(estimate.as_ref(), known.len(), &mut notices)?,
    };
    let Levels { optimal, normal_formula, current, step } = match &demand.distribution {
        Some(distribution) => {
            levels::of(&scenario.site(item, distribution.clone()), &demand, adjustments.choose_level, &mut notices)?
        }
        None => {
            let idle = |level| without_demand(level, scenario.holding_cost_of(item));
            Levels { optimal: idle(0), normal_formula: idle(0), current: item.base_stock.map(idle), step: None }
        }
    };
    let order = match defaults.undated_stock(item)? {
        Some(stock) => Some(order(&scenario.site(item, PLACEHOLDER_DEMAND), stock, &optimal, &mut notices)?),
        None => None,
    };
    Ok(Box::new(PlannedItem { optimal, normal_formula, current, demand, forecast: None, order, step, notices }))
}

/// Today's order by the `optimal` levels, or by the item's current ones if the scenario asks for that.
pub fn order(
    scenario: &SingleSiteScenario,
    stock: Stock,
    optimal: &Level,
    notices: &mut Vec<Notice>,
) -> Result<Order, Error> {
    let mut rule = Rule::min_max(optimal.min(), optimal.base_stock).map_err(Error::under(""))?;
    if scenario.terms.orders_for_what_if() {
        match scenario.own_rule()? {
            Some(own) => rule = own,
            None => notices.push(Notice::NoCurrentLevel),
        }
    }
    stock.order_by(&scenario.terms.build()?, rule)
}

/// The figures of a level for an item without demand: all of it stays on hand, and there is never a shortage.
pub fn without_demand(base_stock: u64, holding_cost: f64) -> Level {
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
