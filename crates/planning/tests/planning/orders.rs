//! From the bytes of files to today's orders. Demand is constant, so every expected figure is plain arithmetic.

use basestock_import::{Blanks, CsvDialect, DecimalMark, TimeUnit};
use basestock_planning::{
    CachedResult, Call, ColumnId, ExportFormat, Facet, Filter, Flag, Notice, Query, Slot, SortKey, TablePage,
};
use basestock_scenario::text;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::buyer::{Buyer, steady_sales};

fn stocked_buyer() -> Buyer {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10), ("Nut", 4), ("Washer", 7)]));
    buyer.give(Slot::Values, "Item,Unit price,Supplier\nBolt,2.5,Acme\nNut,0.5,Birch\nWasher,1,Acme");
    buyer.give(Slot::Stock, "Item,On hand,On order\nBolt,5,10\nNut,20,0\nWasher,-2,0");
    buyer
}

fn export(buyer: &mut Buyer, format: ExportFormat) -> Vec<u8> {
    buyer.ask(Call::Export { format, query: Query::default() })
}

#[test]
fn an_order_raises_the_inventory_position_to_three_weeks_of_demand() {
    let mut buyer = stocked_buyer();
    assert_eq!(buyer.column(ColumnId::Level), [30.0, 12.0, 21.0].map(Some));
    assert_eq!(buyer.column(ColumnId::Order), [15.0, 0.0, 23.0].map(Some));
    // In the two weeks until the delivery, bolts need 20 and have 15, and washers need 14 and owe 2.
    assert_eq!(buyer.column(ColumnId::Shortage), [Some(5.0), None, Some(16.0)]);
    let overview = buyer.summary().overview;
    let acme = &overview.by_supplier[0];
    assert_eq!((overview.by_supplier.len(), acme.name.as_deref()), (1, Some("Acme")));
    assert_eq!((acme.items, acme.units, acme.value), (2, 38.0, 15.0 * 2.5 + 23.0));
}

#[test]
fn a_query_filters_and_sorts_the_rows() {
    let mut buyer = stocked_buyer();
    let mut names = |query: Query| -> Vec<String> {
        buyer.ask::<TablePage>(Call::Rows(query)).rows.into_iter().map(|row| row.name).collect()
    };
    let by_order = Query { sort: Some(SortKey::Figure(ColumnId::Order)), is_descending: true, ..Query::default() };
    assert_eq!(names(Query { only: Some(Filter::ToOrder), ..by_order }), ["Washer", "Bolt"]);
    assert_eq!(names(Query { facets: [(Facet::Supplier, "Birch".into())].into(), ..Query::default() }), ["Nut"]);
    assert_eq!(names(Query { search: "acme WASH".into(), ..Query::default() }), ["Washer"]);
}

#[test]
fn a_delivery_time_without_a_unit_is_asked_about_and_not_guessed() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10)]));
    buyer.offer(Slot::Values, "Item,Lead time\nBolt,28");
    assert_eq!(buyer.question(Slot::Values).as_deref(), Some("lead_time_unit"));
    for (unit, weeks) in [(TimeUnit::Day, 4.0), (TimeUnit::Week, 28.0)] {
        buyer.files.change_options(Slot::Values, |options| options.lead_time_unit = Some(unit));
        buyer.accept();
        assert_eq!(buyer.column(ColumnId::Level), [Some(10.0 * (weeks + 1.0))]);
    }
}

#[test]
fn a_record_of_deliveries_replaces_the_delivery_time_and_says_so() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10), ("Nut", 4)]));
    buyer.give(Slot::Values, "Item,Supplier,Lead time (weeks)\nBolt,Acme,1\nNut,Birch,1");
    buyer.give(
        Slot::Deliveries,
        "Supplier,Order date,Receipt date\nAcme,2024-01-01,2024-01-29\nAcme,2024-01-08,2024-02-05",
    );
    assert_eq!(buyer.column(ColumnId::Level), [50.0, 8.0].map(Some));
    let summary = buyer.summary();
    assert_eq!((summary.suppliers[0].median_days, summary.suppliers[0].items), (Some(28.0), 1));
    assert!(summary.notices.contains(&Notice::RecordReplacesDeliveryTime { count: 1 }));
    let said = Notice::paragraph(&summary.notices);
    assert!(said.contains("Suppliers without a record, whose items have the default supplier: “Birch”."), "{said}");
}

#[test]
fn every_item_that_the_files_do_not_share_is_reported() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10), ("Nut", 4)]));
    buyer.offer(Slot::Stock, "Item,On hand,On order\nBolt,5,0\nRivet,1,0\nPin,0,0");
    buyer.files.change_options(Slot::Stock, |options| options.blanks = Some(Blanks::Missing));
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::Order), [Some(25.0), None, Some(0.0)]);
    assert_eq!(
        Notice::paragraph(&buyer.summary().notices),
        "These have stock or open orders but no sales, and are listed as never sold: “Rivet”. \
         In the file of today's stock but not in the sales, so left out: “Pin”. \
         No stock is given for these items, so they get no order: “Nut”."
    );
}

