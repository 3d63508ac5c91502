//! Prices, promotions, dated events and moving holidays in a catalogue's forecast.

use jiff::ToSpan;
use jiff::civil::{Date, date};
use serde_json::{Value, json};

use crate::forecast::answer;
use crate::forecast_histories::{assert_order, planned};

const TODAY: Date = date(2026, 12, 28);
const EASTERS: [Date; 4] = [date(2022, 4, 17), date(2023, 4, 9), date(2024, 3, 31), date(2025, 4, 20)];

/// An event that lasts one whole week, counted from the coming one.
fn event(name: &str, week: i32, uplift: Option<f64>) -> Value {
    let from = TODAY + week.weeks();
    json!({ "name": name, "from": from.to_string(), "to": (from + 6.days()).to_string(), "uplift": uplift })
}

fn dated(events: Value) -> Value {
    json!({ "last_period": "2026-12-21", "today": TODAY.to_string(), "events": events })
}

fn with_events(sales: &[u32], events: Value) -> Value {
    planned(json!({ "observations": sales }), dated(events))
}

fn means(item: &Value) -> Vec<f64> {
    item["forecast"]["mean"].as_array().unwrap()[..3].iter().map(|mean| mean.as_f64().unwrap().round()).collect()
}

#[test]
fn a_given_uplift_multiplies_the_days_that_it_covers() {
    let tripled = with_events(&[70; 40], json!([event("Fair", 1, Some(3.0)), event("fair", 1, Some(3.0))]));
    assert_order(&tripled, 350..=350, None);
    assert_eq!(tripled["forecast"]["uplift"][1], 3.0);
    assert_eq!(tripled["forecast"]["events"], json!([event("Fair", 1, Some(3.0))]));
    let two_days = json!([{ "name": "Closed", "from": "2027-01-03", "to": "2027-01-04", "uplift": 0 }]);
    assert_eq!(means(&with_events(&[70; 40], two_days)), [60.0, 60.0, 70.0]);
}

#[test]
fn a_past_closure_or_event_does_not_change_the_level() {
    let sales = [[70; 37].as_slice(), &[210, 0, 0]].concat();
    let events = json!([event("Fair", -3, None), event("Closed", -2, Some(0.0)), event("Closed", -1, Some(0.0))]);
    assert_order(&with_events(&sales, events), 210..=210, None);
}

#[test]
fn an_uplift_is_learned_from_earlier_events_of_the_name_or_else_the_order_is_held() {
    let mut sales = [10; 40];
    sales[20] = 50;
    assert_eq!(
        means(&with_events(&sales, json!([event("Fair", -20, None), event("FAIR", 1, None)]))),
        [10.0, 50.0, 10.0]
    );
    let unknown = with_events(&sales, json!([event("Fair", -20, None), event("Show", 1, None)]));
    assert_order(&unknown, 30..=30, Some("unknown_effect"));
    assert!(unknown["warnings"][0].as_str().unwrap().contains("“Show”"));
    assert_order(&with_events(&[10; 40], json!([event("Show", 9, None)])), 30..=30, None);
}

#[test]
fn an_event_applies_to_its_items_and_groups_alone() {
    let item = |name: &str, group: &str| json!({ "name": name, "group": group, "observations": vec![10; 40] });
    let mut fair = event("Fair", 0, Some(2.0));
    fair["items"] = json!(["a", "b"]);
    fair["groups"] = json!(["Toys"]);
    let items = json!([item("a", "Tools"), item("b", "Toys"), item("c", "Toys"), item("d", "Tools")]);
    let report = answer(items, dated(json!([fair]))).unwrap();
    let first: Vec<f64> = report["items"].as_array().unwrap().iter().map(|item| means(item)[0]).collect();
    assert_eq!(first, [20.0, 20.0, 20.0, 10.0]);
}

#[test]
fn events_count_from_today_after_a_gap_and_are_never_ignored_quietly() {
    let events = json!([event("Fair", 1, Some(3.0))]);
    let with = |changes: Value| planned(json!({ "observations": vec![10; 40] }), changes);
    let after_gap = with(json!({ "last_period": "2026-12-07", "today": TODAY.to_string(), "events": events }));
    assert_eq!(means(&after_gap), [10.0, 30.0, 10.0]);
    assert_eq!(means(&with(json!({ "today": TODAY.to_string(), "events": events }))), [10.0, 30.0, 10.0]);
    assert_order(&with(json!({ "events": events })), 30..=30, Some("unknown_effect"));
    let steady = answer(json!([{ "name": "a", "observations": [1] }]), json!({ "forecast": null, "events": events }));
    assert!(steady.unwrap()["warnings"][0].as_str().unwrap().starts_with("The events are not used"));
}

