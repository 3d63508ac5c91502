//! Lines and columns that look like demand, stock or a delivery, and are not.

use basestock_import::{
    DateOrder, DecimalMark, FileOptions, HistoryOptions, ItemValues, Role, read_deliveries, read_history, read_items,
    read_pasted_history,
};

use crate::history::{assert_noted, items, read};
use crate::support::{A, B, assert_all, choosing, keys, lines, refusal, ticking, with};

fn values(text: &str) -> ItemValues {
    read_items(text.as_bytes(), &FileOptions::default()).expect(text).items.remove(0).values
}

fn days(text: &str) -> Vec<f64> {
    read_deliveries(text.as_bytes(), &FileOptions::default()).expect(text).suppliers.remove(0).delivery_days
}

/// The sample's order lines, with an extra line of 90 units that is not demand.
fn ledger(heading: &str, issue: &str, other: &str) -> String {
    let issues = lines(&format!("Date,Item,Qty,{heading}"), &format!("{{date}},{{item}},{{q}},{issue}"));
    format!("{issues}2025-03-18,Axle,90,{other}\n")
}

#[test]
fn receipts_are_told_by_codes_references_and_routes() {
    let texts = [
        ledger("Type", "601", "101"),
        ledger("Movement type no", "261", "311"),
        ledger("Trans code", "ISS", "RCT"),
        ledger("Tipo", "Salida", "Ingreso"),
        ledger("业务类型", "销售出库", "采购入库"),
        ledger("MvT", "261", "101") + ",*,199,\n",
        ledger("Movement", "GI for cost center", "GR for order"),
        ledger("Type", "Credit sale", "Credit note"),
        ledger("Reference", "WH/OUT/00{day}{n}", "WH/IN/0001"),
        ledger("To,From", "Customers,Stock", "Stock,Customers"),
        ledger("Desde,A", "WH/Stock,Partners/Customers", "Partners/Vendors,WH/Stock"),
    ];
    assert_all(texts, &[&A, &B]);
}

#[test]
fn codes_that_may_be_receipts_are_asked_about() {
    for (heading, issue, other) in [
        ("TMv", "261", "101"),
        ("Transaction type", "2", "1"),
        ("E/S", "S", "E"),
        ("Type", "Outbound shipment", "Inbound shipment"),
        ("Measure", "Units", "Sales"),
    ] {
        let text = ledger(heading, issue, other);
        assert_eq!(refusal(&text).field, "movements", "{text}");
        assert_eq!(with(&text, ticking(&[issue])).items[0].observations, A);
    }
    // In this file the receipts cannot be recognized by their size either.
    assert_eq!(refusal(&ledger("Type", "O", "I").replace(",90,", ",9,")).field, "movements");
    let unknown = ledger("Hareket", "Çıkış", "Giriş") + "2025-03-20,Belt,120,Giriş\n";
    assert_eq!(refusal(&unknown).field, "movements");
    assert_all([lines("Date,Item,Qty,Xy", "{date},{item},{q},Web\n{date},{item},0,Shop")], &[&A, &B]);
    let misspelt = with(&ledger("Type", "Sale", "Receipt"), ticking(&["Sale", "Isue"]));
    assert_noted(&misspelt.notes, "no kind of movement in this file: “Isue”");
}

#[test]
fn cancelled_lines_are_a_kind_of_their_own() {
    let text = ledger("Status", "Pending{n}", "Cancelled");
    let routed = ledger("From,To,State", "Stock,Customers,Done", "Stock,Customers,Cancelled");
    assert_all([&text, &routed, &ledger("Estado", "No cancelado", "Cancelado")], &[&A, &B]);
    assert_noted(&read(&text).notes, "Cancelled lines, left out: 1.");
    assert_noted(&read(&routed).notes, "Movements left out: “Cancelled lines”");
    let kinds: Vec<_> = read(&text).preview.movements.into_iter().map(|kind| (kind.units, kind.is_demand)).collect();
    assert_eq!(kinds, [(109.0, true), (90.0, false)]);
    for counted in [ticking(&["Positive quantities", "Cancelled lines"]), choosing(3, Role::Ignored)] {
        assert_eq!(with(&text, counted).items[0].observations[1], 97.0);
    }
    let orders = "Order date,Delivery date,Status\n2025-01-01,2025-01-08,Cancelled\n2025-01-01,2025-01-18,Closed\n";
    assert_eq!(days(orders), [17.0]);
}

