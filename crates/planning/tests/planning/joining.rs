//! The rules by which stock, open orders and item values are joined with the sales.

use basestock_import::{Blanks, Duplicates};
use basestock_planning::{ColumnId, Notice, Slot};
use serde_json::{Value, json};

use crate::buyer::{Buyer, sample, steady_sales};

/// Gives the sample as today's stock, and says that an item which it omits has none.
fn with_stock(name: &str) -> Buyer {
    let mut buyer = Buyer::with_sample_sales();
    buyer.drop_files(&[("export.csv", sample(name))]);
    if buyer.question(Slot::Stock).as_deref() == Some("blanks") {
        buyer.files.change_options(Slot::Stock, |options| options.blanks = Some(Blanks::Zero));
    }
    buyer.accept();
    buyer
}

/// A member of each item, by its JSON pointer.
fn each(buyer: &mut Buyer, pointer: &str) -> Value {
    buyer.items().as_array().unwrap().iter().map(|item| item.pointer(pointer).cloned().unwrap_or_default()).collect()
}

fn told(buyer: &mut Buyer) -> String {
    let summary = buyer.summary();
    Notice::paragraph(&[summary.warnings, summary.notices].concat())
}

#[test]
fn each_list_of_stock_gives_the_units_that_are_free_and_on_order() {
    for (name, free, on_order) in [
        ("pallets", [300.0, 35.0, 0.0], [0.0; 3]),
        ("batches", [40.0, 35.0, 0.0], [100.0, 0.0, 0.0]),
        ("committed", [15.0, 20.0, 6.0], [0.0, 10.0, 0.0]),
        ("key-column", [12.0, 35.0, 3.0], [0.0; 3]),
        ("no-heading", [12.0, 35.0, 3.0], [0.0; 3]),
        ("stock-heading", [12.0, 35.0, 3.0], [6.0, 0.0, 4.0]),
        ("blank-stock", [0.0, 35.0, 3.0], [0.0; 3]),
    ] {
        let mut buyer = with_stock(name);
        assert_eq!(buyer.column(ColumnId::OnHand), free.map(Some), "{name}");
        assert_eq!(buyer.column(ColumnId::OnOrder), on_order.map(Some), "{name}");
    }
    assert_eq!(each(&mut with_stock("committed"), "/stock/owed"), json!([25.0, 30.0, 0.0]));
}

#[test]
fn a_list_of_stock_gives_costs_packs_and_suppliers_too() {
    let cost = each(&mut with_stock("batches"), "/unit_price")[0].as_f64().unwrap();
    assert!((cost - (10.0 * 1.1 + 30.0 * 1.2) / 40.0).abs() < 1e-12);
    assert_eq!(each(&mut with_stock("order-multiple"), "/ordering/pack"), json!([25, 50, 10]));
    assert_eq!(each(&mut with_stock("vendor-part-number"), "/supplier"), json!(["ACME", "ACME", "ZENITH"]));
}

#[test]
fn the_stock_in_a_ledger_is_from_the_last_line_of_any_kind() {
    let mut buyer = Buyer::new();
    buyer.drop_files(&[("export.csv", sample("ledger"))]);
    buyer.accept();
    assert_eq!(each(&mut buyer, "/stock/on_hand"), json!([103.0, 44.0]));
}

#[test]
fn equal_rows_add_up_and_only_identical_ones_are_a_question() {
    let mut buyer = with_stock("on-hand");
    buyer.give(Slot::OpenOrders, &sample("equal-orders"));
    assert_eq!(buyer.column(ColumnId::OnOrder), [20.0, 40.0, 0.0].map(Some));
    buyer.offer(Slot::OpenOrders, &format!("{}P-82,BK-20,2026-12-29,40\n", sample("equal-orders")));
    assert_eq!(buyer.question(Slot::OpenOrders).as_deref(), Some("duplicates"));
    for (choice, units) in [(Duplicates::Add, 80.0), (Duplicates::Once, 40.0)] {
        buyer.files.change_options(Slot::OpenOrders, |options| options.duplicates = Some(choice));
        buyer.accept();
        assert_eq!(buyer.column(ColumnId::OnOrder)[1], Some(units));
    }
}

