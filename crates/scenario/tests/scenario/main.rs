//! Whole scenarios, against reference answers and with bad input.

mod benchmarks;
mod by_hand;
mod cycle_service;
mod declared;
mod errors;
mod hostile;
mod manual;
mod networks;
mod optimum;
mod published;
mod reference;
mod scale;
mod series;
mod terms;
mod two_suppliers;

use basestock_scenario::{Error, Scenario};
use serde_json::{Value, json};

fn solve(scenario: &Value) -> Result<Value, Error> {
    Ok(json!(basestock_planning::solve(&Scenario::read(scenario)?, &|_| {})?))
}

fn data(name: &str) -> Value {
    let folder = std::env::var("CARGO_MANIFEST_DIR").unwrap();
    serde_json::from_slice(&std::fs::read(format!("{folder}/../../tests/data/{name}")).unwrap()).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn method<'a>(report: &'a Value, name: &str) -> &'a Value {
    list(&report["methods"]).iter().find(|entry| entry["method"] == name).unwrap()
}

/// The first example, with some keys replaced.
fn example(changes: Value) -> Value {
    let scenario = json!({
        "version": 1, "model": "single_site", "demand": { "type": "poisson", "mean": 20 },
        "supply": { "type": "bernoulli", "reliability": 0.9 },
        "holding_cost": 1, "goal": { "type": "min_cost", "backorder_cost": 16 },
    });
    changed(scenario, changes)
}

fn retailer_and_distributor(reliability: &Value, holding_cost: &Value) -> Value {
    json!([
        { "holding_cost": 1, "supply": { "type": "bernoulli", "reliability": 1 } },
        { "holding_cost": holding_cost, "supply": { "type": "bernoulli", "reliability": reliability } },
    ])
}

/// The dissertation's system, with some keys replaced.
fn two_stages(changes: Value) -> Value {
    let scenario = json!({
        "version": 1, "model": "serial", "demand": { "type": "beta", "a": 2.62, "b": 2.62, "max": 20 },
        "goal": { "type": "min_cost", "backorder_cost": 20 }, "stages": retailer_and_distributor(&json!(0.85), &json!(0.5)),
    });
    changed(scenario, changes)
}

fn changed(mut scenario: Value, changes: Value) -> Value {
    scenario.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    scenario
}
