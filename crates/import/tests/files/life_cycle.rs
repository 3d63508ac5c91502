//! The columns of a list that name successors and similar items, or mark items as discontinued.

use basestock_import::{FileOptions, ItemsFile, read_items};

fn read(text: &str) -> ItemsFile {
    read_items(text.as_bytes(), &FileOptions::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn columns_of_other_items_are_not_taken_as_the_item() {
    for headings in [
        "Replaces,Replaced by,Sells like,Item",
        "Supersedes SKU,Successor item,Similar to,SKU",
        "Vorgänger,Nachfolger,Vergleichsartikel,Artikel",
    ] {
        let file = read(&format!("{headings}\nA1,A3,B1,A2\n-,0,,B1"));
        let links = |index: usize| {
            let row = &file.items[index];
            (row.name.as_str(), [&row.values.replaces, &row.values.replaced_by, &row.values.like].map(Option::as_deref))
        };
        assert_eq!(
            [links(0), links(1)],
            [("A2", [Some("A1"), Some("A3"), Some("B1")]), ("B1", [None; 3])],
            "{headings}"
        );
    }
}

#[test]
fn a_flag_or_a_status_marks_an_item_as_discontinued() {
    let cases = [
        ("Discontinued", "yes", "no"),
        ("Discontinued?", "x", ""),
        ("Obsolete", "TRUE", "FALSE"),
        ("Active", "0", "1"),
        ("Item status", "Discontinued", "Active"),
        ("Status", "Phase-out", "Not discontinued"),
        ("Lifecycle", "End of life", "Seasonal"),
    ];
    for (heading, gone, kept) in cases {
        let file = read(&format!("Item,Unit cost,{heading}\nTea,2,{gone}\nJam,3,{kept}"));
        let marks: Vec<bool> = file.items.iter().map(|row| row.values.discontinued == Some(true)).collect();
        assert_eq!(marks, [true, false], "{heading}");
    }
}

#[test]
fn one_obsolete_lot_does_not_discontinue_its_item() {
    for rows in
        ["Tea,L1,5,Obsolete\nTea,L2,7,", "Tea,L1,5,Obsolete\nTea,L2,7,Active", "Tea,L2,7,Active\nTea,L1,5,Obsolete"]
    {
        let values = &read(&format!("Item,Batch,On hand,Status\n{rows}")).items[0].values;
        assert_eq!((values.on_hand, values.discontinued), (Some(12.0), Some(false)));
    }
}

#[test]
fn a_column_that_holds_something_else_is_pointed_at() {
    let file = read("Item,Unit cost,Discontinued\nTea,2,2027-05-01\nJam,3,");
    assert_eq!(file.items[0].values.discontinued, None);
    assert!(file.preview.findings.doubts[0].message.starts_with("“Discontinued” is not used"));
}

#[test]
fn an_item_that_has_run_out_is_not_discontinued() {
    for text in ["Item,On hand,Status\nTea,0,Run out\nJam,9,OK", "Item,On hand,Run out\nTea,0,yes\nJam,9,no"] {
        assert_eq!(read(text).items[0].values.discontinued, None, "{text}");
    }
}
