//! The `catalogue` model with a forecast, on sales so plain that the answers can be worked out by hand.

use std::cell::RefCell;

use basestock_scenario::{Error, Scenario, text};
use serde_json::{Value, json};

use crate::solve;

/// An order takes two weeks.
fn catalogue(items: Value, changes: Value) -> Value {
    let mut scenario = json!({
        "version": 1, "model": "catalogue", "period": "week", "forecast": {}, "items": items,
        "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 3 },
        "holding_cost": 1, "goal": { "type": "min_cost", "backorder_cost": 9 },
    });
    for (key, value) in changes.as_object().unwrap() {
        scenario[key] = value.clone();
    }
    scenario
}

pub fn answer(items: Value, changes: Value) -> Result<Value, Error> {
    Ok(json!(solve(&Scenario::read(&catalogue(items, changes))?)?))
}

fn tens(mut item: Value) -> Value {
    item["name"] = "tens".into();
    item["observations"] = vec![10; 30].into();
    item
}

fn leaving() -> Value {
    json!({ "lost_sales": true, "goal": { "type": "min_cost", "lost_sale_cost": 9 } })
}

#[test]
fn an_order_comes_with_its_forecast_and_its_working() {
    let item = tens(json!({ "stock": { "on_hand": 4, "arriving": [0, 13] } }));
    let report = answer(json!([item]), leaving()).unwrap();
    let item = &report["items"][0];
    assert_eq!(item["order"], json!({ "inventory_position": 17.0, "quantity": 7 }));
    assert_eq!(item["forecast"]["mean"], json!(vec![10.0; 8]));
    let working = json!({
        "demand_before_arrival": 20.0, "lost_before_arrival": 6.0, "arriving_later": 0.0, "stock_at_arrival": 3.0,
        "demand_after_arrival": 10.0, "safety_stock": 0.0, "shortfall": 7.0,
    });
    assert_eq!(item["forecast"]["working"], working);
    assert_eq!(report["totals"]["order"]["total"], 7.0);
    assert_eq!(report["warnings"], json!([]));
}

#[test]
fn an_item_may_have_its_own_terms() {
    let stock = json!({ "on_hand": 4, "arriving": [0, 13] });
    let items = [
        json!({ "stock": stock, "lost_sales": false, "goal": { "type": "service_level", "target": 0.9 } }),
        json!({ "stock": stock, "ordering": { "minimum": 20, "pack": 8 } }),
        json!({ "stock": { "on_hand": 4 }, "lead_time": 1 }),
        json!({ "stock": stock, "base_stock": 50, "reorder_point": 20, "order_for": "what_if" }),
    ];
    let report = answer(json!(items.map(tens)), leaving()).unwrap();
    for (index, quantity) in [13, 24, 6, 33].into_iter().enumerate() {
        assert_eq!(report["items"][index]["order"]["quantity"], quantity, "item {index}");
    }
}

#[test]
fn the_period_gives_the_season_and_a_null_keeps_its_place() {
    let mut sales: Vec<Value> = (0..47).map(|month| json!(if month % 12 == 11 { 60 } else { 20 })).collect();
    for gap in [3, 40, 46] {
        sales[gap] = Value::Null;
    }
    let items = json!([{ "name": "December", "observations": sales }]);
    let report = answer(items.clone(), json!({ "period": "month" })).unwrap();
    assert_eq!(report["forecast"]["season_lengths"], json!([12]));
    let mean = |period: usize| report["items"][0]["forecast"]["mean"][period].as_f64().unwrap().round();
    assert_eq!([mean(0), mean(1)], [60.0, 20.0]);

    let unnamed = answer(items.clone(), json!({ "period": null })).unwrap();
    assert!(unnamed["warnings"][0].as_str().unwrap().starts_with("No seasons are used"));
    let scenario = Scenario::read(&catalogue(items, json!({}))).unwrap();
    assert_eq!(text::read(&text::compact(&scenario)), Ok(scenario));
}

#[test]
fn without_a_forecast_nulls_are_left_out_and_all_that_arrives_is_on_order() {
    let steady = |observations: Value, stock: Value| {
        let items = json!([{ "name": "a", "observations": observations, "stock": stock }]);
        answer(items, json!({ "forecast": null, "back_test": { "periods": 3 } })).unwrap()
    };
    assert_eq!(
        steady(json!([null, 3, 9, null, 4, 0, 7, 5, null, 2]), json!({ "arriving": [2, 0, 3] })),
        steady(json!([3, 9, 4, 0, 7, 5, 2]), json!({ "on_order": 5 }))
    );
}

