//! Each topic against the printed values, and against an independent implementation.

use basestock_scenario::{Error, Scenario};
use basestock_study::report::StudyReport;
use basestock_study::topics::{BACKLOG_CAP, TOPICS};
use serde_json::{Value, json};

fn run(topic: &str, settings: Value) -> Result<StudyReport, Error> {
    let scenario = Scenario::read(&json!({ "version": 1, "model": "study", "topic": topic, "settings": settings }))?;
    basestock_study::study(scenario.study()?, &|share| assert!((0.0..=1.0).contains(&share)))
}

fn reference() -> Value {
    serde_json::from_str(include_str!("reference.json")).unwrap()
}

/// Our figure in the row that starts with these cells.
fn ours(report: &StudyReport, table: usize, case: &[&str]) -> f64 {
    let row = report.tables[table].rows.iter().find(|row| row[..case.len()] == *case).unwrap();
    row[case.len()].parse().unwrap()
}

#[test]
fn every_topic_gives_finite_figures_at_its_defaults_and_at_the_ends_of_each_setting() {
    for topic in &TOPICS {
        let mut cases = vec![json!({})];
        for setting in topic.settings.iter().filter(|setting| setting.name != BACKLOG_CAP) {
            cases.push(json!({ setting.name: [setting.low] }));
            cases.push(json!({ setting.name: [setting.high] }));
        }
        for mut settings in cases {
            if topic.settings[0].name == BACKLOG_CAP {
                settings[BACKLOG_CAP] = json!([0]);
            }
            let report = run(topic.id, settings.clone()).unwrap();
            let text = json!(report).to_string();
            for wrong in ["null", "NaN", "inf\"", " inf "] {
                assert!(!text.contains(wrong), "{} {settings}", topic.id);
            }
            assert!(!report.finding.is_empty());
            assert_eq!(report.exercise.is_some(), topic.chapter == 0);
            assert!(topic.chapter == 0 || !report.moments.is_empty());
        }
    }
}

#[test]
fn a_bad_setting_is_named() {
    for (settings, field) in [
        (json!({ "mean": [0] }), "settings.mean"),
        (json!({ "mean": [5, 6] }), "settings.mean"),
        (json!({ "maen": [5] }), "settings.maen"),
    ] {
        assert_eq!(run("cost-curves", settings).unwrap_err().field, field);
    }
    assert_eq!(run("chapter-9", json!({})).unwrap_err().field, "topic");
}

#[test]
fn the_cells_that_are_known_to_reproduce_do() {
    let finding = |topic| run(topic, json!({})).unwrap().finding;
    assert!(finding("geometric-lead-time").starts_with("144 of the 144"));
    assert!(finding("given-lead-time-demand").starts_with("In Table 6, 24 of the 24"));
    assert!(finding("extreme-shapes").contains("56 of 90 agree for method 1 and 33 of 90"));
    let report = run("unreliability", json!({})).unwrap();
    assert_eq!(["intercept", "slope"].map(|term| ours(&report, 0, &["δ against α at b = 16", term])), [14.89, -14.95]);
}

#[test]
fn a_printed_value_is_shown_only_beside_the_case_it_was_printed_for() {
    let report = run("geometric-lead-time", json!({ "reliabilities": [0.9, 0.8], "backorder_costs": [128] })).unwrap();
    let printed: Vec<_> = report.tables[0].rows.iter().take(2).map(|row| &row[4..]).collect();
    assert_eq!(printed, [["39.50", "✓ yes"], ["–", "–"]]);
}

#[test]
fn tables_3_to_6_equal_the_reference() {
    let report = run("given-lead-time-demand", json!({})).unwrap();
    for (table, expected) in reference()["given_lead_time_demand"].as_array().unwrap().iter().enumerate() {
        for name in ["Normal", "Gamma", "Poisson-geometric", "Normal-geometric"] {
            let found: Vec<f64> =
                (0..8).map(|power| ours(&report, table, &[name, &(1 << power).to_string()])).collect();
            assert_eq!(json!(found), expected[name.to_lowercase().replace('-', "_")], "{name} in table {}", table + 3);
        }
    }
}

