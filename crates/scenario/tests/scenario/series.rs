//! A chart's series must say what the report says.

use basestock_scenario::report::Method;
use basestock_scenario::{Scenario, series};
use serde_json::json;

use crate::{data, example, list, retailer_and_distributor, solve, two_stages};

#[test]
fn the_shortage_tail_and_the_cost_curve_agree_with_the_reference() {
    for case in list(&data("cases.json")).iter().filter(|case| case["scenario"]["model"] == "single_site") {
        let scenario = Scenario::read(&case["scenario"]).unwrap();
        let series = series::site_series(scenario.single_site().unwrap()).unwrap();
        let best = &case["expect"]["optimal"];
        let near = |found: f64, key: &str| {
            best[key].as_f64().is_none_or(|expected| (found - expected).abs() <= 1e-7 * expected.max(1.0))
        };
        let bin = series.steady_state.iter().find(|bin| best["base_stock"] == bin.to).unwrap();
        let level = series.levels.iter().find(|level| best["base_stock"] == level.base_stock).unwrap();
        assert!(near(bin.cumulative, "service_level") && near(level.cost, "cost"), "{}", case["name"]);
        assert!(series.lead_time_demand.iter().map(|bin| bin.probability).sum::<f64>() > 0.99, "{}", case["name"]);
    }
}

#[test]
fn each_point_of_the_reliability_curve_is_an_optimum() {
    let scenario = Scenario::read(&example(json!({}))).unwrap();
    let points = series::reliability_series(scenario.single_site().unwrap()).unwrap().points;
    assert_eq!((points[0].reliability, points[points.len() - 1].reliability), (0.5, 1.0));
    for point in points {
        let report =
            solve(&example(json!({ "supply": { "type": "bernoulli", "reliability": point.reliability } }))).unwrap();
        assert_eq!(report["optimal"]["base_stock"], point.base_stock);
    }
}

#[test]
fn the_extra_cost_curve_passes_through_the_published_cells() {
    let scenario = Scenario::read(&example(json!({ "model": "approximations" }))).unwrap();
    let series = series::approximation_series(scenario.approximations().unwrap()).unwrap();
    let normal = &series.methods.iter().find(|fit| fit.method == Method::Normal).unwrap().curves.choices;
    let excess = |cost: f64| normal.iter().find(|choice| (choice.backorder_cost - cost).abs() < 1e-9)?.excess_percent;
    assert_eq!([1.0, 16.0, 128.0].map(|cost| format!("{:.2}", excess(cost).unwrap())), ["8.53", "1.89", "39.50"]);
}

#[test]
fn a_chains_series_agree_with_solving_each_case() {
    let optimal = |changes| solve(&two_stages(changes)).unwrap()["optimal"].clone();
    let scenario = Scenario::read(&two_stages(json!({}))).unwrap();
    let series = series::chain_series(scenario.serial().unwrap(), &json!({ "stage": 1 })).unwrap();
    let stages =
        |reliability: f64, cost: f64| json!({ "stages": retailer_and_distributor(&json!(reliability), &json!(cost)) });
    let cases = (series.holding_cost.iter().map(|point| (point, stages(0.85, point.value))))
        .chain(series.reliability.iter().map(|point| (point, stages(point.value, 0.5))))
        .chain(
            series
                .goal
                .iter()
                .map(|point| (point, json!({ "goal": { "type": "min_cost", "backorder_cost": point.value } }))),
        );
    assert!(cases.clone().count() > 90);
    cases.for_each(|(point, changes)| assert_eq!(json!(point.base_stocks), optimal(changes)["base_stocks"]));
    let saving = optimal(json!({}))["cost"].as_f64().unwrap() - optimal(stages(1.0, 0.5))["cost"].as_f64().unwrap();
    assert_eq!(series.links.iter().map(|link| (link.stage, link.saving)).collect::<Vec<_>>(), [(0, 0.0), (1, saving)]);
}

#[test]
fn the_cost_map_and_the_penalty_curve_have_the_reference_minima() {
    let scenario = Scenario::read(&two_stages(json!({}))).unwrap();
    let series = series::two_stage_series(scenario.serial().unwrap()).unwrap();
    let cheapest = series.cost_map.iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap();
    assert!(cheapest.base_stocks == (17, 22) && (cheapest.cost - 20.763_263_978).abs() < 1e-8);
    let total = |point: &&basestock_scenario::report::Decomposition| point.retailer_cost + point.distributor_cost;
    assert_eq!(series.penalties.iter().min_by(|a, b| total(a).total_cmp(&total(b))).unwrap().base_stocks, (17, 22));
}
