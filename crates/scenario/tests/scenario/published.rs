//! The dissertation's tables, to the printed two decimals.

use serde_json::{Value, json};

use crate::{data, example, list, method, retailer_and_distributor, solve, two_stages};

fn compare(demand: &Value, reliability: &Value, backorder_cost: &Value, rounding: &str) -> Value {
    let scenario = example(json!({
        "model": "approximations", "demand": demand, "supply": { "type": "bernoulli", "reliability": reliability },
        "goal": { "type": "min_cost", "backorder_cost": backorder_cost }, "rounding": rounding,
    }));
    solve(&scenario).unwrap()
}

fn excess(report: &Value, name: &str) -> f64 {
    let entry = method(report, name);
    entry["excess_percent"].as_f64().unwrap_or_else(|| panic!("{entry}"))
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

#[test]
fn chapter_4_appendix_a() {
    let (published, mut reproduced, mut moved) = (data("published.json"), [0; 2], 0);
    for row in list(&published["two_stage_with_caps_25"]) {
        let stages = retailer_and_distributor(&row["reliability"], &row["distributor_holding_cost"]);
        let mut scenario = two_stages(json!({ "demand": row["demand"], "stages": stages, "compare_methods": true }));
        assert_eq!(solve(&scenario).unwrap()["optimal"]["base_stocks"], row["exact_optimum"], "{row}");
        scenario["backlog_caps"] = json!([25, 25]);
        let capped = solve(&scenario).unwrap();
        assert_eq!(capped["optimal"]["base_stocks"], row["capped_optimum"], "{row}");
        moved += u32::from(row["capped_optimum"] != row["exact_optimum"]);
        for (count, name) in reproduced.iter_mut().zip(["regression", "decentralised"]) {
            let (ours, reference) = (excess(&capped, name), &row["reference"][name]);
            assert_eq!(method(&capped, name)["base_stocks"], reference["base_stocks"], "{name} in {row}");
            // The reference gives levels but no cost where a method goes far astray.
            if let Some(expected) = reference.get("excess_percent") {
                assert_eq!(format!("{ours:.2}"), two_decimals(expected), "{name} in {row}");
            }
            // The printed cells are sometimes cut off rather than rounded.
            *count += u32::from((ours - row["printed"][name].as_f64().unwrap()).abs() <= 0.011);
        }
    }
    assert_eq!((reproduced, moved), ([56, 33], 30));
}

#[test]
fn exhaustive_search_of_the_capped_chain_finds_the_reference_optimum() {
    for row in list(&data("published.json")["two_stage_with_caps_25"]).iter().skip(76).step_by(12) {
        let stages = retailer_and_distributor(&row["reliability"], &row["distributor_holding_cost"]);
        let changes =
            json!({ "demand": row["demand"], "stages": stages, "backlog_caps": [25, 25], "exhaustive_search": true });
        let report = solve(&two_stages(changes)).unwrap();
        let search = list(&report["searches"]).iter().find(|search| search["method"] == "exhaustive").unwrap();
        assert_eq!(search["base_stocks"], row["capped_optimum"]);
        assert!(report["warnings"][0].as_str().unwrap().contains("of demand vanishes past them"));
    }
}
