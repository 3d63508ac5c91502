//! The share of replenishment cycles without a shortage. `tests/cycle-service.test.js` compares it with a simulation that
//! shares no code with the solver.

use basestock_scenario::Scenario;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{changed, example, solve, two_stages};

fn goal(target: f64) -> Value {
    json!({ "goal": { "type": "replenishment_cycle_service", "target": target } })
}

fn service(level: &Value) -> f64 {
    level["replenishment_cycle_service"].as_f64().unwrap()
}

#[test]
fn the_released_goal_counts_review_periods_and_the_new_one_counts_deliveries() {
    let site = example(json!({
        "demand": { "type": "normal", "mean": 100, "sd": 20 }, "holding_cost": 2.0 / 52.0, "ordering": { "cost": 50 },
        "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 5 },
        "goal": { "type": "cycle_service_level", "target": 0.95 },
    }));
    let released = &solve(&site).unwrap()["optimal"];
    assert!((released["cycle_service_level"].as_f64().unwrap() - 0.95).abs() < 1e-3);
    assert!((service(released) - 0.73).abs() < 0.005);
    let textbook = &solve(&changed(site, goal(0.95))).unwrap()["optimal"];
    assert!((0.95..0.953).contains(&service(textbook)));
}

#[test]
fn with_single_units_it_is_the_chance_that_the_reorder_point_covers_the_lead_time() {
    // The position falls to exactly 2, and 4 periods pass until the delivery. So it is P(Binomial(4, 0.5) ≤ 2) = 11/16.
    let site = example(json!({
        "demand": { "type": "batch", "quantity": 1, "probability": 0.5 }, "ordering": { "cost": 50 },
        "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 5 }, "reorder_point": 2, "base_stock": 12,
    }));
    assert!((service(&solve(&site).unwrap()["what_if"]) - 11.0 / 16.0).abs() < 1e-9);
}

#[test]
fn large_orders_meet_the_target_whatever_the_grid() {
    for (demand, order_cost) in [
        (json!({ "type": "batch", "quantity": 100_000, "probability": 0.3 }), 1e7),
        (json!({ "type": "normal", "mean": 1e4, "sd": 2e3 }), 1e9),
    ] {
        let site = changed(
            example(goal(0.95)),
            json!({
                "demand": demand, "ordering": { "cost": order_cost }, "holding_cost": 1,
                "supply": { "type": "bernoulli", "reliability": 0.9, "lead_time": 3 },
            }),
        );
        let reported = service(&solve(&site).unwrap()["optimal"]);
        let options = json!({ "periods": 1_000_000 });
        let run = json!(basestock_scenario::simulate(&Scenario::read(&site).unwrap(), &options).unwrap());
        let simulated = run["replenishment_cycle_service"]["mean"].as_f64().unwrap();
        assert!(reported >= 0.95 && (simulated - reported).abs() < 0.015, "{demand}: {reported} and {simulated}");
    }
}

#[test]
fn a_model_that_cannot_count_deliveries_refuses_the_goal() {
    for scenario in [two_stages(goal(0.9)), changed(example(goal(0.9)), json!({ "model": "approximations" }))] {
        assert_eq!(solve(&scenario).unwrap_err().field, "goal.type");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 24, ..Default::default() })]

    #[test]
    fn the_best_rule_just_meets_the_target_and_the_simulator_agrees(
        mean in 0.3..30.0,
        lead_time in proptest::sample::select(&[1.0, 1.5, 3.0, 4.25][..]),
        failure in proptest::sample::select(&[0.0, 0.1][..]),
        review_period in 1..4_u64,
        order_cost in proptest::sample::select(&[0.0, 30.0][..]),
        target in 0.6..0.98,
    ) {
        let supply = json!({ "type": "markov", "failure_probability": failure, "recovery_probability": 0.5, "lead_time": lead_time });
        let site = changed(example(goal(target)), json!({
            "demand": { "type": "poisson", "mean": mean }, "supply": supply, "review_period": review_period,
            "ordering": { "cost": order_cost },
        }));
        let best = solve(&site).unwrap()["optimal"].clone();
        prop_assert!(service(&best) >= target - 1e-9);

        let level = best["base_stock"].as_i64().unwrap();
        let min = best["reorder_point"].as_i64().unwrap_or(level - 1);
        if level > 0 {
            let lower = changed(site.clone(), json!({ "base_stock": level - 1, "reorder_point": min - 1 }));
            prop_assert!(service(&solve(&lower).unwrap()["what_if"]) < target);
        }

        let options = json!({ "periods": 200_000 });
        let run = json!(basestock_scenario::simulate(&Scenario::read(&site).unwrap(), &options).unwrap());
        let simulated = run["replenishment_cycle_service"]["mean"].as_f64().unwrap();
        prop_assert!((simulated - service(&best)).abs() < 0.015, "{simulated} against {best}");
    }
}
