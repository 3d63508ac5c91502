//! Solves one item again under its override.

use basestock::limits::MAX_SERVICE;
use basestock::lowest_level_for;

use super::choice::{Asked, Choice};
use super::learning::Learnt;
use super::overrides::Override;
use super::report::SolvedItem;
use super::scenario::Item;
use super::terms::Defaults;
use crate::Error;
use crate::figures::{Level, Order};
use crate::parts::{Goal, OrderFor, Terms};

/// The item with the override's terms in place of its own.
pub fn with_terms(defaults: &Defaults, item: &Item, set: &Override) -> Item {
    let goal = defaults.scenario.goal_of(item);
    let aim_at = |target| if goal.is_cost() { Goal::ServiceLevel { target } } else { goal.with_value(target) };
    Item {
        lead_time: set.lead_time.or(item.lead_time),
        goal: set.target.map(aim_at).or(item.goal),
        terms: Terms { ordering: set.ordering, ..Terms::default() }.or(item.terms),
        ..item.clone()
    }
}

/// `item` has the override's terms already. `allotted` is the level that a budget gave it.
pub fn solve(
    defaults: &Defaults,
    learnt: &Learnt,
    item: &Item,
    set: &Override,
    allotted: Option<Level>,
) -> Result<SolvedItem, Error> {
    let solve_alone = |item: &Item| {
        let Some(allotted) = allotted.filter(|_| set.target.is_none()) else {
            return learnt.solve(defaults, item, Asked { expected: set.forecast, choose: None });
        };
        let choose = &mut |choice: Choice| level_like(&allotted, set, choice);
        learnt.solve(defaults, item, Asked { expected: set.forecast, choose: Some(choose) })
    };
    let mut solved = solve_alone(item)?;
    if let Some(kept) = keeping_its_levels(item, set, &solved) {
        let at_levels = solve_alone(&kept)?;
        adopt_levels(&mut solved, at_levels, item)?;
    }
    if let Some(quantity) = set.order {
        let inventory_position = solved.order.map_or(0.0, |order| order.inventory_position);
        solved.order = Some(Order { inventory_position, quantity });
    }
    Ok(solved)
}

/// With another demand or other terms, the item keeps the fill rate that the budget gave it.
fn level_like(allotted: &Level, set: &Override, choice: Choice) -> u64 {
    if set.forecast.is_none() && set.lead_time.is_none() && set.ordering.is_none() {
        return allotted.base_stock;
    }
    lowest_level_for(allotted.fill_rate.min(MAX_SERVICE), choice.lowest, choice.for_goal, choice.figures)
}

/// The item with the overridden levels as its current ones, if there are any.
fn keeping_its_levels(item: &Item, set: &Override, best: &SolvedItem) -> Option<Item> {
    let span = best.optimal.span() as i64;
    let max = set.base_stock.or(set.reorder_point.map(|min| (min + span).max(0) as u64))?;
    // A low max must not push the min so far below 0 that nothing is ever ordered.
    let lowest = best.optimal.min().min(0).min(max as i64 - 1);
    let min = set.reorder_point.unwrap_or((max as i64 - span).max(lowest));
    Some(Item {
        base_stock: Some(max),
        reorder_point: Some(min).filter(|&min| min + 1 != max as i64),
        terms: Terms { order_for: Some(OrderFor::WhatIf), ..item.terms },
        ..item.clone()
    })
}

fn adopt_levels(solved: &mut SolvedItem, at_levels: SolvedItem, item: &Item) -> Result<(), Error> {
    let level = at_levels.what_if.ok_or_else(|| Error::new("base_stock", "is too far from its demand to work with"))?;
    solved.optimal = level;
    solved.order = at_levels.order;
    solved.forecast = at_levels.forecast;
    solved.saving = solved.what_if.map(|current| current.cost - level.cost);
    solved.stock_value = item.unit_price.map(|price| price * level.on_hand);
    Ok(())
}
