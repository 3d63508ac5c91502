//! Asks what the item values leave open, and notes what is assumed.

use basestock_import::ItemValues;
use basestock_scenario::schema::Alternatives;
use basestock_scenario::{Error, Goal};

use super::basis::Basis;
use super::values::{arriving, current_min};
use crate::files::{Loaded, has_bare_cost, has_bare_delivery_time};

pub fn ask(loaded: &Loaded, basis: &Basis) -> Result<(), Error> {
    if basis.choices.delivery_unit.is_none() && loaded.any_values(has_bare_delivery_time) {
        // A bare 14 may be days or weeks, and the levels for the two are far apart.
        let message = "The delivery times in your file have no unit. Choose one under “Your files”.".to_owned();
        return Err(Error { field: "delivery_unit".to_owned(), message });
    }
    let counts_in_time = loaded.any_values(|values| {
        values.holding_cost_per.or(values.backorder_cost_per).is_some()
            || values.delivery_time.or(values.holding_rate).is_some()
            || (basis.choices.cost_unit.is_some() && has_bare_cost(values))
    });
    if counts_in_time { basis.need_period() } else { Ok(()) }
}

pub fn notes(loaded: &Loaded, basis: &Basis) -> Vec<String> {
    let mut notes = Vec::new();
    let mut note = |sentence: &str| notes.push(sentence.to_owned());
    if basis.lead_time.is_none() && loaded.any_values(|values| values.delivery_time.is_some()) {
        note("An item's own delivery time replaces the default table, and is taken as certain.");
    }
    if basis.choices.cost_unit.is_none() && loaded.any_values(has_bare_cost) {
        let period = basis.period.map_or("period", |period| period.name());
        note(&format!("Costs without a unit of time are taken as per {period}."));
    }
    if loaded.any_values(|values| values.service_target.is_some()) {
        let service = match basis.goal {
            Goal::FillRate { .. } => "fill rates",
            Goal::CycleServiceLevel { .. } => "cycle service levels",
            Goal::ServiceLevel { .. } | Goal::MinCost { .. } => "service levels",
        };
        note(&format!("Service targets are taken as {service}, by the goal that is chosen."));
    }
    if loaded.any_values(|values| {
        values.service_target.is_some() && values.backorder_cost.or(values.lost_sale_cost).is_some()
    }) {
        note("Where an item has both a cost of shortage and a target, the chosen goal decides which is used.");
    }
    let has_bare_price = loaded
        .any_values(|values| values.unit_price.is_some() && values.holding_cost.or(values.holding_rate).is_none());
    if has_bare_price && !basis.has_holding_rate {
        note("Prices give only the stock's value. Enter a yearly holding rate to get holding costs from them.");
    }
    let has_rate_without_price = loaded.any_values(|values| {
        let has_rate = basis.has_holding_rate || values.holding_rate.is_some();
        has_rate && values.holding_cost.is_none() && values.unit_price.is_none_or(|price| price == 0.0)
    });
    if has_rate_without_price {
        note("A holding rate applies only to an item with a price above 0. Any other has the default holding cost.");
    }
    if loaded.any_values(|values| values.on_hand.is_some() != values.on_order.is_some()) {
        note("Today's order needs the stock on hand. Where nothing is given as on order, that is taken as 0.");
    }
    if loaded.any_values(|values| values.arriving.is_some() && arriving(values, basis).is_none()) {
        note("What is on order is dated in other periods than the sales, so only its sum is used.");
    }
    if basis.customers_leave && loaded.any_values(|values| values.backorder_cost.is_some()) {
        note(
            "Customers leave, so backorder costs are not used. Mark that column as the cost of a lost sale if it is one.",
        );
    }
    if !basis.customers_leave && loaded.any_values(|values| values.lost_sale_cost.is_some()) {
        note("Customers wait, so the costs of a lost sale are not used. Choose “Customers leave” to use them.");
    }
    let has_unused_min = |values: &ItemValues| {
        values.reorder_point.is_some() && values.reorder_point != values.current_level && current_min(values).is_none()
    };
    if loaded.any_values(has_unused_min) {
        note("A current min is used only beside a current max that is above it.");
    }
    let has_free_orders = !basis.has_order_cost && !loaded.any_values(|values| values.order_cost.is_some());
    if has_free_orders && loaded.any_values(|values| current_min(values).is_some()) {
        note("Orders are taken to cost nothing, which overstates the saving on a min and max. See “Order terms”.");
    }
    if loaded.any_values(|values| values.current_level.is_some_and(|level| level.fract() != 0.0)) {
        note("Current levels are rounded to whole units.");
    }
    notes
}
