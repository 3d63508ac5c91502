//! A catalogue's dates: the gap to today, the calendar, and the due dates of open orders.

use basestock_planning::{ColumnId, Date};
use basestock_scenario::Scenario;
use jiff::ToSpan;
use serde_json::{Value, json};

use crate::buyer::Buyer;

fn report(members: Value) -> Value {
    let mut scenario = Buyer::new().defaults;
    scenario.as_object_mut().unwrap().extend(members.as_object().unwrap().clone());
    json!(crate::solve(&Scenario::read(&scenario).unwrap()).unwrap())
}

fn peak_of(report: &Value) -> usize {
    let means: Vec<f64> = serde_json::from_value(report["items"][0]["forecast"]["mean"].clone()).unwrap();
    (0..means.len()).max_by(|&one, &other| means[one].total_cmp(&means[other])).unwrap()
}

/// The weeks from 2019 to `last`, in which an item sells 100 and five times as much in ISO week 20.
fn with_a_yearly_peak(last: Date) -> Value {
    let mondays = Date::constant(2018, 12, 31).series(1.week()).take_while(|&monday| monday <= last);
    let sales: Vec<u32> = mondays.map(|monday| if monday.iso_week_date().week() == 20 { 500 } else { 100 }).collect();
    json!([{ "name": "A", "observations": sales }])
}

#[test]
fn the_forecast_starts_today_and_keeps_its_season_on_the_calendar() {
    // 2020 has 53 weeks. Week 20 of 2021 starts on 17 May, which is seven weeks after 29 March.
    let forecast = json!({ "seasons": "own", "keep_outliers": true });
    let items = with_a_yearly_peak(Date::constant(2021, 3, 22));
    for (today, weeks) in [("2021-03-29", 7), ("2021-05-03", 2)] {
        let report =
            report(json!({ "items": items, "forecast": forecast, "last_period": "2021-03-22", "today": today }));
        assert_eq!(peak_of(&report), weeks);
        assert_eq!(report["warnings"].to_string().contains("5 weeks before today"), weeks == 2);
    }
}

#[test]
fn a_due_date_needs_today_and_an_overdue_order_counts_with_a_warning() {
    let stock = json!({ "on_hand": 4, "open_orders": [{ "quantity": 6, "due": "2026-11-02" }] });
    let items = json!([{ "name": "A", "observations": [10, 10, 10, 10], "stock": stock }]);
    let reason = "stock.open_orders[0].due needs the catalogue's today and period.";
    assert_eq!(report(json!({ "items": items }))["items"][0]["unavailable"], reason);
    let dated = report(json!({ "items": items, "today": "2026-12-21" }));
    assert_eq!(dated["items"][0]["order"]["quantity"], 20);
    assert!(dated["warnings"][0].as_str().unwrap().starts_with("Open order lines that are overdue: 1."));
}

#[test]
fn months_of_four_and_five_weeks_give_the_level_of_their_daily_rate() {
    let mut day = Date::constant(2024, 2, 3);
    let mut sales = "Item,Date,Quantity\n".to_owned();
    for weeks in [4, 5, 4].repeat(6) {
        day += (7 * weeks).days();
        sales += &format!("A,{day},{}\n", 7 * weeks * 12);
    }
    let mut buyer = Buyer::with_sales(&sales);
    buyer.defaults["period"] = json!("month");
    // Twelve a day are 365 in an average month.
    let level = buyer.column(ColumnId::Level)[0].unwrap();
    assert!((level - 3.0 * 365.0).abs() <= 1.0, "{level}");
}

#[test]
fn a_pause_that_empties_the_forecast_is_flagged() {
    let cycle = [[80; 8].as_slice(), &[58, 40, 20, 6], &[0; 5]].concat();
    let items = json!([{ "name": "A", "observations": cycle.repeat(3), "stock": { "on_hand": 0 } }]);
    let item = &report(json!({ "items": items, "period": "day", "forecast": {} }))["items"][0];
    assert!(item["order"]["quantity"].as_u64() > Some(40) || item["fit"]["flags"] == json!(["stopped"]), "{item}");
}