#[test]
fn the_810_instances_equal_the_reference_exactly_and_with_caps() {
    for (cap, column) in [(0, "exact"), (25, "capped")] {
        let report = run("instances", json!({ BACKLOG_CAP: [cap] })).unwrap();
        for row in reference()["instances"].as_array().unwrap() {
            let method = if row["method"] == "regression" { "1, regression" } else { "2, decentralised" };
            let demand = format!("Beta({}, {})", row["demand"]["a"], row["demand"]["b"]);
            let found = ["mean", "median", "maximum"].map(|figure| ours(&report, 0, &[method, &demand, figure]));
            assert_eq!(
                found,
                ["mean", "median", "max"].map(|figure| row[column][figure].as_f64().unwrap()),
                "{column} {row}"
            );
        }
    }
}

#[test]
fn an_exercise_has_the_answer_that_tables_give() {
    // For a Poisson mean of 20, P(D ≤ 25) = 0.8878 and P(D ≤ 26) = 0.9221, on either side of 8/9.
    assert_eq!(run("critical-ratio", json!({})).unwrap().exercise.unwrap().answer, 26.0);
    let printed = run("normal-formula", json!({})).unwrap().exercise.unwrap().answer;
    assert_eq!(format!("{printed:.2}"), "39.50");
}

#[test]
fn no_method_beats_the_optimum() {
    for topic in ["geometric-lead-time", "general-lead-time", "given-lead-time-demand", "extreme-shapes"] {
        let report = run(topic, json!({})).unwrap();
        let traces = report.figures.iter().flat_map(|figure| &figure.traces);
        let extra_costs: Vec<f64> = traces.flat_map(|trace| &trace.points).map(|&(_, extra)| extra).collect();
        assert!(!extra_costs.is_empty());
        assert!(extra_costs.iter().all(|&extra| extra >= 0.0), "{topic}");
        let mut cells = report.tables.iter().flat_map(|table| &table.rows).flatten();
        assert_eq!(cells.find(|cell| cell.starts_with('-')), None, "{topic}");
    }
}

#[test]
fn the_benchmarks_agree_with_their_sources() {
    assert!(run("order-cost-benchmark", json!({})).unwrap().finding.starts_with("72 of the 72"));
    // The scenario crate's tests have the longer delivery times.
    let report = run("lost-sales-benchmark", json!({ "delivery_time": [2] })).unwrap();
    assert!(report.finding.starts_with("16 of the 16 printed base-stock costs, and 16 of the 16"));
    assert!(report.tables[2].rows.iter().all(|row| row[3] == "✓ yes"));
}

#[test]
fn the_lesson_on_lost_sales_has_zipkins_level() {
    // P(X ≤ 23) = 0.787 and P(X ≤ 24) = 0.843 for a Poisson mean of 20. With deliveries at once, P(D ≤ 7) = 0.867.
    let report = run("customers-leave", json!({})).unwrap();
    assert!(report.finding.starts_with("If customers wait, keep 24 units. If they leave, keep 20."));
    assert_eq!(report.exercise.unwrap().answer, 7.0);
}

#[test]
fn the_two_supplier_rules_are_near_the_least_cost() {
    // The engine's tests replay the longer delivery times.
    let report = run("two-suppliers-benchmark", json!({ "delivery_time": [2] })).unwrap();
    assert!(report.finding.starts_with("18 of the 18"), "{}", report.finding);
}

#[test]
fn the_lesson_on_backups_finds_that_stock_suits_short_misses_and_a_backup_long_outages() {
    let report = run("stock-or-backup", json!({})).unwrap();
    let [alone, both] = [0, 1].map(|trace| &report.figures[0].traces[trace].points);
    assert!(both[0].1 > 0.95 * alone[0].1);
    assert!(both.last().unwrap().1 < 0.2 * alone.last().unwrap().1);
    // A flawless supplier costs 5 + 40·E(D − 10)⁺ = 5.89.
    // A tenth of the demand, 0.5 a period, falls in outages. The backup brings about that at a premium of 8.
    assert!((both.last().unwrap().1 - (5.89 + 0.5 * 8.0)).abs() < 1.0);
}
