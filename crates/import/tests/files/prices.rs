//! Selling prices and promotions beside a history.

use basestock_import::{Background, Blanks, HistoryFile, HistoryOptions, Period, Role, read_history, read_sales};
use proptest::prelude::*;

use crate::support::{apart, choosing, with};

/// An unknown figure, in a form that compares equal to itself.
const UNKNOWN: f64 = -1.0;

fn read(text: &str) -> HistoryFile {
    with(text, HistoryOptions::default())
}

fn shown(figures: &[f64]) -> Vec<f64> {
    figures.iter().map(|&figure| if figure.is_nan() { UNKNOWN } else { figure }).collect()
}

/// An item's sales, prices and promotions.
fn lists(file: &HistoryFile, name: &str) -> [Vec<f64>; 3] {
    let item = file.items.iter().find(|item| item.name == name).unwrap();
    [&item.observations[..], &item.prices, &item.promotions].map(shown)
}

fn by(period: Period) -> HistoryOptions {
    HistoryOptions { period: Some(period), ..Default::default() }
}

const WEEKLY: &str = "Item,Date,Units,Price,Promotion
Tea,2026-01-05,10,2.50,0
Tea,2026-01-12,40,1.99,1
Tea,2026-01-26,12,2.50,0
Jam,2026-01-05,5,3.10,0
Jam,2026-01-12,6,3.10,0
Jam,2026-01-19,7,3.10,0
Jam,2026-01-26,8,3.10,0
";

#[test]
fn each_period_gets_its_price_and_promotion_and_a_steady_item_gets_no_lists() {
    let file = read(WEEKLY);
    assert_eq!(
        lists(&file, "Tea"),
        [vec![10.0, 40.0, 0.0, 12.0], vec![2.5, 1.99, UNKNOWN, 2.5], vec![0.0, 1.0, UNKNOWN, 0.0]]
    );
    assert_eq!(lists(&file, "Jam"), [vec![5.0, 6.0, 7.0, 8.0], vec![], vec![]]);
    assert_eq!(file.items[1].values.as_ref().unwrap().unit_price, Some(3.1));
}

#[test]
fn a_purchase_cost_is_no_selling_price() {
    for heading in ["Unit cost", "Purchase price", "Cost price", "Einkaufspreis", "EK-Preis"] {
        assert_eq!(lists(&read(&WEEKLY.replace("Price", heading)), "Tea")[1], [0.0; 0], "{heading}");
    }
    assert_eq!(lists(&with(WEEKLY, choosing(3, Role::UnitPrice)), "Tea")[1], [0.0; 0]);
    let both =
        read("Item,Date,Units,Unit cost,List price,Net price\nTea,2026-01-05,10,1.1,3,2.5\nTea,2026-01-06,40,1.2,3,2");
    assert_eq!(*both.items[0].prices, [2.5, 2.0]);
    assert_eq!(both.items[0].values.as_ref().unwrap().unit_price, Some(1.2));
}

#[test]
fn sales_that_an_earlier_release_stored_keep_their_reading() {
    let background = Background { keeps_stored_reading: true, ..Default::default() };
    let file = read_sales(WEEKLY.as_bytes(), &HistoryOptions::default(), background).unwrap();
    assert_eq!(lists(&file, "Tea")[1..], [[0.0; 0]; 2]);
    assert_eq!(file.preview.columns[3].role, Role::UnitPrice);
}

#[test]
fn promotions_are_read_however_they_are_marked() {
    let cases = [
        ("Promo", "0", "1", 1.0),
        ("On promotion", "no", "Yes", 1.0),
        ("onpromotion", "FALSE", "TRUE", 1.0),
        ("Deal", "", "x", 1.0),
        ("Promotion share", "0", "0.25", 0.25),
        ("Promotion", "0%", "40%", 0.4),
        ("Promotion %", "0", "40", 0.4),
        ("Campaign", "", "Spring sale", 1.0),
        ("Promo type", "None", "2 for 1", 1.0),
        ("Promo type", "Regular", "-20%", 1.0),
        ("Promotion ID", "0", "4711", 1.0),
        ("Aktion", "nein", "ja", 1.0),
        ("Feature", "-", "1", 1.0),
    ];
    for (heading, no, yes, share) in cases {
        let line = |item, day, units, mark| format!("{item},2026-01-{day:02},{units},{mark}\n");
        let lines: String = [(5, 10, no), (12, 90, yes), (19, 11, no), (26, 9, no)]
            .map(|(day, units, mark)| line("Tea", day, units, mark) + &line("Jam", day, 4, no))
            .concat();
        let file = read(&format!("Item,Date,Units,{heading}\n{lines}"));
        assert_eq!(
            lists(&file, "Tea"),
            [vec![10.0, 90.0, 11.0, 9.0], vec![], vec![0.0, share, 0.0, 0.0]],
            "{heading}: {yes}"
        );
        assert_eq!(lists(&file, "Jam")[2], [0.0; 0], "{heading}: {no}");
    }
}

