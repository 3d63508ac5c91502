//! The dissertation's tables, to the printed two decimals.

use serde_json::{Value, json};

use crate::{data, example, list, method, solve};

fn compare(demand: &Value, reliability: &Value, backorder_cost: &Value, rounding: &str) -> Value {
    let scenario = example(json!({
        "model": "approximations", "demand": demand, "supply": { "type": "bernoulli", "reliability": reliability },
        "goal": { "type": "min_cost", "backorder_cost": backorder_cost }, "rounding": rounding,
    }));
    solve(&scenario).unwrap()
}

fn excess(report: &Value, name: &str) -> f64 {
    method(report, name)["excess_percent"].as_f64().unwrap()
}

fn two_decimals(value: &Value) -> String {
    format!("{:.2}", value.as_f64().unwrap())
}

#[test]
fn chapter_3_geometric_lead_times() {
    let (published, mut cells, mut others) = (data("published.json"), 0, Vec::new());
    for row in list(&published["geometric_lead_time"]) {
        let report = compare(&row["demand"], &row["reliability"], &row["backorder_cost"], "up");
        for name in ["normal", "gamma"] {
            let (ours, printed) = (excess(&report, name), two_decimals(&row["printed"][name]));
            others.extend((format!("{ours:.2}") != printed).then(|| format!("{ours:.6} is printed as {printed}")));
            cells += 1;
        }
    }
    assert_eq!(cells, 144);
    // SciPy gives the same six decimals: that one cell was rounded down.
    assert_eq!(others, ["9.375169 is printed as 9.37"]);
}

#[test]
fn chapter_3_table_6() {
    let (table, mut cells) = (&data("published.json")["bimodal"], 0);
    for (column, cost) in list(&table["backorder_costs"]).iter().enumerate() {
        let reports: Vec<_> =
            list(&table["averaged_over"]).iter().map(|demand| compare(demand, &json!(1), cost, "nearest")).collect();
        for name in ["normal", "gamma", "poisson_geometric"] {
            let mean = reports.iter().map(|report| excess(report, name)).sum::<f64>() / reports.len() as f64;
            assert_eq!(format!("{mean:.2}"), two_decimals(&table["printed"][name][column]), "{name} at {cost}");
            cells += 1;
        }
    }
    assert_eq!(cells, 24);
}
