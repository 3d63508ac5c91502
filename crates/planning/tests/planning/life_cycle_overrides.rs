//! Overrides that mark an item as discontinued, as the successor of another, or as selling like another.

use basestock_planning::{Call, ColumnId, ExportFormat, Notice, Query, Slot};
use basestock_scenario::text;
use serde_json::{Value, json};

use crate::buyer::{Buyer, steady_sales};

/// A level covers three weeks, so the orders start as 25, 12 and 0.
fn buyer() -> Buyer {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Old", 10), ("Nut", 4), ("New", 0)]));
    buyer.defaults["forecast"] = json!({});
    buyer.give(Slot::Stock, "Item,On hand,On order\nOld,5,0\nNut,0,0\nNew,2,0");
    buyer
}

fn orders(buyer: &mut Buyer, overrides: Value) -> Vec<f64> {
    buyer.defaults["overrides"] = overrides;
    buyer.column(ColumnId::Order).into_iter().map(Option::unwrap).collect()
}

#[test]
fn each_mark_changes_a_plan_that_was_already_made_and_can_be_removed() {
    let mut buyer = buyer();
    assert_eq!(orders(&mut buyer, json!(null)), [25.0, 12.0, 0.0]);
    assert_eq!(orders(&mut buyer, json!([{ "name": "Nut", "discontinued": true }])), [25.0, 0.0, 0.0]);
    assert_eq!(orders(&mut buyer, json!([{ "name": "New", "like": "Nut" }])), [25.0, 12.0, 10.0]);
    assert_eq!(orders(&mut buyer, json!([{ "name": "New", "replaces": "Old" }])), [0.0, 12.0, 23.0]);
    let with_pack = json!([{ "name": "New", "replaces": "Old", "ordering": { "pack": 6 } }]);
    assert_eq!(orders(&mut buyer, with_pack), [0.0, 12.0, 24.0]);
    let cancelled_later = json!([{ "name": "Nut", "discontinued": true }, { "name": "Nut", "target": 0.9 }]);
    assert_eq!(orders(&mut buyer, cancelled_later), [25.0, 12.0, 0.0]);
}

#[test]
fn an_override_cancels_what_a_file_says() {
    let mut buyer = buyer();
    buyer.give(Slot::Values, "Item,Replaces,Discontinued\nNew,Old,no\nNut,,yes");
    assert_eq!(orders(&mut buyer, json!(null)), [0.0, 0.0, 23.0]);
    let cancelled = json!([{ "name": "New", "replaces": "" }, { "name": "Nut", "discontinued": false }]);
    assert_eq!(orders(&mut buyer, cancelled), [25.0, 12.0, 0.0]);
    assert_eq!(buyer.page().rows[2].suggested.replaces.as_deref(), Some("Old"));
}

#[test]
fn an_exported_scenario_gives_the_same_orders() {
    let mut buyer = buyer();
    buyer.defaults["overrides"] = json!([{ "name": "New", "replaces": "Old" }]);
    let bytes: Vec<u8> = buyer.ask(Call::Export { format: ExportFormat::Scenario, query: Query::default() });
    let report = json!(crate::solve(&text::read(&String::from_utf8(bytes).unwrap()).unwrap()).unwrap());
    assert_eq!([0, 1, 2].map(|index| report["items"][index]["order"]["quantity"].as_u64()), [0, 12, 23].map(Some));
}

#[test]
fn an_unknown_name_is_reported_on_its_row() {
    let mut buyer = buyer();
    buyer.defaults["overrides"] = json!([{ "name": "New", "replaces": "Oldd" }]);
    let row = &buyer.page().rows[2];
    assert!(row.figures.is_empty() && row.overridden.is_some());
    assert!(Notice::paragraph(&row.notices).contains("Oldd"), "{:?}", row.notices);
}
