//! The whole table, at full precision.

use basestock_import::{CsvWriter, Quoting, XlsxCell as Cell, XlsxFormat, XlsxSheet};
use basestock_scenario::Demand;
use basestock_scenario::schema::Alternatives;

use super::columns::{Column, Part};
use super::labels::Labels;
use super::table::Table;
use crate::replies::Kind;
use crate::request::Query;

impl Table<'_> {
    /// The places of the rows to export, in the query's order. A search leaves nothing out unless that is asked for,
    /// so that a file is never short unnoticed.
    pub fn exported(self, query: &Query) -> Vec<usize> {
        if query.exports_shown { self.shown(query) } else { self.ordered(self.indices().collect(), query) }
    }
}

pub fn details(table: Table, rows: Vec<usize>) -> XlsxSheet {
    let figures: Vec<_> = table.columns().collect();
    let labels = Labels::of(table);
    let period = table.scenario.common.period.map_or("period", |period| period.name());

    let mut columns = labels.columns();
    let has_order_terms = table.has_order_terms();
    columns.extend(figures.iter().map(|column| (column.heading(has_order_terms).to_owned(), format_of(column))));
    let texts = ["ABC class", "Overridden", "Distribution", "Period", "Notes"];
    columns.extend(texts.map(|heading| (heading.to_owned(), XlsxFormat::Text)));

    let row = move |index: usize| {
        let mut cells = labels.cells(&table.scenario.items[index]);
        let line = table.line(index);
        cells.extend(figures.iter().map(|column| Cell::number(line.as_ref().and_then(column.figure))));
        cells.push(Cell::text(table.class(index).unwrap_or("")));
        cells.push(Cell::text(&table.override_in_words(index).unwrap_or_default()));
        let demand = line.and_then(|line| line.solved.fit.demand.as_ref());
        cells.push(demand.map_or(Cell::Blank, family));
        cells.push(Cell::text(period));
        cells.push(Cell::text(&table.remarks(index)));
        cells
    };
    XlsxSheet { name: "Details", columns, rows: Box::new(rows.into_iter().map(row)), has_filters: true }
}

fn format_of(column: &Column) -> XlsxFormat {
    match column.kind {
        // These are of any size, such as a holding cost for a day.
        Kind::Amount if column.part == Part::Export => XlsxFormat::Plain,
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

/// All text is quoted, so that a code such as 007 is known for text.
pub fn csv(sheet: XlsxSheet) -> String {
    let mut writer = CsvWriter::new(Quoting::AllText);
    let headings = sheet.columns.into_iter().map(|(heading, _)| Cell::Text(heading)).collect();
    for row in [headings].into_iter().chain(sheet.rows) {
        for cell in row {
            match cell {
                Cell::Blank => writer.text(""),
                Cell::Text(text) => writer.text(&text),
                Cell::Number(number) => writer.number(number),
            }
        }
        writer.end_row();
    }
    writer.into_file()
}
