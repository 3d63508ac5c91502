//! Orders that are held for review. Sales are constant, and some lead times are longer than the 16 weeks of history.

use basestock_import::{CsvDialect, DecimalMark};
use basestock_planning::{
    Call, ColumnId, ExportFormat, Filter, Query, REVIEW_ROWS, ReviewPage, ReviewState, Slot, TablePage,
};
use basestock_scenario::Scenario;
use serde_json::{Value, json};

use crate::buyer::{Buyer, steady_sales};

/// Bolts and washers must cover 20 weeks, and nuts 3. The washers have enough, so only the 150 bolts are held.
fn buyer() -> Buyer {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10), ("Nut", 4), ("Washer", 7)]));
    buyer.defaults["forecast"] = json!({});
    buyer.give(
        Slot::Values,
        "Item,Unit price,Supplier,Lead time (weeks)\nBolt,2,Acme,19\nNut,0.5,Acme,2\nWasher,1,Birch,19",
    );
    buyer.give(Slot::Stock, "Item,On hand,On order\nBolt,50,0\nNut,2,0\nWasher,500,0");
    buyer
}

fn review(buyer: &mut Buyer, page: usize) -> ReviewPage {
    buyer.ask(Call::Review { page })
}

fn states(buyer: &mut Buyer) -> Vec<Option<ReviewState>> {
    buyer.page().rows.iter().map(|row| row.review).collect()
}

fn accept_all(buyer: &mut Buyer) {
    buyer.defaults["accepted_orders"] = serde_json::from_str(&review(buyer, 0).all_acceptances).unwrap();
}

#[test]
fn a_held_order_is_listed_with_its_reason_and_stays_out_of_the_totals() {
    let mut buyer = buyer();
    assert_eq!(states(&mut buyer), [Some(ReviewState::Held), None, None]);
    assert!(buyer.page().rows[2].notices.iter().any(|notice| notice.needs_review()));

    let entries = review(&mut buyer, 0).entries;
    assert_eq!((entries.len(), entries[0].quantity, entries[0].value), (1, 150.0, Some(300.0)));
    assert!(entries[0].reasons.contains("must cover 20"), "{}", entries[0].reasons);

    let summary = buyer.summary();
    assert_eq!((summary.items_to_order, summary.units_to_order), (1, 10.0));
    assert_eq!((summary.overview.value.unwrap().total, summary.overview.held_value), (5.0, Some(300.0)));
    let suppliers: Vec<_> = summary.overview.by_supplier.iter().map(|order| (order.items, order.units)).collect();
    assert_eq!(suppliers, [(1, 10.0)]);
    for (filter, name) in [(Filter::Held, "Bolt"), (Filter::ToOrder, "Nut")] {
        let page: TablePage = buyer.ask(Call::Rows(Query { only: Some(filter), ..Query::default() }));
        assert_eq!(page.rows.iter().map(|row| row.name.as_str()).collect::<Vec<_>>(), [name]);
    }
}

#[test]
fn an_acceptance_releases_its_quantity_and_no_other() {
    let mut buyer = buyer();
    accept_all(&mut buyer);
    assert_eq!(states(&mut buyer)[0], Some(ReviewState::Accepted));
    let summary = buyer.summary();
    assert_eq!((summary.units_to_order, summary.totals.held, summary.overview.overridden), (160.0, None, 0));

    buyer.give(Slot::Stock, "Item,On hand,On order\nBolt,40,0\nNut,2,0\nWasher,500,0");
    assert_eq!(buyer.column(ColumnId::Order)[0], Some(160.0));
    assert_eq!(states(&mut buyer)[0], Some(ReviewState::Held));
}

#[test]
fn an_acceptance_does_not_release_the_same_quantity_in_another_week() {
    let mut buyer = buyer();
    accept_all(&mut buyer);
    assert_eq!(buyer.defaults["accepted_orders"][0]["last_period"], "2024-02-12");
    buyer.defaults["accepted_orders"][0]["last_period"] = json!("2024-02-05");
    assert_eq!(states(&mut buyer)[0], Some(ReviewState::Held));
}

#[test]
fn only_an_override_of_the_order_the_level_or_the_forecast_ends_the_hold() {
    let mut buyer = buyer();
    let cases = [
        ("order", json!(150), false),
        ("base_stock", json!(120), false),
        ("reorder_point", json!(120), false),
        ("forecast", json!(9), false),
        ("target", json!(0.9), true),
        ("lead_time", json!(25), true),
        ("ordering", json!({ "pack": 12 }), true),
    ];
    for (field, value, is_held) in cases {
        buyer.defaults["overrides"] = json!([{ "name": "Bolt", field: value }]);
        assert_eq!(states(&mut buyer)[0], is_held.then_some(ReviewState::Held), "{field}");
    }
}

