use basestock_import::LocationField::*;
use basestock_import::{HeadingTime, LocationField, TimeUnit, plain_figure, read_pasted_table};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn rows(text: &str) -> Vec<Vec<String>> {
    read_pasted_table(text, 100).unwrap().rows
}

fn heading(text: &str) -> (Option<LocationField>, Option<TimeUnit>) {
    let table = read_pasted_table(&format!("Name\t{text}\nLeeds\t1"), 100).unwrap();
    let heading = &table.headings.unwrap()[1];
    let unit = match heading.time {
        HeadingTime::NotNamed => None,
        HeadingTime::Length(unit, 1.0) => Some(unit),
        HeadingTime::Length(..) | HeadingTime::Unclear => panic!("{text}: {:?}", heading.time),
    };
    (heading.field, unit)
}

#[test]
fn a_blank_cell_keeps_its_place() {
    assert_eq!(rows("30\r\n\r\n20\r\n10\r\n"), [&["30"][..], &[], &["20"], &["10"]]);
    assert_eq!(rows("\n20"), [&[][..], &["20"]]);
    assert_eq!(rows("1\t2\n\t\n\t4"), [&["1", "2"][..], &[], &["", "4"]]);
    assert_eq!(rows("\"Two\nlines\"\t1\nNext\t2"), [["Two lines", "1"], ["Next", "2"]]);
}

#[test]
fn a_comma_splits_only_a_table() {
    assert_eq!(rows("Austin, TX\nDallas, TX"), [["Austin, TX"], ["Dallas, TX"]]);
    assert_eq!(rows("Store name\nAustin, TX\nDallas, TX"), [["Austin, TX"], ["Dallas, TX"]]);
    assert_eq!(rows("Austin, TX\t30"), [["Austin, TX", "30"]]);
    assert_eq!(rows("1,200\n12,5"), [["1,200"], ["12,5"]]);
    assert_eq!(rows("Store,Mean\n\"Austin, TX\",30"), [["Austin, TX", "30"]]);
    assert_eq!(rows("Leeds;12,5\nYork;3"), [["Leeds", "12,5"], ["York", "3"]]);
}

#[test]
fn headings_give_their_field_and_unit() {
    let cases = [
        ("Weekly demand", Some(Quantity), Some(TimeUnit::Week)),
        ("Avg sales per day", Some(Quantity), Some(TimeUnit::Day)),
        ("Mean", Some(Quantity), None),
        ("Annual demand (units)", Some(Quantity), Some(TimeUnit::Year)),
        ("Pieces per product", Some(Quantity), None),
        ("Std dev of daily demand", Some(StandardDeviation), Some(TimeUnit::Day)),
        ("Lead time (days)", Some(LeadTime), Some(TimeUnit::Day)),
        ("Delivery time", Some(LeadTime), None),
        ("Lieferzeit in Wochen", Some(LeadTime), Some(TimeUnit::Week)),
        ("Holding cost per year", Some(HoldingCost), Some(TimeUnit::Year)),
        ("h", Some(HoldingCost), None),
        ("Shortage cost", Some(BackorderCost), None),
        ("Target fill rate (%)", Some(FillRate), None),
        ("Service level %", Some(ServiceLevel), None),
        ("Supplier reliability", Some(Reliability), None),
        ("Your level", Some(OwnLevel), None),
        ("Best level", Some(BestLevel), None),
        ("Lead time SD", None, None),
        ("Lead time demand", None, None),
        ("Max demand", None, None),
        ("Sales ($)", None, None),
        ("Average price", None, None),
        ("Holding cost (%)", None, None),
    ];
    for (text, field, unit) in cases {
        assert_eq!(heading(text), (field, unit), "{text}");
    }
}