#[test]
fn odd_histories_are_flagged() {
    let usual = [9, 11, 10, 12, 8].repeat(4);
    let ending_in = |last: Vec<Value>| -> Vec<Value> { usual.iter().map(|&sale| sale.into()).chain(last).collect() };
    let histories = [
        ("stopped", ending_in(vec![json!(0); 6])),
        ("outlier", ending_in(vec![json!(400), json!(10)])),
        ("no_recent_sales", ending_in(vec![Value::Null; 6])),
        ("short_history", vec![json!(4); 3]),
        ("never_sold", vec![json!(0); 20]),
    ];
    let items: Value = histories.iter().map(|(name, sales)| json!({ "name": name, "observations": sales })).collect();
    for item in answer(items, json!({})).unwrap()["items"].as_array().unwrap() {
        assert_eq!(item["fit"]["flags"], json!([item["name"]]));
        assert_eq!(item["warnings"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn a_bad_item_is_refused_alone_and_a_bad_option_by_name() {
    let items = json!([
        { "name": "observations must have", "observations": [null, null] },
        { "name": "observations[2] ", "observations": [1, null, -1] },
        { "name": "stock.arriving[1] ", "observations": [1], "stock": { "arriving": [1, -1] } },
        { "name": "stock.on_order ", "observations": [1], "stock": { "arriving": [1], "on_order": 5 } },
        { "name": "supply must", "observations": [1], "supply": { "type": "bernoulli", "reliability": 1, "capacity": 9 } },
        tens(json!({})),
    ]);
    let report = answer(items, json!({})).unwrap();
    for item in &report["items"].as_array().unwrap()[..5] {
        assert!(item["unavailable"].as_str().unwrap().starts_with(item["name"].as_str().unwrap()), "{item}");
    }
    assert_eq!(report["items"][5]["optimal"]["base_stock"], 30);
    let refusal = answer(json!([tens(json!({}))]), json!({ "forecast": { "safety_shift": 9 } })).unwrap_err();
    assert_eq!(refusal.field, "forecast.safety_shift");
}

#[test]
fn the_back_test_meets_a_sale_that_no_plan_has_seen() {
    let sales = [vec![10; 29], vec![14]].concat();
    let items = json!([{ "name": "a", "observations": sales }, { "name": "too short", "observations": [1, 2] }]);
    let test = &answer(items, json!({ "back_test": { "periods": 6 } })).unwrap()["back_test"];
    assert_eq!([&test["items"], &test["left_out"], &test["periods"]], [1, 1, 6]);
    // Four periods count. Each rule has 10 for each, and so ends the last owing 4 units, at 9 each.
    let outcome =
        json!({ "base_stock": 30.0, "cost": 9.0, "on_hand": 0.0, "service_level": 0.75, "fill_rate": 10.0 / 11.0 });
    assert_eq!([&test["fitted"], &test["normal_formula"]], [&outcome; 2]);
}

#[test]
fn progress_only_rises() {
    let scenario = catalogue(json!(vec![tens(json!({})); 200]), json!({ "back_test": {} }));
    let shares = RefCell::new(Vec::new());
    basestock_planning::solve(&Scenario::read(&scenario).unwrap(), &|share| shares.borrow_mut().push(share)).unwrap();
    let shares = shares.into_inner();
    assert!(shares.is_sorted() && shares[0] == 0.0 && (0.9..=1.0).contains(&shares[shares.len() - 1]), "{shares:?}");
}

#[test]
fn the_seed_changes_no_order() {
    let item = |number: usize| {
        let sales: Vec<usize> = (0..60).map(|week| 20 + (week * week * 7 + number * 5) % 23).collect();
        json!({ "name": number.to_string(), "observations": sales, "stock": { "on_hand": 30 } })
    };
    for (forecast, count) in [(json!({}), 40), (Value::Null, 2)] {
        let with_seed = |seed: u64| {
            let mut changes = leaving();
            changes["supply"] = json!({ "type": "bernoulli", "reliability": 0.7, "lead_time": 3 });
            changes["forecast"] = forecast.clone();
            changes["seed"] = seed.into();
            answer((0..count).map(item).collect(), changes).unwrap()
        };
        let first = with_seed(1);
        assert!(first["items"][0]["order"]["quantity"].as_u64() > Some(0));
        assert_eq!(first, with_seed(2));
    }
}

#[test]
fn steady_sales_that_are_all_served_cost_nothing() {
    let mut changes = leaving();
    changes["forecast"] = Value::Null;
    let report = answer(json!([{ "name": "fives", "observations": [5, 5, 5, 5] }]), changes).unwrap();
    let best = &report["items"][0]["optimal"];
    assert_eq!((&best["base_stock"], &best["cost"]), (&json!(15), &json!(0.0)));
}

fn order_of_first(items: Value) -> f64 {
    let changes = json!({ "goal": { "type": "fill_rate", "target": 0.98 }, "forecast": { "safety_shift": 0 } });
    answer(items, changes).unwrap()["items"][0]["order"]["quantity"].as_f64().unwrap()
}

#[test]
fn one_items_jump_does_not_raise_anothers_order() {
    let item = |name: &str, sales: Vec<u32>| json!({ "name": name, "observations": sales, "stock": { "on_hand": 0 } });
    let slow = item("slow", (0..40).map(|week| [1, 0, 2, 1, 3][week % 5]).collect());
    let jumping = item("jumping", (0..40).map(|week| if week < 37 { week % 2 } else { 50_000 }).collect());
    let alone = order_of_first(json!([slow]));
    let beside = order_of_first(json!([slow, jumping]));
    assert!(beside <= 2.0 * alone, "{beside} against {alone}");
}

#[test]
fn a_jump_is_not_taken_for_a_spread_far_beyond_any_sale() {
    let mut sales = vec![1; 30];
    sales.extend([200, 220]);
    let order = order_of_first(json!([{ "name": "jumping", "observations": sales, "stock": { "on_hand": 0 } }]));
    // Three weeks at twice the peak are 1,320, and a fill rate of 98% reaches some way into the tail.
    assert!((300.0..3000.0).contains(&order), "{order}");
}
