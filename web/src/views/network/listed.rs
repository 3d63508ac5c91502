//! A table of every store's or part's inputs for printing, since the editor shows only one at a time.

use basestock_scenario::schema::{Alternatives, Input};
use basestock_scenario::{Demand, Goal, Scenario};
use leptos::prelude::*;
use serde_json::{Value, json};

use crate::format::digits;
use crate::inputs::wording::supply_in_words;
use crate::widgets::{DataTable, texts};

pub fn listed(scenario: &Scenario) -> AnyView {
    let mut columns = texts(["Store", "Demand", "Holding cost", "Link", "Goal"]);
    let mut rows = Vec::new();
    if let Scenario::Distribution(network) = scenario {
        for (index, store) in network.stores.iter().enumerate() {
            let link = supply_in_words("stores[", &store.supply);
            rows.push(vec![
                network.name(index),
                demand(&store.demand),
                digits(store.holding_cost, 6),
                link,
                goal(store.goal),
            ]);
        }
    }
    if let Scenario::Assembly(assembly) = scenario {
        columns = texts(["Part", "Pieces", "Holding cost", "Supplier", "Backup"]);
        for (index, part) in assembly.parts.iter().enumerate() {
            let link = |supply| supply_in_words("parts[", supply);
            let backup = part
                .backup
                .as_ref()
                .map(|backup| format!("{}, premium {}", link(&backup.supply), digits(backup.premium, 6)));
            let cost = digits(part.holding_cost, 6);
            rows.push(vec![
                assembly.name(index),
                part.pieces().to_string(),
                cost,
                link(&part.supply),
                backup.unwrap_or_default(),
            ]);
        }
    }
    view! { <DataTable name="Inputs" columns rows /> }.into_any()
}

/// Describes a demand by its type and its scalar parameters.
fn demand(demand: &Demand) -> String {
    let json = json!(demand);
    let variant = demand.variant();
    let number =
        |input: &Input| Some(format!(", {} {}", input.key, digits(json.get(input.key).and_then(Value::as_f64)?, 6)));
    variant.label.to_owned() + &variant.inputs.iter().filter_map(number).collect::<String>()
}

fn goal(goal: Goal) -> String {
    let name = if goal.is_cost() { "Backorder cost" } else { goal.variant().label };
    format!("{name} {}", digits(goal.value(), 6))
}