#[test]
fn a_bad_cell_is_unknown_and_is_named_but_loses_no_sales() {
    let file = read(&WEEKLY.replace("40,1.99,1", "40,ask,-3").replace("10,2.50,0", "10,2.40,1"));
    assert_eq!(
        lists(&file, "Tea"),
        [vec![10.0, 40.0, 0.0, 12.0], vec![2.4, UNKNOWN, UNKNOWN, 2.5], vec![1.0, UNKNOWN, UNKNOWN, 0.0]]
    );
    let is_named = |message: &String| message.contains("unknown: 2. “Price” on line 3 must be a price");
    assert!(file.preview.findings.doubts.iter().any(|doubt| is_named(&doubt.message)), "{:?}", file.notes);
}

#[test]
fn lines_after_the_last_sale_are_the_plan_and_no_sales() {
    let planned = format!("{WEEKLY}Tea,2026-02-09,,1.50,1\nJam,2026-02-02,,,yes\nJam,2026-02-23,,,\n");
    for keep_gaps in [false, true] {
        let file = with(&planned, HistoryOptions { keep_gaps, ..Default::default() });
        assert_eq!(file.last_period.as_deref(), Some("2026-01-26"));
        let [sales, prices, promotions] = lists(&file, "Tea");
        assert_eq!(sales, [10.0, 40.0, 0.0, 12.0]);
        assert_eq!(prices[3..], [2.5, UNKNOWN, 1.5]);
        assert_eq!(promotions[3..], [0.0, UNKNOWN, 1.0]);
        assert_eq!(
            lists(&file, "Jam"),
            [vec![5.0, 6.0, 7.0, 8.0], vec![], vec![0.0, 0.0, 0.0, 0.0, 1.0, UNKNOWN, UNKNOWN, 0.0]]
        );
        assert_eq!(file.items[0].values.as_ref().unwrap().unit_price, Some(2.5));
        assert!(!file.notes.concat().contains("is missing"), "{:?}", file.notes);
    }
}

#[test]
fn a_planned_date_within_a_week_belongs_to_that_week() {
    let file = read(&format!("{WEEKLY}Tea,2026-02-13,,1.50,1\n"));
    assert_eq!(file.period, Some(Period::Week));
    assert_eq!(lists(&file, "Tea")[2][4..], [UNKNOWN, 1.0]);
}

#[test]
fn a_plan_continues_months_and_numbered_periods() {
    for labels in [
        ["2025-11", "2025-12", "2026-01", "2026-03"],
        ["7", "8", "9", "11"],
        ["2025-Q3", "2025-Q4", "2026-Q1", "2026-Q3"],
    ] {
        let [first, second, third, planned] = labels;
        let file = read(&format!(
            "Item,Period,Units,Promo\nTea,{first},5,0\nTea,{second},9,1\nTea,{third},6,0\nTea,{planned},,1"
        ));
        assert_eq!(lists(&file, "Tea"), [vec![5.0, 9.0, 6.0], vec![], vec![0.0, 1.0, 0.0, UNKNOWN, 1.0]], "{first}");
    }
}

#[test]
fn without_gaps_a_missing_period_takes_its_price_with_it() {
    let file = read(&format!("{WEEKLY}Tea,2026-01-19,,2.20,1\n"));
    assert_eq!(lists(&file, "Tea"), [vec![10.0, 40.0, 12.0], vec![2.5, 1.99, 2.5], vec![0.0, 1.0, 0.0]]);
}

#[test]
fn an_unrecorded_week_of_a_large_seller_is_doubted_and_can_be_made_missing() {
    let text = WEEKLY.replace(",10,", ",100,");
    let is_doubted =
        |file: &HistoryFile| file.preview.findings.doubts.iter().any(|doubt| doubt.message.contains("20 or more: 1."));
    assert!(is_doubted(&read(&text)) && !is_doubted(&read(WEEKLY)));
    let file = with(&text, HistoryOptions { blanks: Some(Blanks::Missing), keep_gaps: true, ..Default::default() });
    assert_eq!(lists(&file, "Tea")[0], [100.0, 40.0, UNKNOWN, 12.0]);
    assert!(!is_doubted(&file));
}

