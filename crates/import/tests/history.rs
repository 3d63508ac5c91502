use basestock_import::DecimalMark::{Comma, Point};
use basestock_import::{Period, read_pasted_history};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[track_caller]
fn reads(text: &str, observations: &[f64]) -> String {
    let history = read_pasted_history(text, Point, None).unwrap_or_else(|cause| panic!("{text:?} {cause}"));
    assert_eq!(history.observations, observations, "{text:?}");
    history.notes.join(" ")
}

#[test]
fn columns_and_rows_as_people_paste_them() {
    for text in [
        "12\n0\n7",
        "\u{feff}Demand\r\n12\r\n0\r\n7\r\n\r\n",
        "12\r0\r7",
        "Sales 2024\n12\n0\n7",
        "Report, spring\n\nUnits\n\"12\"\n\"0\"\n\"7\"",
        "12\t0\t7\n",
        "12;0;7;",
        "12,0,7",
        "12, 0, 7",
        "12  0 7",
        "Widget\t12\t0\t7",
        "Jan\tFeb\tMar\tTotal\n12\t0\t7\t19",
        "Week\t1\t2\t3\nDemand\t12\t0\t7",
        "Date\tSold\n1.2.2024\t12\n8.2.2024\t0\n15.2.2024\t7\nTotal\t19",
        "2024-01-01,12\n2024-01-08,0\n2024-01-15,7",
        "2024-01-01 12\n2024-01-08 0\n2024-01-15 7",
        "week,demand\n1,12\n2,0\n3,7",
        "52\t12\n1\t0\n2\t7",
        "Price;Qty\n1,5;12\n1,5;0\n2;7",
        "12,\n0,\n7",
    ] {
        reads(text, &[12.0, 0.0, 7.0]);
    }
}

#[test]
fn decimal_commas_and_thousands() {
    for text in ["12,5\n3\n7,25", "Demand, kg\n12,5\n3\n7,25", "12,5;3;7,25", "12,5\t3\t7,25", "12,5 3 7,25"] {
        assert!(reads(text, &[12.5, 3.0, 7.25]).contains("“12,5” was read as 12.5"));
    }
    reads("1,5\n2,5\n3,5", &[1.5, 2.5, 3.5]);
    reads("1 200\n950\n1 050", &[1200.0, 950.0, 1050.0]);
    reads("120 135 150", &[120.0, 135.0, 150.0]);
    reads("120,135,150", &[120.0, 135.0, 150.0]);
    reads("\"1,200\"\n\"950\"", &[1200.0, 950.0]);
    reads("1,20\n2,25\n3,18\n4,22\n5,19\n6,30", &[20.0, 25.0, 18.0, 22.0, 19.0, 30.0]);
}

#[test]
fn other_cells_settle_an_open_number_before_the_locale_does() {
    assert!(reads("1,200\n950", &[1200.0, 950.0]).contains("“1,200” was read as 1200"));
    assert_eq!(read_pasted_history("1,200\n950", Comma, None).unwrap().observations, [1.2, 950.0]);
    reads("1,200\n0,75", &[1.2, 0.75]);
}

#[test]
fn what_is_left_out_is_said() {
    assert!(
        reads("Demand\n12\n\n\n7\n", &[12.0, 7.0]).contains("“Demand” was taken as a heading. 2 blanks were left out")
    );
    assert!(reads("12\t\t7", &[12.0, 7.0]).contains("1 blank was left out"));
    assert!(reads("a\t12\nb\t7\nSum\t19", &[12.0, 7.0]).contains("Line 3, “Sum”, is not demand"));
    assert!(reads("3\n1\n4\n2\n10", &[3.0, 1.0, 4.0, 2.0, 10.0]).contains("If it is a total, delete it"));
}

#[test]
fn codes_prices_years_and_subtotals_are_not_demand() {
    for text in [
        "SKU\tJan\tFeb\tMar\n10045\t12\t15\t9",
        "Item\tUnit price\tJan\tFeb\tMar\nBolt\t250\t12\t15\t9",
        "Month\tSales ($)\tPieces\nJan\t3000\t12\nFeb\t3750\t15\nMar\t2250\t9",
        "2024\n12\n15\n9",
        "Jan\t12\nFeb\t15\nQ1\t27\nApr\t9\nMax\t15",
        "Q1 2024\t12\nQ2 2024\t15\nQ3 2024\t9",
    ] {
        reads(text, &[12.0, 15.0, 9.0]);
    }
    assert!(reads("10045\t12\t15", &[10045.0, 12.0, 15.0]).contains("10045 is far above"));
    reads("2024\n1980\n2210", &[2024.0, 1980.0, 2210.0]);
}

