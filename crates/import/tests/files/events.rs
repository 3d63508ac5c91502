//! Files of events.

use basestock_import::{
    Background, EventsFile, FileError, FileKind, HistoryOptions, Role, SoldItems, Uplifts, read_events, survey,
};

use crate::support::choosing;

fn try_read(text: &str, options: &HistoryOptions) -> Result<EventsFile, FileError> {
    let sold = SoldItems::new([("Tea", None), ("Jam", None), ("Bolt, M8", None)].into_iter());
    read_events(text.as_bytes(), options, Background { sold: Some(&sold), ..Default::default() })
}

/// Each event as "name from to items groups uplift".
fn read(text: &str) -> Vec<String> {
    let file = try_read(text, &HistoryOptions::default()).unwrap_or_else(|error| panic!("{text}: {error}"));
    let shown = |event: &basestock_import::EventRow| {
        format!("{} {} {} {:?} {:?} {:?}", event.name, event.from, event.to, event.items, event.groups, event.uplift)
    };
    file.events.iter().map(shown).collect()
}

fn uplifts(heading: &str, cells: &[&str], uplifts: Option<Uplifts>) -> Result<Vec<Option<f64>>, FileError> {
    let rows: String = cells.iter().zip(10..).map(|(cell, day)| format!("Fair;2026-03-{day};{cell}\n")).collect();
    let file = try_read(&format!("Event;Date;{heading}\n{rows}"), &HistoryOptions { uplifts, ..Default::default() })?;
    Ok(file.events.iter().map(|event| event.uplift).collect())
}

#[test]
fn an_event_has_its_days_its_items_and_its_uplift() {
    let text = "Event,Start date,End date,Items,Groups,Uplift\nSale,2026-11-27,2026-11-30,Tea; Jam,,+30%\n\
        Stocktake,2026-01-02,,all,,closed\nFair,2026-05-04,2026-05-06,,\"Tools, Paint\",\nBolts,Jun-2026,,\"Bolt, M8\",,x2\nTotal,,,,,3.3\nPrinted on Monday";
    let expected = [
        "Stocktake 2026-01-02 2026-01-02 {} {} Some(0.0)",
        r#"Fair 2026-05-04 2026-05-06 {} {"Paint", "Tools"} None"#,
        r#"Bolts 2026-06-01 2026-06-30 {"Bolt, M8"} {} Some(2.0)"#,
        r#"Sale 2026-11-27 2026-11-30 {"Jam", "Tea"} {} Some(1.3)"#,
    ];
    assert_eq!(read(text), expected);
}

#[test]
fn lists_of_events_are_recognized_under_many_headings() {
    for headings in [
        "Event,From,To",
        "Holiday,First day,Last day",
        "Name,Start,End",
        "Campaign name,Valid from,Valid until",
        "Anlass,Von,Bis",
    ] {
        let text = format!("{headings}\nFair,24/03/2026,25/03/2026");
        assert_eq!(read(&text), ["Fair 2026-03-24 2026-03-25 {} {} None"], "{headings}");
        assert_eq!(survey(text.as_bytes(), "export.csv", None).unwrap()[0].kind, Some(FileKind::Events), "{headings}");
    }
    let kind = |name, text: &str| survey(text.as_bytes(), name, None).unwrap()[0].kind;
    assert_eq!(kind("export.csv", "ds,holiday\n2026-01-01,New Year\n2026-12-25,Christmas"), Some(FileKind::Events));
    assert_eq!(kind("holidays.csv", "Date,Name\n2026-01-01,New Year\n2026-12-25,Christmas"), Some(FileKind::Events));
    for sales in [
        "Date,Item,Units,Event\n2026-01-01,Tea,5,Fair\n2026-01-02,Tea,6,",
        "Date,Tea,Jam,Holiday\n2026-01-01,4,5,New Year\n2026-01-02,3,6,",
    ] {
        assert_eq!(kind("export.csv", sales), Some(FileKind::Sales), "{sales}");
    }
}

#[test]
fn other_dated_lists_are_not_taken_for_events() {
    let lists = [
        "Date,Item,Event,Change\n2026-01-01,Tea,Sale,-5\n2026-01-02,Tea,Receipt,60",
        "Date,Item,Description,Stock change\n2026-01-01,Tea,Green,-5\n2026-01-02,Tea,Green,-6",
        "Date,Item,In stock,Campaign\n2026-01-01,Tea,yes,Spring\n2026-01-02,Tea,no,",
        "Supplier name,Start,End\nAcme,2026-01-01,2026-01-09\nAcme,2026-02-01,2026-02-07",
        "Item,Name,Valid from,Valid to,Replaces\nT2,Tea,2026-01-01,2027-01-09,T1",
        "Week start,Week end,Item,Campaign,Units\n2026-01-05,2026-01-11,Tea,Spring,5\n2026-01-12,2026-01-18,Tea,,6",
    ];
    for text in lists {
        assert_ne!(survey(text.as_bytes(), "export.csv", None).unwrap()[0].kind, Some(FileKind::Events), "{text}");
    }
}

