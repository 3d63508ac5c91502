//! Today's orders, by supplier.

use basestock_import::{XlsxCell as Cell, XlsxFormat, XlsxSheet};
use jiff::civil::Date;

use super::labels::Labels;
use crate::data::{StockPosition, days_since_1970};
use crate::notice::Notice;
use crate::plan::ReviewState;
use crate::table::{ItemOrder, Table, delivery_periods};

/// A price that is this close to a whole number of cents is taken for one.
const ROUNDING: f64 = 1e-6;

/// One line for each item to order, so that a filter on the supplier gives that supplier's order.
pub fn sheet<'a>(table: Table<'a>, rows: &[usize], today: Date) -> XlsxSheet<'a> {
    let mut lines: Vec<ItemOrder> = rows.iter().filter_map(|&index| table.order_to_place(index)).collect();
    lines.sort_by_cached_key(|line| {
        (line.item.supplier.is_none(), line.item.supplier.as_deref().map(str::to_lowercase))
    });

    let stock_of =
        move |line: &ItemOrder<'a>| line.item.stock.as_ref().map(|stock| StockPosition::of(stock, table.timeline));
    let is_whole = lines
        .iter()
        .filter_map(stock_of)
        .all(|stock| [stock.on_hand, stock.on_order(), stock.backorders].iter().all(|units| units.fract() == 0.0));
    let units = XlsxFormat::Decimals(if is_whole { 0 } else { 2 });
    let has_small_prices = lines.iter().filter_map(|line| line.item.unit_price).any(|price| !is_in_cents(price));
    let labels = Labels::of(table).only(&["Item", "Location", "Description"]);
    let mut columns = vec![("Supplier".to_owned(), XlsxFormat::Text)];
    columns.extend(labels.columns());
    let figures = [
        ("Order", XlsxFormat::Decimals(0)),
        ("Unit price", XlsxFormat::Decimals(if has_small_prices { 4 } else { 2 })),
        ("Value", XlsxFormat::Decimals(2)),
        ("Due", XlsxFormat::Date),
        ("On hand", units),
        ("On order", units),
        ("Remark", XlsxFormat::Text),
    ];
    columns.extend(figures.map(|(heading, format)| (heading.to_owned(), format)));

    let row = move |line: ItemOrder<'a>| {
        let stock = stock_of(&line);
        let due = table.calendar().date_after(today, delivery_periods(line.item, table.scenario.supply_of(line.item)));
        let figures = [
            Some(line.quantity),
            line.item.unit_price,
            line.value(),
            due.map(days_since_1970),
            stock.map(|stock| stock.net_stock()),
            stock.map(|stock| stock.on_order()),
        ];
        let mut cells = vec![Cell::text(line.item.supplier.as_deref().unwrap_or(""))];
        cells.extend(labels.cells(line.item));
        cells.extend(figures.map(Cell::number));
        cells.push(Cell::text(&remark(table, line.index)));
        cells
    };
    XlsxSheet { name: "Orders", columns, rows: Box::new(lines.into_iter().map(row)), has_filters: true }
}

fn is_in_cents(price: f64) -> bool {
    (100.0 * price - (100.0 * price).round()).abs() < ROUNDING
}

fn remark(table: Table, index: usize) -> String {
    let shortage = table.line(index).and_then(|line| line.shortage());
    let remarks = [
        shortage.map(|_| Notice::RunsOutBeforeDelivery),
        table.plan.overridden.get(&index).map(|_| Notice::Overridden),
    ];
    let mut sentences: Vec<String> = remarks.iter().flatten().map(Notice::to_string).collect();
    if table.plan.reviews.get(&index) == Some(&ReviewState::Accepted) {
        sentences.push("Accepted after review.".to_owned());
    }
    sentences.join(" ")
}