#[test]
fn a_planned_promotion_or_cut_without_an_earlier_one_is_held() {
    let with = |key: &str, values: Vec<f64>| planned(json!({ "observations": vec![10; 30], key: values }), json!({}));
    assert_order(&with("promotions", [vec![0.0; 31], vec![1.0]].concat()), 30..=30, Some("unknown_effect"));
    assert_order(&with("prices", [vec![5.0; 31], vec![3.0]].concat()), 30..=30, Some("unknown_effect"));
    assert_order(&with("prices", vec![5.0; 34]), 30..=30, None);
}

#[test]
fn a_price_that_has_lasted_is_expected_to_stay_and_an_unlikely_one_is_held() {
    let with =
        |sales: Vec<u32>, prices: Vec<u32>| planned(json!({ "observations": sales, "prices": prices }), json!({}));
    for (sale, price, weeks) in [(300, 7, 10), (300, 7, 6), (45, 13, 5)] {
        let item = with([vec![100; 60], vec![sale; weeks]].concat(), [vec![10; 60], vec![price; weeks]].concat());
        assert!((means(&item)[2] / f64::from(sale) - 1.0).abs() < 0.2, "{item}");
    }
    let planned_cut = with([10, 10, 10, 40].repeat(10), [[2, 2, 2, 1].repeat(10), vec![1; 4]].concat());
    assert!(planned_cut["forecast"]["mean"][6].as_f64() < Some(25.0), "{planned_cut}");
    let mistyped = [[10, 10, 10, 8].repeat(10), vec![100, 10, 10]].concat();
    assert_order(&with([100, 100, 100, 200].repeat(10), mistyped), 1..=600, Some("unknown_effect"));
}

#[test]
fn an_effect_that_the_past_cannot_show_holds_the_order() {
    let promotions = [vec![1; 14], vec![0; 4]].concat();
    let ending = planned(json!({ "observations": vec![300; 14], "promotions": promotions }), json!({}));
    assert_order(&ending, 900..=900, Some("unknown_effect"));
    let launch = json!([{ "name": "Launch", "from": "2026-01-01", "to": "2026-12-27" }]);
    assert_order(&with_events(&[300; 10], launch), 900..=900, Some("unknown_effect"));
    let mut sales = [100; 40];
    sales[20] = 300;
    let together = json!([event("Advert", -20, None), event("Fair", -20, None), event("Fair", 1, None)]);
    assert_order(&with_events(&sales, together), 300..=330, Some("unknown_effect"));
    for name in ["Advert", "Zoo day"] {
        let mut longer = event(name, -20, None);
        longer["to"] = event(name, -19, None)["to"].take();
        let within = json!([longer, event("Fair", -20, None), event("Fair", 1, None)]);
        assert_order(&with_events(&sales, within), 290..=350, Some("unknown_effect"));
    }
}

#[test]
fn an_item_that_sells_only_at_an_event_gets_what_it_sold_there() {
    let sales: Vec<u32> = (0..40).map(|week| if week % 13 == 5 { 200 } else { 0 }).collect();
    let fairs: Value = [-35, -22, -9, 1].map(|week| event("Fair", week, None)).into();
    assert_eq!(means(&with_events(&sales, fairs.clone())), [0.0, 200.0, 0.0]);
    let with = |last: Value| with_events(&sales, [fairs.as_array().unwrap(), &[last][..]].concat().into());
    assert_eq!(means(&with(event("Fair", 1, Some(2.0)))), [0.0, 200.0, 0.0]);
    assert_eq!(means(&with(event("Closed", 1, Some(0.0)))), [0.0; 3]);
    let ended = [&sales[..31], &[0; 9]].concat();
    assert!(means(&with_events(&ended, fairs))[1] < 20.0);
}

#[test]
fn events_of_one_name_count_once_and_the_one_that_names_the_item_wins() {
    let mut own = event("Fair", 1, Some(1.5));
    own["items"] = json!(["Bolt"]);
    let all = json!({ "name": "Fair", "from": TODAY.to_string(), "to": "2027-01-17", "uplift": 2 });
    assert_eq!(means(&with_events(&[100; 40], json!([all, own, event("Fair", 2, Some(2.0))]))), [200.0, 150.0, 200.0]);
}