#[test]
fn a_bad_value_costs_only_its_own_item_and_names_its_column() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10), ("Nut", 4), ("Washer", 7)]));
    buyer.give(Slot::Values, "Item,Pack size,Holding cost\nBolt,2.5,1\nNut,,1\nWasher,,0");
    assert_eq!(buyer.column(ColumnId::Level), [None, Some(12.0), None]);
    let reasons: Vec<String> = buyer.page().rows.iter().map(|row| Notice::paragraph(&row.notices)).collect();
    assert_eq!(reasons[0], "The pack size in “Pack size” must be a whole number of units, but is 2.5.");
    assert!(reasons[2].contains("“Holding cost”"), "{}", reasons[2]);
    assert!(buyer.summary().warnings.contains(&Notice::ItemsWithoutLevel { count: 2, total: 3, fixed_orders: 0 }));
}

/// The page's reader refuses a whole reply if it holds an integer that JavaScript cannot represent exactly.
#[test]
fn a_huge_minimum_order_or_pack_size_reaches_no_reply() {
    let mut buyer = Buyer::with_sales(&steady_sales(&[("Bolt", 10), ("Nut", 4), ("Washer", 7)]));
    buyer.give(Slot::Values, "Item,Pack size,Minimum order\nBolt,1e20,\nNut,,\nWasher,,99999999999999999");
    assert_eq!(buyer.column(ColumnId::Level), [None, Some(12.0), None]);
    let rows = buyer.page().rows;
    assert!(rows.iter().all(|row| row.suggested.ordering.is_none()));
    assert!(Notice::paragraph(&rows[0].notices).contains("“Pack size”"));
    assert!(Notice::paragraph(&rows[2].notices).contains("“Minimum order”"));
}

#[test]
fn a_file_that_is_gone_is_left_out_with_a_warning() {
    let mut buyer = stocked_buyer();
    buyer.files.sources.stock.as_mut().unwrap().id = 99;
    assert_eq!(buyer.column(ColumnId::Order), [None; 3]);
    let reason = Box::new(Notice::FromReader("The file is gone.".into()));
    assert_eq!(buyer.summary().warnings, [Notice::FileNotUsed { slot: Slot::Stock, reason }]);
}

#[test]
fn an_override_changes_its_own_item_without_reading_the_files_again() {
    let mut buyer = stocked_buyer();
    buyer.summary();
    let reads = buyer.disk.reads.get();
    buyer.defaults["overrides"] = json!([{ "name": "Bolt", "base_stock": 4 }, { "name": "Nut", "order": 6 }]);
    assert_eq!(buyer.column(ColumnId::Order), [0.0, 6.0, 23.0].map(Some));
    let flags: Vec<_> = buyer.page().rows[0].notices.iter().filter_map(Notice::flag).collect();
    assert_eq!((flags, buyer.summary().totals.flagged), (vec![Flag::LowFillRate], 1));
    buyer.defaults["overrides"] = json!(null);
    assert_eq!(buyer.column(ColumnId::Order), [15.0, 0.0, 23.0].map(Some));
    assert_eq!((buyer.summary().warnings, buyer.disk.reads.get()), (Vec::new(), reads));
}

#[test]
fn next_weeks_plan_is_compared_with_the_one_before() {
    let mut buyer = stocked_buyer();
    let CachedResult { levels_and_orders, .. } = buyer.ask(Call::CachedResult);
    assert_eq!(levels_and_orders, "[\"Bolt\",null,30,15]\n[\"Nut\",null,12,0]\n[\"Washer\",null,21,23]\n");
    let earlier = buyer.store(levels_and_orders);
    buyer.files.sources.keep_earlier_plan(&[Slot::Sales], 0.0, |_| Some(earlier));
    buyer.offer(Slot::Sales, &steady_sales(&[("Bolt", 12), ("Washer", 7), ("Rivet", 1)]));
    buyer.offer(Slot::Stock, "Item,On hand,On order\nBolt,5,10\nWasher,-2,0");
    buyer.files.change_options(Slot::Stock, |options| options.blanks = Some(Blanks::Missing));
    buyer.accept();
    assert_eq!(buyer.column(ColumnId::OrderMoved), [Some(6.0), Some(0.0), None]);
    let changes = buyer.summary().overview.changes.unwrap();
    assert_eq!((changes.changed_orders, changes.new, changes.gone), (1, 1, 1));
}

