//! The min and max of each item, for a stock system to import.

use basestock_import::{XlsxCell as Cell, XlsxFormat, XlsxSheet};

use super::labels::Labels;
use crate::table::Table;

/// An item without a level is left out, since a system might take its blanks for 0. So is one whose order is held,
/// since a system would place that very order from its min and max.
pub fn sheet(table: Table, rows: Vec<usize>) -> XlsxSheet {
    let labels = Labels::of(table).only(&["Item", "Location", "Description"]);
    let mut columns = labels.columns();
    columns.extend(["Min", "Max"].map(|heading| (heading.to_owned(), XlsxFormat::Plain)));
    let row = move |index| {
        let line = table.line(index).filter(|_| !table.plan.is_held(index))?;
        let mut cells = labels.cells(line.item);
        // With a max of 0, a min of −1 and a min of 0 give the same orders, and few systems accept a negative min.
        let min = Some(line.planned.optimal.min()).filter(|&min| min != -1 || line.level() > 0.0).unwrap_or(0);
        cells.extend([min as f64, line.level()].map(Cell::Number));
        Some(cells)
    };
    XlsxSheet { name: "Levels", columns, rows: Box::new(rows.into_iter().filter_map(row)), has_filters: true }
}
