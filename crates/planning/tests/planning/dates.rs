//! A catalogue's dates: the gap to today, the calendar, and the due dates of open orders.

use basestock_import::DatedBy;
use basestock_planning::{ColumnId, Date, Notice, Slot};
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

fn buyer_on(today: Date, sales: &str) -> Buyer {
    let mut buyer = Buyer::with_sales(sales);
    buyer.today = today;
    buyer.defaults["forecast"] = json!({});
    buyer.defaults["period"] = json!(buyer.reading().period);
    buyer
}

#[test]
fn the_gap_counts_from_the_true_end_of_the_sales_whichever_day_dates_them() {
    // Each history ends on 19 or 20 December, a week before today.
    let today = Date::constant(2026, 12, 28);
    let lines = |heading: &str, last: i8, weeks: [i32; 3]| {
        let mut day = Date::constant(2026, 12, last);
        let mut rows = Vec::new();
        for length in weeks.repeat(4) {
            rows.push(format!("A,{day},{}\n", 70 * length));
            day -= (7 * length).days();
        }
        format!("Item,{heading},Quantity\n{}", rows.concat())
    };
    for (heading, last) in [("Week starting", 14), ("Week", 14), ("Week ending", 20), ("Week", 19), ("Week", 13)] {
        assert_eq!(buyer_on(today, &lines(heading, last, [1; 3])).summary().skipped_periods, 1, "{heading} {last}");
    }
    let mut buyer = buyer_on(today, &lines("Week", 20, [1; 3]));
    assert!(
        buyer.reading().file(Slot::Sales).unwrap().doubts[0].message.starts_with("Each date is taken as the first day")
    );
    buyer.files.change_options(Slot::Sales, |options| options.dated_by = Some(DatedBy::LastDay));
    assert_eq!(buyer.summary().skipped_periods, 1);
    let a_quarter_later = Date::constant(2027, 3, 22);
    assert_eq!(buyer_on(a_quarter_later, &lines("Quarter ending", 19, [13; 3])).summary().skipped_periods, 1);
    let summary = buyer_on(today, &lines("Date", 19, [4, 5, 4])).summary();
    assert_eq!((summary.skipped_periods, summary.dates.last_period.as_deref()), (0, Some("2026-11-20")));
}

#[test]
fn quarters_have_dates_and_periods_without_any_are_warned_of() {
    let today = Date::constant(2026, 10, 1);
    assert_eq!(buyer_on(today, "Item,Q1 2025,Q2 2025,Q3 2025,Q4 2025\nA,9,9,9,9").summary().skipped_periods, 3);
    let periods: String = (1..=13).map(|number| format!("A,2024-P{number:02},5\n")).collect();
    let warnings = buyer_on(today, &format!("Item,Period,Quantity\n{periods}")).summary().warnings;
    assert!(warnings.contains(&Notice::GapUnknown { last_period: "2024-P13".into() }), "{warnings:?}");
}

#[test]
fn without_a_forecast_an_open_order_counts_up_to_the_day_on_which_the_protection_interval_ends() {
    // A lead time of half a month and a month until the next order are 45.6 days.
    let order = |due| {
        let stock = json!({ "on_hand": 0, "open_orders": [{ "quantity": 5000, "due": due }] });
        let items = json!([{ "name": "A", "observations": [300, 300, 300, 300], "lead_time": 1.5, "stock": stock }]);
        report(json!({ "items": items, "period": "month", "today": "2027-01-01" }))["items"][0]["order"]["quantity"]
            == 0
    };
    assert_eq!(["2027-02-15", "2027-02-16"].map(order), [true, false]);
}
