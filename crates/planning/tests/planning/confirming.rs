//! New files: what each is proposed to be, and what must happen before anything is planned from it.

use basestock_import::{XlsxCell, XlsxFormat, XlsxSheet, write_xlsx};
use basestock_planning::{Call, ColumnId, NewFileState, Notice, Slot, Sources};

use crate::buyer::{Buyer, sample};

const VALUES: &str = "Item,Supplier,Lead time (days),Unit cost\nBK-10,Acme,14,1\nBK-20,Acme,14,2\nBK-30,Zenith,14,3";
const RECORDS: &str = "Supplier,Order date,Receipt date\nAcme,2026-01-05,2026-01-19\nAcme,2026-02-02,2026-02-16";

fn states(buyer: &Buyer) -> Vec<(&str, NewFileState)> {
    let mut states: Vec<_> = buyer
        .files
        .new_files
        .iter()
        .map(|new| (new.source.options.sheet.as_deref().unwrap_or(&new.source.name), new.state))
        .collect();
    states.sort_by_key(|&(name, _)| name);
    states
}

fn workbook(sheets: &[(&'static str, &str)]) -> Vec<u8> {
    let sheet = |&(name, csv): &(&'static str, &str)| {
        let cell = |text: &str| text.parse().map_or_else(|_| XlsxCell::text(text), XlsxCell::Number);
        let columns =
            csv.lines().next().unwrap().split(',').map(|heading| (heading.to_owned(), XlsxFormat::Plain)).collect();
        let rows: Vec<Vec<_>> = csv.lines().skip(1).map(|line| line.split(',').map(cell).collect()).collect();
        XlsxSheet { name, columns, rows: Box::new(rows.into_iter()), has_filters: false }
    };
    write_xlsx(sheets.iter().map(sheet)).unwrap()
}

#[test]
fn files_of_every_kind_find_their_places_in_any_order_and_give_the_same_orders() {
    let flags = sample("sales")
        .replace(",10", ",yes")
        .replace(",20,", ",yes,")
        .replace(",20,", ",yes,")
        .replace(",20\n", ",yes\n")
        .replace(",5", ",yes");
    let files = [
        ("a", sample("sales"), Slot::Sales),
        ("b", sample("on-hand"), Slot::Stock),
        ("c", sample("open-orders"), Slot::OpenOrders),
        ("d", VALUES.to_owned(), Slot::Values),
        ("e", RECORDS.to_owned(), Slot::Deliveries),
        ("f", flags, Slot::InStock),
    ];
    let expected: Vec<_> = files.iter().map(|(name, _, slot)| (*name, NewFileState::Placed(*slot))).collect();
    for first in 0..files.len() {
        for together in [1, files.len()] {
            let mut buyer = Buyer::new();
            buyer.today = basestock_planning::Date::constant(2026, 12, 21);
            let rotated: Vec<_> =
                files.iter().cycle().skip(first).take(files.len()).map(|(name, text, _)| (*name, text)).collect();
            for group in rotated.chunks(together) {
                buyer.drop_files(group);
            }
            assert_eq!(states(&buyer), expected);
            assert_eq!(buyer.try_call(Call::Summary).unwrap_err().field, "files");
            buyer.accept();
            // Three weeks of sales, less the stock and what is due in that time.
            assert_eq!(
                buyer.column(ColumnId::Order),
                [30.0 - 4.0 - 12.0, 60.0 - 9.0 - 40.0, 15.0 - 2.0 - 4.0].map(Some)
            );
        }
    }
}

#[test]
fn the_screen_has_sample_values_and_totals_to_check() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.drop_files(&[("stock.csv", format!("{}BK-99,0,0,1500,1500\n", sample("committed")))]);
    let reading = buyer.reading();
    let file = reading.file(Slot::Stock).unwrap();
    assert_eq!(file.samples[4], ["40", "50", "6"]);
    assert_eq!(
        Notice::paragraph(&file.totals),
        "Units on hand: 1\u{202f}596. Committed: 55. On order: 10. Items that are also in the sales: 3 of 4."
    );
}

#[test]
fn the_column_of_items_is_the_one_that_matches_the_sales() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.give(Slot::Stock, "Item no.,Kennung,On hand\n7001,BK-10,4\n7002,BK-20,9\n7003,BK-30,2");
    assert_eq!(buyer.column(ColumnId::OnHand), [4.0, 9.0, 2.0].map(Some));
}

