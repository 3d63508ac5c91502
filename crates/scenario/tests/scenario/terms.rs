//! Order terms, lost sales and other deliveries, through whole scenarios.

use basestock_scenario::series::{order_size_series, reliability_series, site_series};
use basestock_scenario::{Scenario, simulate};
use serde_json::{Value, json};

use crate::reference::assert_subset;
use crate::{changed, data, example, list, solve, two_stages};

fn lost(cost: f64, lead_time: f64) -> Value {
    let supply = json!({ "type": "bernoulli", "reliability": 0.9, "lead_time": lead_time });
    example(json!({ "lost_sales": true, "goal": { "type": "min_cost", "lost_sale_cost": cost }, "supply": supply }))
}

fn supply(more: Value) -> Value {
    changed(json!({ "type": "bernoulli", "reliability": 0.9 }), more)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn every_reference_case_is_exact() {
    for case in list(&data("terms.json")) {
        let report = solve(&case["scenario"]).unwrap();
        assert_eq!(report["optimal"]["method"], "exact", "{}", case["name"]);
        assert_subset(&report, &case["expect"], case["name"].as_str().unwrap());
    }
}

#[test]
fn terms_that_ask_for_nothing_keep_the_figures_of_base_stock() {
    let plain = solve(&example(json!({ "review_period": 2, "base_stock": 50 }))).unwrap();
    let with_terms = solve(&example(json!({ "review_period": 2, "base_stock": 50, "ordering": {} }))).unwrap();
    for key in ["optimal", "normal_formula", "what_if", "lead_time_demand"] {
        assert_subset(&with_terms[key], &plain[key], key);
    }
    assert_subset(&with_terms["unreliability"], &plain["unreliability"], "unreliability");
}

#[test]
fn bad_terms_are_refused_by_name() {
    let table =
        json!({ "type": "lead_time_table", "periods": [1, 3], "probabilities": [0.5, 0.5], "overtaking": true });
    let approximations = |changes| changed(example(changes), json!({ "model": "approximations" }));
    let lost_goal = json!({ "type": "min_cost", "lost_sale_cost": 9 });
    let short = json!({ "delivered": { "shares": [0], "probabilities": [1] } });
    let slow_link = json!([{ "holding_cost": 1, "supply": supply(json!({ "capacity": 50 })) }]);
    for (scenario, field, words) in [
        (example(json!({ "ordering": { "pack": 0 } })), "ordering.pack", "from 1 to"),
        (example(json!({ "supply": supply(json!({ "capacity": 22 })) })), "supply.capacity", "19.8 units a period"),
        (example(json!({ "second_supply": supply(json!({ "capacity": 22 })) })), "second_supply.capacity", "of 20"),
        (example(json!({ "supply": supply(short) })), "supply.delivered.shares", "average"),
        (example(json!({ "lost_sales": true })), "goal.backorder_cost", "lost_sale_cost"),
        (example(json!({ "goal": lost_goal })), "goal.lost_sale_cost", "backorder_cost"),
        (lost(1e7, 1.0), "goal.lost_sale_cost", "p/(p+h)"),
        (example(json!({ "reorder_point": 5 })), "reorder_point", "base_stock"),
        (example(json!({ "reorder_point": 5, "base_stock": 5 })), "reorder_point", "below"),
        (example(json!({ "largest_order": 20, "base_stock": 50 })), "largest_order", "grows"),
        (
            changed(lost(9.0, 2.0), json!({ "ordering": { "minimum": 30 }, "largest_order": 25, "base_stock": 50 })),
            "largest_order",
            "30",
        ),
        (example(json!({ "order_for": "what_if", "stock": {} })), "order_for", "base_stock"),
        (
            example(
                json!({ "demand": { "type": "poisson", "mean": 19.999 }, "supply": supply(json!({ "reliability": 1, "capacity": 20 })) }),
            ),
            "supply.capacity",
            "the limit is 50000",
        ),
        (approximations(json!({ "ordering": { "cost": 5 } })), "ordering", "not a known field"),
        (approximations(json!({ "supply": table })), "supply.overtaking", "cannot allow"),
        (approximations(json!({ "goal": lost_goal })), "goal.lost_sale_cost", "left out"),
        (two_stages(json!({ "lost_sales": true })), "lost_sales", "not a known field"),
        (two_stages(json!({ "goal": lost_goal })), "goal.lost_sale_cost", "left out"),
        (two_stages(json!({ "stages": slow_link })), "stages[0].supply.capacity", "cannot allow"),
    ] {
        let error = solve(&scenario).unwrap_err();
        assert!(error.field == field && error.message.contains(words), "{field}: {error}");
    }
}

#[test]
fn todays_order_follows_the_rule() {
    let order = |on_hand: f64, more| {
        let own = json!({ "ordering": { "minimum": 20, "pack": 6 }, "reorder_point": 30, "base_stock": 40 });
        let scenario = changed(example(own), json!({ "order_for": "what_if", "stock": { "on_hand": on_hand } }));
        solve(&changed(scenario, more)).unwrap()["order"]["quantity"].clone()
    };
    assert_eq!([31.0, 30.0, 16.0, 15.0, 3.5].map(|units| order(units, json!({}))), [0, 24, 24, 30, 42]);
    assert_eq!(order(0.0, json!({ "largest_order": 35 })), 30);

    let plain = |aim| example(json!({ "base_stock": 50, "stock": { "on_hand": 10 }, "order_for": aim }));
    assert_eq!(["optimal", "what_if"].map(|aim| solve(&plain(aim)).unwrap()["order"]["quantity"].clone()), [29, 40]);
}

#[test]
fn the_textbook_adds_the_economic_order_quantity_to_a_normal_reorder_point() {
    let report = solve(&example(json!({ "ordering": { "cost": 250 } }))).unwrap();
    // Lead-time demand has a mean of 22.22 and an SD of 8.46, and z is 1.565 at 16/17.
    assert_eq!(report["normal_formula"]["reorder_point"], 36);
    assert_eq!(report["normal_formula"]["base_stock"], 136);
    assert_eq!(report["working"]["economic_order_quantity"], 100.0);
    assert!(number(&report["normal_formula"]["excess_percent"]) > 0.0);
    for key in ["closed_form", "service_level_bounds", "tied_up_to", "implied_backorder_cost"] {
        assert!(report[key].is_null(), "{key}");
    }
    let shares: f64 = list(&report["working"]["position"]).iter().map(|group| number(&group["share"])).sum();
    assert!((shares - 1.0).abs() < 1e-6);
}

#[test]
fn other_suppliers_are_compared_under_the_same_terms() {
    let terms = json!({ "ordering": { "cost": 40, "pack": 6 } });
    let cost = |supply| {
        number(&solve(&changed(example(terms.clone()), json!({ "supply": supply }))).unwrap()["optimal"]["cost"])
    };
    let better = supply(json!({ "reliability": 0.97 }));
    let report = solve(&changed(example(terms.clone()), json!({ "second_supply": better }))).unwrap();
    assert_subset(&report["second_supply"]["optimal"]["cost"], &cost(better).into(), "second");
    let flawless = cost(supply(json!({ "reliability": 1 })));
    assert_subset(&report["unreliability"]["saving"]["optimal"]["cost"], &flawless.into(), "flawless");
}

#[test]
fn one_seed_gives_one_simulated_answer_which_meets_its_target() {
    let scenario = changed(lost(9.0, 6.0), json!({ "goal": { "type": "fill_rate", "target": 0.95 } }));
    let report = solve(&scenario).unwrap();
    assert_eq!(report["optimal"]["method"], "simulated");
    assert!(number(&report["optimal"]["cost_error"]) < 0.01 * number(&report["optimal"]["cost"]));
    assert!(number(&report["optimal"]["fill_rate"]) >= 0.95 && number(&report["capped"]["fill_rate"]) >= 0.95);
    assert!(number(&report["capped"]["cost"]) <= number(&report["optimal"]["cost"]));
    assert_eq!(solve(&scenario).unwrap(), report);
    assert_ne!(solve(&changed(scenario, json!({ "seed": 1 }))).unwrap()["optimal"]["cost"], report["optimal"]["cost"]);
}

#[test]
fn a_run_shows_its_rule_and_each_periods_position_and_lost_units() {
    let own = json!({ "ordering": { "pack": 12 }, "reorder_point": 25, "base_stock": 50 });
    let run = simulate(&Scenario::read(&changed(lost(9.0, 2.0), own)).unwrap(), &json!({ "periods": 100 })).unwrap();
    assert_eq!((run.reorder_point, run.base_stocks[0]), (Some(25), 50));
    assert!(run.recent.iter().any(|period| period.lost_sales > Some(0)));
    for pair in run.recent.windows(2) {
        let [before, period] = [pair[0], pair[1]];
        let position = before.position.unwrap();
        let order = if position > 25 { 0 } else { (50 - position as u64).next_multiple_of(12) };
        assert_eq!(period.ordered, order);
        assert_eq!(period.on_hand + period.demand - period.lost_sales.unwrap(), before.on_hand + period.received);
    }
}

#[test]
fn series_agree_with_the_report() {
    let ordering = json!({ "cost": 40, "minimum": 70, "pack": 25 });
    let overdue = example(json!({ "supply": supply(json!({ "capacity": 30 })) }));
    for case in [example(json!({ "ordering": ordering })), overdue, lost(9.0, 1.0)] {
        let optimal = &solve(&case).unwrap()["optimal"];
        let scenario = Scenario::read(&case).unwrap();
        let scenario = scenario.single_site().unwrap();
        let by_level = site_series(scenario).unwrap().levels;
        let by_size = order_size_series(scenario).unwrap().points;
        for points in [by_level, by_size] {
            let least = points.iter().map(|point| point.cost).fold(f64::MAX, f64::min);
            assert!(points.len() > 5);
            // Without order terms the optimum is the best base stock, which another span need not beat.
            assert!((least / number(&optimal["cost"]) - 1.0).abs() < 5e-3, "{case}");
        }
        let by_reliability = reliability_series(scenario).unwrap();
        let own = by_reliability.points.iter().find(|point| point.reliability == 0.9).unwrap();
        assert!(by_reliability.points.len() > 5 && own.cost == optimal["cost"]);
    }

    let cost = |ordering| number(&solve(&example(json!({ "ordering": ordering }))).unwrap()["optimal"]["cost"]);
    let scenario = Scenario::read(&example(json!({ "ordering": ordering }))).unwrap();
    let series = order_size_series(scenario.single_site().unwrap()).unwrap();
    assert_eq!(series.without_pack.unwrap().optimal.cost, cost(json!({ "cost": 40, "minimum": 70 })));
    assert_eq!(series.without_minimum.unwrap().optimal.cost, cost(json!({ "cost": 40, "pack": 25 })));
}

#[test]
fn a_catalogues_items_take_its_terms_or_their_own() {
    let sales = [3, 9, 4, 0, 7, 12, 5, 6, 2, 8, 4, 5];
    let leaves = json!({ "type": "min_cost", "lost_sale_cost": 9 });
    let scenario = json!({
        "version": 1, "model": "catalogue", "supply": supply(json!({})), "holding_cost": 1,
        "goal": { "type": "min_cost", "backorder_cost": 16 }, "ordering": { "cost": 30 }, "back_test": {},
        "items": [
            { "name": "default", "observations": sales },
            { "name": "packs", "observations": sales, "ordering": { "pack": 12 }, "stock": {} },
            { "name": "leaves", "observations": sales, "lost_sales": true, "goal": leaves },
            { "name": "own", "observations": sales, "reorder_point": 4, "base_stock": 9, "stock": {}, "order_for": "what_if" },
        ],
    });
    let report = solve(&scenario).unwrap();
    let items = list(&report["items"]);
    let alone = |more| solve(&changed(example(json!({ "demand": items[0]["fit"]["demand"] })), more)).unwrap();
    let mut site = alone(json!({ "ordering": { "cost": 30 } }))["optimal"].take();
    // Only one site counts replenishment cycles.
    site.as_object_mut().unwrap().remove("replenishment_cycle_service");
    assert_eq!(items[0]["optimal"], site);
    assert_subset(
        &items[1]["optimal"],
        &alone(json!({ "ordering": { "cost": 30, "pack": 12 } }))["optimal"]["cost"]
            .as_f64()
            .map(|cost| json!({ "cost": cost }))
            .unwrap(),
        "packs",
    );
    assert_eq!(items[1]["order"]["quantity"].as_u64().map(|units| (units > 0, units % 12)), Some((true, 0)));
    assert!(number(&items[2]["optimal"]["lost_sales"]) > 0.0);
    assert_eq!(items[3]["order"]["quantity"], 9);
    assert_eq!(report["back_test"]["left_out"], 1);
    assert!(report["warnings"].to_string().contains("no order cost, minimum or pack"));
}

#[test]
fn lost_sales_under_a_table_say_how_its_times_are_drawn() {
    let warnings = |overtaking| {
        let table = json!({ "type": "lead_time_table", "periods": [2, 3], "probabilities": [0.5, 0.5], "overtaking": overtaking });
        solve(&changed(lost(4.0, 1.0), json!({ "supply": table }))).unwrap()["warnings"].to_string()
    };
    assert!(warnings(false).contains("hold for many orders"));
    assert_eq!(warnings(true), "[]");
}
