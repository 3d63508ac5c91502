use basestock_import::{
    ColumnChoice, DateOrder, DecimalMark, HistoryFile, HistoryOptions, Layout, Period, Role, read_history,
};

const CLEAN: &str = "Item,2024-01,2024-02,2024-03\n007,1200,0,2.5\nCafé,4,5,6\n";

pub fn read(text: &str) -> HistoryFile {
    read_history(text.as_bytes(), &HistoryOptions::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn read_with(text: &str, options: HistoryOptions) -> HistoryFile {
    read_history(text.as_bytes(), &options).unwrap()
}

pub fn items(file: &HistoryFile) -> Vec<(&str, &[f64])> {
    file.items.iter().map(|item| (&*item.name, &item.observations[..])).collect()
}

#[track_caller]
pub fn assert_clean(file: &HistoryFile) {
    assert_eq!(items(file), [("007", &[1200.0, 0.0, 2.5][..]), ("Café", &[4.0, 5.0, 6.0])], "{:?}", file.preview);
    assert_eq!((file.period, &file.unreadable[..]), (Some(Period::Month), &[][..]), "{:?}", file.preview);
    assert_eq!((file.first_period.as_deref(), file.last_period.as_deref()), (Some("2024-01"), Some("2024-03")));
}

#[track_caller]
pub fn assert_noted(notes: &[String], words: &str) {
    assert!(notes.iter().any(|note| note.contains(words)), "{words} is not in {notes:?}");
}

#[test]
fn every_form_gives_the_clean_result() {
    for text in [
        CLEAN,
        "\u{feff}sep=|\r\nItem|Jan-24|Feb-24|Mar-24\r\n=\"007\"|1 200|-|2.5\r\nCafé|4|5|6",
        "Absatz 2024\r\rArtikel;März 2024;Februar 2024;Januar 2024;Summe\r007;2,5;0;1.200;1.202,5\r;;;;\rCafé;6;5;4;15\rGesamt;8,5;5;1.204;1.217,5",
        "\t202401\t202402\t202403\n007\t1,200\t0\t2.5\nCafé\t4\t5\t6\n\t1204\t5\t8.5\n",
        "Exported,2024-04-02\nDate,007,Café,Total,Year\n31/03/2024,2.5,6,8.5,2024\n31/01/2024,\"1,200\",4,1204,2024\n29/02/2024,0,5,5,2024\nTotal,1202.5,15,,\nEnd of report",
        "Year,Month,007,Café\n2024,1,1200,4\n2024,2,0,5\n2024,3,2.5,6\n",
        "Date,007,Café,Week no\n,pcs,-,\n2024-01,1200,4,1\n2024-02,0,5,5\n2024-03,2.5,6,9\n",
        "SKU,Date,Qty\n007,2024-01-15,1200\n007,2024-03-15,2.5\nCafé,2024-01-15,4\nCafé,2024-02-15,5\nCafé,2024-03-15,6\n",
        "Item,Sales Jan 24,Sales Feb 24,Sales Mar 24,Q1 2024\n007,1200,0,2.5,1202.5\nCafé,4,5,6,15\n",
        "Item,Month,Sales,Units sold net\n007,2024-01,9,1200\n007,2024-03,9,2.5\nCafé,2024-01,9,4\nCafé,2024-02,9,5\nCafé,2024-03,9,6\n",
        "Mois;007;Café\njanv. 2024;1200;4\nfévr. 2024;0;5\nmars 2024;2,5;6\n",
        "Fecha,Artículo,Cantidad\n2024-03-01,007,2.5\n2024-01-01,007,1000\n2024-01-01,007,200\n2024-01-01,007,(9)\n,007 Total,1193.5\n2024-01-01,Café,4\n2024-02-01,Café,5\n2024-03-01,Café,6\n",
        "Jan 2024,007,1200\nMar 2024,007,2.5\nJan 2024,Café,4\nFeb 2024,Café,5\nMar 2024,Café,6\n",
    ] {
        assert_clean(&read(text));
    }
}

#[test]
fn every_encoding_gives_the_clean_result() {
    let marked = format!("\u{feff}{CLEAN}");
    let encodings: [Vec<u8>; 4] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        CLEAN.chars().map(|letter| letter as u8).collect(),
    ];
    for bytes in encodings {
        assert_clean(&read_history(&bytes, &HistoryOptions::default()).unwrap());
    }
}

#[test]
fn a_name_survives_mixed_encodings_and_its_near_twins_are_reported() {
    let bytes = b"SKU,Date,Qty\nCaf\xc3\xa9,2024-01-02,1\nCaf\xe9,2024-01-03,2\nCAFE,2024-01-03,4\n";
    let file = read_history(bytes, &HistoryOptions::default()).unwrap();
    assert_eq!(items(&file), [("Café", &[1.0, 2.0][..]), ("CAFE", &[0.0, 4.0])]);
    assert_noted(&file.notes, "kept apart: “CAFE”.");
}

#[test]
fn one_column_or_row_is_one_item() {
    for text in ["3\n1.5\n4", "Sales report\n\nDemand\n3\n1,5\n4\n", "3\t1.5\t4", "Week,Units\n52,3\n1,1.5\n2,4\n"] {
        let file = read(text);
        assert_eq!((file.items.len(), &file.items[0].observations[..]), (1, &[3.0, 1.5, 4.0][..]), "{text}");
    }
}

#[test]
fn numbers_that_count_periods_or_sum_them_are_not_demand() {
    assert_eq!(read("1,5\n2,7\n3,4\n4,8\n5,2\n6,3\n").items[0].observations, [5.0, 7.0, 4.0, 8.0, 2.0, 3.0]);
    assert_eq!(read("Item,Jan,Feb,Mar,Q1,Apr,2024\nA,1,2,3,6,4,10\n").items[0].observations, [1.0, 2.0, 3.0, 4.0]);
    assert_noted(&read("A,1,2,3,4\nB,4,5,6,7\n").notes, "Line 1 was taken to number the periods");
}

#[test]
fn blanks_are_missing_returns_are_zero_and_a_bad_cell_spoils_one_item() {
    let file = read("Part,W1,W2,W3\rA,1,,3\rB,1,x,3\rC,-2,n/a,1\rD,1,2,5,9\r");
    assert_eq!(items(&file), [("A", &[1.0, 3.0][..]), ("C", &[0.0, 1.0])]);
    assert_eq!(file.unreadable[0].reason, "“x” on line 3 is not a number.");
    assert!(file.unreadable[1].reason.starts_with("Line 5 has more cells"));
    assert_noted(&file.notes, "not as zero: 2, the first on line 2");
    assert_noted(&file.notes, "returns and counted as 0: 1, on line 4");
}

#[test]
fn part_covered_weeks_are_left_out_but_a_closed_weekend_is_not_a_gap() {
    // From Wednesday 3 January to Friday 26 January.
    let weekdays = (3..=26).filter(|day| (day - 1) % 7 < 5);
    let lines: String = weekdays.map(|day| format!("A,2024-01-{day:02} 09:30,{day}\n")).collect();
    let text = format!("SKU,Date,Qty\n{lines}B,2024-01-16,1\n");
    let file = read_with(&text, HistoryOptions { period: Some(Period::Week), ..Default::default() });
    assert_eq!(items(&file), [("A", &[50.0, 85.0, 120.0][..]), ("B", &[0.0, 1.0, 0.0])]);
    assert_noted(&file.notes, "only in part were left out: “2024-01-01”.");
    let monthly = HistoryOptions { period: Some(Period::Month), ..Default::default() };
    assert_eq!(read_history(text.as_bytes(), &monthly).unwrap_err().field, "period");
}

#[test]
fn two_good_readings_ask_and_the_option_settles_it() {
    let options = HistoryOptions::default;
    let second = vec![ColumnChoice { index: 3, role: Role::Quantity }];
    for (text, field, answer, expected) in [
        (
            "Date,A\n1/2/2024,1\n2/1/2024,2\n",
            "date_order",
            HistoryOptions { date_order: Some(DateOrder::Dmy), ..options() },
            &[2.0, 1.0][..],
        ),
        (
            "Item;W1;W2\nA;1.200;7\n",
            "decimal_mark",
            HistoryOptions { decimal_mark: Some(DecimalMark::Comma), ..options() },
            &[1200.0, 7.0],
        ),
        (
            "Date,Qty\n2024-01-01,1\n2024-01-03,2\n2024-01-06,3\n",
            "layout",
            HistoryOptions { layout: Some(Layout::OrderLines), ..options() },
            &[1.0, 0.0, 2.0, 0.0, 0.0, 3.0],
        ),
        (
            "Item,Date,Qty asked,Qty sent\nA,2024-01-02,5,4\n",
            "columns",
            HistoryOptions { columns: second, ..options() },
            &[4.0],
        ),
    ] {
        let error = read_history(text.as_bytes(), &options()).unwrap_err();
        assert_eq!(error.field, field);
        assert_eq!(error.preview.unwrap().rows.len(), text.lines().count());
        assert_eq!(read_with(text, answer).items[0].observations, expected);
    }
}

#[test]
fn an_item_named_like_a_total_is_kept_unless_it_is_one() {
    let file = read("Item,W1,W2\nPad,1,2\nDisc,3,4\nBrakes total,4,6\nTotal Care,9,9\n");
    assert_eq!(items(&file).iter().map(|item| item.0).collect::<Vec<_>>(), ["Pad", "Disc", "Total Care"]);
}

#[test]
fn values_beside_a_history_are_not_demand() {
    let file = read("SKU,Lead time (weeks),W1,W2,Unit price\nA,3,1,2,$4.50\n");
    let values = file.items[0].values.as_ref().unwrap();
    assert_eq!((items(&file)[0].1, values.delivery_time, values.unit_price), (&[1.0, 2.0][..], Some(3.0), Some(4.5)));
    let file = read("SKU,Date,Qty,Price\nA,2024-01-03,1,7\nTotal,,2,\nA,2024-01-02,1,5\n");
    assert_eq!(file.items[0].values.as_ref().unwrap().unit_price, Some(7.0));
}

#[test]
fn faults_in_the_whole_file_name_their_line() {
    for (text, words) in [
        ("SKU,Date,Qty\nA,2024-01-02,1\nA,2924-01-03,1\nA,2024-01-04,1\n", "“2924-01-03” on line 3 is years away"),
        ("SKU,W1,W2\n\"A,1,2\nB,3,4\n", "Line 2 opens a quotation mark"),
        ("Date,A,B\n2024-01-01,1,2\n2024-02-30,1,2\n2024-01-02,1,2\n", "“2024-02-30” on line 3 is not a date"),
        ("SKU,Jan-24,Fbe-24,Mar-24\nA,1,2,3\n", "“Fbe-24” lies among the periods"),
        ("SKU,Jan-07,Jan-14,Jan-21,Feb-04\nA,1,2,3,4\n", "“Jan-14” could be a day or a month"),
        ("Item,Date,Qty\nA,2024-01-01,1\n,2024-01-02,2\n,2024-01-03,2\n", "2 lines have no item, from line 3"),
        ("\n\n", "no rows of data"),
    ] {
        let error = read_history(text.as_bytes(), &HistoryOptions::default()).unwrap_err();
        assert!(error.message.contains(words), "{error}");
    }
}
