//! The whole table, with every column at full precision.

use basestock_import::{CsvDialect, XlsxCell as Cell, XlsxFormat, XlsxSheet};
use basestock_scenario::Demand;
use basestock_scenario::schema::Alternatives;

use super::csv::csv;
use super::held;
use super::labels::Labels;
use super::rows::exported_rows;
use crate::notice::Notice;
use crate::table::{AbcClass, Column, ColumnId, Kind, Query, Table, Visibility};

pub fn details_csv(table: Table, query: &Query, dialect: CsvDialect) -> String {
    csv(details(table, exported_rows(table, query)), dialect)
}

pub fn details(table: Table, rows: Vec<usize>) -> XlsxSheet {
    let figures: Vec<_> = table.columns().collect();
    let labels = Labels::of(table);
    let period = table.calendar().period_name();

    let mut columns = labels.columns();
    let has_order_terms = table.has_order_terms();
    columns.extend(figures.iter().map(|column| (column.heading(has_order_terms).to_owned(), format_of(column))));
    let texts = ["ABC class", "Overridden", "Distribution", "Period", "Notes"];
    columns.extend(texts.map(|heading| (heading.to_owned(), XlsxFormat::Text)));
    let held_count = held::count_in_words(table);
    if held_count.is_some() {
        columns.extend(held::headings(XlsxFormat::Text));
    }

    let row = move |index: usize| {
        let mut cells = labels.cells(&table.scenario.items[index]);
        let line = table.line(index);
        let figure = |column: &Column| line.as_ref().map_or_else(|| table.figure(index, column), column.figure);
        // A program that reads the column of orders must not send one that is held.
        let held_order = table.held_order(index);
        let is_held_back =
            |column: &Column| held_order.is_some() && matches!(column.id, Some(ColumnId::Order | ColumnId::OrderValue));
        cells.extend(figures.iter().map(|column| Cell::number(figure(column).filter(|_| !is_held_back(column)))));
        cells.push(Cell::text(table.class(index).map_or("", AbcClass::name)));
        cells.push(Cell::text(&table.override_changes(index).unwrap_or_default()));
        let demand = line.and_then(|line| line.planned.demand.distribution.as_ref());
        cells.push(demand.map_or(Cell::Blank, family));
        cells.push(Cell::text(period));
        cells.push(Cell::text(&Notice::paragraph(&table.item_notices(index))));
        if let Some(count) = &held_count {
            let reasons = held_order.map(|_| format!("{} {count}", table.review_reasons(index)));
            cells.extend(held::cells(held_order, &reasons.unwrap_or_default()));
        }
        cells
    };
    XlsxSheet { name: "Details", columns, rows: Box::new(rows.into_iter().map(row)), has_filters: true }
}

fn format_of(column: &Column) -> XlsxFormat {
    match column.kind {
        // These can be of any size. A holding cost per day, for example, may be far below 0.01.
        Kind::Amount if column.visibility == Visibility::Never => XlsxFormat::Plain,
        Kind::Whole | Kind::Change => XlsxFormat::Decimals(0),
        Kind::Count => XlsxFormat::Plain,
        Kind::Units | Kind::Amount => XlsxFormat::Decimals(2),
        Kind::Share => XlsxFormat::Percent,
    }
}

fn family(demand: &Demand) -> Cell {
    let label = demand.variant().label;
    let is_a_name = matches!(demand, Demand::Poisson { .. });
    Cell::Text(if is_a_name { label.to_owned() } else { label.to_lowercase() })
}