#[test]
fn the_exports_hold_the_orders_on_screen() {
    let mut buyer = stocked_buyer();
    for (language, mark, separator) in
        [("en-US", DecimalMark::Point, ','), ("de-DE", DecimalMark::Comma, ';'), ("de-CH", DecimalMark::Point, ';')]
    {
        let csv = export(&mut buyer, ExportFormat::Csv(CsvDialect::of_locale(language, mark)));
        assert!(String::from_utf8_lossy(&csv).contains(&format!("\"Item\"{separator}")), "{language}");
        let rows = basestock_import::read_items(&csv, &Default::default()).unwrap().preview.rows;
        let column = rows[0].cells.iter().position(|heading| heading == "Order now").unwrap();
        assert_eq!(rows[1..].iter().map(|row| &*row.cells[column]).collect::<Vec<_>>(), ["15", "0", "23"]);
    }

    let saved = text::read(&String::from_utf8(export(&mut buyer, ExportFormat::Scenario)).unwrap()).unwrap();
    let report = json!(crate::solve(&saved).unwrap());
    assert_eq!([0, 1, 2].map(|index| report["items"][index]["order"]["quantity"].clone()), [15, 0, 23]);

    // The workbook's first sheet lists the orders, and the reader of item values can show it.
    let workbook = basestock_import::read_items(&export(&mut buyer, ExportFormat::Workbook), &Default::default());
    let rows = workbook.unwrap().preview.rows;
    let cell =
        |row: usize, heading: &str| &*rows[row].cells[rows[0].cells.iter().position(|cell| cell == heading).unwrap()];
    assert_eq!([cell(1, "Item"), cell(1, "Order"), cell(1, "Due")], ["Bolt", "15", "2024-03-05"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(23), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_item_gets_its_own_stock_in_whatever_order_the_rows_come(
        items in prop::collection::vec((1..40_u32, -9..90_i32, 0..30_i32, 0..5_u32), 2..8),
        rotation in 0..8_usize,
    ) {
        let names: Vec<String> = (0..items.len()).map(|index| format!("Part {index}")).collect();
        let sales: Vec<_> = names.iter().zip(&items).map(|(name, item)| (name.as_str(), item.0)).collect();
        let mut rows: Vec<String> =
            names.iter().zip(&items).map(|(name, (_, on_hand, on_order, weeks))| format!("{name},{on_hand},{on_order},{weeks}")).collect();
        rows.rotate_left(rotation % items.len());
        let mut buyer = Buyer::with_sales(&steady_sales(&sales));
        buyer.give(Slot::Stock, &format!("Item,On hand,On order,Lead time (weeks)\n{}", rows.join("\n")));
        let expected = |&(units, on_hand, on_order, weeks): &(u32, i32, i32, u32)| {
            Some(f64::from(((units * (weeks + 1)) as i32 - on_hand - on_order).max(0)))
        };
        prop_assert_eq!(buyer.column(ColumnId::Order), items.iter().map(expected).collect::<Vec<_>>());
    }
}

#[test]
fn a_fixed_order_counts_although_its_item_has_no_level_or_no_history() {
    let mut buyer = stocked_buyer();
    buyer.give(
        Slot::Values,
        "Item,Unit price,Supplier,Pack size\nBolt,2.5,Acme,2.5\nNut,0.5,Birch,\nWasher,1,Acme,\nRivet,4,Birch,",
    );
    buyer.defaults["overrides"] = json!([{ "name": "Bolt", "order": 100 }, { "name": "Rivet", "order": 7 }]);
    let summary = buyer.summary();
    assert_eq!((summary.totals.unavailable, summary.items_to_order), (2, 3));
    assert_eq!(summary.totals.order.unwrap().total, 100.0 + 23.0 + 7.0);
    assert_eq!(summary.overview.value.unwrap().total, 250.0 + 23.0 + 28.0);
    assert_eq!(summary.overview.by_supplier.iter().map(|order| order.units).collect::<Vec<_>>(), [123.0, 7.0]);
    let to_order: TablePage = buyer.ask(Call::Rows(Query { only: Some(Filter::ToOrder), ..Query::default() }));
    assert_eq!(
        Notice::paragraph(&to_order.rows[2].notices),
        "It is not in the sales. Your fixed order of 7 still counts."
    );
    let csv = String::from_utf8(export(&mut buyer, ExportFormat::Csv(CsvDialect::default()))).unwrap();
    assert!(csv.contains("\"Bolt\",\"Acme\",100,250,") && csv.contains("\"Rivet\",\"Birch\",7,28,"), "{csv}");
}

#[test]
fn a_fixed_order_for_one_location_adds_nothing_once_the_locations_are_planned_together() {
    let mut buyer = stocked_buyer();
    let total = buyer.summary().totals.order.unwrap().total;
    buyer.defaults["overrides"] = json!([{ "name": "Bolt", "location": "East", "order": 100 }]);
    assert_eq!(buyer.summary().totals.order.unwrap().total, total);
}
