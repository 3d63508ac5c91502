//! Ordinary histories whose right order can be seen at a glance, with the reasons for which it is held.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use crate::forecast::answer;

/// Each pair is a sale and the number of periods that it lasts.
fn history(runs: &[(u32, usize)]) -> Vec<u32> {
    runs.iter().flat_map(|&(sale, periods)| vec![sale; periods]).collect()
}

/// The report's entry for an empty shelf, with 95% service over three weeks unless that is changed.
pub fn planned(mut item: Value, mut changes: Value) -> Value {
    item["name"] = "Bolt".into();
    item["stock"] = json!({ "on_hand": 0 });
    if changes.get("goal").is_none() {
        changes["goal"] = json!({ "type": "service_level", "target": 0.95 });
    }
    answer(json!([item]), changes).unwrap()["items"][0].take()
}

#[track_caller]
pub fn assert_order(item: &Value, expected: RangeInclusive<u64>, held_for: Option<&str>) {
    assert!(expected.contains(&item["order"]["quantity"].as_u64().unwrap()), "{item}");
    assert_eq!(item["held"] == true, held_for.is_some(), "{item}");
    assert!(held_for.is_none_or(|flag| item["fit"]["flags"].as_array().unwrap().contains(&flag.into())), "{item}");
}

fn weekly(runs: &[(u32, usize)]) -> Value {
    planned(json!({ "observations": history(runs) }), json!({}))
}

fn daily(observations: Value, lead_time: u32, mut changes: Value) -> Value {
    changes["period"] = "day".into();
    changes["supply"] = json!({ "type": "bernoulli", "reliability": 1, "lead_time": lead_time });
    planned(json!({ "observations": observations }), changes)
}

#[test]
fn a_season_starts_and_ends_when_it_did_last_year() {
    assert_order(&weekly(&[(0, 38), (100, 13), (0, 39)]), 300..=360, Some("uncertain_season"));
    assert_order(&weekly(&[(2, 38), (100, 13), (2, 39)]), 300..=360, Some("uncertain_season"));
    assert_order(&weekly(&[(0, 104), (100, 13), (0, 39)]), 300..=360, Some("uncertain_season"));
    assert_order(&weekly(&[(100, 12), (0, 39), (100, 13), (0, 39)]), 300..=360, None);
    let ended = weekly(&[(100, 8), (0, 39), (100, 13)]);
    assert_order(&ended, 0..=0, Some("out_of_season"));
    let days_later = json!({ "last_period": "2026-12-21", "today": "2027-01-01" });
    let ended = planned(json!({ "observations": history(&[(100, 8), (0, 39), (100, 13)]) }), days_later);
    assert_order(&ended, 0..=0, Some("out_of_season"));
    // A season that runs three weeks late, or starts eight weeks early, goes on.
    assert_order(&weekly(&[(0, 20), (100, 16), (0, 36), (100, 19)]), 300..=360, Some("uncertain_season"));
    assert_order(&weekly(&[(0, 20), (100, 16), (0, 28), (100, 2)]), 300..=360, Some("uncertain_season"));
    // The last weeks of an off-season are no yearly closure, and an item that sold from the start has no season.
    assert_order(&weekly(&[(100, 23), (0, 28), (100, 24), (0, 12)]), 0..=0, None);
    assert_eq!(weekly(&[(100, 20), (0, 35)])["fit"]["flags"], json!(["stopped"]));
}

#[test]
fn a_launch_is_planned_from_its_own_sales() {
    for periods in 1..=3 {
        assert_order(&weekly(&[(0, 49), (100, periods)]), 300..=440, Some("just_launched"));
    }
}

#[test]
fn a_pause_is_no_stop() {
    assert_order(&weekly(&[(100, 40), (0, 6), (70, 1)]), 210..=330, Some("restarted"));
    assert_order(&weekly(&[(10, 40), (0, 6), (70, 1)]), 30..=210, Some("restarted"));
    assert_order(&weekly(&[(50, 15), (0, 6), (50, 15), (0, 6), (50, 15), (0, 6)]), 150..=170, Some("paused"));
}

