//! The workbook: what to order, the levels for a stock system, every figure, and how they came about.

mod levels;
mod notes;
mod orders;
mod settings;

use basestock_import::XlsxSheet;

pub use self::notes::Background;
use crate::request::Query;
use crate::rows::{Table, details};

/// `today` is in days since 1 January 1970.
pub fn workbook<'a>(table: Table<'a>, query: &Query, today: f64, background: &Background) -> Vec<XlsxSheet<'a>> {
    let rows = table.exported(query);
    vec![
        orders::sheet(table, &rows, today),
        levels::sheet(table, rows.clone()),
        details(table, rows.clone()),
        notes::sheet(table, query, rows.len(), today, background),
    ]
}