#[test]
fn the_report_marks_held_items_and_keeps_them_in_its_total_order() {
    let report = |accepted: Value| {
        let item = |location| json!({ "name": "Bolt", "location": location, "observations": vec![10; 8], "stock": { "on_hand": 0 } });
        let mut scenario = Buyer::new().defaults;
        scenario["forecast"] = json!({});
        scenario["supply"]["lead_time"] = json!(12);
        scenario["items"] = json!([item("East"), item("West")]);
        scenario["accepted_orders"] = accepted;
        json!(crate::solve(&Scenario::read(&scenario).unwrap()).unwrap())
    };
    let accepted = |location, quantity| json!({ "name": "Bolt", "location": location, "quantity": quantity });
    let report = report(json!([accepted("East", 120), accepted("West", 119)]));
    assert_eq!((report["items"][0].get("held"), &report["items"][1]["held"]), (None, &json!(true)));
    assert_eq!(report["items"][1]["order"]["quantity"], 120);
    assert_eq!(report["totals"]["order"], json!({ "total": 240.0, "items": 2 }));
    assert_eq!(report["totals"]["held"], json!({ "total": 120.0, "items": 1 }));
}

#[test]
fn the_pages_list_every_held_order_once_with_the_largest_first() {
    let names: Vec<String> = (1..=25).map(|number| format!("Part {number}")).collect();
    let sales: Vec<(&str, u32)> = names.iter().map(String::as_str).zip(101..).collect();
    let mut buyer = Buyer::with_sales(&steady_sales(&sales));
    buyer.defaults["forecast"] = json!({});
    buyer.defaults["supply"]["lead_time"] = json!(20);
    buyer.give(Slot::Stock, &format!("Item,On hand,On order\n{},1,0", names.join(",1,0\n")));
    let pages = 0..names.len().div_ceil(REVIEW_ROWS);
    let listed: Vec<f64> =
        pages.flat_map(|page| review(&mut buyer, page).entries).map(|entry| entry.quantity).collect();
    assert_eq!(listed, (101..=125).rev().map(|sales| f64::from(20 * sales - 1)).collect::<Vec<_>>());
    assert_eq!(review(&mut buyer, 99).table.page, 2);
    accept_all(&mut buyer);
    assert_eq!((review(&mut buyer, 2).entries.len(), buyer.summary().overview.accepted), (0, 25));
}

#[test]
fn the_csv_file_has_a_held_order_in_columns_of_its_own() {
    let mut buyer = buyer();
    let dialect = CsvDialect { separator: '\t', decimal_mark: DecimalMark::Point };
    let bytes: Vec<u8> = buyer.ask(Call::Export { format: ExportFormat::Csv(dialect), query: Query::default() });
    let text = String::from_utf8(bytes).unwrap().replace('"', "");
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    let column = |heading: &str| {
        let place = rows[0].iter().position(|own| *own == heading).unwrap();
        rows[1..].iter().map(|row| row[place]).collect::<Vec<_>>()
    };
    assert_eq!([column("Order now"), column("Order value")], [["", "10", "0"], ["", "5", "0"]]);
    assert_eq!([column("Held order"), column("Held value")], [["150", "", ""], ["300", "", ""]]);
    assert!(column("Held because")[0].ends_with("In all, 1 order is held for review."));
}

#[test]
fn an_order_that_follows_the_buyers_own_level_is_not_held_for_doubts_about_the_forecast() {
    let item = |name, level| json!({ "name": name, "base_stock": level, "observations": vec![10; 8], "stock": { "on_hand": 0 } });
    let mut scenario = Buyer::new().defaults;
    scenario["forecast"] = json!({});
    scenario["supply"]["lead_time"] = json!(12);
    scenario["order_for"] = json!("what_if");
    scenario["items"] = json!([item("Own", Some(70)), item("Planned", None)]);
    let report = json!(crate::solve(&Scenario::read(&scenario).unwrap()).unwrap());
    assert_eq!((&report["items"][0]["order"]["quantity"], report["items"][0].get("held")), (&json!(70), None));
    assert_eq!(report["totals"]["held"], json!({ "total": 120.0, "items": 1 }));
}
