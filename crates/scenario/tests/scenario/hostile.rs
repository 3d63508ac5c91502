//! No input panics, and every figure that comes back is a finite number in its range.

use basestock_scenario::{Scenario, series, simulate};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{data, list, solve};

const EDGES: [f64; 18] = [
    0.0,
    -0.0,
    -1.0,
    5e-324,
    1e-300,
    1e-17,
    1e-9,
    0.001,
    0.5,
    0.999_999,
    1.0,
    1.000_000_1,
    2.0,
    7.5,
    1e9,
    1e15,
    1e19,
    1e308,
];

fn assert_sound(value: &Value, key: &str) {
    match value {
        // This is how NaN and infinity serialise.
        Value::Null => panic!("{key} is not finite"),
        Value::Array(entries) => entries.iter().for_each(|entry| assert_sound(entry, key)),
        Value::Object(members) => members.iter().for_each(|(key, member)| assert_sound(member, key)),
        Value::Number(number) => {
            let range = match key {
                "service_level" | "fill_rate" | "probability" | "cumulative" => 0.0..=1.0,
                "on_hand" | "backorders" | "cost" | "excess_percent" | "sd" => 0.0..=f64::MAX,
                _ => f64::MIN..=f64::MAX,
            };
            assert!(range.contains(&number.as_f64().unwrap()), "{key} is {number}");
        }
        Value::Bool(_) | Value::String(_) => {}
    }
}

fn leaves(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Array(entries) => entries.iter_mut().flat_map(leaves).collect(),
        Value::Object(members) => {
            members.iter_mut().filter(|member| member.0 != "version").flat_map(|member| leaves(member.1)).collect()
        }
        Value::Number(_) => vec![value],
        Value::Null | Value::Bool(_) | Value::String(_) => Vec::new(),
    }
}

/// A reference scenario with a few numbers replaced.
fn damaged() -> impl Strategy<Value = Value> {
    let scenarios: Vec<Value> = list(&data("cases.json")).iter().map(|case| case["scenario"].clone()).collect();
    let wrong = select(vec![json!(null), json!("1"), json!([]), json!({}), json!(true)]);
    let value = prop_oneof![20 => select(&EDGES[..]).prop_map(Value::from), 1 => wrong];
    (select(scenarios), prop::collection::vec((any::<prop::sample::Index>(), value), 1..3)).prop_map(
        |(mut scenario, changes)| {
            for (index, value) in changes {
                **index.get_mut(&mut leaves(&mut scenario)) = value;
            }
            scenario
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(2009), failure_persistence: None, max_shrink_iters: 0, ..Default::default() })]

    #[test]
    fn any_scenario_gets_a_sound_answer_or_a_named_error(mut scenario in damaged(), compare in prop::bool::weighted(0.2)) {
        if compare && scenario["model"] == "single_site" && scenario.get("base_stock").is_none() {
            scenario["model"] = json!("approximations");
        }
        match solve(&scenario) {
            Err(error) => prop_assert!(!error.field.is_empty() && error.message.starts_with(&error.field) && !error.message.contains("NaN")),
            Ok(report) => {
                assert_sound(&report, "");
                let read = Scenario::read(&scenario).unwrap();
                // Series of large cases take seconds, and are made by the same code.
                if report["demand"]["mean"].as_f64() < Some(100.0) && report["optimal"]["base_stock"].as_u64() < Some(2000) {
                    let results = [
                        read.single_site().and_then(series::site_series).map(|series| json!(series)),
                        read.single_site().and_then(series::reliability_series).map(|series| json!(series)),
                        read.approximations().and_then(series::approximation_series).map(|series| json!(series)),
                        read.serial().and_then(|chain| series::chain_series(chain, &json!({ "stage": 1 }))).map(|series| json!(series)),
                        read.serial().and_then(series::two_stage_series).map(|series| json!(series)),
                        simulate(&read, &json!({ "periods": 500 })).map(|run| json!(run)),
                    ];
                    results.iter().flatten().for_each(|result| assert_sound(result, ""));
                }
            }
        }
    }
}