#[test]
fn blank_periods_at_either_end_and_repeated_dates_are_said() {
    assert!(reads("Jan\t\nFeb\t9\nMar\t4\nApr\t", &[9.0, 4.0]).contains("2 blanks"));
    assert!(reads("Jan\tFeb\tMar\tApr\tMay\n\t\t9\t\t4", &[9.0, 4.0]).contains("3 blanks"));
    assert!(reads("2024-01-01\t9\n2024-01-01\t4", &[9.0, 4.0]).contains("“2024-01-01” comes more than once"));
}

#[test]
fn dates_put_the_values_in_order_and_sum_order_lines() {
    reads("2024-01-15\t7\n2024-01-01\t12\n2024-01-08\t0", &[12.0, 0.0, 7.0]);
    reads("Date\tQty\n2024-01-01\t9\n2024-01-01\t4\n2024-01-02\t1\n2024-01-04\t2", &[13.0, 1.0, 0.0, 2.0]);
    let days: String = (1..=14).map(|day| format!("2024-01-{day:02}\t{day}\n")).collect();
    assert_eq!(read_pasted_history(&days, Point, Some(Period::Week)).unwrap().observations, [28.0, 77.0]);
    let months = read_pasted_history("2024-01-01\t4\n2024-02-01\t5", Point, Some(Period::Week)).unwrap();
    assert_eq!((months.observations, months.spacing.unwrap().name), (vec![4.0, 5.0], "month".to_owned()));
}

#[test]
fn dates_that_could_be_days_or_months_are_never_taken_as_weeks() {
    let spacing = |heading: &str, step: usize, period| {
        let rows: String = (1..=12).step_by(step).map(|month| format!("{month}/1/2025\t{}\n", 400 + month)).collect();
        let history = read_pasted_history(&format!("{heading}\tUnits\n{rows}"), Point, Some(period))?;
        assert_eq!(history.observations.len(), 12 / step);
        Ok::<_, String>(history.spacing.unwrap().name)
    };
    assert!(spacing("Date", 1, Period::Week).unwrap_err().contains("which number is the day"));
    assert_eq!(spacing("Date", 1, Period::Month).unwrap(), "month");
    assert_eq!(spacing("Date", 1, Period::Day).unwrap(), "day");
    assert_eq!(spacing("Month", 1, Period::Week).unwrap(), "month");
    assert_eq!(spacing("Date", 3, Period::Week).unwrap(), "quarter");
}

#[test]
fn without_dates_the_headings_give_the_spacing() {
    for (text, name) in [
        ("Monthly demand\n400\n380\n420", Some("month")),
        ("Monthly demand\t400\t380\t420", Some("month")),
        ("Month\tSold\n1\t400\n2\t380\n3\t420", Some("month")),
        ("Year\tSold\n2021\t400\n2022\t380\n2023\t420", Some("year")),
        ("Sales per quarter\n400\n380\n420", Some("quarter")),
        ("Demand, last 12 months\n400\n380\n420", None),
        ("Sales previous year\n400\n380\n420", None),
        ("Sales year to date\n400\n380\n420", None),
        ("Sales, year 2024\n400\n380\n420", None),
        ("Sales last year\n400\n380\n420", None),
        ("Period\tSold\n1\t400\n2\t380\n3\t420", None),
    ] {
        let history = read_pasted_history(text, Point, Some(Period::Week)).unwrap();
        let spacing = history.spacing.map(|spacing| spacing.name);
        assert_eq!((&history.observations[..], spacing.as_deref()), (&[400.0, 380.0, 420.0][..], name), "{text}");
    }
    let two_sales = read_pasted_history("2024-01-01\t5\n2024-01-19\t3", Point, Some(Period::Week)).unwrap();
    assert!(two_sales.spacing.is_none_or(|spacing| spacing.name == "week"));
}