#[test]
fn summed_days_weight_the_price_by_quantity_and_count_the_days_on_promotion() {
    // Two whole weeks from Monday 5 January, and three days of a third. The 12th and the 13th are on promotion.
    let line =
        |day: u32| format!("Tea,2026-01-{day:02},{}\n", if matches!(day, 12 | 13) { "25,1,1" } else { "10,2,0" });
    let sales = format!("Item,Date,Units,Price,Promotion\n{}", (5..=21).map(line).collect::<String>());
    let file = with(&sales, by(Period::Week));
    assert_eq!(lists(&file, "Tea"), [vec![70.0, 100.0], vec![2.0, 1.5], vec![0.0, 2.0 / 7.0]]);

    // The plan reaches the end of the third week, whose sales are still unfinished.
    let file =
        with(&format!("{sales}Tea,2026-01-25,,2,1\nTea,2026-01-26,,1,1\nTea,2026-01-27,,1,1\n"), by(Period::Week));
    assert_eq!(file.last_period.as_deref(), Some("2026-01-12"));
    assert_eq!(
        lists(&file, "Tea"),
        [vec![70.0, 100.0], vec![2.0, 1.5, 2.0, 1.0], vec![0.0, 2.0 / 7.0, 1.0 / 7.0, 2.0 / 7.0]]
    );
}

#[test]
fn summed_locations_weight_the_price_by_quantity_and_count_the_locations_on_promotion() {
    let text = "Item,Store,Date,Units,Price,Promo\nTea,East,2026-01-05,30,1,1\nTea,West,2026-01-05,10,3,0\n\
        Tea,East,2026-01-06,10,3,0\nTea,West,2026-01-06,10,3,0\nTea,West,2026-01-06,-2,9,1";
    assert_eq!(lists(&read(text), "Tea"), [vec![40.0, 20.0], vec![1.5, 3.0], vec![0.5, 0.0]]);
    let file = with(text, apart());
    assert_eq!([&file.items[0].prices[..], &file.items[1].prices], [&[1.0, 3.0][..], &[]]);
}

#[test]
fn grids_have_prices_in_further_rows_or_columns() {
    let grids = [
        "Item,Measure,Jan-26,Feb-26,Mar-26,Apr-26\nTea,Price,2,1.5,2,1\nTea,Sales,10,30,12,\nTea,Promotion,,x,,x\n\
         Jam,Sales,1,2,3,\nJam,Price,4,4,4,4",
        "Item,Units Jan-26,Units Feb-26,Units Mar-26,Units Apr-26,Price Jan-26,Price Feb-26,Price Mar-26,Price Apr-26,\
         Promo Jan-26,Promo Feb-26,Promo Mar-26,Promo Apr-26\nTea,10,30,12,,2,1.5,2,1,0,1,0,1\nJam,1,2,3,,4,4,4,4,0,0,0,0",
        "Store,Item,Measure,Jan-26,Feb-26,Mar-26,Apr-26\nEast,Tea,Units,10,30,12,\n,,Price,2,1.5,2,1\n,,Promo,0,1,0,1\n\
         East,Jam,Units,1,2,3,\n,,Price,4,4,4,4",
        "Month,Sales,Price,Promo\n2026-01,10,2,no\n2026-02,30,1.5,yes\n2026-03,12,2,no\n2026-04,,1,yes",
    ];
    for grid in grids {
        let file = read(grid);
        assert_eq!(file.last_period.as_deref(), Some("2026-03"), "{grid}");
        let expected = [vec![10.0, 30.0, 12.0], vec![2.0, 1.5, 2.0, 1.0], vec![0.0, 1.0, 0.0, 1.0]];
        assert_eq!(lists(&file, &file.items[0].name), expected, "{grid}");
        assert!(file.items[1..].iter().all(|item| item.prices.is_empty() && item.promotions.is_empty()));
    }
}

#[test]
fn a_promotion_beside_several_columns_of_demand_holds_for_all() {
    let file = read("Month,Tea,Promo pack,Promo\n2026-01,10,7,0\n2026-02,30,9,1\n2026-03,12,8,0");
    assert_eq!(lists(&file, "Tea")[2], [0.0, 1.0, 0.0]);
    assert_eq!(lists(&file, "Promo pack"), [vec![7.0, 9.0, 8.0], vec![], vec![0.0, 1.0, 0.0]]);
}

