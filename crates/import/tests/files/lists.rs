//! Lists of stock and of open orders whose totals are easily got wrong.

use basestock_import::{Background, HistoryOptions, ItemList, ItemsFile, Preview, read_item_list, read_open_orders};

fn stock(text: &str) -> ItemsFile {
    read_item_list(text.as_bytes(), ItemList::Stock, &HistoryOptions::default(), Background::default()).unwrap()
}

fn has_doubt(preview: &Preview, words: &str) -> bool {
    preview.findings.doubts.iter().any(|doubt| doubt.message.contains(words))
}

#[test]
fn backorders_make_no_stock() {
    let file = stock("Item,On Hand,Committed,Back Ordered,Available\nA,0,0,20,0\nB,50,10,0,40\nC,5,5,7,0\nD,30,0,0,30");
    let positions: Vec<_> =
        file.items.iter().map(|row| row.values.on_hand.unwrap() - row.values.committed.unwrap()).collect();
    assert_eq!(positions, [-20.0, 40.0, -7.0, 30.0]);
}

#[test]
fn a_figure_that_repeats_on_each_lot_counts_once_and_weak_evidence_is_a_doubt() {
    let lots: String = ["A", "B", "C"].map(|item| format!("{item},L1,4,100\n{item},L2,9,100\n")).concat();
    for (last, total, is_doubted) in [("", 350.0, false), ("7", 657.0, true)] {
        let file = stock(&format!("Item,Lot,On hand,On order\n{lots}D,L1,1,50\nD,L2,2,{last}"));
        assert_eq!(file.items.iter().filter_map(|row| row.values.on_order).sum::<f64>(), total);
        assert_eq!(has_doubt(&file.preview, "Check the total"), is_doubted);
    }
    assert!(has_doubt(&stock("Item,Bin,On hand,Reserved\nA,B1,20,6\nA,B2,30,6").preview, "counts once"));
}

#[test]
fn no_open_order_is_dropped_or_inflated_without_a_doubt() {
    for (text, units, doubt) in [
        ("PO Number,Item,Open Qty,Deletion indicator\nP1,A,10,L\n,B,200,\nP2,D,5,", 205.0, "are not open"),
        ("PO Number,Item,Qty Ordered,Qty Received,Status\nP1,A,100,0,Invoiced\nP2,D,5,0,Open", 5.0, "are not open"),
        (
            "PO Number,Item,Outstanding,Due date\nP1,,9,2027-01-20\nP2,B,3,2027-01-21\nP3,D,5,2027-01-22",
            8.0,
            "name no item",
        ),
        ("PO Number,Item,Open Qty,Cancelled\nP1,A,10,Y\n,B,200,\nP2,D,5,N", 5.0, "are not open"),
        (
            "PO Number,Item,Open Qty,Status,Deleted\nP1,A,10,Closed,\n,B,5,,L\n,C,200,,\nP2,D,5,Open,",
            5.0,
            "are not open",
        ),
        ("PO Number,Item,Outstanding\nP1,A,\nP2,B,3\nP3,D,5", 8.0, "without a quantity"),
        (
            "PO Number,Item,Qty Ordered,Qty Received,Qty Cancelled\nP1,A,100,0,100\nP2,D,5,0,0",
            105.0,
            "is not taken off",
        ),
        ("PO Number,Item,Qty Ordered,Qty Received\nP1,A,100,60\nP1,A,100,40\nP2,D,5,0", 105.0, "each receipt"),
    ] {
        let file = read_open_orders(text.as_bytes(), &HistoryOptions::default(), Background::default()).unwrap();
        assert_eq!(file.lines.iter().map(|line| line.quantity).sum::<f64>(), units, "{text}");
        assert!(has_doubt(&file.preview, doubt), "{text}: {:?}", file.preview.findings.doubts);
    }
    let text = b"PO Number,Item,Outstanding\nP1,A,#N/A\nP2,B,3\nP3,D,5";
    assert_eq!(
        read_open_orders(text, &HistoryOptions::default(), Background::default()).unwrap().unreadable[0].name,
        "A"
    );
}

#[test]
fn an_empty_value_of_a_database_blocks_no_item() {
    for text in [
        "PO Number,Item,Outstanding,Status\nP1,A,NULL,Cancelled\nP2,A,5,Open\nP3,B,3,Open",
        "PO Number,Item,Qty Ordered,Qty Received\nP1,A,5,NA\nP2,B,4,1\nP3,B,2,2",
    ] {
        let file = read_open_orders(text.as_bytes(), &HistoryOptions::default(), Background::default()).unwrap();
        assert_eq!(
            (file.lines.iter().map(|line| line.quantity).collect::<Vec<_>>(), file.unreadable),
            (vec![5.0, 3.0], vec![])
        );
    }
}