#[test]
fn the_dates_or_labels_give_the_spacing_and_no_zeros_come_between() {
    let cases = [
        ("fortnight", ["2024-01-01", "2024-01-15", "2024-01-29", "2024-02-12", "2024-02-26"]),
        ("28 days", ["2024-01-01", "2024-01-29", "2024-02-26", "2024-03-25", "2024-04-22"]),
        ("10 days", ["2024-01-01", "2024-01-11", "2024-01-21", "2024-02-01", "2024-02-11"]),
        ("half-month", ["2024-01-01", "2024-01-16", "2024-02-01", "2024-02-16", "2024-03-01"]),
        ("month", ["Jan", "Feb", "Mar", "Apr", "May"]),
        ("month", ["Feb", "Jan", "Dec", "Nov", "Oct"]),
        ("month", ["Apr", "Aug", "Dec", "Feb", "Jan"]),
        ("quarter", ["Jan", "Apr", "Jul", "Oct", "Jan"]),
        ("fortnight", ["Week 1", "Week 3", "Week 5", "Week 7", "Week 9"]),
        ("month", ["31/01/2024", "29/02/2024", "31/03/2024", "30/04/2024", "31/05/2024"]),
        ("quarter", ["2023-01-01", "2023-04-01", "2023-07-01", "2023-10-01", "2024-01-01"]),
        ("quarter", ["3/31/2023", "6/30/2023", "9/30/2023", "12/31/2023", "3/31/2024"]),
        ("quarter", ["Jan 2023", "Apr 2023", "Jul 2023", "Oct 2023", "Jan 2024"]),
        ("quarter", ["Q1 2023", "Q2 2023", "Q3 2023", "Q4 2023", "Q1 2024"]),
        ("year", ["2020-12-31", "2021-12-31", "2022-12-31", "2023-12-31", "2024-12-31"]),
        ("week", ["2024-01-01", "2024-01-08", "2024-01-15", "2024-01-22", "2024-01-29"]),
    ];
    let values = [300.0, 280.0, 320.0, 290.0, 310.0];
    for (name, dates) in cases {
        let rows = |share: f64| -> String {
            dates.iter().zip(values).map(|(date, units)| format!("{date}\t{}\n", share * units)).collect()
        };
        let mut texts = vec![rows(1.0), format!("Date\tSold\n{}", rows(1.0))];
        if dates[0].starts_with("202") {
            // Order lines, with two for each date.
            texts.push(format!("Date\tQty\n{}{}", rows(0.5), rows(0.5)));
        }
        for text in texts {
            let history = read_pasted_history(&text, Point, Some(Period::Week)).unwrap();
            let spacing = history.spacing.map(|spacing| spacing.name);
            assert_eq!((&history.observations[..], spacing.as_deref()), (&values[..], Some(name)), "{text}");
        }
    }
    assert_eq!(read_pasted_history("12\n0\n7", Point, Some(Period::Week)).unwrap().spacing, None);
}

#[test]
fn what_cannot_be_read_is_refused_with_its_place() {
    for (text, cause) in [
        ("", "has no numbers"),
        ("Demand", "has no numbers"),
        ("12\n\n1O\n7", "“1O” on line 3, which is not a number"),
        ("12\n7 units\n9", "“7 units” on line 2"),
        ("12\n-3", "“-3” on line 2, but demand cannot be negative"),
        ("-\n12\n7", "“-” on line 1, which could be 0"),
        ("Date\tQty\tPrice\n1/1/24\t12 pcs\t250\n2/1/24\t9 pcs\t250", "“12 pcs” on line 2"),
        ("12\n30%", "a percentage"),
        ("12\t5\n7\t9\n3\t4", "has 2 columns of numbers"),
    ] {
        let error = read_pasted_history(text, Point, None).unwrap_err();
        assert!(error.contains(cause), "{text:?} {error}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 2000, ..Default::default() })]

    #[test]
    fn any_text_gives_quantities_or_a_cause(text in "([0-9]{1,3}|[-,.;\t\n\r \"%eé]|Total){0,30}") {
        match read_pasted_history(&text, Point, None) {
            Ok(history) => prop_assert!(!history.observations.is_empty() && history.observations.iter().all(|value| *value >= 0.0)),
            Err(cause) => prop_assert!(cause.starts_with("has ")),
        }
    }

    #[test]
    fn whole_numbers_come_back_under_any_separator(
        values in proptest::collection::vec(0..5000u32, 3..20),
        separator in proptest::sample::select(&["\n", "\r\n", "\t", ";", ",", ", ", " "][..]),
    ) {
        let text = values.iter().map(u32::to_string).collect::<Vec<_>>().join(separator);
        reads(&text, &values.into_iter().map(f64::from).collect::<Vec<_>>());
    }
}
