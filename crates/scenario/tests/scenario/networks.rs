//! A warehouse with stores, and assembly.

use std::cell::RefCell;

use basestock_scenario::{Error, Scenario, simulate, solve_reporting};
use serde_json::{Value, json};

use crate::{data, list, solve};

fn assert_within(found: &Value, expected: &Value, path: &str) {
    if let Some(members) = expected.as_object() {
        for (key, expected) in members {
            assert_within(&found[key], expected, &format!("{path}.{key}"));
        }
    } else if let Some(entries) = expected.as_array() {
        assert_eq!(list(found).len(), entries.len(), "{path}");
        for (index, expected) in entries.iter().enumerate() {
            assert_within(&found[index], expected, &format!("{path}[{index}]"));
        }
    } else {
        let gap = found.as_f64().expect(path) - expected.as_f64().unwrap();
        assert!(gap.abs() <= 1e-6, "{path} is {found}, not {expected}");
    }
}

fn case(name: &str) -> Value {
    list(&data("networks.json")).iter().find(|case| case["name"] == name).unwrap()["scenario"].clone()
}

fn refusal(mut scenario: Value, pointer: &str, key: &str, value: Value) -> Error {
    scenario.pointer_mut(pointer).unwrap()[key] = value;
    solve(&scenario).unwrap_err()
}

#[test]
fn every_reference_case() {
    for case in list(&data("networks.json")) {
        let report = solve(&case["scenario"]).unwrap();
        assert_within(&report, &case["expect"], case["name"].as_str().unwrap());
        assert!(report["search"] == "exhaustive" || report["search"] == "proven");
    }
}

#[test]
fn a_run_comes_to_the_figures_of_the_levels_given() {
    for name in ["unlike stores", "two parts", "three parts"] {
        let report = solve(&case(name)).unwrap();
        let levels = report.get("what_if").unwrap_or(&report["optimal"]);
        let run = simulate(&Scenario::read(&case(name)).unwrap(), &json!({ "periods": 200_000 })).unwrap();
        for (key, estimate) in
            [("cost", run.cost), ("service_level", run.service_level), ("fill_rate", run.fill_rate.unwrap())]
        {
            let (low, high) = estimate.interval.unwrap();
            assert!((levels[key].as_f64().unwrap() - estimate.mean).abs() < high - low, "{name}: {key}");
        }
    }
}

#[test]
fn each_links_saving_is_that_of_solving_again_without_its_failures() {
    for name in ["unlike stores", "three parts"] {
        let report = solve(&case(name)).unwrap();
        for link in list(&report["links"]) {
            let pointer = format!("/{}/supply", link["into"].as_str().unwrap().replace('[', "/").replace(']', ""));
            let mut better = case(name);
            let supply = better.pointer_mut(&pointer).unwrap();
            *supply = json!({ "type": "bernoulli", "reliability": 1, "lead_time": supply.get("lead_time").unwrap_or(&json!(1)) });
            let cost = |report: &Value| report["optimal"]["cost"].as_f64().unwrap();
            let saving = cost(&report) - cost(&solve(&better).unwrap());
            assert!((link["saving"].as_f64().unwrap() - saving).abs() < 1e-4, "{link} is not {saving}");
        }
    }
}

#[test]
fn levels_that_are_left_out_are_filled_in() {
    let mut scenario = case("service goals");
    scenario["warehouse"]["base_stock"] = 0.into();
    let report = solve(&scenario).unwrap();
    assert_eq!(report["what_if"]["cost"], report["pooling"]["no_warehouse_stock"]["cost"]);

    scenario["stores"][1]["base_stock"] = 1.into();
    let tried = &solve(&scenario).unwrap()["what_if"];
    assert_eq!([&tried["stores"][0]["meets_goal"], &tried["stores"][1]["meets_goal"]], [true, false]);
    assert!(tried.get("excess_percent").is_none());

    let mut scenario = case("three parts");
    scenario["parts"][1]["base_stock"] = 9.into();
    assert_eq!(solve(&scenario).unwrap()["what_if"]["excess_percent"], 0.0);
}

