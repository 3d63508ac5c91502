//! The orders that are held for review, which every export keeps apart from those to send.

use basestock_import::{XlsxCell as Cell, XlsxFormat, XlsxSheet};

use super::labels::Labels;
use super::rows::exported_rows;
use crate::phrases::counted;
use crate::table::{Filter, ItemOrder, Query, Table};

const SHEET_NAME: &str = "Held for review";

/// The held orders that belong with an export. One of only the orders to place still lists those that it holds back.
pub fn exported<'a>(table: Table<'a>, query: &Query) -> Vec<ItemOrder<'a>> {
    let query = Query { only: query.only.filter(|&filter| filter != Filter::ToOrder), ..query.clone() };
    exported_rows(table, &query).into_iter().filter_map(|index| table.held_order(index)).collect()
}

/// Returns `None` if there are no such orders.
pub fn sheet<'a>(table: Table<'a>, orders: Vec<ItemOrder<'a>>) -> Option<XlsxSheet<'a>> {
    orders.first()?;
    let labels = Labels::of(table).only(&["Item", "Location", "Description", "Supplier"]);
    let mut columns = labels.columns();
    columns.extend(headings(XlsxFormat::WrappedText));
    let row = move |order: ItemOrder<'a>| {
        [labels.cells(order.item), cells(Some(order), &table.review_reasons(order.index))].concat()
    };
    Some(XlsxSheet { name: SHEET_NAME, columns, rows: Box::new(orders.into_iter().map(row)), has_filters: true })
}

pub fn headings(reason_format: XlsxFormat) -> [(String, XlsxFormat); 3] {
    [("Held order", XlsxFormat::Decimals(0)), ("Held value", XlsxFormat::Decimals(2)), ("Held because", reason_format)]
        .map(|(heading, format)| (heading.to_owned(), format))
}

/// The cells under [`headings`].
pub fn cells(order: Option<ItemOrder>, reasons: &str) -> Vec<Cell> {
    let quantity = order.map(|order| order.quantity);
    vec![Cell::number(quantity), Cell::number(order.and_then(ItemOrder::value)), Cell::text(reasons)]
}

/// Says how many orders are held in the whole catalogue. Returns `None` if none is.
pub fn count_in_words(table: Table) -> Option<String> {
    let count = table.plan.totals.held?.items;
    Some(format!("In all, {} {} held for review.", counted(count, "order"), if count == 1 { "is" } else { "are" }))
}

/// The warning for a workbook that lists `listed` of the held orders.
pub fn warning(table: Table, listed: usize) -> Option<String> {
    let listing = match listed {
        0 => "The table's search and filters showed none of them.".to_owned(),
        _ => format!("The sheet “{SHEET_NAME}” lists {listed}."),
    };
    Some(format!(
        "{} Held orders are left out of the orders, and their items out of the levels. {listing}",
        count_in_words(table)?
    ))
}
