//! Small invented files in the shapes of real exports, each with its right reading.

use base64::prelude::{BASE64_STANDARD, Engine};
use basestock_import::{FileOptions, HistoryOptions, Role, read_deliveries, read_history, read_items};
use serde_json::Value;

use crate::history::assert_noted;

fn cases() -> Vec<Value> {
    serde_json::from_str(include_str!("exports.json")).unwrap()
}

pub fn bytes(name: &str) -> Vec<u8> {
    let case = cases().into_iter().find(|case| case["name"] == name).unwrap();
    match case["text"].as_str() {
        Some(text) => text.into(),
        None => BASE64_STANDARD.decode(case["base64"].as_str().unwrap()).unwrap(),
    }
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
fn each_history_is_read_without_a_question() {
    let mut wrong = Vec::new();
    let mut tried = 0;
    for case in cases() {
        let Some(expected) = case["expect"]["items"].as_array() else { continue };
        let name = case["name"].as_str().unwrap();
        let options = serde_json::from_value(case["options"].clone()).unwrap_or_default();
        tried += 1;
        let file = match read_history(&bytes(name), &options) {
            Ok(file) => file,
            Err(refusal) => {
                wrong.push(format!("{name}: {refusal}"));
                continue;
            }
        };
        let is_right = file.items.iter().zip(expected).all(|(item, expected)| {
            expected["name"].as_str().is_none_or(|name| name == item.name)
                && expected["location"].as_str() == item.location.as_deref()
                && numbers(&expected["observations"]) == item.observations
        });
        if !is_right || file.items.len() != expected.len() || !file.unreadable.is_empty() {
            wrong.push(format!("{name}: {:?} {:?}", file.items, file.unreadable));
        }
    }
    assert_eq!((tried, wrong), (47, Vec::new()));
}

#[test]
fn the_price_of_fuel_is_not_the_price_of_salt() {
    let file = read_history(&bytes("unrelated-price-taken"), &HistoryOptions::default()).unwrap();
    assert_eq!(file.preview.columns[3].role, Role::Ignored);
    assert_noted(&file.notes, "not used: “Fuel_Price”");
}

#[test]
fn dates_that_a_spreadsheet_turned_are_turned_back() {
    let file = read_deliveries(&bytes("excel-mangled-dates"), &FileOptions::default()).unwrap();
    assert_eq!(file.suppliers[0].delivery_days, [30.0; 6]);
    assert_noted(&file.notes, "“2005-06-14” was read as 2014-05-06");
}

#[test]
fn stock_keeps_its_location_and_a_pack_size_is_read() {
    let file = read_items(&bytes("item-values-by-location"), &FileOptions::default()).unwrap();
    let rows: Vec<_> = file
        .items
        .iter()
        .map(|row| (&*row.name, row.location.as_deref().unwrap(), row.values.on_hand.unwrap()))
        .collect();
    assert_eq!(
        rows,
        [("A-1040", "East", 12.0), ("A-1040", "West", 30.0), ("A-2215", "East", 7.0), ("A-2215", "West", 55.0)]
    );
    let file = read_items(&bytes("order-multiple-ignored"), &FileOptions::default()).unwrap();
    assert_eq!(file.items[0].values.pack_size, Some(25.0));
}
