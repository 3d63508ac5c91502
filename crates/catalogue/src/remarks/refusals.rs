//! Puts why an item has no level in the words of the user's files.
//!
//! The model's refusals start with a path in the scenario, such as `goal.backorder_cost`, which the user never saw.

use basestock_import::Role;
use basestock_scenario::report::ItemReport;
use basestock_scenario::schema::{self, Record, Unit};
use basestock_scenario::{Item, SolvedCatalogue};

use crate::files::ColumnNames;

pub fn reword(solved: &mut SolvedCatalogue, columns: &ColumnNames) {
    let period = solved.scenario.common.period.map_or("period", |period| schema::Alternatives::name(&period));
    for (index, report) in solved.report.items.iter_mut().enumerate() {
        let ItemReport::Unavailable { unavailable, .. } = report else { continue };
        // A value that came from the files was accepted if the item has a level without its override.
        let is_by_override = solved.overridden.get(&index).is_some_and(|set| set.suggested.solved().is_some());
        let item = &solved.scenario.items[index];
        let Some((path, cause)) = unavailable.split_once(' ').filter(|_| item.unreadable.is_none()) else { continue };
        let Some(subject) = subject(path, period) else { continue };
        let cause = cause.replace('_', " ");
        *unavailable = match columns.with(roles_behind(path, item)) {
            _ if is_by_override => format!("With its override, the {subject} {cause}"),
            Some(names) => format!("The {subject} from {names} {cause}"),
            None => format!("Its {subject} {cause}"),
        };
    }
}

/// Nothing for a word that is no path.
fn subject(path: &str, period: &str) -> Option<String> {
    if !path.starts_with(|first: char| first.is_ascii_lowercase()) {
        return None;
    }
    let top = path.split(['.', '[']).next().unwrap_or(path);
    let words = match top {
        "observations" if path.contains('[') => {
            let place: usize = path.split(['[', ']']).nth(1)?.parse().ok()?;
            format!("sale in {period} {}", place + 1)
        }
        "observations" => "sales".to_owned(),
        "demand" => format!("fitted {}", path.replace("demand.sd", "standard deviation").replace("demand.", "")),
        "supply" if path == top => "supplier".to_owned(),
        _ => match schema::find(Item::INPUTS, path) {
            Some(input) if input.unit == Unit::LeadTime => format!("delivery time plus 1, in {period}s,"),
            Some(input) if input.unit == Unit::CostPerPeriod => format!("{} per {period}", input.label.to_lowercase()),
            Some(input) => input.label.to_lowercase(),
            None => path.replace(['_', '.'], " "),
        },
    };
    Some(words)
}

/// Those of the columns that the item's own value came from. None where it has the default.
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
        "stock.on_hand" | "stock.owed" => &[Role::OnHand],
        path if path.starts_with("stock.") => &[Role::OnOrder],
        _ => &[],
    }
}