/// Weeks from `first` to `last` that sell about 10, or 500 if they hold Easter Sunday and `has_peak`.
fn around_easter(first: Date, last: Date, has_peak: bool, mut changes: Value) -> Value {
    let is_easter = |week: Date| EASTERS.iter().any(|easter| (week..week + 7.days()).contains(easter));
    let weeks = first.series(1.week()).take_while(|&week| week <= last).zip(0..);
    let sales: Vec<u32> =
        weeks.map(|(week, count)| if has_peak && is_easter(week) { 500 } else { 9 + count % 3 }).collect();
    changes["last_period"] = last.to_string().into();
    planned(json!({ "observations": sales }), changes)
}

#[test]
fn easter_is_forecast_in_its_own_week_although_ramadan_held_it_in_all_those_years() {
    // Weeks that start on a Monday end with Easter Sunday, and those that start on a Sunday begin with it.
    for (first, last, week) in [(date(2022, 1, 3), date(2025, 3, 31), 1), (date(2022, 1, 2), date(2025, 3, 30), 2)] {
        let item = around_easter(first, last, true, json!({}));
        for (period, mean) in means(&item).into_iter().enumerate() {
            let expected = if period == week { 500.0 } else { 10.0 };
            assert!((mean / expected - 1.0).abs() <= 0.11, "{item}");
        }
        assert!(item["forecast"]["events"].as_array().unwrap().iter().all(|event| event["name"] == "Easter"));
    }
}

#[test]
fn a_holiday_is_not_used_without_an_effect_or_against_the_option() {
    let (first, last) = (date(2022, 1, 3), date(2025, 3, 31));
    assert_eq!(around_easter(first, last, false, json!({}))["forecast"].get("events"), None);
    assert_eq!(
        around_easter(first, last, true, json!({ "forecast": { "ignore_holidays": true } }))["forecast"].get("events"),
        None
    );
}

#[test]
fn a_users_own_event_takes_the_place_of_the_holiday() {
    let events = json!({ "events": [{ "name": "Easter", "from": "2025-04-14", "to": "2025-04-20", "uplift": 20 }] });
    let mean = means(&around_easter(date(2022, 1, 3), date(2025, 3, 31), true, events))[1];
    assert!((190.0..=210.0).contains(&mean), "{mean}");
    let spring = json!({ "events": [{ "name": "Spring", "from": "2025-04-07", "to": "2025-05-31", "uplift": 1.05 }] });
    let mean = means(&around_easter(date(2022, 1, 3), date(2025, 3, 31), true, spring))[1];
    assert!((450.0..=550.0).contains(&mean), "{mean}");
}

#[test]
fn both_weeks_of_a_longer_easter_peak_get_their_whole_effect() {
    let is_peak = |week: Date| EASTERS.iter().any(|easter| (week..week + 14.days()).contains(easter));
    let weeks = date(2022, 1, 3).series(1.week()).take_while(|&week| week <= date(2025, 3, 31));
    let sales: Vec<u32> = weeks.map(|week| if is_peak(week) { 200 } else { 20 }).collect();
    let item = planned(json!({ "observations": sales }), json!({ "last_period": "2025-03-31" }));
    assert_eq!(means(&item), [200.0, 200.0, 20.0]);
}

#[test]
fn thanksgiving_is_a_season_until_it_moves_to_another_week() {
    // It fell in week 47 from 2021 to 2023, and in week 48 in 2024.
    let peaks = [date(2021, 11, 22), date(2022, 11, 21), date(2023, 11, 20)];
    let until = |last: Date| {
        let weeks = date(2021, 1, 4).series(1.week()).take_while(|&week| week <= last);
        let sales: Vec<u32> = weeks.map(|week| if peaks.contains(&week) { 200 } else { 20 }).collect();
        planned(json!({ "observations": sales }), json!({ "last_period": last.to_string() }))
    };
    let same_week = until(date(2023, 11, 6));
    assert_eq!((means(&same_week), same_week["forecast"].get("events")), (vec![20.0, 200.0, 20.0], None));
    assert_eq!(means(&until(date(2024, 11, 4))), [20.0, 20.0, 200.0]);
}