#[test]
fn other_measures_in_a_grid_are_not_demand() {
    let grid = |other: &str| {
        format!("Item,Measure,W1,W2,W3\nA,Sales qty,4,7,3\nA,{other},5,5,5\nB,Sales qty,12,10,15\nB,{other},9,9,9\n")
    };
    let others = ["Stock qty", "Receipt qty", "On hand units", "Lost sales", "Sales LY", "Sales $"];
    assert_all(others.map(grid), &[&A[..3], &B[..3]]);
    assert_eq!(refusal(&grid("Net sales")).field, "movements");
}

#[test]
fn the_only_column_of_numbers_need_not_be_the_quantity() {
    for (heading, value) in [("Member_number", "1{day}{q}"), ("Ending balance", "{q}0"), ("Takings", "{price}")] {
        let text = lines(&format!("Date,Item,{heading}"), &format!("{{date}},{{item}},{value}"));
        assert!(refusal(&text).message.starts_with("No column looks like quantities"), "{heading}");
        assert_eq!(with(&text, choosing(2, Role::Quantity)).items.len(), 2);
    }
    let ordered =
        ["Shipped", "Backordered"].map(|other| lines(&format!("Date,Item,Ordered,{other}"), "{date},{item},{q},{n}"));
    assert_all(ordered, &[&A, &B]);
}

#[test]
fn what_is_summed_unseen_is_named() {
    let stores = lines("Date,Sede,Item,Qty", "{date},N,{item},{q}\n{date},S,{item},1");
    assert_noted(&read(&stores).notes, "Lines that only “Sede” tells apart are summed");
    assert_noted(&read(&ledger("UoM", "EA", "CS")).notes, "several units in “UoM”");
    let file = read("EAN,W1,W2\n4.00638E+12,1,2\n4006381333931,3,4\n");
    assert_eq!((items(&file).len(), &*file.unreadable[0].name), (1, "4.00638E+12"));
}

#[test]
fn a_date_that_stands_for_none_is_none() {
    for none in ["1900-01-01", "1899-12-30", "31.12.9999", "99991231"] {
        let file = read(&(lines("Date,Item,Qty", "{date},{item},{q}") + none + ",Axle,2\n"));
        assert_eq!(file.items[0].observations, A);
        assert_noted(&file.notes, "Lines without a date, left out: 1.");
    }
    assert_eq!(days("Ordered,Received\n2025-01-01,1900-01-01\n2025-01-02,1900-01-01\n2025-01-01,2025-01-09\n"), [8.0]);
}

#[test]
fn a_grids_sums_and_extremes_are_not_items_or_levels() {
    let header = "Row Labels,Jan,Feb,Mar,Apr,May,Jun";
    let group = "Brakes,16,17,18,20,19,19\nA,4,7,3,9,5,6\nB,12,10,15,11,14,13\n";
    assert_eq!(keys(&read(&format!("{header}\n{group}C,1,0,0,2,0,1\n"))), ["A@", "B@", "C@"]);
    // The same total, but not in each month.
    assert_eq!(read(&format!("{header}\n{}", group.replace("16,17", "17,16"))).items.len(), 3);
    let stores = format!("{header}\n{group}{}", group.replace("Brakes", "Clutch"));
    assert_noted(&read(&stores).notes, "Sums of the rows below them, kept");

    let levels = |row: &str| read(&format!("Item,W1,W2,W3,Min,Max\n{row}\n")).items.remove(0).values;
    assert_eq!(levels("A,4,7,3,3,7"), None);
    assert_eq!(levels("A,4,7,3,3,20").unwrap().reorder_point, Some(3.0));
    assert_noted(&read(&format!("{header}\nA,4,7,3,9,0,0\n")).notes, "Nothing sold in the last 2 periods");
}