#[test]
fn the_rows_of_one_event_are_joined_in_any_order() {
    let rows = ["Sale,2026-11-27,Tea,x2\n", "sale,2026-11-27,Jam,x2\n", "Sale,2026-11-27,Tea,x2\n"];
    for rows in [rows.concat(), rows[1..].concat()] {
        assert_eq!(
            read(&format!("Event,Date,SKU,Uplift\n{rows}")),
            [r#"Sale 2026-11-27 2026-11-27 {"Jam", "Tea"} {} Some(2.0)"#]
        );
    }
}

#[test]
fn an_uplift_that_can_mean_one_thing_is_read_and_shown() {
    let factors = uplifts("Uplift", &["1,5", "0.5", "+14%", "-20%", "2x", "Closed", "0", ""], None).unwrap();
    assert_eq!(factors, [Some(1.5), Some(0.5), Some(1.14), Some(0.8), Some(2.0), Some(0.0), Some(0.0), None]);
    assert_eq!(uplifts("Factor", &["30", "50%"], None).unwrap(), [Some(30.0), Some(0.5)]);
    assert_eq!(uplifts("Increase %", &["30", "-10"], None).unwrap(), [Some(1.3), Some(0.9)]);
    let file = try_read("Event,Date,Uplift\nFair,2026-03-10,+30%", &HistoryOptions::default()).unwrap();
    assert!(file.notes.contains(&"Demand is multiplied by 1.3 for “+30%”.".to_owned()), "{:?}", file.notes);
}

#[test]
fn an_uplift_that_can_mean_two_things_is_a_question() {
    let cases =
        [("30", [30.0, 1.3, 31.0]), ("30%", [0.3, 1.3, 1.3]), ("0.3", [0.3, 1.003, 1.3]), ("0", [0.0, 1.0, 1.0])];
    for (cell, factors) in cases {
        let question = uplifts("Uplift", &["closed", cell], None).unwrap_err();
        assert_eq!(question.field, "uplifts");
        assert!(question.message.starts_with(&format!("“{cell}” under “Uplift” on line 3")), "{question}");
        for (meaning, factor) in
            [Uplifts::Factor, Uplifts::PercentChange, Uplifts::FractionalChange].into_iter().zip(factors)
        {
            assert_eq!(uplifts("Uplift", &[cell], Some(meaning)).unwrap(), [Some(factor)]);
        }
    }
}

#[test]
fn a_bad_cell_is_refused_by_its_column_and_line() {
    let cases = [
        (
            "Fair,2026-05-04,2026-05-01,",
            "“To” on line 3 must be on or after the first day, 2026-05-04, but is “2026-05-01”.",
        ),
        ("Fair,soon,,", "“From” on line 3 must be a date such as 2026-11-27, but is “soon”."),
        ("Fair,,,", "“From” on line 3 must be a date such as 2026-11-27, but is blank."),
        ("Fair,2026-02-01,2026-02-30,", "“To” on line 3 must be a date"),
        (",2026-05-04,,", "“Event” on line 3 must be the name of an event, but is blank."),
        ("Fair,2026-05-04,,-0.5", "“Uplift” on line 3 must be a factor of 0 or more"),
        ("Fair,2026-05-04,,-120%", "“Uplift” on line 3 must be a factor of 0 or more"),
        ("Fair,2026-05-04,,x5000", "“Uplift” on line 3 must be a factor of at most 1000"),
        ("Fair,2026-05-04,,not closed", "“Uplift” on line 3 must be a factor such as 1.3"),
    ];
    for (row, message) in cases {
        let text =
            format!("Event,From,To,Uplift\nSale,2026-01-05,2026-01-06,1.5\n{row}\nSale,2026-08-05,2026-08-06,1.5");
        let error = try_read(&text, &HistoryOptions::default()).unwrap_err();
        assert!(error.message.starts_with(message) && error.preview.is_some(), "{row}: {error}");
    }
    assert_eq!(try_read("Event,Date\nFair,03/04/2026", &HistoryOptions::default()).unwrap_err().field, "date_order");
}

#[test]
fn one_store_s_closure_does_not_close_all_stores_unasked() {
    let text = "Event,Date,Store,Uplift\nRefit,2026-03-10,East,closed";
    let question = try_read(text, &HistoryOptions::default()).unwrap_err();
    assert!(question.field == "columns" && question.message.starts_with("“Store” on line 2"), "{question}");
    assert_eq!(try_read(text, &choosing(2, Role::Ignored)).unwrap().events.len(), 1);
}
