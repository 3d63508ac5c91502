//! The `catalogue` model. Expected values are worked out here, from the documented rule.

use basestock_import::{HistoryOptions, read_history};
use basestock_scenario::{Error, Scenario};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::solve;

fn catalogue(items: Value, changes: Value) -> Value {
    let mut scenario = json!({
        "version": 1, "model": "catalogue", "items": items, "supply": { "type": "bernoulli", "reliability": 1 },
        "holding_cost": 1, "goal": { "type": "min_cost", "backorder_cost": 19 },
    });
    for (key, value) in changes.as_object().unwrap() {
        scenario[key] = value.clone();
    }
    scenario
}

fn answer(scenario: &Value) -> Result<Value, Error> {
    Ok(json!(solve(&Scenario::read(scenario)?)?))
}

fn steady(name: &str, units: u32, own: Value) -> Value {
    let mut item = own;
    item["name"] = name.into();
    item["observations"] = vec![units; 16].into();
    item
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= tolerance, "{found} is not {expected}");
}

#[test]
fn a_slow_mover_gets_the_quantile_of_its_negative_binomial() {
    let items = json!([{ "name": "slow", "observations": [0, 2, 0, 0, 5, 1, 0, 0] }]);
    let item = &answer(&catalogue(items, json!({ "fit": { "equal_weights": true } }))).unwrap()["items"][0];
    // The mean is 1 and the variance 22/7, over 8 periods; the stock covers 1.
    let (mean, ratio): (f64, f64) = (1.0 + 0.5 / 8.0, 22.0 / 7.0 * (1.0 + 1.0 / 8.0));
    let (size, chance) = (mean / (ratio - 1.0), 1.0 / ratio);
    let (mut level, mut mass) = (0, chance.powf(size));
    let mut cumulative = mass;
    while cumulative < 0.95 {
        mass *= (size + f64::from(level)) / f64::from(level + 1) * (1.0 - chance);
        (level, cumulative) = (level + 1, cumulative + mass);
    }
    assert_eq!(item["optimal"]["base_stock"], level);
    assert_near(&item["optimal"]["service_level"], cumulative, 1e-9);
    assert_eq!(item["normal_formula"]["base_stock"], (mean + 1.644_854 * (mean * ratio).sqrt()).ceil() as u64);
    assert_eq!(item["fit"]["flags"], json!(["short_history"]));
}

#[test]
fn an_item_may_have_its_own_terms() {
    let misses = json!({ "type": "bernoulli", "reliability": 0.7 });
    let items = json!([
        steady("default", 10, json!({})),
        steady("later", 10, json!({ "lead_time": 4 })),
        steady("rarer", 10, json!({ "review_period": 3 })),
        steady("target", 10, json!({ "supply": misses, "goal": { "type": "service_level", "target": 0.91 } })),
        steady("dear", 10, json!({ "supply": misses, "holding_cost": 19 })),
        steady("priced", 10, json!({ "supply": misses, "unit_price": 19.0 * 12.0 / 0.25 })),
        steady("cheap", 10, json!({ "supply": misses })),
        steady("poisson", 10, json!({ "fit": { "family": "poisson", "equal_weights": true } })),
    ]);
    let report = answer(&catalogue(items, json!({ "period": "month", "holding_rate": 0.25 }))).unwrap();
    let levels: Vec<_> =
        report["items"].as_array().unwrap().iter().map(|item| &item["optimal"]["base_stock"]).collect();
    // With misses, P(K ≤ k) = 1 − 0.3ᵏ. The 95% quantile of a Poisson with a mean of 10 + 0.5/16 is 15.
    assert_eq!(levels, [10, 40, 30, 20, 10, 10, 30, 15]);
    assert!(report["totals"].get("excess_percent").is_none());
}

