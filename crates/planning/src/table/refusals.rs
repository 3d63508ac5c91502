//! Traces a value that the model refused back to the user's column or override.

use basestock_import::Role;
use basestock_scenario::{Error, Item};

use crate::data::Calendar;
use crate::files::ColumnNames;
use crate::notice::Notice;
use crate::plan::Plan;

/// Why the item at `index` has no level.
pub fn refusal(plan: &Plan, index: usize, error: &Error, columns: &ColumnNames) -> Notice {
    let item = &plan.scenario.items[index];
    if item.unreadable.is_some() || error.field.is_empty() || !error.message.starts_with(&error.field) {
        return Notice::Refused(error.message.clone());
    }
    Notice::ValueRefused {
        field: error.field.clone(),
        cause: error.cause().to_owned(),
        // If the item has a level without its override, then the values from the files were accepted.
        is_by_override: plan.suggested(index).is_some(),
        columns: columns.with(roles_behind(&error.field, item)),
        calendar: Calendar::of(&plan.scenario),
    }
}

/// The roles of the columns that the value at `path` can have come from. There are none if the item has the default.
fn roles_behind(path: &str, item: &Item) -> &'static [Role] {
    let ordering = item.terms.ordering.unwrap_or_default();
    match path {
        "goal.backorder_cost" if item.goal.is_some() => &[Role::BackorderCost],
        "goal.lost_sale_cost" if item.goal.is_some() => &[Role::LostSaleCost],
        "goal.target" if item.goal.is_some() => &[Role::ServiceTarget],
        "holding_cost" if item.holding_cost.is_some() => &[Role::HoldingCost, Role::HoldingRate],
        "holding_cost" | "unit_price" if item.unit_price.is_some() => &[Role::UnitPrice],
        "lead_time" | "supply.lead_time" | "supply.periods[0]" if item.lead_time.is_some() => &[Role::DeliveryTime],
        "ordering.cost" if ordering.cost.is_some() => &[Role::OrderCost],
        "ordering.minimum" if ordering.minimum.is_some() => &[Role::MinimumOrder],
        "ordering.pack" if ordering.pack.is_some() => &[Role::PackSize],
        "base_stock" => &[Role::CurrentLevel],
        "reorder_point" => &[Role::ReorderPoint],
        "stock.on_hand" | "stock.owed" => &[Role::OnHand, Role::Available, Role::Committed],
        path if path.starts_with("stock.") => &[Role::OnOrder],
        _ => &[],
    }
}