#[test]
fn a_file_that_matches_nothing_or_lacks_a_needed_column_is_a_question() {
    for text in ["Item,On hand\nX-1,4\nX-2,9", "Item,Colour,Unit cost\nBK-10,red,4"] {
        let mut buyer = Buyer::with_sample_sales();
        buyer.offer(Slot::Stock, text);
        assert_eq!(buyer.question(Slot::Stock).as_deref(), Some("columns"));
        let reading = buyer.reading();
        assert_eq!(buyer.files.obstacle(&reading), Some(Notice::AnswerNeeded { file: "export.csv".into() }));
    }
}

#[test]
fn a_second_file_of_a_kind_is_never_dropped_silently() {
    let mut buyer = Buyer::new();
    buyer.drop_files(&[("2025.csv", sample("sales")), ("2026.csv", sample("sales"))]);
    assert_eq!(states(&buyer), [("2025.csv", NewFileState::Placed(Slot::Sales)), ("2026.csv", NewFileState::Unplaced)]);
    let reading = buyer.reading();
    assert_eq!(buyer.files.obstacle(&reading), Some(Notice::KindNeeded { file: "2026.csv".into() }));
}

#[test]
fn a_list_of_items_with_stock_stands_beside_the_list_of_stock() {
    let master = "Item,Supplier,Lead time (days),On hand\nBK-10,Acme,14,900\nBK-20,Acme,14,900\nBK-30,Zenith,14,900";
    let mut buyer = Buyer::with_sample_sales();
    buyer.drop_files(&[("a", master), ("b", &sample("on-hand"))]);
    assert_eq!(states(&buyer), [("a", NewFileState::Placed(Slot::Values)), ("b", NewFileState::Placed(Slot::Stock))]);
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::OnHand), [4.0, 9.0, 2.0].map(Some));
}

#[test]
fn each_sheet_of_a_workbook_is_a_file_and_is_remembered() {
    let book =
        workbook(&[("Notes", "Read me\nMade by the night run"), ("B", &sample("on-hand")), ("A", &sample("sales"))]);
    let mut buyer = Buyer::new();
    for asked in [&[Slot::Sales, Slot::Stock][..], &[]] {
        buyer.drop_files(&[("book.xlsx", &book)]);
        assert_eq!(
            states(&buyer),
            [
                ("A", NewFileState::Placed(Slot::Sales)),
                ("B", NewFileState::Placed(Slot::Stock)),
                ("Notes", NewFileState::OtherSheet)
            ]
        );
        assert_eq!(buyer.asked(), asked);
        buyer.accept();
        assert_eq!(buyer.column(ColumnId::Order), [26.0, 51.0, 13.0].map(Some));
    }
}

#[test]
fn a_file_that_is_no_table_or_is_past_a_limit_is_refused_and_the_earlier_files_stay() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.give(Slot::Stock, &sample("on-hand"));
    let before = buyer.files.clone();
    // Sixty years of months for each of 45,000 items are more than 30,000,000 observations.
    let lines: String =
        (0..90_000).map(|line| format!("P{},{}-{:02},5\n", line / 2, 1965 + line % 720 / 12, 1 + line % 12)).collect();
    for (contents, reason) in
        [("%PDF-1.7".to_owned(), "neither delimited text"), (format!("Item,Month,Quantity\n{lines}"), "over the limit")]
    {
        let told = Notice::paragraph(&buyer.drop_files(&[("new", contents)]));
        assert!(told.starts_with("“new” is not used.") && told.contains(reason), "{told}");
        assert_eq!(buyer.files, before);
    }
    assert_eq!(buyer.column(ColumnId::Order), [26.0, 51.0, 13.0].map(Some));
}