#[test]
fn current_levels_and_stock_give_savings_orders_and_totals() {
    let items = json!([
        steady("over", 10, json!({ "base_stock": 14, "stock": { "on_hand": 3, "on_order": 2, "owed": 1 } })),
        steady("under", 10, json!({ "base_stock": 9, "unit_price": 5 })),
        steady("dead", 0, json!({ "base_stock": 6, "holding_cost": 2, "stock": { "on_hand": 6 } })),
    ]);
    let report = answer(&catalogue(items, json!({}))).unwrap();
    for (item, saving) in [4.0, 19.0, 12.0].into_iter().enumerate() {
        assert_near(&report["items"][item]["saving"], saving, 1e-9);
    }
    let (dead, totals) = (&report["items"][2], &report["totals"]);
    assert_eq!((&dead["optimal"]["base_stock"], &dead["fit"]["flags"]), (&json!(0), &json!(["never_sold"])));
    assert_near(&totals["saving"]["total"], 35.0, 1e-9);
    assert_eq!(totals["order"], json!({ "total": 6.0, "items": 2 }));
    assert_eq!((&totals["stock_value"]["items"], &totals["optimal"]["base_stock"]), (&json!(1), &json!(20.0)));
}

#[test]
fn a_bad_row_gets_its_reason_and_stops_no_other() {
    let items = json!([
        { "name": "empty", "observations": [] },
        { "name": "negative", "observations": [1, -2] },
        { "name": "text", "observations": [1, "x"] },
        steady("free", 10, json!({ "holding_cost": 0 })),
        steady("early", 0, json!({ "lead_time": 0.5 })),
        steady("good", 10, json!({})),
    ]);
    let report = answer(&catalogue(items, json!({}))).unwrap();
    for (item, field) in
        ["observations", "observations[1]", "observations[1]", "holding_cost", "lead_time"].into_iter().enumerate()
    {
        assert!(report["items"][item]["unavailable"].as_str().unwrap().contains(field), "{}", report["items"][item]);
    }
    assert_eq!(report["items"][5]["optimal"]["base_stock"], 10);
    assert_eq!(report["warnings"], json!(["The totals leave out the items that have no level: 5 of 6."]));
}

#[test]
fn bad_defaults_and_unknown_keys_are_refused_by_name() {
    let cases = [
        (json!({ "holding_cost": -1 }), "holding_cost"),
        (json!({ "supply": { "type": "bernoulli", "reliability": 2 } }), "supply.reliability"),
        (json!({ "goal": { "type": "fill_rate", "target": 1 } }), "goal.target"),
        (json!({ "holding_rate": 0.25 }), "holding_rate"),
        (json!({ "fit": { "half_life": 0 } }), "fit.half_life"),
        (json!({ "fit": { "half_life": 6, "equal_weights": true } }), "fit.half_life"),
        (json!({ "back_test": { "period": 3 } }), "back_test.period"),
        (json!({ "items": [] }), "items"),
        (json!({ "items": [steady("a", 1, json!({ "leadtime": 3 }))] }), "items[0].leadtime"),
    ];
    for (changes, field) in cases {
        assert_eq!(answer(&catalogue(json!([steady("a", 1, json!({}))]), changes)).unwrap_err().field, field);
    }
}

