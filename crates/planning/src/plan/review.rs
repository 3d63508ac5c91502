//! Decides which orders are held until a buyer has reviewed them.

use std::collections::{BTreeMap, BTreeSet};

use basestock_scenario::report::Order;
use basestock_scenario::{CatalogueScenario, Override};
use serde::{Deserialize, Serialize};

use super::planned_item::ItemResult;
use crate::data::ItemKey;
use crate::notice::Notice;

/// The state of an order that has a reason for review, and that no override has settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReviewState {
    Held,
    Accepted,
}

/// The state of each such order, by its item's index.
pub fn states<'a>(
    scenario: &CatalogueScenario,
    results: &[ItemResult],
    override_of: impl Fn(usize) -> Option<&'a Override>,
) -> BTreeMap<usize, ReviewState> {
    let accepted: BTreeSet<_> = (scenario.accepted_orders.iter().flatten())
        .filter(|entry| entry.last_period.is_none() || entry.last_period == scenario.dates.last_period)
        .map(|entry| (ItemKey::new(&entry.name, &entry.location), entry.quantity))
        .collect();
    let state = |(index, result): (usize, &ItemResult)| {
        let planned = result.as_ref().ok()?;
        let Order { quantity, inventory_position } = planned.order?;
        let is_reason = |notice: &Notice| match quantity {
            0 => matches!(notice, Notice::Forecast(notice) if notice.questions_ordering_nothing(inventory_position)),
            _ => notice.needs_review(),
        };
        let has_reason = planned.notices.iter().any(is_reason);
        let terms = scenario.items[index].terms.or(scenario.terms);
        let follows_own_levels = terms.orders_for_what_if() && planned.current.is_some();
        if !has_reason || follows_own_levels || override_of(index).is_some_and(settles_the_order) {
            return None;
        }
        let is_accepted = accepted.contains(&(ItemKey::of(&scenario.items[index]), quantity));
        Some((index, if is_accepted { ReviewState::Accepted } else { ReviewState::Held }))
    };
    results.iter().enumerate().filter_map(state).collect()
}

/// An override of the lead time, the target or the order terms still leaves the order to the doubtful forecast.
fn settles_the_order(entry: &Override) -> bool {
    entry.order.is_some() || entry.base_stock.is_some() || entry.reorder_point.is_some() || entry.forecast.is_some()
}
