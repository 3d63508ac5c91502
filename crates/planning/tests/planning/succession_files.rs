//! Successors, similar items and discontinued ones, from a buyer's files to the orders.

use basestock_planning::{ColumnId, Notice, Slot};
use serde_json::{Value, json};

use crate::buyer::{Buyer, steady_sales};

fn buyer_with(values: &str) -> Buyer {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Old", 10), ("Tea", 20), ("Jam", 5)]));
    buyer.give(Slot::Stock, "Item,On hand\nOld,12\nTea,0\nJam,1");
    buyer.give(Slot::Values, values);
    buyer
}

fn orders(buyer: &mut Buyer) -> Vec<(String, Option<f64>)> {
    let names: Vec<String> = buyer.page().rows.iter().map(|row| row.name.clone()).collect();
    let mut orders: Vec<_> = names.into_iter().zip(buyer.column(ColumnId::Order)).collect();
    orders.sort_by(|one, other| one.0.cmp(&other.0));
    orders
}

fn field(buyer: &mut Buyer, key: &str) -> Vec<Value> {
    buyer.items().as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn new_items_from_the_item_values_get_their_first_orders() {
    let lists = [
        "Item,Replaces,Sells like,Discontinued\nNew,old,,\nChai,,Tea,\nJam,,,yes\nGone,Older,,\nOlder,,,",
        "Item,Replaced by,Sells like,Status\nNew,,,Active\nMiddle,New,,Active\nOld,Middle,,Obsolete\nChai,,Tea,New\nJam,,,Obsolete",
    ];
    for values in lists {
        let mut buyer = buyer_with(values);
        let mut orders = orders(&mut buyer);
        orders.retain(|(name, _)| name != "Middle");
        let expected = [("Chai", 60.0), ("Jam", 0.0), ("New", 18.0), ("Old", 0.0), ("Tea", 60.0)];
        assert_eq!(orders, expected.map(|(name, order)| (name.to_owned(), Some(order))), "{values}");
        assert_eq!(buyer.column(ColumnId::OnHand).into_iter().flatten().sum::<f64>(), 13.0);
    }
}

#[test]
fn a_list_of_successors_alone_is_taken_as_item_values() {
    for values in ["Item,Replaces\nNew,Old", "Old SKU,New SKU\nOld,New", "Item,Replaced by\nOld,New\nNew,"] {
        let mut buyer = Buyer::with_sales(&steady_sales(&[("Old", 10), ("Tea", 20)]));
        buyer.drop_files(&[("export.csv", values)]);
        buyer.accept();
        assert_eq!(field(&mut buyer, "replaces"), [json!(null), json!(null), json!("Old")], "{values}");
    }
}

#[test]
fn a_successor_is_added_at_each_location_of_the_old_item() {
    let mut buyer = Buyer::with_sales(
        "Item,Store,2024-01-29,2024-02-05,2024-02-12\nOld,East,1,2,0\nOld,West,3,4,5\nNew,East,0,0,2",
    );
    buyer.give(Slot::Values, "Item,Replaced by\nOld,New");
    assert_eq!(field(&mut buyer, "location"), ["East", "West", "East", "West"]);
    assert_eq!(field(&mut buyer, "replaces"), [json!(null), json!(null), json!("Old"), json!("Old")]);
}

#[test]
fn a_blank_row_of_sales_is_a_new_item_if_it_has_a_lender() {
    let mut buyer =
        Buyer::with_sales(&format!("{}Chai{}\n", steady_sales(&[("Tea", 20), ("Dust", 0)]), ",".repeat(16)));
    buyer.give(Slot::Values, "Item,Sells like,On hand\nTea,,60\nDust,,0\nChai,Tea,15");
    assert_eq!(orders(&mut buyer)[0], ("Chai".to_owned(), Some(45.0)));
}

#[test]
fn a_list_that_contradicts_itself_holds_back_only_the_items_concerned() {
    let cases = [
        ("Item,Replaced by\nOld,Nwe", vec!["Old"], "“Replaced by” names “Nwe”, but no file has such an item."),
        (
            "Item,Replaced by\nOld,Tea\nJam,Tea",
            vec!["Jam", "Old", "Tea"],
            "“Tea” the successor of both “Jam” and “Old”",
        ),
        ("Item,Replaces\nTea,\nNew,Odl", vec!["New"], "names “Odl”, but there is no such item"),
        ("Item,Replaced by\nOld,Tea\nTea,Old", vec!["Old", "Tea"], "in a circle"),
    ];
    for (values, held_back, cause) in cases {
        let mut buyer = buyer_with(values);
        let without_order: Vec<String> =
            orders(&mut buyer).into_iter().filter(|(_, order)| order.is_none()).map(|(name, _)| name).collect();
        assert_eq!(without_order, held_back, "{values}");
        let told: String = buyer.page().rows.iter().map(|row| Notice::paragraph(&row.notices)).collect();
        assert!(told.contains(cause), "{told}");
    }
}

fn order_of(buyer: &mut Buyer, name: &str) -> Option<f64> {
    orders(buyer).into_iter().find(|(own, _)| own == name).unwrap().1
}

#[test]
fn the_open_orders_of_a_new_item_count_although_the_stock_omits_it() {
    let mut buyer = buyer_with("Item,Replaces,Sells like\nNew,Old,\nChai,,Tea");
    buyer.give(Slot::OpenOrders, "Item,Outstanding\nNew,15\nChai,25\nTea,1");
    // Three weeks of 10, less 12 of the old item and 15 on order. Three weeks of 20, less 25 on order.
    assert_eq!([order_of(&mut buyer, "New"), order_of(&mut buyer, "Chai")], [Some(3.0), Some(35.0)]);
}

#[test]
fn an_unsold_item_keeps_its_open_orders_for_a_link_that_is_made_later() {
    let mut buyer = buyer_with("Item,Unit cost\nOld,2");
    buyer.give(Slot::OpenOrders, "Item,Outstanding\nNew,15\nTea,1");
    assert_eq!(field(&mut buyer, "stock")[3]["open_orders"][0]["quantity"], 15.0);
}

#[test]
fn a_successor_whose_open_order_has_no_location_is_not_ordered_again() {
    let mut buyer = Buyer::with_sales("Item,Store,2024-01-29,2024-02-05,2024-02-12\nOld,East,9,9,9\nOld,West,3,4,5");
    buyer.give(Slot::Stock, "Item,Store,On hand\nOld,East,1\nOld,West,2\nNew,East,1\nNew,West,1");
    buyer.give(Slot::Values, "Item,Replaces\nNew,Old");
    buyer.give(Slot::OpenOrders, "Item,Outstanding\nNew,500");
    assert_eq!(orders(&mut buyer)[..2], [("New".to_owned(), None), ("New".to_owned(), None)]);
    let told: String = buyer.page().rows.iter().map(|row| Notice::paragraph(&row.notices)).collect();
    assert!(told.contains("could be ordered twice"), "{told}");
}

#[test]
fn a_successor_has_no_order_while_the_file_of_stock_is_gone() {
    let mut buyer = buyer_with("Item,Replaces\nNew,Old");
    buyer.files.sources.stock.as_mut().unwrap().id = 99;
    assert_eq!([order_of(&mut buyer, "New"), order_of(&mut buyer, "Tea")], [None, None]);
}

#[test]
fn a_status_in_the_stock_does_not_revive_a_discontinued_item() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Old", 10), ("Tea", 20), ("Jam", 5)]));
    buyer.give(Slot::Stock, "Item,On hand,Status\nOld,12,Obsolete\nTea,0,Available\nJam,1,Available");
    buyer.give(Slot::Values, "Item,Discontinued\nOld,no\nTea,no\nJam,yes");
    assert_eq!(["Old", "Tea", "Jam"].map(|name| order_of(&mut buyer, name)), [Some(0.0), Some(60.0), Some(0.0)]);
}
