//! The workbook: what to order, the levels for a stock system, every figure, and how they came about.

mod levels;
mod notes;
mod orders;
mod settings;

use basestock_import::XlsxSheet;

pub use self::notes::Background;
use crate::request::Query;
use crate::rows::{Table, details};

/// Filling the widest sheet takes about this share of the time, and packing the file the rest.
const FILLING_SHARE: f64 = 0.4;
const ROWS_PER_REPORT: usize = 256;

/// `today` is in days since 1 January 1970.
pub fn workbook<'a>(
    table: Table<'a>,
    query: &Query,
    today: f64,
    background: &Background,
    progress: &'a dyn Fn(f64),
) -> Vec<XlsxSheet<'a>> {
    let rows = table.exported(query);
    vec![
        orders::sheet(table, &rows, today),
        levels::sheet(table, rows.clone()),
        reporting(details(table, rows.clone()), rows.len(), progress),
        notes::sheet(table, query, rows.len(), today, background),
    ]
}

fn reporting<'a>(sheet: XlsxSheet<'a>, rows: usize, progress: &'a dyn Fn(f64)) -> XlsxSheet<'a> {
    let report = move |(done, row): (usize, _)| {
        if done.is_multiple_of(ROWS_PER_REPORT) {
            progress(FILLING_SHARE * done as f64 / rows as f64);
        }
        row
    };
    XlsxSheet { rows: Box::new(sheet.rows.enumerate().map(report)), ..sheet }
}