#[test]
fn an_order_that_is_due_after_the_protection_interval_does_not_reduce_todays() {
    for forecast in [json!(null), json!({ "safety_shift": 0 })] {
        let mut buyer = with_stock("on-hand");
        buyer.defaults["forecast"] = forecast;
        buyer.give(Slot::OpenOrders, &sample("open-orders"));
        let lines = json!([{ "quantity": 12.0, "due": "2026-12-28", "reference": "P-71" }, { "quantity": 100.0, "due": "2027-03-01", "reference": "P-74" }]);
        assert_eq!(each(&mut buyer, "/stock/open_orders")[0], lines);
        let levels = buyer.column(ColumnId::Level);
        let expected: Vec<_> = levels
            .iter()
            .zip([4.0 + 12.0, 9.0 + 40.0, 2.0 + 4.0])
            .map(|(level, counted)| Some(level.unwrap() - counted))
            .collect();
        assert_eq!(buyer.column(ColumnId::Order), expected);
    }
}

#[test]
fn open_orders_replace_the_figure_in_the_stock_and_a_difference_is_a_warning() {
    let mut buyer = with_stock("committed");
    buyer.give(
        Slot::OpenOrders,
        "PO,Item,Ordered,Received,Status\nP1,BK-20,50,20,Open\nP2,BK-30,9,0,Cancelled\nP3,BK-40,8,0,Open",
    );
    assert_eq!(buyer.column(ColumnId::OnOrder)[..3], [0.0, 30.0, 0.0].map(Some));
    let told = told(&mut buyer);
    assert!(
        told.contains("another quantity on order for “BK-20”") && told.contains("listed as never sold: “BK-40”"),
        "{told}"
    );
}

#[test]
fn without_its_open_orders_no_item_gets_an_order() {
    let mut buyer = with_stock("on-hand");
    buyer.give(Slot::OpenOrders, &sample("open-orders"));
    buyer.files.sources.open_orders.as_mut().unwrap().id = 99;
    assert_eq!(buyer.column(ColumnId::Order), [None; 3]);
}

#[test]
fn an_open_order_without_a_location_is_not_counted_at_several() {
    let sales =
        steady_sales(&[("Bolt,East", 10), ("Bolt,West", 10), ("Nut,East", 4)]).replacen("Item", "Item,Store", 1);
    let mut buyer = Buyer::with_sales(&sales);
    buyer.give(Slot::Stock, "Item,Store,On hand\nBolt,East,1\nBolt,West,2\nNut,East,3");
    buyer.give(Slot::OpenOrders, "PO,Item,Outstanding\nP1,Bolt,20\nP1,Nut,5");
    assert_eq!(buyer.column(ColumnId::Order), [None, None, Some(4.0)]);
    assert!(told(&mut buyer).contains("open orders without one, so they get no order: “Bolt”"));
}

#[test]
fn an_item_that_the_stock_omits_is_a_question_and_never_gets_an_older_figure() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.give(Slot::Values, "Item,Unit cost,On hand\nBK-10,1,900\nBK-20,1,900\nBK-30,1,900");
    buyer.offer(Slot::Stock, "Item,On hand\nBK-10,4\nBK-20,");
    assert_eq!(buyer.question(Slot::Stock).as_deref(), Some("blanks"));
    for (blanks, orders) in [(Blanks::Zero, [26.0, 60.0, 15.0].map(Some)), (Blanks::Missing, [Some(26.0), None, None])]
    {
        buyer.files.change_options(Slot::Stock, |options| options.blanks = Some(blanks));
        buyer.accept();
        assert_eq!(buyer.column(ColumnId::Order), orders);
    }
}

#[test]
fn an_item_twice_in_a_grid_has_both_rows_sales_and_its_stock_once() {
    let sales = steady_sales(&[("Bolt,7", 10), ("Nut,1", 4), ("Bolt,7", 5)]).replacen("Item", "Item,On hand", 1);
    let mut buyer = Buyer::with_sales(&sales);
    assert_eq!(buyer.column(ColumnId::Order), [45.0 - 7.0, 11.0].map(Some));
}

#[test]
fn names_that_differ_only_in_case_or_leading_zeros_are_one() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("00123", 10), ("Nut", 4), ("Pin", 1)]));
    buyer.give(Slot::Stock, "Item,On hand,Supplier\n123,5,ACME\nNUT,2,Acme\nPin,0,Acme");
    assert_eq!(buyer.column(ColumnId::Order), [25.0, 10.0, 3.0].map(Some));
    assert_eq!(each(&mut buyer, "/supplier"), json!(["Acme", "Acme", "Acme"]));
    assert!(
        Notice::paragraph(&buyer.reading().file(Slot::Stock).unwrap().notices)
            .contains("leading zeros differ: “123”, “NUT”")
    );
}