#[test]
fn errors_name_the_store_or_part_and_nothing_is_ignored() {
    let stores = || case("unlike stores");
    let parts = || case("two parts");
    let backup = json!({ "supply": { "type": "bernoulli", "reliability": 1, "capacity": 9 }, "premium": 1 });
    let refusals = [
        (refusal(stores(), "/stores/1/demand", "mean", json!(-1)), "stores[1].demand.mean", "store “B”"),
        (refusal(stores(), "/stores/1/demand", "mean", json!("six")), "stores[1].demand.mean", "store “B”"),
        (refusal(stores(), "/stores/2/demand", "quantity", json!(0)), "stores[2].demand.quantity", "store “C”"),
        (refusal(stores(), "/stores/0/supply", "capacity", json!(9)), "stores[0].supply.capacity", "store “A”"),
        (refusal(stores(), "/stores/0/goal", "lost_sale_cost", json!(9)), "stores[0].goal.lost_sale_cost", "store “A”"),
        (refusal(stores(), "/stores/0", "review_period", json!(2)), "stores[0].review_period", "store “A”"),
        (refusal(stores(), "", "stores", json!([])), "stores", "from 1 to 1000"),
        (refusal(stores(), "", "stores", json!(vec![stores()["stores"][0].clone(); 1001])), "stores", "1000"),
        (refusal(parts(), "/parts/1", "base_stock", json!(47)), "parts[1].base_stock", "multiple of 4"),
        (refusal(parts(), "/parts/1", "outage_level", json!(8)), "parts[1].outage_level", "part “B”"),
        (refusal(parts(), "/parts/0", "backup", backup), "parts[0].backup.supply.capacity", "part “A”"),
        (refusal(parts(), "", "parts", json!(vec![parts()["parts"][0].clone(); 501])), "parts", "500"),
    ];
    for (error, field, words) in refusals {
        assert!(error.field == field && error.message.starts_with(field) && error.message.contains(words), "{error:?}");
    }
}

#[test]
fn a_rule_with_a_backup_can_be_given_back_in_pieces() {
    let mut scenario = case("two parts");
    scenario["parts"][1]["supply"]["recovery_probability"] = 0.15.into();
    scenario["parts"][1]["backup"] = json!({ "supply": { "type": "bernoulli", "reliability": 1 }, "premium": 0.25 });
    let told = RefCell::new(Vec::new());
    let report =
        json!(solve_reporting(&Scenario::read(&scenario).unwrap(), &|share| told.borrow_mut().push(share)).unwrap());
    assert!(told.borrow().len() > 5 && told.borrow().is_sorted());
    let best = &report["optimal"];
    assert_eq!([&report["search"], &best["method"], &report["what_if"]["method"]], ["simulated", "simulated", "exact"]);

    scenario["product"]["base_stock"] = best["product"]["base_stock"].clone();
    for (index, part) in list(&best["parts"]).iter().enumerate() {
        for key in ["base_stock", "backup_level", "outage_level", "largest_order"] {
            scenario["parts"][index][key] = part[key].clone();
        }
    }
    assert_eq!(solve(&scenario).unwrap()["what_if"]["cost"], best["cost"]);
}

#[test]
fn a_parts_own_level_can_keep_the_best_rule_for_its_backup() {
    let chip = json!({
        "holding_cost": 0.6, "supply": { "type": "markov", "failure_probability": 0.03, "recovery_probability": 0.2, "lead_time": 3 },
        "backup": { "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 2 }, "premium": 8 },
    });
    let assembly = |part: Value| {
        let scenario = json!({
            "version": 1, "model": "assembly", "demand": { "type": "poisson", "mean": 10 },
            "goal": { "type": "fill_rate", "target": 0.98 }, "parts": [crate::changed(chip.clone(), part)],
            "product": { "holding_cost": 2, "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 2 } },
        });
        solve(&scenario).unwrap()
    };
    let best = &assembly(json!({}))["optimal"];
    let level = &best["parts"][0]["base_stock"];
    assert!(best["parts"][0]["backup_share"].as_f64() > Some(0.0));
    assert_eq!(assembly(json!({ "base_stock": level, "best_backup_rule": true }))["what_if"]["cost"], best["cost"]);
    // Without the flag, a level alone keeps its released meaning.
    assert_eq!(assembly(json!({ "base_stock": level }))["what_if"]["parts"][0]["backup_share"], 0.0);
}