#[test]
fn a_sudden_change_is_held_and_stays_between_the_two_levels() {
    let collapsed = planned(json!({ "observations": history(&[(100, 21), (0, 3)]) }), json!({ "period": "month" }));
    assert_order(&collapsed, 1..=250, Some("sales_collapsed"));
    let leapt = weekly(&[(10, 50), (1000, 2)]);
    assert_order(&leapt, 30..=3000, Some("sales_leapt"));
    assert!(
        leapt["warnings"][0].as_str().unwrap().contains("from about 10 a week to 1\u{202f}000 in the last 2 weeks")
    );
    assert_order(&weekly(&[(10, 50), (1000, 1)]), 30..=36, Some("sales_leapt"));
    assert_order(&weekly(&[(100, 40), (400, 5), (100, 1)]), 300..=1200, Some("sales_collapsed"));
    assert_order(&daily(json!(history(&[(50, 120), (0, 7)])), 3, json!({})), 1..=150, Some("sales_collapsed"));
    assert_order(&weekly(&[(10, 50), (1000, 8)]), 3000..=3300, None);
    assert_order(&weekly(&[(10, 50), (1000, 2), (10, 1)]), 30..=36, None);
}

#[test]
fn a_yearly_peak_is_expected_once_and_does_not_raise_the_weeks_after_it() {
    assert_order(&weekly(&[(10, 14), (500, 1), (10, 49), (500, 1), (10, 51), (500, 1)]), 30..=36, None);
    assert_order(&weekly(&[(10, 14), (500, 1), (10, 51), (500, 1), (10, 50)]), 520..=620, None);
    assert_order(&weekly(&[(10, 14), (500, 1), (10, 50)]), 30..=36, Some("uncertain_season"));
}

#[test]
fn a_history_shorter_than_the_lead_time_is_held() {
    assert_order(&daily(json!(vec![29; 23]), 50, json!({})), 1450..=2000, Some("history_shorter_than_lead_time"));
}

#[test]
fn a_minimum_that_lasts_for_years_is_held() {
    let item = |minimum| planned(json!({ "observations": vec![2; 60], "ordering": { "minimum": minimum } }), json!({}));
    assert_order(&item(100), 100..=100, None);
    assert_order(&item(500), 500..=500, Some("far_above_sales"));
}

#[test]
fn a_huge_constant_demand_is_covered_to_the_unit() {
    assert_order(&weekly(&[(10_000_000, 20)]), 30_000_000..=30_000_000, None);
}

#[test]
fn closed_weekdays_and_dates_have_no_demand() {
    let blank_sundays: Value = (0..56).map(|day| if day % 7 == 6 { Value::Null } else { 50.into() }).collect();
    assert_order(&daily(blank_sundays, 7, json!({})), 300..=300, None);
    let closed = |day: usize| day % 7 == 6 || (357..360).contains(&(day % 365));
    let christmas: Value = (0..1087).map(|day| if closed(day) { 0 } else { 50 }).collect();
    assert_order(&daily(christmas, 3, json!({})), 0..=0, None);
}

#[test]
fn the_weekday_hardly_changes_a_lot() {
    // The economic order quantity for 50 a week is √(2 × 25 × 50/7 ÷ 0.01) = 189, besides the lead time's demand.
    for lost_sales in [false, true] {
        let cost = if lost_sales { "lost_sale_cost" } else { "backorder_cost" };
        for goal in [json!({ "type": "service_level", "target": 0.95 }), json!({ "type": "min_cost", cost: 2 })] {
            for (days, lead_time) in (56..63).flat_map(|days| [(days, 1), (days, 3)]) {
                let sales: Value = (0..days).map(|day| if day % 7 < 5 { 10 } else { 0 }).collect();
                let terms =
                    json!({ "lost_sales": lost_sales, "goal": goal, "holding_cost": 0.01, "ordering": { "cost": 25 } });
                let item = daily(sales, lead_time, terms);
                assert_order(&item, 175..=225, None);
                assert!((175.0..200.0).contains(&item["optimal"]["typical_order"].as_f64().unwrap()), "{item}");
            }
        }
    }
}
