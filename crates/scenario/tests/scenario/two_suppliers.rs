//! Two suppliers as a scenario. The engine's tests replay the test beds' rules.

use basestock_scenario::Scenario;
use basestock_scenario::series::{backup_map, least_cost, outage_series};
use serde_json::{Value, json};

use crate::{changed, data, example, list, solve};

fn with_backup(changes: Value) -> Value {
    let scenario = example(json!({
        "model": "two_suppliers", "demand": { "type": "poisson", "mean": 5 },
        "supply": { "type": "markov", "failure_probability": 0.1, "recovery_probability": 0.5, "lead_time": 4 },
        "backup": { "supply": { "type": "bernoulli", "reliability": 1 }, "premium": 3 },
    }));
    changed(scenario, changes)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn least_costs_equal_the_reference() {
    let all = data("benchmarks.json");
    let flawless = list(&all["two_suppliers"]["cases"]).iter().step_by(3);
    for case in list(&all["two_suppliers_unreliable"]["cases"]).iter().chain(flawless) {
        let scenario = Scenario::read(&case["scenario"]).unwrap();
        let found = least_cost(scenario.two_suppliers().unwrap(), &|_| {}).unwrap().least_cost.unwrap();
        assert!((found / number(&case["recomputed"]["least_cost"]) - 1.0).abs() < 2e-5, "{case}: {found}");
    }
}

#[test]
fn each_reported_rule_comes_back_as_the_scenarios_own() {
    let report = solve(&with_backup(json!({}))).unwrap();
    for name in ["optimal", "main_only", "backup_only"] {
        let mut scenario = with_backup(json!({}));
        for key in ["base_stock", "largest_order", "backup_level", "outage_level"] {
            scenario[key] = report[name][key].clone();
        }
        assert_eq!(solve(&scenario).unwrap()["what_if"]["cost"], report[name]["cost"], "{name}");
    }
}

#[test]
fn todays_orders_follow_the_state_and_say_what_they_guess() {
    let own = json!({
        "base_stock": 31, "largest_order": 7, "backup_level": 9, "outage_level": 14, "order_for": "what_if",
        "stock": { "on_hand": 2, "on_order": 13 },
    });
    let orders = |today: Value| {
        let report = solve(&changed(with_backup(own.clone()), json!({ "today": today }))).unwrap();
        let order = &report["order"];
        (number(&order["backup_quantity"]), number(&order["quantity"]), list(&report["warnings"]).len())
    };
    assert_eq!(orders(json!({ "backup_on_order": 1, "due_soon": 5 })), (1.0, 7.0, 0));
    assert_eq!(orders(json!({ "backup_on_order": 1, "outage": true })), (11.0, 5.0, 0));
    // One of three open orders is due soon.
    assert_eq!(orders(json!({ "backup_on_order": 1 })), (2.0, 7.0, 1));
}

#[test]
fn what_cannot_be_honoured_is_refused_by_name() {
    let limited = |capacity: u32| json!({ "type": "bernoulli", "reliability": 1, "capacity": capacity });
    let cases = [
        (json!({ "second_supply": limited(9) }), "second_supply"),
        (json!({ "backup": null }), "backup"),
        (json!({ "supply": limited(2), "backup": { "supply": limited(3), "premium": 1 } }), "backup.supply.capacity"),
        (json!({ "base_stock": 30, "largest_order": 4 }), "largest_order"),
        (json!({ "largest_order": 9, "backup_level": 5 }), "largest_order"),
        (json!({ "supply": limited(9), "outage_level": 5 }), "base_stock"),
        (json!({ "supply": limited(3), "base_stock": 30, "backup_level": 5 }), "largest_order"),
        (json!({ "backup_extra": 5 }), "backup_extra"),
        (json!({ "today": { "outage": true } }), "today"),
        (json!({ "stock": { "on_order": 5 }, "today": { "backup_on_order": 6 } }), "today.backup_on_order"),
        (json!({ "stock": { "on_order": 5 }, "today": { "backup_on_order": 3, "due_soon": 3 } }), "today.due_soon"),
        (json!({ "stock": {}, "order_for": "what_if" }), "order_for"),
        (json!({ "lost_sales": true }), "goal.backorder_cost"),
        (json!({ "demand": { "type": "poisson", "mean": 1e-6 } }), "demand.mean"),
    ];
    for (changes, field) in cases {
        let outcome = solve(&with_backup(changes.clone())).map_err(|error| error.field);
        assert_eq!(outcome, Err(field.to_owned()), "{changes}");
    }
}

#[test]
fn a_target_that_no_simulation_can_show_is_met_exactly_with_a_warning() {
    let goal = json!({ "type": "service_level", "target": 0.999_999 });
    let report = solve(&with_backup(json!({ "demand": { "type": "poisson", "mean": 500 }, "goal": goal }))).unwrap();
    assert_eq!(report["optimal"]["method"], "exact");
    assert!(number(&report["optimal"]["service_level"]) >= 0.999_999);
    assert!(report["warnings"][0].as_str().unwrap().contains("too high for a simulation"));
}

#[test]
fn the_map_names_the_choice_that_solving_makes() {
    let misses = |reliability: f64| json!({ "type": "bernoulli", "reliability": reliability, "lead_time": 2 });
    let scenario = Scenario::read(&with_backup(json!({ "supply": misses(0.8) }))).unwrap();
    let map = backup_map(scenario.two_suppliers().unwrap(), &|share| assert!((0.0..=1.0).contains(&share))).unwrap();
    assert_eq!(map.points.len(), 10);
    for point in map.points.iter().step_by(3) {
        let saving_over = |name: &str, premium: f64| {
            let mut scenario = with_backup(json!({ "supply": misses(point.reliability) }));
            scenario["backup"]["premium"] = premium.into();
            let report = solve(&scenario).unwrap();
            1.0 - number(&report["optimal"]["cost"]) / number(&report[name]["cost"])
        };
        let highest = point.highest_premium.unwrap();
        assert!(saving_over("main_only", 0.6 * highest) > map.least_saving, "{point:?}");
        assert!(saving_over("main_only", 1.6 * highest) < map.least_saving, "{point:?}");
        assert!(saving_over("backup_only", 0.6 * point.backup_only_up_to) < map.least_saving, "{point:?}");
    }
}

#[test]
fn the_backup_keeps_the_shelf_through_an_outage() {
    let scenario = Scenario::read(&with_backup(json!({}))).unwrap();
    let series = outage_series(scenario.two_suppliers().unwrap()).unwrap();
    // One outage in 16 outlasts 4 periods, and 1 in 8 outlasts 3.
    assert_eq!(series.length, 4);
    let last = series.with_backup.iter().position(|period| period.period == 4).unwrap();
    assert_eq!(series.main_only[last].net_stock, series.main_only[0].net_stock - 4 * 5);
    assert!(series.with_backup[last].net_stock >= 0 && series.with_backup[last].backup_ordered == 5);
}

#[test]
fn with_the_backup_alone_todays_order_counts_every_open_order() {
    let own = json!({
        "backup_level": 20, "outage_level": 20, "order_for": "what_if", "stock": { "on_hand": 2, "on_order": 12 },
    });
    for today in [json!({}), json!({ "outage": true }), json!({ "backup_on_order": 5 })] {
        let report = solve(&changed(with_backup(own.clone()), json!({ "today": today }))).unwrap();
        assert_eq!(report["order"]["backup_quantity"], 20 - 2 - 12, "{today}");
    }
}

#[test]
fn nothing_is_owed_to_customers_who_leave() {
    let changes = json!({
        "lost_sales": true, "goal": { "type": "min_cost", "lost_sale_cost": 9 },
        "stock": { "on_hand": 2, "on_order": 3, "owed": 4 },
    });
    for scenario in [example(changes.clone()), with_backup(changes)] {
        let report = solve(&scenario).unwrap();
        assert_eq!(report["order"]["inventory_position"], 5.0);
        assert!(report["warnings"].to_string().contains("does not count the 4 units"));
    }
}

/// A rule that meets a higher target meets a lower one too, so it bounds the cost of the lower target.
#[test]
fn with_demand_in_lumps_a_lower_target_costs_no_more() {
    for (quantity, probability, reliability, lead_time) in
        [(615, 0.0728, 0.8, 3), (20, 0.1, 0.7, 2), (100, 0.2, 0.9, 4)]
    {
        let report = |target: f64| {
            let lumpy = json!({
                "demand": { "type": "batch", "quantity": quantity, "probability": probability }, "holding_cost": 0.0505,
                "supply": { "type": "bernoulli", "reliability": reliability, "lead_time": lead_time },
                "backup": { "supply": { "type": "bernoulli", "reliability": 1 }, "premium": 0.70195 },
                "goal": { "type": "cycle_service_level", "target": target },
            });
            solve(&with_backup(lumpy)).unwrap()["optimal"].clone()
        };
        let (lower, higher) = (report(0.99), report(0.995));
        assert!(number(&lower["service_level"]) >= 0.99);
        assert!(number(&lower["cost"]) <= 1.005 * number(&higher["cost"]), "{lower} {higher}");
    }
}

#[test]
fn the_main_supplier_alone_costs_the_same_at_every_premium() {
    let costs = [0.7, 2.0, 30.0].map(|premium| {
        let lumpy = json!({
            "demand": { "type": "batch", "quantity": 615, "probability": 0.0728 }, "holding_cost": 0.0505,
            "supply": { "type": "bernoulli", "reliability": 0.8, "lead_time": 3 },
            "backup": { "supply": { "type": "bernoulli", "reliability": 1 }, "premium": premium },
            "goal": { "type": "service_level", "target": 0.99 },
        });
        number(&solve(&with_backup(lumpy)).unwrap()["main_only"]["cost"])
    });
    // Without a cap, the cheapest level that meets the target costs 54.79.
    assert!(costs.iter().all(|&cost| cost == costs[0] && cost < 53.0), "{costs:?}");
}