#[test]
fn the_files_of_one_round_share_one_earlier_plan() {
    const HOUR: f64 = 3_600_000.0;
    let mut sources = Sources::default();
    let mut replace = |slot, hours: f64, plan| {
        sources.keep_earlier_plan(&[slot], hours * HOUR, |_| Some(plan));
        sources.earlier_plan.as_ref().unwrap().id
    };
    assert_eq!([replace(Slot::Sales, 0.0, 1), replace(Slot::Stock, 11.0, 2)], [1, 1]);
    // Replacing the same file again starts a new round, and so does waiting for twelve hours.
    assert_eq!([replace(Slot::Stock, 11.5, 3), replace(Slot::Sales, 24.0, 4)], [3, 4]);
}

#[test]
fn a_known_workbook_is_shown_again_if_a_sheet_is_changed_or_added() {
    let [sales, stock, orders] = ["sales", "on-hand", "open-orders"].map(sample);
    let wider = stock.replace('\n', ",red\n");
    for (sheets, placed) in [
        (vec![("A", &*sales)], Some(Slot::Sales)),
        (vec![("A", &*sales), ("B", &*wider)], Some(Slot::Stock)),
        (vec![("A", &*sales), ("B", &*stock), ("C", &*orders)], Some(Slot::OpenOrders)),
        (vec![("A", &*sales), ("B", &*stock), ("B, a week later", &*stock)], None),
    ] {
        let mut buyer = Buyer::new();
        buyer.drop_files(&[("book.xlsx", workbook(&[("A", &sales), ("B", &stock)]))]);
        buyer.accept();
        buyer.drop_files(&[("book.xlsx", workbook(&sheets))]);
        assert!(buyer.reading().file(Slot::Sales).unwrap().changes.contains(&Notice::SheetsChanged));
        assert_eq!(
            buyer.files.new_files.last().unwrap().state,
            placed.map_or(NewFileState::OtherSheet, NewFileState::Placed)
        );
    }
}

#[test]
fn a_later_file_takes_the_place_of_no_new_file_in_silence() {
    let master = "Item,Supplier,Lead time (days),On hand\nBK-10,Acme,14,900\nBK-20,Acme,14,900\nBK-30,Zenith,14,900";
    let mut buyer = Buyer::with_sample_sales();
    buyer.drop_files(&[("a", master)]);
    buyer.drop_files(&[("b", sample("on-hand"))]);
    assert_eq!(states(&buyer), [("a", NewFileState::Placed(Slot::Values)), ("b", NewFileState::Placed(Slot::Stock))]);
    let told = buyer.drop_files(&[("c", sample("on-hand"))]);
    assert_eq!(told, [Notice::NewFileReplaced { old: "b".into(), new: "c".into() }]);
}

#[test]
fn a_row_that_nearly_names_an_item_is_a_doubt_and_a_warning() {
    let sales = "Item,Store,2024-01-29,2024-02-05,2024-02-12\nBolt,East,9,9,9\nBolt,West,9,9,9";
    for (slot, text, row) in [
        (Slot::OpenOrders, "PO,Item,Store,Outstanding\nP1,Bolt,East dock,29\nP2,Bolt,West,4", "East dock"),
        (Slot::Stock, "Item,Store,On hand\nBolt,East,2\nBOLT,East,100\nBolt,West,1", "BOLT"),
    ] {
        let mut buyer = Buyer::with_sales(sales);
        buyer.give(slot, text);
        let is_about_row = |text: &str| text.contains("do not reduce its order") && text.contains(row);
        assert!(buyer.reading().file(slot).unwrap().doubts.iter().any(|doubt| is_about_row(&doubt.message)));
        assert!(is_about_row(&Notice::paragraph(&buyer.summary().warnings)));
    }
}

#[test]
fn open_orders_may_be_for_a_new_item_alone_and_an_empty_export_leaves_a_reminder() {
    let mut buyer = Buyer::with_sample_sales();
    buyer.give(Slot::OpenOrders, "PO,Item,Outstanding,Due date\nP1,BK-99,5,2026-12-28");
    buyer.offer(Slot::OpenOrders, "PO,Item,Outstanding,Due date\n");
    assert!(
        buyer.reading().blocking_question().unwrap().1.notice.to_string().contains("any earlier file of open orders")
    );
}
