//! Each format of workbook, and the ways in which they are written.

use basestock_import::{FileOptions, HistoryOptions, read_history, read_items};
use rust_xlsxwriter::{Format, Workbook};

use crate::history::{assert_noted, items};
use crate::workbook::{packed, unpacked};

/// Written by SheetJS and odfpy: a sheet of notes, then order lines with true dates and a merged, zero-padded code.
pub const XLSX: &[u8] = include_bytes!("lines.xlsx");
pub const XLSB: &[u8] = include_bytes!("lines.xlsb");
pub const XLS: &[u8] = include_bytes!("lines.xls");
pub const ODS: &[u8] = include_bytes!("lines.ods");

pub fn replaced(bytes: &[u8], from: &str, to: &str) -> Vec<u8> {
    let mut parts = unpacked(bytes);
    let mut is_found = false;
    for (name, content) in &mut parts {
        *name = name.replace(from, to);
        if let Ok(text) = str::from_utf8(content) {
            is_found |= text.contains(from);
            *content = text.replace(from, to).into_bytes();
        }
    }
    assert!(is_found, "{from}");
    packed(&parts)
}

#[track_caller]
fn assert_lines(bytes: &[u8]) {
    let file = read_history(bytes, &HistoryOptions::default()).unwrap();
    assert_eq!(items(&file), [("00123", &[4.0, 7.5, 3.0][..]), ("Café 茶", &[1200.0, 0.0, 2.0])]);
    assert_eq!((file.first_period.as_deref(), file.preview.sheet.as_deref()), (Some("2024-01-01"), Some("Sales")));
}

#[test]
fn every_format_gives_the_same_history() {
    for bytes in [XLSX, XLSB, XLS, ODS] {
        assert_lines(bytes);
    }
}

#[test]
fn parts_may_lie_anywhere_and_claim_any_count() {
    assert_lines(&replaced(XLSX, "sharedStrings.xml", "words/all.xml"));
    assert_lines(&replaced(XLSX, "Target=\"worksheets/", "Target=\"../xl/./Worksheets/"));
    assert_lines(&replaced(XLSX, "uniqueCount=\"", "uniqueCount=\"99999999999999"));
    assert_lines(&[XLSX, b"trailing bytes"].concat());
}

#[test]
fn a_workbook_from_a_mac_counts_from_1904() {
    let bytes = replaced(XLSX, "<workbookPr ", "<workbookPr date1904=\"true\" ");
    assert_eq!(read_history(&bytes, &HistoryOptions::default()).unwrap().first_period.as_deref(), Some("2028-01-02"));
}

#[test]
fn the_data_may_be_on_any_sheet_and_each_reader_finds_its_own() {
    let mut workbook = Workbook::new();
    for _ in 0..24 {
        workbook.add_worksheet();
    }
    let summary = workbook.add_worksheet();
    summary.write_row_matrix(0, 0, [["Month", "Qty"], ["2025-01", "9"], ["2025-02", "9"]]).unwrap();
    let sales = workbook.add_worksheet();
    sales
        .write_row_matrix(
            0,
            0,
            [["Item", "Date", "Qty", "Price"], ["A", "2025-01", "4", "2"], ["A", "2025-02", "7", "2"]],
        )
        .unwrap();
    workbook.add_worksheet().write_row_matrix(0, 0, [["Item", "On hand"], ["A", "5"]]).unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    assert_eq!(items(&read_history(&bytes, &HistoryOptions::default()).unwrap()), [("A", &[4.0, 7.0][..])]);
    assert_eq!(read_items(&bytes, &FileOptions::default()).unwrap().items[0].values.on_hand, Some(5.0));
}

#[test]
fn a_merged_quantity_counts_once() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row_matrix(
            0,
            0,
            [["Item", "Date", "Qty"], ["A", "2025-01", ""], ["A", "2025-01", ""], ["A", "2025-02", "7"]],
        )
        .unwrap();
    sheet.merge_range(1, 2, 2, 2, "4", &Format::new()).unwrap();
    let file = read_history(&workbook.save_to_buffer().unwrap(), &HistoryOptions::default()).unwrap();
    assert_eq!(file.items[0].observations, [4.0, 7.0]);
}

#[test]
fn a_formula_counts_only_if_it_was_calculated() {
    for (result, expected) in [("0", &[4.0][..]), ("8", &[4.0, 8.0])] {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row_matrix(0, 0, [["Item", "W1", "W2"], ["A", "4", ""]]).unwrap();
        sheet.write_formula(1, 2, "=2*B2").unwrap().set_formula_result(1, 2, result);
        let file = read_history(&workbook.save_to_buffer().unwrap(), &HistoryOptions::default()).unwrap();
        assert_eq!(file.items[0].observations, expected);
        if result == "0" {
            assert_noted(&file.notes, "never calculated");
        }
    }
}

#[test]
fn true_is_true_however_it_is_spelt() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write(0, 0, "Delivered").unwrap().write_column(1, 0, [true, false, true]).unwrap();
    let bytes = replaced(&workbook.save_to_buffer().unwrap(), "t=\"b\"><v>1<", "t=\"b\"><v>true<");
    let file = basestock_import::read_deliveries(&bytes, &FileOptions::default()).unwrap();
    assert_eq!(file.suppliers[0].delivered, [true, false, true]);
}

#[test]
fn a_percentage_keeps_its_value() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row_matrix(0, 0, [["Item", "Service level"], ["A", ""]]).unwrap();
    sheet.write_number_with_format(1, 1, 0.975, &Format::new().set_num_format("0.0%")).unwrap();
    let file = read_items(&workbook.save_to_buffer().unwrap(), &FileOptions::default()).unwrap();
    assert_eq!(file.items[0].values.service_target, Some(0.975));
}

#[test]
fn true_numbers_do_not_settle_the_mark_of_typed_ones() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row_matrix(0, 0, [["Item", "W1", "W2"], ["A", "1.200", ""]]).unwrap().write(1, 2, 2.5).unwrap();
    let question = read_history(&workbook.save_to_buffer().unwrap(), &HistoryOptions::default()).unwrap_err();
    assert_eq!(question.field, "decimal_mark");
}

#[test]
fn a_hidden_sheet_is_read_only_on_request() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet();
    let hidden = workbook.add_worksheet().set_hidden(true);
    hidden.write_row_matrix(0, 0, [["Item", "W1", "W2"], ["A", "4", "7"]]).unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    let question = read_history(&bytes, &HistoryOptions::default()).unwrap_err();
    let options = HistoryOptions { sheet: question.preview.unwrap().sheets.pop(), ..Default::default() };
    assert_eq!(
        (&*question.field, items(&read_history(&bytes, &options).unwrap())),
        ("sheet", vec![("A", &[4.0, 7.0][..])])
    );
}
