//! The dissertation's formulas in chapter 2, sections 2.3 and 2.4, typed in as they stand but for known corrections.

use basestock::{Demand, Goal, SingleSite, Supply, order_quantity};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn assert_optimum(site: &mut SingleSite, level: f64, service_level: f64, holding: f64, backorders: f64) {
    let found = site.optimal().unwrap();
    let form = site.closed_form().unwrap();
    assert_eq!(found.base_stock, level as u64);
    assert_eq!(form.base_stock, level as u64);
    for (found, form, expected) in [
        (found.service_level, form.service_level, service_level),
        (found.on_hand, form.on_hand, holding),
        (found.backorders, form.backorders, backorders),
    ] {
        assert_near(found, expected, 1e-9);
        assert_near(form, expected, 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn batch_demand(q in 1..50, pq in 0.05..1.0f64, alpha in 0.2..0.99f64, b in 0.5..200.0f64) {
        let q = f64::from(q);
        let p0 = 1.0 - pq;
        let big_a = 1.0 - (1.0 - alpha) * p0;
        let a = (1.0 - alpha) * pq / big_a;
        let none = alpha * p0 / big_a;
        let n = (1.0 - (b / (b + 1.0) - none) * big_a * big_a / (alpha * pq) * (1.0 - a)).log(a).ceil().max(0.0);
        let scale = alpha / ((1.0 - alpha) * big_a);
        let service = none + scale * a * (1.0 - a.powf(n)) / (1.0 - a);
        let holding =
            q * n * service - q * scale * (a * (1.0 - a.powf(n)) - n * a.powf(n + 1.0) * (1.0 - a)) / (1.0 - a).powi(2);
        let owed = q * alpha * (1.0 - alpha).powf(n) * pq.powf(n + 1.0) / (big_a.powf(n + 2.0) * (1.0 - a).powi(2));
        assert_optimum(&mut site(&Demand::batch(q, pq).unwrap(), bernoulli(alpha), b), q * n, service, holding, owed);
    }

    #[test]
    fn geometric_demand(p in 0.02..0.95f64, alpha in prop_oneof![Just(1.0), 0.2..1.0f64], b in 0.5..200.0f64) {
        let big_a = 1.0 - (1.0 - alpha) * p;
        let a = (1.0 - p) / big_a;
        let none = alpha * p / big_a;
        let s =
            (1.0 - (b / (b + 1.0) - none) * big_a * big_a / (alpha * p * (1.0 - p)) * (1.0 - a)).log(a).ceil().max(0.0);
        let service = none * (1.0 - a.powf(s + 1.0)) / (1.0 - a);
        let holding =
            s * service - none * (a * (1.0 - a.powf(s)) - (1.0 - a) * s * a.powf(s + 1.0)) / (1.0 - a).powi(2);
        let owed = none * a.powf(s + 1.0) / (1.0 - a).powi(2);
        assert_optimum(&mut site(&Demand::geometric(p).unwrap(), bernoulli(alpha), b), s, service, holding, owed);
    }
}

#[test]
fn batch_demand_from_a_flawless_supplier_needs_one_batch_or_none() {
    let demand = Demand::batch(10.0, 0.3).unwrap();
    assert_optimum(&mut site(&demand, bernoulli(1.0), 9.0), 10.0, 1.0, 7.0, 0.0);
    assert_optimum(&mut site(&demand, bernoulli(1.0), 1.0), 0.0, 0.7, 0.0, 3.0);
}

#[test]
fn a_tie_reaches_to_the_next_possible_demand() {
    let mut site = site(&Demand::constant(10.0).unwrap(), bernoulli(0.9), 9.0);
    assert_eq!(site.optimal().unwrap().base_stock, 10);
    assert_eq!(site.tied_up_to().unwrap(), Some(20));
    assert_near(site.evaluate(20).unwrap().cost, site.optimal().unwrap().cost, 1e-12);
    site.set_goal(Goal::min_cost(10.0).unwrap()).unwrap();
    assert_eq!(site.optimal().unwrap().base_stock, 20);
    assert_eq!(site.tied_up_to().unwrap(), None);
}

#[test]
fn the_cost_of_unreliability_follows_the_published_line() {
    let demand = Demand::poisson(20.0).unwrap();
    let cost = |alpha| site(&demand, bernoulli(alpha), 16.0).unreliability().unwrap();
    let alphas = [0.5, 0.6, 0.7, 0.8, 0.9, 1.0];
    let deltas = alphas.map(|alpha| cost(alpha).percent.unwrap() / 100.0);
    let slope = alphas.iter().zip(deltas).map(|(alpha, delta)| (alpha - 0.75) * delta).sum::<f64>() / 0.175;
    let intercept = deltas.iter().sum::<f64>() / 6.0 - 0.75 * slope;
    // Printed: 14.89 − 14.94α.
    assert!((intercept - 14.89).abs() < 0.005 && (slope + 14.94).abs() < 0.015, "{intercept} {slope}");

    let cv = 20f64.sqrt().recip();
    let m = (-21.04 - 0.31 * cv + 48.0 * cv) + (-4.2 + 1.475 * cv + 7.98 * cv) * 16f64.ln();
    assert_near(cost(0.9).regression_percent.unwrap(), -10.0 * m, 1e-12);
    assert_eq!(cost(0.4).regression_percent, None);
    assert_near(cost(0.9).saving.per_unit, cost(0.9).saving.per_period / 20.0, 1e-12);
}

#[test]
fn unreliability_has_no_percentage_where_a_flawless_supplier_costs_nothing() {
    let cost = site(&Demand::constant(10.0).unwrap(), bernoulli(0.5), 1.0).unreliability().unwrap();
    assert_eq!(cost.percent, None);
    assert_eq!(cost.regression_percent, None);
    assert_near(cost.saving.per_period, 10.0, 1e-12);
}

#[test]
fn todays_order_fills_the_position_up_to_the_level() {
    let orders = [(12.0, 20.0, 0.0), (0.0, 20.0, 5.0), (60.0, 0.0, 0.0), (12.5, 0.0, 0.0)];
    assert_eq!(
        orders.map(|(on_hand, on_order, owed)| order_quantity(50, on_hand, on_order, owed).unwrap()),
        [18, 35, 0, 38]
    );
}

#[test]
fn the_normal_formula_counts_only_new_shortages_against_a_fill_rate() {
    let mut site = site(&Demand::poisson(4.0).unwrap(), Supply::bernoulli(1.0, 25.0).unwrap(), 1.0);
    site.set_goal(Goal::fill_rate(0.5).unwrap()).unwrap();
    // By the normal loss function, 25 periods less 24 leave 5.07 − 2.99 short at 98, and 4.51 − 2.59 at 99.
    assert_eq!(site.normal_formula().unwrap().base_stock, 99);
}
