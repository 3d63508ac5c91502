//! Answers from an independent implementation in SciPy.

use basestock_scenario::{Scenario, simulate};
use serde_json::{Value, json};

use crate::{data, example, list, method, solve};

pub fn assert_subset(found: &Value, expected: &Value, path: &str) {
    match expected {
        Value::Object(members) => {
            for (key, expected) in members {
                if key == "methods" {
                    let name = |entry: &Value| entry["method"].as_str().unwrap().to_owned();
                    list(expected).iter().for_each(|entry| {
                        assert_subset(method(found, &name(entry)), entry, &format!("{path}.{}", name(entry)))
                    });
                } else {
                    assert_subset(&found[key], expected, &format!("{path}.{key}"));
                }
            }
        }
        Value::Bool(true) => assert!(found.is_string(), "{path} is {found}"),
        Value::Number(number) if !path.ends_with("base_stock") => {
            let (found, expected) = (found.as_f64().expect(path), number.as_f64().unwrap());
            assert!((found - expected).abs() <= 1e-7 * expected.abs().max(1.0), "{path} is {found}, not {expected}");
        }
        Value::Null | Value::Bool(false) | Value::Number(_) | Value::String(_) | Value::Array(_) => {
            assert_eq!(found, expected, "{path}")
        }
    }
}

#[test]
fn every_reference_case() {
    for case in list(&data("cases.json")) {
        assert_subset(&solve(&case["scenario"]).unwrap(), &case["expect"], case["name"].as_str().unwrap());
    }
}

/// The engine's tests read the same file, so native code and WebAssembly must draw the same numbers.
#[test]
fn one_seed_gives_one_result() {
    let pinned = data("seeded.json");
    let run = simulate(&Scenario::read(&pinned["scenario"]).unwrap(), &pinned["options"]).unwrap();
    assert_eq!(json!(run.cost), pinned["cost"]);

    let mut scenario = pinned["scenario"].clone();
    scenario["model"] = json!("approximations");
    let report = solve(&scenario).unwrap();
    assert_eq!(method(&report, "bootstrap")["spread"]["base_stock"], pinned["bootstrap"]);
    assert_eq!(method(&report, "simulation")["base_stock"], pinned["simulation"]);
}

#[test]
fn warnings_name_a_tie_and_a_mean_moved_by_rounding() {
    let warnings = |changes| solve(&example(changes)).unwrap()["warnings"].to_string();
    let tie =
        json!({ "demand": { "type": "constant", "value": 10 }, "goal": { "type": "min_cost", "backorder_cost": 9 } });
    assert!(warnings(tie).contains("every level from 10 to 20 costs the same"));
    assert!(
        warnings(json!({ "demand": { "type": "normal", "mean": 5, "sd": 5 } })).contains("gamma or negative binomial")
    );
    assert_eq!(warnings(json!({})), "[]");
}

#[test]
fn a_second_supplier_is_worth_the_difference_of_the_two_optima() {
    let better = json!({ "type": "markov", "failure_probability": 0.01, "recovery_probability": 0.9 });
    let cost = |changes| solve(&example(changes)).unwrap()["optimal"]["cost"].as_f64().unwrap();
    let saving = cost(json!({})) - cost(json!({ "supply": better }));
    let report = solve(&example(json!({ "second_supply": better }))).unwrap();
    assert_subset(&report["second_supply"], &json!({ "per_period": saving, "per_unit": saving / 20.0 }), "");
}