#[test]
fn a_heading_may_name_any_length_of_time() {
    let length = HeadingTime::Length;
    for (text, time) in [
        ("Units sold (last 30 days)", length(TimeUnit::Day, 30.0)),
        ("30-day demand", length(TimeUnit::Day, 30.0)),
        ("Sales last 4 weeks", length(TimeUnit::Week, 4.0)),
        ("Weekly demand (last 30 days)", length(TimeUnit::Week, 1.0)),
        ("Weekly sales last year", length(TimeUnit::Week, 1.0)),
        ("2024 monthly sales", length(TimeUnit::Month, 1.0)),
        ("Annual demand (D)", length(TimeUnit::Year, 1.0)),
        ("Annual holding cost (H)", length(TimeUnit::Year, 1.0)),
        ("Holding cost p.a.", length(TimeUnit::Year, 1.0)),
        ("Quarterly demand", length(TimeUnit::Month, 3.0)),
        ("Demand (units/d)", length(TimeUnit::Day, 1.0)),
        ("Lead time (d)", length(TimeUnit::Day, 1.0)),
        ("Lead time (working days)", length(TimeUnit::WorkingDay, 1.0)),
        ("Lead time (workdays)", length(TimeUnit::WorkingDay, 1.0)),
        ("Units sold (last 30 calendar days)", length(TimeUnit::Day, 30.0)),
        ("Sales 30d", length(TimeUnit::Day, 30.0)),
        ("Units (4wk)", length(TimeUnit::Week, 4.0)),
        ("Weekly sales 2024", length(TimeUnit::Week, 1.0)),
        ("Sales last four weeks", HeadingTime::Unclear),
        ("Half-yearly demand", HeadingTime::Unclear),
        ("Lead time (last 6 months)", HeadingTime::Unclear),
        ("Demand (D)", HeadingTime::NotNamed),
        ("Average sales, last 4 weeks", HeadingTime::Unclear),
        ("Lead time (days or weeks)", HeadingTime::Unclear),
    ] {
        let table = read_pasted_table(&format!("Store\t{text}\nLeeds\t3"), 100).unwrap();
        let heading = &table.headings.unwrap()[1];
        assert_eq!((heading.field.is_some(), heading.time), (true, time), "{text}");
    }
}

#[test]
fn of_two_likely_columns_the_right_one_is_taken() {
    for (other, right) in [
        ("Order qty", "Weekly demand"),
        ("Sales", "Units sold"),
        ("Max lead time", "Avg lead time"),
        ("Std pack", "Std dev"),
        ("Std dev (%)", "Std dev"),
    ] {
        let headings =
            read_pasted_table(&format!("Store\t{other}\t{right}\nLeeds\t3\t4"), 100).unwrap().headings.unwrap();
        assert_eq!((headings[1].field, headings[2].field.is_some()), (None, true), "{other}");
    }
}

#[test]
fn a_column_of_money_is_not_split_at_its_commas() {
    assert_eq!(rows("$1,200\n$1,500"), [["$1,200"], ["$1,500"]]);
    assert_eq!(rows("Holding cost\n1,50 €\n2,25 €"), [["1,50 €"], ["2,25 €"]]);
}

#[test]
fn a_row_that_adds_up_the_rows_above_is_no_store() {
    let text = "Leeds\t3\nYork\t4\nNorth Total\t7\nBath\t5\nSouth Total\t5\nAll stores\t12";
    assert_eq!(read_pasted_table(text, 100).unwrap().totals, ["North Total", "South Total", "All stores"]);
    assert_eq!(rows("Leeds\t3\nYork\t4\n\t7").len(), 2);
    assert_eq!(rows("Leeds\t3\nYork\t4\nAll Saints\t6").len(), 3);
    assert_eq!(rows("Leeds\t3\nYork\t4\nBath\t7").len(), 3);
    assert_eq!(rows("Leeds\t3\t1\nYork\t4\t1\nAll Saints\t6\t2").len(), 3);
    assert_eq!(rows("10\n20\n30").len(), 3);
}

#[test]
fn a_title_and_totals_are_no_stores_and_a_store_is_no_heading() {
    let table =
        read_pasted_table("Demand by store\n\nStore no\tStore name\tSales\n7\tLeeds\t3\n\tTotal\t3\n", 100).unwrap();
    let fields: Vec<_> = table.headings.unwrap().iter().map(|heading| heading.field).collect();
    assert_eq!(fields, [None, Some(Name), Some(Quantity)]);
    assert_eq!((table.rows.len(), table.totals), (1, vec!["Total".to_owned()]));
    assert_eq!(rows("A\nB\nC").len(), 3);
    assert_eq!(rows("Outlet\nDepot").len(), 2);
    assert_eq!(rows("B\t12\nTotal Care\t4").len(), 2);
    assert_eq!(["$1.50", "2,5 €", "n/a", "3 days"].map(plain_figure), ["1.50", "2,5", "", "3 days"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn each_value_of_a_column_stays_in_its_row(values in proptest::collection::vec(proptest::option::of(0..5000u32), 0..20)) {
        let cells: Vec<Vec<String>> = values.iter().chain([&Some(1)]).map(|value| value.iter().map(u32::to_string).collect()).collect();
        let text: String = cells.iter().map(|row| row.concat() + "\r\n").collect();
        prop_assert_eq!(rows(&text), cells);
    }

    #[test]
    fn any_text_gives_a_bounded_table_or_a_cause(text in "([0-9]{1,3}|[-,.;\t\n\r \"%é]|Total|Mean|Name){0,40}") {
        prop_assert!(read_pasted_table(&text, 3).is_err() || read_pasted_table(&text, 3).unwrap().rows.len() <= 17);
    }
}
