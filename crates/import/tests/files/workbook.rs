use std::io::Cursor;

use basestock_import::{HistoryOptions, MAX_FILE_BYTES, XlsxCell, read_history, write_xlsx};
use calamine::{Data, Reader, Xlsx};

use crate::history::{assert_clean, items};

/// Written by openpyxl: an empty sheet with a formatted last cell, the clean history with true dates, and another.
pub const SALES: &[u8] = include_bytes!("sales.xlsx");

fn sheet(name: &str) -> HistoryOptions {
    HistoryOptions { sheet: Some(name.to_owned()), ..Default::default() }
}

#[test]
fn a_workbook_gives_the_clean_result() {
    let file = read_history(SALES, &HistoryOptions::default()).unwrap();
    assert_clean(&file);
    assert_eq!(file.preview.sheets, ["Empty", "Sales", "R&D"]);
    assert_eq!((file.preview.sheet.as_deref(), file.preview.header_line), (Some("Sales"), Some(3)));
    let other = read_history(SALES, &sheet("R&D")).unwrap();
    assert_eq!(items(&other), [("Demand", &[1.234, 2.0][..])]);
    for name in ["Empty", "Absent"] {
        assert_eq!(read_history(SALES, &sheet(name)).unwrap_err().field, "sheet");
    }
}

#[test]
fn a_size_past_the_limit_or_a_false_one_is_refused() {
    let bytes = write_xlsx([vec![XlsxCell::Number(1.0)]]).unwrap();
    let size = bytes.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap() + 24;
    for (declared, words) in [(MAX_FILE_BYTES as u32 + 1, "limit of 200 MB"), (10, "damaged")] {
        let mut bytes = bytes.clone();
        bytes[size..size + 4].copy_from_slice(&declared.to_le_bytes());
        assert!(read_history(&bytes, &HistoryOptions::default()).unwrap_err().message.contains(words));
    }
    let error = read_history(&vec![0; MAX_FILE_BYTES + 1], &HistoryOptions::default()).unwrap_err();
    assert!(error.message.contains("limit of 200 MB"));
}

#[test]
fn another_reader_reads_what_is_written() {
    let texts = ["=1+1", "007", " <é> & \"so\" "];
    let mut wide = vec![XlsxCell::Blank; 27];
    wide.push(XlsxCell::Number(-1.234e-7));
    let bytes = write_xlsx([texts.map(|text| XlsxCell::Text(text.to_owned())).to_vec(), wide]).unwrap();
    let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
    let range = workbook.worksheet_range("Sheet1").unwrap();
    assert_eq!(range.rows().next().unwrap()[..3], texts.map(|text| Data::String(text.to_owned())));
    assert_eq!(range.get((1, 27)), Some(&Data::Float(-1.234e-7)));
    assert!(workbook.worksheet_formula("Sheet1").unwrap().is_empty());
    assert_eq!(write_xlsx([vec![XlsxCell::Number(f64::NAN)]]).unwrap_err().field, "rows");
}
