//! A file of today's stock that lists every item, for the user to fill in. It is a workbook, because Excel drops the
//! leading zeros of a code when it opens a CSV file.

use basestock_import::{XlsxCell as Cell, XlsxFormat, XlsxSheet};
use basestock_scenario::Error;

use super::labels::Labels;
use super::workbook::write;
use crate::table::Table;

pub fn stock_template(table: Table) -> Result<Vec<u8>, Error> {
    let labels = Labels::of(table).only(&["Item", "Location"]);
    let mut columns = labels.columns();
    columns.extend(["On hand", "On order"].map(|heading| (heading.to_owned(), XlsxFormat::Plain)));
    let rows = table.scenario.items.iter().map(|item| [labels.cells(item), vec![Cell::Blank; 2]].concat());
    write(vec![XlsxSheet { name: "Stock", columns, rows: Box::new(rows), has_filters: false }])
}