#[test]
fn the_back_test_sees_only_the_earlier_part() {
    let observations = [[10; 12].as_slice(), &[13, 10, 8, 10]].concat();
    let items =
        json!([{ "name": "step", "observations": observations }, { "name": "short", "observations": [1, 2, 3] }]);
    for goal in ["service_level", "cycle_service_level", "fill_rate"] {
        let changes = json!({ "back_test": {}, "review_period": 2, "goal": { "type": goal, "target": 0.999 } });
        let test = &answer(&catalogue(items.clone(), changes)).unwrap()["back_test"];
        // Over 1 or 2 periods, demand has a mean of 15 and a deviation of 5. A cycle's is always 20.
        let normal = [("service_level", 31.0), ("cycle_service_level", 20.0), ("fill_rate", 28.0)];
        assert_eq!(
            test["normal_formula"]["base_stock"],
            normal.iter().find(|case| case.0 == goal).unwrap().1,
            "{goal}"
        );
        assert_eq!(test["fitted"]["base_stock"], 20.0);
    }
    let test = &answer(&catalogue(items, json!({ "back_test": {} }))).unwrap()["back_test"];
    assert_eq!(
        (&test["items"], &test["left_out"], &test["fitted"]["base_stock"]),
        (&json!(1), &json!(1), &json!(10.0))
    );
    assert_near(&test["fitted"]["cost"], (3.0 * 19.0 + 2.0) / 4.0, 1e-9);
    assert_near(&test["fitted"]["fill_rate"], 38.0 / 41.0, 1e-9);
    assert_near(&test["fitted"]["service_level"], 0.75, 1e-9);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(48), ..Default::default() })]

    #[test]
    fn an_item_has_the_level_that_one_site_gives_its_fit(
        observations in prop::collection::vec(prop_oneof![Just(0.0), Just(7.0), 0.0..40.0], 1..30),
        reliability in 0.5..1.0,
        review_period in 1..4,
    ) {
        let terms = json!({ "supply": { "type": "bernoulli", "reliability": reliability }, "review_period": review_period });
        let scenario = catalogue(json!([{ "name": "a", "observations": observations }]), terms);
        let read = Scenario::read(&scenario).unwrap();
        prop_assert_eq!(&Scenario::read(&json!(read)).unwrap(), &read);
        let item = answer(&scenario).unwrap()["items"][0].take();
        prop_assume!(observations.iter().any(|&units| units > 0.0));
        let mut site = scenario;
        site["model"] = "single_site".into();
        site["demand"] = item["fit"]["demand"].clone();
        site.as_object_mut().unwrap().remove("items");
        let mut alone = answer(&site).unwrap()["optimal"].take();
        // Only one site counts replenishment cycles.
        alone.as_object_mut().unwrap().remove("replenishment_cycle_service");
        prop_assert_eq!(&alone, &item["optimal"]);
    }
}

/// The items whose histories are complete.
fn public_items(name: &str) -> Value {
    let folder = std::env::var_os("BASESTOCK_PUBLIC_DATA").expect("BASESTOCK_PUBLIC_DATA is not set");
    let bytes = std::fs::read(std::path::Path::new(&folder).join(name)).unwrap();
    let items = read_history(&bytes, &HistoryOptions::default()).unwrap().items;
    let longest = items.iter().map(|item| item.observations.len()).max();
    let complete = items.iter().filter(|item| Some(item.observations.len()) == longest);
    complete.map(|item| json!({ "name": item.name, "observations": item.observations })).collect()
}

fn back_tests(items: &Value, periods: u32, fit: Value) -> [Value; 3] {
    [(1, 19), (3, 19), (3, 99)].map(|(lead_time, backorder_cost)| {
        let changes = json!({
            "supply": { "type": "bernoulli", "reliability": 1, "lead_time": lead_time },
            "goal": { "type": "min_cost", "backorder_cost": backorder_cost },
            "back_test": { "periods": periods }, "fit": fit,
        });
        answer(&catalogue(items.clone(), changes)).unwrap()["back_test"].take()
    })
}

#[test]
#[ignore = "needs the public files in BASESTOCK_PUBLIC_DATA"]
fn on_car_parts_the_levels_cost_a_tenth_less_than_the_normal_formulas() {
    let items = public_items("carparts.csv");
    for test in back_tests(&items, 12, Value::Null) {
        assert_eq!(test["items"], 2509);
        assert!(test["cost_change_percent"].as_f64().unwrap() <= -10.0, "{test}");
    }
    // Found by an independent implementation, to the nearest percent.
    for (test, expected) in back_tests(&items, 12, json!({ "half_life": 12 })).iter().zip([-8.0, -14.0, -19.0]) {
        let [weighted, plain] =
            ["weighted_normal_formula", "normal_formula"].map(|method| test[method]["cost"].as_f64().unwrap());
        assert_near(&json!(100.0 * (weighted / plain - 1.0)), expected, 0.5);
    }
}

