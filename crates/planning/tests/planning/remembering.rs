//! This week's export gets exactly the reading that last week's had, and any change is shown.

use basestock_import::{Blanks, DateOrder, Period, Role, TimeUnit};
use basestock_planning::{ColumnId, Notice, Slot};

use crate::buyer::{Buyer, sample, steady_sales};

/// The reader does not know the heading "Bin A", so the buyer has marked that column as the stock on hand.
fn buyer_with_chosen_column() -> Buyer {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10)]));
    buyer.offer(Slot::Stock, "Item,Bin A,Unit price,Lead time\nBolt,5,2,14");
    buyer.choose(Slot::Stock, 1, Role::OnHand);
    buyer.files.change_options(Slot::Stock, |options| options.lead_time_unit = Some(TimeUnit::Day));
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::Order), [Some(25.0)]);
    buyer
}

fn changes(buyer: &mut Buyer, slot: Slot) -> String {
    assert_eq!(buyer.asked(), [slot]);
    Notice::paragraph(&buyer.reading().file(slot).unwrap().changes)
}

/// Order lines for one item, on each day of four weeks from Monday 1 January 2024.
fn daily_lines(headings: &str, line: impl Fn(u32) -> String) -> String {
    format!("{headings}\n{}", (1..=28).map(|day| line(day) + "\n").collect::<String>())
}

#[test]
fn the_same_headings_in_any_order_are_read_alike_without_a_question() {
    let mut buyer = buyer_with_chosen_column();
    buyer.drop_files(&[("next.csv", "Item,Unit price,Lead time,Bin A\nBolt,2,14,8")]);
    assert_eq!(buyer.asked(), []);
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::Order), [Some(22.0)]);
}

#[test]
fn a_column_that_was_not_used_stays_unused_when_its_values_change() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.give(Slot::Stock, &sample("stock-week-1"));
    buyer.drop_files(&[("export.csv", sample("stock-week-2"))]);
    assert_eq!(buyer.asked(), []);
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::Order), [30.0 - 7.0 - 13.0, 60.0 - 15.0 - 25.0, 15.0 - 8.0].map(Some));
    assert!(
        buyer.items().as_array().unwrap().iter().all(|item| item["holding_cost"].is_null() && item["goal"].is_null())
    );
}

#[test]
fn a_change_to_a_file_in_use_is_remembered_too() {
    let mut buyer = buyer_with_chosen_column();
    buyer.choose(Slot::Stock, 2, Role::Ignored);
    buyer.reading();
    buyer.give(Slot::Stock, "Item,Bin A,Unit price,Lead time\nBolt,6,2,14");
    assert_eq!(buyer.column(ColumnId::OrderValue), [None]);
}

#[test]
fn changed_headings_are_named_and_the_choices_that_still_apply_are_kept() {
    let mut buyer = buyer_with_chosen_column();
    buyer.drop_files(&[("next.csv", "Item,Bin A,Lead time,Unit price,Colour\nBolt,8,14,2,red")]);
    assert_eq!(changes(&mut buyer, Slot::Stock), "The headings have changed since the last such file. New: “Colour”.");
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::Order), [Some(22.0)]);
    // The role of a chosen column that is gone goes to no other.
    buyer.drop_files(&[("next.csv", "Item,Bin B,Lead time,Unit price,Colour\nBolt,8,14,2,red")]);
    assert_eq!(buyer.question(Slot::Stock).as_deref(), Some("columns"));
}

#[test]
fn a_total_that_jumps_and_an_older_export_are_asked_about() {
    let mut buyer = buyer_with_chosen_column();
    buyer.drop_files(&[("next.csv", "Item,Bin A,Unit price,Lead time\nBolt,5000,2,14")]);
    assert_eq!(
        changes(&mut buyer, Slot::Stock),
        "Its units come to 5\u{202f}000, and those of the last such file came to 5."
    );
    buyer.files.new_files.clear();
    let older: Vec<_> =
        steady_sales(&[("Bolt", 10)]).lines().map(|line| line.rsplit_once(',').unwrap().0.to_owned()).collect();
    buyer.drop_files(&[("old.csv", older.join("\n"))]);
    assert!(
        changes(&mut buyer, Slot::Sales)
            .starts_with("It ends with 2024-02-05, but the last such file went on to 2024-02-12.")
    );
}

