//! A chart's series must say what the report says.

use basestock_scenario::report::Method;
use basestock_scenario::{Scenario, series};
use serde_json::json;

use crate::{data, example, list, solve};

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