#[test]
fn large_demand_is_within_a_thousandth_of_one_site_meets_its_target_and_says_so() {
    let item = |(mean, spread): (f64, f64)| {
        let sale = |week: u32| (mean * (1.0 + spread * (f64::from(week * 37 % 101) / 50.0 - 1.0))).round();
        json!({ "name": "large", "observations": (0..104).map(sale).collect::<Vec<_>>(), "base_stock": 4.0 * mean })
    };
    let items = json!([(100_000.0, 0.9), (100_000.0, 0.002), (3000.0, 0.5), (900.0, 0.5)].map(item));
    let supply = json!({ "type": "bernoulli", "reliability": 0.9, "lead_time": 3 });
    for goal in ["min_cost", "service_level", "fill_rate"] {
        let aim = if goal == "min_cost" {
            json!({ "type": goal, "backorder_cost": 19 })
        } else {
            json!({ "type": goal, "target": 0.97 })
        };
        let report = answer(&catalogue(items.clone(), json!({ "supply": supply, "goal": aim }))).unwrap();
        for (index, item) in report["items"].as_array().unwrap().iter().enumerate() {
            let site = |level: &Value| {
                answer(&json!({
                    "version": 1, "model": "single_site", "demand": item["fit"]["demand"], "supply": supply,
                    "holding_cost": 1, "goal": aim, "base_stock": level["base_stock"],
                }))
                .unwrap()
            };
            let exact = site(&item["optimal"]);
            assert!(exact["step"].is_null());
            for (found, exact) in [
                (&item["optimal"], &exact["optimal"]),
                (&item["normal_formula"], &site(&item["normal_formula"])["what_if"]),
                (&item["what_if"], &site(&item["what_if"])["what_if"]),
            ] {
                for figure in ["base_stock", "cost", "fill_rate"] {
                    let expected = exact[figure].as_f64().unwrap();
                    assert_near(&found[figure], expected, 1e-3 * expected);
                }
            }
            assert!(goal == "min_cost" || exact["what_if"][goal].as_f64().unwrap() >= 0.97);
            assert_eq!(item["warnings"].to_string().contains("within 0.1%"), index < 3, "{goal} {index}");
        }
    }
}

/// With one period to cover, the correlation that a forecast allows for plays no part.
#[test]
fn a_forecast_of_large_demand_is_within_a_thousandth_of_one_site() {
    let sales: Vec<u32> = (0..104).map(|week| 60_000 + 800 * (week * 37 % 101)).collect();
    let goals = [
        json!({ "type": "min_cost", "backorder_cost": 19 }),
        json!({ "type": "service_level", "target": 0.9 }),
        json!({ "type": "fill_rate", "target": 0.98 }),
    ];
    for goal in goals {
        let changes = json!({ "forecast": { "safety_shift": 0 }, "goal": goal });
        let item =
            &answer(&catalogue(json!([{ "name": "large", "observations": sales }]), changes)).unwrap()["items"][0];
        let exact = answer(&json!({
            "version": 1, "model": "single_site", "demand": item["fit"]["demand"], "holding_cost": 1, "goal": goal,
            "supply": { "type": "bernoulli", "reliability": 1 },
        }))
        .unwrap();
        for figure in ["base_stock", "cost"] {
            let expected = exact["optimal"][figure].as_f64().unwrap();
            assert_near(&item["optimal"][figure], expected, 1e-3 * expected);
        }
        let reached = item["optimal"][goal["type"].as_str().unwrap()].as_f64();
        assert!(reached >= goal["target"].as_f64());
    }
}