#[test]
fn a_wrong_file_in_between_loses_no_choice() {
    let lines = daily_lines("Date,Item,Quantity", |day| format!("2024-01-{day:02},Bolt,2"));
    let mut buyer = Buyer::new();
    buyer.offer(Slot::Sales, &lines);
    buyer.files.change_options(Slot::Sales, |options| options.period = Some(Period::Week));
    buyer.accept();
    buyer.give(Slot::Sales, &steady_sales(&[("Rivet", 900)]));
    buyer.drop_files(&[("right.csv", lines)]);
    assert_eq!(buyer.asked(), []);
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::Level), [Some(3.0 * 14.0)]);
}

#[test]
fn dates_that_fit_both_orders_are_read_as_the_last_file_showed() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.give(Slot::OpenOrders, "PO,Item,Outstanding,Due date\nP1,BK-10,5,28/12/2026");
    buyer.drop_files(&[("export.csv", "PO,Item,Outstanding,Due date\nP2,BK-10,5,04/01/2027")]);
    assert_eq!(buyer.asked(), []);
    assert_eq!(buyer.files.source(Slot::OpenOrders).unwrap().options.date_order, Some(DateOrder::Dmy));
}

#[test]
fn a_new_kind_of_movement_is_asked_about_once() {
    let ledger = |kinds: [&str; 3]| {
        daily_lines("Date,Item,Movement type,Quantity", |day| {
            format!("2024-01-{day:02},Bolt,{},2", kinds[day as usize % 3])
        })
    };
    let mut buyer = Buyer::new();
    buyer.offer(Slot::Sales, &ledger(["X1", "X1", "X2"]));
    buyer.files.change_options(Slot::Sales, |options| options.movements = Some(vec!["X1".into()]));
    buyer.accept();
    buyer.drop_files(&[("export.csv", ledger(["X1", "X3", "X1"]))]);
    assert!(changes(&mut buyer, Slot::Sales).starts_with("The last such file did not have “X3”."));
    buyer.accept();
    buyer.drop_files(&[("export.csv", ledger(["X1", "X2", "X3"]))]);
    assert_eq!(buyer.asked(), []);
    assert_eq!(buyer.files.source(Slot::Sales).unwrap().options.movements, Some(vec!["X1".into()]));
}

#[test]
fn a_file_without_headings_is_always_shown() {
    let mut buyer = Buyer::with_sample_sales();
    for _ in 0..2 {
        buyer.offer(Slot::Stock, "BK-10,4,1\nBK-20,9,1\nBK-30,2,1");
        assert_eq!(buyer.asked(), [Slot::Stock]);
        buyer.choose(Slot::Stock, 1, Role::OnHand);
        buyer.accept();
    }
    assert_eq!(buyer.files.remembered.len(), 1);
}

#[test]
fn a_column_that_was_chosen_by_its_date_is_not_taken_again_once_the_dates_move_on() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10)]));
    let stock = "Item,On hand 2024-02-12,On hand 2024-02-19\nBolt,9,5";
    buyer.offer(Slot::Stock, stock);
    buyer.choose(Slot::Stock, 2, Role::OnHand);
    buyer.accept();
    buyer.drop_files(&[("export.csv", stock)]);
    assert_eq!(buyer.asked(), []);
    buyer.accept();
    buyer.drop_files(&[("export.csv", "Item,On hand 2024-02-19,On hand 2024-02-26\nBolt,5,7")]);
    assert_eq!(buyer.question(Slot::Stock).as_deref(), Some("columns"));
}

#[test]
fn stock_that_omits_many_more_items_than_last_time_is_shown() {
    let names: Vec<String> = (0..20).map(|number| format!("BK-{number}")).collect();
    let mut buyer = Buyer::with_sales(&steady_sales(&names.iter().map(|name| (name.as_str(), 10)).collect::<Vec<_>>()));
    let stock = |rows: usize| format!("Item,On hand\n{},5", names[..rows].join(",5\n"));
    buyer.offer(Slot::Stock, &stock(19));
    buyer.files.change_options(Slot::Stock, |options| options.blanks = Some(Blanks::Zero));
    buyer.accept();
    buyer.drop_files(&[("export.csv", stock(18))]);
    assert_eq!(buyer.asked(), []);
    buyer.accept();
    buyer.drop_files(&[("export.csv", stock(11))]);
    assert!(
        changes(&mut buyer, Slot::Stock)
            .starts_with("It gives no stock for 9 items of the sales, against 2 last time.")
    );
}
