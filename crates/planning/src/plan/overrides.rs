//! Plans one item again under its override.

use basestock::limits::MAX_SERVICE;
use basestock::lowest_level_for;
use basestock_scenario::report::{Level, Order};
use basestock_scenario::{Error, Goal, Item, OrderFor, Override, Terms};

use super::adjustments::{Adjustments, LevelOptions};
use super::defaults::Defaults;
use super::estimates::PooledModel;
use super::planned_item::ItemResult;
use super::succession::is_discontinued;

/// The item with the override's terms in place of its own.
pub fn with_terms(defaults: &Defaults, item: &Item, entry: &Override) -> Item {
    let goal = defaults.scenario.goal_of(item);
    let aim_at = |target| if goal.is_cost() { Goal::ServiceLevel { target } } else { goal.with_value(target) };
    Item {
        lead_time: entry.lead_time.or(item.lead_time),
        goal: entry.target.map(aim_at).or(item.goal),
        terms: Terms { ordering: entry.ordering, ..Terms::default() }.or(item.terms),
        ..item.clone()
    }
}

/// `item` already has the override's terms. `allocated` is the level that a budget gave it, if there is a budget.
/// Only a fixed order changes the plan of an item that is discontinued or replaced.
pub fn plan(
    defaults: &Defaults,
    model: &PooledModel,
    item: &Item,
    entry: &Override,
    allocated: Option<Level>,
) -> ItemResult {
    let plan_alone = |item: &Item| {
        let Some(allocated) = allocated.filter(|_| entry.target.is_none()) else {
            return model.plan(defaults, item, Adjustments { mean_demand: entry.forecast, choose_level: None });
        };
        let choose = &mut |options: LevelOptions| level_under_budget(&allocated, entry, options);
        model.plan(defaults, item, Adjustments { mean_demand: entry.forecast, choose_level: Some(choose) })
    };
    let mut planned = plan_alone(item)?;
    if let Some(fixed) = with_fixed_levels(item, entry, &planned.optimal).filter(|_| !is_discontinued(item)) {
        let at_levels = plan_alone(&fixed)?;
        let too_far = || Error::new("base_stock", "is too far from its demand to work with");
        planned.optimal = at_levels.current.ok_or_else(too_far)?;
        planned.order = at_levels.order;
        planned.forecast = at_levels.forecast;
    }
    if let Some(quantity) = entry.order {
        let inventory_position = planned.order.map_or(0.0, |order| order.inventory_position);
        planned.order = Some(Order { inventory_position, quantity });
    }
    Ok(planned)
}

/// If the override changes the item's demand or terms, the item keeps the fill rate that the budget gave it.
fn level_under_budget(allocated: &Level, entry: &Override, options: LevelOptions) -> u64 {
    if entry.forecast.is_none() && entry.lead_time.is_none() && entry.ordering.is_none() {
        return allocated.base_stock;
    }
    lowest_level_for(allocated.fill_rate.min(MAX_SERVICE), options.lowest, options.for_goal, options.figures)
}

/// The item with the override's min and max as its current levels. Returns `None` if the override sets neither.
fn with_fixed_levels(item: &Item, entry: &Override, best: &Level) -> Option<Item> {
    let span = best.span() as i64;
    let max = entry.base_stock.or(entry.reorder_point.map(|min| (min + span).max(0) as u64))?;
    // A low max must not push the min so far below 0 that nothing is ever ordered.
    let lowest = best.min().min(0).min(max as i64 - 1);
    let min = entry.reorder_point.unwrap_or((max as i64 - span).max(lowest));
    Some(Item {
        base_stock: Some(max),
        reorder_point: Some(min).filter(|&min| min + 1 != max as i64),
        terms: Terms { order_for: Some(OrderFor::WhatIf), ..item.terms },
        ..item.clone()
    })
}
