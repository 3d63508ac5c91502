//! Small invented sales files that invite a wrong reading, each with its right one.

use base64::prelude::{BASE64_STANDARD, Engine};
use basestock_import::{Blanks, FileError, HistoryFile, HistoryOptions, Period, Role, read_history};
use serde_json::{Value, json};

use crate::support::{apart, lines, with};

fn cases() -> Vec<Value> {
    serde_json::from_str(include_str!("misleading.json")).unwrap()
}

fn read_with(case: &Value, change: impl FnOnce(&mut HistoryOptions)) -> Result<HistoryFile, FileError> {
    let decoded = || BASE64_STANDARD.decode(case["base64"].as_str().unwrap()).unwrap();
    let mut options = serde_json::from_value(case["options"].clone()).unwrap_or_else(|_| apart());
    change(&mut options);
    read_history(&case["text"].as_str().map_or_else(decoded, Vec::from), &options)
}

fn read(name: &str) -> HistoryFile {
    read_with(&cases().into_iter().find(|case| case["name"] == name).unwrap(), |_| {}).unwrap()
}

#[test]
fn each_file_gives_its_items_at_once_or_after_one_question() {
    let mut asked = Vec::new();
    for case in cases() {
        let Some(expected) = case["expect"]["items"].as_array() else { continue };
        let name = case["name"].as_str().unwrap();
        let file = read_with(&case, |_| {}).or_else(|question| {
            asked.push(format!("{name}: {}", question.field));
            read_with(&case, |options| options.blanks = Some(Blanks::Zero))
        });
        let file = file.unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!((file.items.len(), file.unreadable.len()), (expected.len(), 0), "{name}");
        for (item, expected) in file.items.iter().zip(expected) {
            assert_eq!(
                (json!(item.name), json!(item.location)),
                (expected["name"].clone(), expected["location"].clone()),
                "{name}"
            );
            if let Ok(observations) = serde_json::from_value::<Vec<f64>>(expected["observations"].clone()) {
                assert_eq!(item.observations, observations, "{name}");
            }
        }
    }
    assert_eq!(asked, ["pivot-blanks-are-zeros: blanks"]);
}

#[test]
fn periods_of_any_length_are_never_filled_with_zeros() {
    for (name, period) in [
        ("retail-calendar-period-ends", Period::Month),
        ("fortnights", Period::Fortnight),
        ("four-week-periods", Period::FourWeeks),
        ("quarters", Period::Quarter),
        ("thirteen-periods", Period::FourWeeks),
        ("local-midnight-as-utc", Period::Month),
    ] {
        let file = read(name);
        let rows =
            cases().into_iter().find(|case| case["name"] == name).unwrap()["text"].as_str().unwrap().lines().count()
                - 1;
        assert_eq!((file.period, file.items[0].observations.len()), (Some(period), rows / 2), "{name}");
        assert!(file.items.iter().flat_map(|item| &item.observations).all(|&sale| sale > 0.0), "{name}");
    }
}

#[test]
fn neither_money_nor_what_was_ordered_is_the_stock_on_hand() {
    assert_eq!(read("money-balance-taken-as-stock").preview.columns[6].role, Role::Ignored);
    let columns = read("stock-ordered-taken-as-on-hand").preview.columns;
    assert!(matches!(columns[3].role, Role::OnOrder | Role::Ignored));
    assert_eq!(columns[4].role, Role::OnHand);
}

#[test]
fn days_out_of_stock_scale_the_sales_of_their_period() {
    assert_eq!(
        json!(read("days-out-of-stock-ignored").items[0])["observations"],
        json!([40.0, 53.0, null, 37.0, 49.0, 45.0])
    );
    // April has 30 days, so 20 units in the 20 days with stock stand for 30.
    let text = "Item,Month,Sold,Days out of stock\nA,2025-03,31,0\nA,2025-04,20,10\nA,2025-05,31,0\n";
    assert_eq!(with(text, apart()).items[0].observations, [31.0, 30.0, 31.0]);
}

#[test]
fn a_line_that_an_equal_and_opposite_one_cancels_is_no_demand() {
    let text = lines("Date,Item,Quantity", "{date},{item},{q}");
    let cancelled = format!("{text}2025-03-18,Axle,74215\n2025-03-19,Axle,-74215\n2025-03-20,Belt,-2\n");
    assert_eq!(with(&cancelled, apart()).items, with(&text, apart()).items);
}

#[test]
fn sections_are_no_items_beside_a_column_that_names_them() {
    let rows = "2026-03-13,Oak peg,13\n2026-03-13,Felt pad,15\n2026-03-14,Oak peg,14\n2026-03-14,Felt pad,11\n";
    let file = with(&format!("Date,Description,Qty\nSmith Ltd,,\n{rows}Jones Ltd,,\n{rows}"), apart());
    assert_eq!(file.items.iter().map(|item| item.name.as_str()).collect::<Vec<_>>(), ["Oak peg", "Felt pad"]);
}

#[test]
fn days_out_of_stock_at_one_location_or_to_date_inflate_no_sales() {
    let text = |heading: &str| {
        let month = |month| {
            format!("A,Big,2025-0{month},1000,0\nA,Small,2025-0{month},10,{}\n", if month == 4 { 15 } else { 0 })
        };
        format!("Item,Store,Month,Quantity,{heading}\n{}", (1..=6).map(month).collect::<String>())
    };
    // The small store would have sold 20 in April, so the demand lies between the sales and 1,020.
    let april = with(&text("Days out of stock"), HistoryOptions::default()).items[0].observations[3];
    assert!(april > 1010.0 && april <= 1020.0, "{april}");
    assert_eq!(with(&text("Stockout days YTD"), HistoryOptions::default()).items[0].observations, [1010.0; 6]);
}

#[test]
fn a_line_is_cancelled_later_in_its_period_or_if_it_is_the_only_one() {
    let days: String = (6..=19).map(|day| format!("A,2025-01-{day:02},20\n")).collect();
    let text =
        format!("Item,Date,Quantity\n{days}A,2025-01-11,30\nA,2025-01-12,-30\nB,2025-01-12,5000\nB,2025-01-13,-5000");
    let file = with(&text, HistoryOptions { period: Some(Period::Week), ..apart() });
    assert_eq!(file.items.iter().map(|item| item.observations.clone()).collect::<Vec<_>>(), [[140.0; 2], [0.0; 2]]);
}

#[test]
fn a_second_spelling_of_a_location_is_a_doubt() {
    let file = with(&lines("Date,Item,Store,Quantity", "{date},{item},East,{q}").replacen("East", "EAST", 1), apart());
    assert!(file.preview.findings.doubts.iter().any(|doubt| doubt.message.contains("are kept apart")));
}
