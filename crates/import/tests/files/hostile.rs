//! No bytes make a reader panic, or give a number that is not finite.

use basestock_import::{
    ColumnChoice, FileOptions, HistoryOptions, Layout, Period, Role, read_deliveries, read_history, read_items,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const HEADINGS: &str = "Item|Date|Qty|Week|Year|Month|Price|Supplier|Order date|Received|Lead time|Status|Total|W1|W2|\
    Jan-24|Feb-24|2024-01-01|2024-01-02|A|";
const CELLS: &str = "|0|1|2|3|53|2024|-1|1,200|1.5|1e308|5%|-|n/a|A|é|\"|Total|yes|no|W1|Jan|2024-01-01|2024-01-09|\
    2024-02-29|1/2/24|31/12/9999|0000-01-01|2024-W53|202499|45000|Q1 2024|:|3 weeks|99999999";

fn check(bytes: &[u8], options: &HistoryOptions) {
    match read_history(bytes, options) {
        Ok(file) => {
            let is_sound =
                |values: &[f64]| !values.is_empty() && values.iter().all(|value| (0.0..1e12).contains(value));
            assert!(file.items.iter().all(|item| is_sound(&item.observations)));
        }
        Err(error) => assert!(!error.field.is_empty() && error.message.ends_with('.')),
    }
    let options = FileOptions { columns: options.columns.clone(), ..Default::default() };
    for item in read_items(bytes, &options).map_or(Vec::new(), |file| file.items) {
        assert!(item.values.unit_price.is_none_or(|price| price.is_finite() && price >= 0.0));
    }
    for supplier in read_deliveries(bytes, &options).map_or(Vec::new(), |file| file.suppliers) {
        assert!(supplier.delivery_days.iter().all(|days| (0.0..3660.0).contains(days)));
    }
}

fn table() -> impl Strategy<Value = String> {
    let words = |list: &'static str| select(list.split('|').collect::<Vec<_>>());
    (1_usize..5).prop_flat_map(move |width| {
        let row = move |list| prop::collection::vec(words(list), width).prop_map(|cells| cells.join(";"));
        (row(HEADINGS), prop::collection::vec(row(CELLS), 0..6))
            .prop_map(|(header, rows)| header + "\n" + &rows.join("\n"))
    })
}

fn options() -> impl Strategy<Value = HistoryOptions> {
    let role = select(&[Role::Item, Role::Date, Role::Year, Role::Quantity, Role::ReceiptDate, Role::Ignored][..]);
    (
        prop::option::of(select(&[Period::Day, Period::Week, Period::Month][..])),
        prop::option::of(select(&[Layout::ItemsInRows, Layout::ItemsInColumns, Layout::OrderLines][..])),
        prop::collection::vec((0_usize..4, role).prop_map(|(index, role)| ColumnChoice { index, role }), 0..3),
    )
        .prop_map(|(period, layout, columns)| HistoryOptions { period, layout, columns, ..Default::default() })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_bytes(bytes in prop::collection::vec(prop_oneof![any::<u8>(), select(&b"\n\r,\"1"[..])], 0..60)) {
        check(&bytes, &HistoryOptions::default());
    }

    #[test]
    fn any_table(text in table(), options in options()) {
        check(text.as_bytes(), &HistoryOptions::default());
        check(text.as_bytes(), &options);
    }

    #[test]
    fn any_damage_inside_a_workbook(part: prop::sample::Index, at: prop::sample::Index, byte in select(&b"<>/\"&0159AZ-. "[..])) {
        let mut parts = crate::workbook::unpacked(crate::workbook::SALES);
        parts.retain(|(name, _)| !name.contains("theme") && !name.starts_with("docProps"));
        *at.get_mut(&mut part.get_mut(&mut parts).1) = byte;
        check(&crate::workbook::packed(&parts), &HistoryOptions::default());
    }

    #[test]
    fn any_damage_to_a_workbook(from_end in 1_usize..1500, byte: u8) {
        let mut bytes = crate::workbook::SALES.to_vec();
        let at = bytes.len() - from_end;
        bytes[at] = byte;
        if let Ok(file) = read_history(&bytes, &HistoryOptions::default()) {
            crate::history::assert_clean(&file);
        }
    }
}