#[test]
fn a_second_table_is_not_more_of_the_first() {
    assert!(refusal("Item,Jan-24,Feb-24\nA,4,7\n\nItem,Mar-24,Apr-24\nA,3,9\n").message.starts_with("Line 4 starts"));
    let joined = lines("Date,Item,Qty,Price", "{date},{item},{q},2") + "Date,Item,Price,Qty\n2025-03-18,Axle,25,1\n";
    assert!(refusal(&joined).message.starts_with("Line 14 starts another table"));
    let log = read_deliveries(b"Delivered,Supplier\nDelivered,Acme\nMissed,Acme\n", &FileOptions::default()).unwrap();
    assert_eq!(log.suppliers[0].delivered, [true, false]);
}

#[test]
fn a_heading_that_only_mentions_a_value_is_not_that_value() {
    let only_minimum = ItemValues { minimum_order: Some(5.0), ..Default::default() };
    for heading in [
        "Days of inventory",
        "Weeks on hand",
        "Inventory turns",
        "Inventory ID",
        "Transit days",
        "Open PO number",
        "Open order (customer)",
        "Cost center",
        "Cost per case",
        "Price change %",
        "Lead time std dev",
        "Lead time demand",
    ] {
        assert_eq!(values(&format!("SKU,MOQ,{heading}\nA,5,30\nB,6,45\n")), only_minimum, "{heading}");
    }
    assert_eq!(values("SKU,Number on hand\nA,5\n").on_hand, Some(5.0));
    assert_eq!(values("SKU,Standard price,Price unit\nA,2.5,1\n").unit_price, Some(2.5));
    let per_hundred = read_items(b"SKU,Standard price,Price unit\nA,250,100\n", &FileOptions::default()).unwrap_err();
    assert!(per_hundred.message.contains("as many units as “Price unit”"));
}

#[test]
fn stock_is_found_among_words_and_is_neither_lost_nor_doubled() {
    for other in ["not stocked", "untracked"] {
        let text = format!("SKU,On hand (current),On hand\nA,9,\nB,{other},\nC,{other},\n");
        assert_eq!(values(&text).on_hand, Some(9.0));
    }
    assert_eq!(values("Material,Plant,Storage Location,Unrestricted\nA,P1,0001,5\nA,P1,0002,5\n").on_hand, Some(10.0));
    assert_eq!(read_items(b"SKU,Stock\nA,5\nA,5\n", &FileOptions::default()).unwrap_err().field, "duplicates");
    let stores = read_items(b"SKU,Sede,Stock\nA,N,5\nA,S,5\nB,N,7\n", &FileOptions::default()).unwrap();
    assert_eq!((stores.items.len(), stores.items[1].location.as_deref()), (3, Some("S")));
    assert_eq!(read_items(b"SKU,Stock,Note\nA,,x\n", &FileOptions::default()).unwrap_err().field, "columns");
}

#[test]
fn what_happened_goes_before_what_was_promised() {
    for header in [
        "Order date,Delivery date,Actual delivery date",
        "Order date,Receipt Date,Effective Date",
        "Order date,Confirmed delivery date,Delivery date",
        "Bestelldatum,Soll-Lieferdatum,Ist-Lieferdatum",
    ] {
        assert_eq!(days(&format!("{header}\n2025-01-01,2025-01-08,2025-01-20\n")), [19.0], "{header}");
    }
    assert_eq!(days("Lead time,Actual lead time\n5,9\n"), [9.0]);
    let unnamed = b"Document Date,Delivery Date,Posting Date\n2025-01-01,2025-01-20,2025-01-19\n";
    assert!(read_deliveries(unnamed, &FileOptions::default()).unwrap_err().message.contains("the order date"));
}

#[test]
fn units_fences_and_wide_digits_change_nothing() {
    let texts = ["Date,A,B\n,-,-\n2025-01,4,12\n2025-02,７,１０\n", "```\nItem,W1,W2\nA,4,7\nB,12,10\n```\n"];
    for text in texts {
        let file = read(text);
        assert_eq!((items(&file), file.unreadable.len()), (vec![("A", &A[..2]), ("B", &B[..2])], 0));
    }
    assert_eq!(values("SKU,Stock,Lead time (days),Min\n,-,-,-\nA,5,14,2\n").delivery_time, Some(14.0));
    assert_eq!(read_pasted_history("９００\n1250", DecimalMark::Point, None).unwrap().observations, [900.0, 1250.0]);
}