#[test]
fn the_prices_of_a_total_are_not_those_of_the_item_above() {
    let file = read(
        "Item,Measure,Jan-26,Feb-26,Mar-26\nTea,Sales,10,30,12\n,Price,2,1.5,2\nJam,Sales,1,2,3\n,Price,4,5,4\n\
         Grand Total,Sales,11,32,15\n,Price,6,6.5,6",
    );
    assert_eq!(lists(&file, "Jam"), [vec![1.0, 2.0, 3.0], vec![4.0, 5.0, 4.0], vec![]]);
}

#[test]
fn an_item_that_a_grid_lists_twice_has_the_mean_price_of_its_rows() {
    let headings = "Item,Units Jan-26,Units Feb-26,Units Mar-26,Price Jan-26,Price Feb-26,Price Mar-26";
    let [one, other] = ["Tea,30,10,5,1,2,3", "Tea,10,10,0,3,4,"];
    for rows in [[one, other], [other, one]] {
        assert_eq!(lists(&read(&format!("{headings}\n{}", rows.join("\n"))), "Tea")[1], [1.5, 3.0, 3.0]);
    }
}

#[test]
fn stock_is_valued_at_the_purchase_price_and_not_at_the_selling_price() {
    let file = read("Item,Date,Units,Price,Einkaufspreis\nTea,2026-01-05,10,3,1.1\nTea,2026-01-06,40,2,1.2");
    assert_eq!(*file.items[0].prices, [3.0, 2.0]);
    assert_eq!(file.items[0].values.as_ref().unwrap().unit_price, Some(1.2));
    assert!(file.preview.findings.doubts.iter().all(|doubt| !doubt.message.contains("may be the selling price")));
}

const ODD_CELLS: [&str; 14] = [
    "",
    "-",
    "0",
    "-1",
    "-7",
    "150%",
    "1e300",
    "NA",
    "#REF!",
    "2026-02-04",
    "2026-09-30",
    "2099-01-01",
    "1901-01-01",
    "2026-W09",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: prop::test_runner::RngSeed::Fixed(26), ..Default::default() })]

    #[test]
    fn odd_cells_never_give_a_figure_that_a_catalogue_would_refuse(
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&ODD_CELLS[..])), 1..8),
    ) {
        let grid = "Item,Measure,Jan-26,Feb-26,Mar-26\nTea,Sales,10,30,\nTea,Price,2,1.5,1\nTea,Promotion,,x,x";
        for text in [&format!("{WEEKLY}Tea,2026-02-09,,1.50,1\nJam,2026-02-02,,,yes"), grid] {
            let mut rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
            for (place, cell) in &changes {
                let place = place.index(5 * (rows.len() - 1));
                rows[1 + place / 5][place % 5] = cell;
            }
            let text = rows.iter().map(|row| row.join(",")).collect::<Vec<_>>().join("\n");
            for item in read_history(text.as_bytes(), &HistoryOptions::default()).map_or(Vec::new(), |file| file.items) {
                for (list, most) in [(&item.prices, 1e15), (&item.promotions, 1.0)] {
                    prop_assert!(list.is_empty() || list.len() >= item.observations.len());
                    prop_assert!(list.iter().all(|figure| figure.is_nan() || (0.0..=most).contains(figure)));
                }
            }
        }
    }

    #[test]
    fn price_times_quantity_is_each_week_s_revenue_in_any_order_of_lines(
        lines in prop::collection::vec((0..21_usize, 1..50_u32, 100..900_u32, any::<bool>()), 30..60),
    ) {
        let lines = [&lines[..], &[(0, 1, 50, true), (20, 1, 950, false)]].concat();
        let text = |&(day, units, cents, is_promoted): &(usize, u32, u32, bool)| {
            format!("Tea,2026-01-{:02},{units},{:.2},{is_promoted}\n", 5 + day, f64::from(cents) / 100.0)
        };
        let read = |rows: String| with(&format!("Item,Date,Units,Price,Promo\n{rows}"), by(Period::Week));
        let [sales, prices, promotions] = lists(&read(lines.iter().map(text).collect()), "Tea");
        for week in 0..3 {
            let cents: u32 = lines.iter().filter(|line| line.0 / 7 == week).map(|line| line.1 * line.2).sum();
            prop_assert!((sales[week] * prices[week] - f64::from(cents) / 100.0).abs() < 1e-9);
        }
        prop_assert_eq!(lists(&read(lines.iter().rev().map(text).collect()), "Tea"), [sales, prices, promotions]);
    }
}
