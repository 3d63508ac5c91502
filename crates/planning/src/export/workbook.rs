//! The workbook: today's orders, the levels for a stock system, every figure, and how they came about.

use basestock_import::XlsxSheet;
use basestock_scenario::Error;
use jiff::civil::Date;

use super::details::details;
use super::notes::{self, Provenance};
use super::rows::exported_rows;
use super::{held, levels, orders};
use crate::table::{Query, Table};

/// Filling the sheet of details takes about this share of the time. Compressing the file takes the rest.
const FILLING_SHARE: f64 = 0.4;
const ROWS_PER_REPORT: usize = 256;

pub fn workbook(
    table: Table,
    query: &Query,
    today: Date,
    provenance: &Provenance,
    progress: &dyn Fn(f64),
) -> Result<Vec<u8>, Error> {
    let rows = exported_rows(table, query);
    let held_orders = held::exported(table, query);
    let held_warning = held::warning(table, held_orders.len());
    let mut sheets = vec![orders::sheet(table, &rows, today)];
    sheets.extend(held::sheet(table, held_orders));
    sheets.extend([
        levels::sheet(table, rows.clone()),
        with_progress(details(table, rows.clone()), rows.len(), progress),
        notes::sheet(table, query, rows.len(), today, provenance, held_warning),
    ]);
    write(sheets)
}

#[cfg(feature = "files")]
pub(super) fn write(sheets: Vec<XlsxSheet>) -> Result<Vec<u8>, Error> {
    basestock_import::write_xlsx(sheets).map_err(|error| Error { field: error.field, message: error.message })
}

#[cfg(not(feature = "files"))]
pub(super) fn write(_: Vec<XlsxSheet>) -> Result<Vec<u8>, Error> {
    Err(Error::new("format", "is a workbook, which a build without the feature `files` cannot write"))
}

fn with_progress<'a>(sheet: XlsxSheet<'a>, rows: usize, progress: &'a dyn Fn(f64)) -> XlsxSheet<'a> {
    let report = move |(done, row): (usize, _)| {
        if done.is_multiple_of(ROWS_PER_REPORT) {
            progress(FILLING_SHARE * done as f64 / rows as f64);
        }
        row
    };
    XlsxSheet { rows: Box::new(sheet.rows.enumerate().map(report)), ..sheet }
}