#[test]
fn pasted_lines_of_several_items_are_not_one_history() {
    assert!(
        read_pasted_history("Item\tQty\nA\t3\nB\t30\n", DecimalMark::Point, None)
            .unwrap_err()
            .contains("several items")
    );
    let one = read_pasted_history("Item\tQty\nA\t3\nA\t4\nTotal\t7\n", DecimalMark::Point, None).unwrap();
    assert_eq!(one.observations, [3.0, 4.0]);
}

#[test]
fn a_bad_first_value_beside_its_date_is_no_heading() {
    let text = "Week\tDemand\n2025-01-06\t#DIV/0!\n2025-01-13\t12\n2025-01-20\t9\n";
    assert!(read_pasted_history(text, DecimalMark::Point, None).unwrap_err().starts_with("has “#DIV/0!” on line 2"));
}

#[test]
fn a_short_year_before_a_month_name_is_asked_about() {
    let file = |dates: [&str; 5]| format!("Date,SKU,Qty\n{}", dates.map(|date| format!("{date},A,4\n")).concat());
    let days = ["25-Mar-03", "25-Mar-04", "25-Mar-05", "25-Mar-07", "25-Mar-08"];
    let months = ["24-Nov-01", "24-Dec-01", "25-Jan-01", "25-Feb-01", "25-Mar-01"];
    for (dates, expected) in [(days, &[4.0, 4.0, 4.0, 0.0, 4.0, 4.0][..]), (months, &[4.0; 5])] {
        let text = file(dates);
        assert_eq!(read_history(text.as_bytes(), &HistoryOptions::default()).unwrap_err().field, "date_order");
        let options = HistoryOptions { date_order: Some(DateOrder::Ymd), ..Default::default() };
        assert_eq!(read_history(text.as_bytes(), &options).unwrap().items[0].observations, expected);
    }
    let month_starts = ["01-Nov-23", "01-Mar-24", "01-Sep-24", "01-Mar-25", "01-Nov-25"];
    let scattered = ["03-Mar-25", "04-Mar-25", "11-Mar-25", "17-Mar-25", "20-Mar-25"];
    for (dates, periods) in [(month_starts, 25), (scattered, 18)] {
        let read = read_history(file(dates).as_bytes(), &HistoryOptions::default()).unwrap();
        assert_eq!(read.items[0].observations.len(), periods);
    }
}

#[test]
fn an_item_that_equals_a_sum_by_chance_is_kept() {
    let grid = |levels: &[u32], pattern: [u32; 6]| {
        let row = |(index, level): (usize, &u32)| {
            format!("Part {index}{}\n", pattern.map(|factor| format!(",{}", level * factor)).concat())
        };
        format!("Item,Jan,Feb,Mar,Apr,May,Jun\n{}", levels.iter().enumerate().map(row).collect::<String>())
    };
    let many: Vec<u32> = (0..6000).map(|index| 50 - index % 50).collect();
    for pattern in [[1; 6], [1, 2, 5, 9, 4, 3]] {
        for levels in [&[30, 10, 20, 7][..], &[10, 20, 30], &many] {
            let file = read(&grid(levels, pattern));
            assert_eq!(file.items.len(), levels.len(), "{pattern:?}");
            assert_noted(&file.notes, "perhaps by chance, and kept as items");
        }
    }
}

#[test]
fn a_steady_group_of_a_pivot_table_loses_its_total_like_the_others() {
    let varied = "Brakes,16,17,18,20,19,19\nA,4,7,3,9,5,6\nB,12,10,15,11,14,13\n";
    let steady = "Oils,5,5,5,5,5,5\nC,2,2,2,2,2,2\nD,3,3,3,3,3,3\n";
    let other = "Pads,9,9,9,9,9,9\nE,4,4,4,4,4,4\nF,5,5,5,5,5,5\n";
    for groups in [[varied, steady, other], [steady, varied, other], [steady, other, varied]] {
        let mut found = keys(&read(&format!("Row Labels,Jan,Feb,Mar,Apr,May,Jun\n{}", groups.concat())));
        found.sort();
        assert_eq!(found, ["A@", "B@", "C@", "D@", "E@", "F@"]);
    }
}
