//! The whole table, at full precision.

use basestock_import::{CsvWriter, Quoting};
use basestock_scenario::schema::Alternatives;
use basestock_scenario::{Demand, Item};

use super::table::Table;
use crate::request::Query;

type Label = fn(&Item) -> Option<&str>;

/// The columns of text after the name. One that no item has is left out.
const LABELS: &[(&str, Label)] = &[
    ("Location", |item| item.location.as_deref()),
    ("Description", |item| item.description.as_deref()),
    ("Group", |item| item.group.as_deref()),
    ("Supplier", |item| item.supplier.as_deref()),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Blank,
    Text(String),
    Number(f64),
}

/// In the query's order. A search leaves nothing out, so that a file is never short unnoticed.
pub fn sheet<'a>(table: Table<'a>, query: &Query) -> impl Iterator<Item = Vec<Cell>> + use<'a> {
    let columns: Vec<_> = table.columns().collect();
    let items = &table.scenario.items;
    let labels: Vec<_> = LABELS.iter().filter(|(_, label)| items.iter().any(|item| label(item).is_some())).collect();
    let period = table.scenario.common.period.map_or("period", |period| period.name());

    let mut headings = vec![text("Item")];
    headings.extend(labels.iter().map(|(heading, _)| text(heading)));
    let has_order_terms = table.has_order_terms();
    headings.extend(columns.iter().map(|column| text(column.heading(has_order_terms))));
    headings.extend(["ABC class", "Overridden", "Distribution", "Period", "Notes"].map(text));

    let row = move |index: usize| {
        let mut cells = vec![text(&items[index].name)];
        cells.extend(labels.iter().map(|(_, label)| text(label(&items[index]).unwrap_or(""))));
        cells.extend(columns.iter().map(|column| table.figure(index, column).map_or(Cell::Blank, Cell::Number)));
        cells.push(text(table.class(index).unwrap_or("")));
        cells.push(text(&table.override_in_words(index).unwrap_or_default()));
        let demand = table.line(index).and_then(|line| line.solved.fit.demand.as_ref());
        cells.push(demand.map_or(Cell::Blank, family));
        cells.push(text(period));
        cells.push(text(&table.remarks(index)));
        cells
    };
    let order = table.ordered(table.indices().collect(), query);
    [headings].into_iter().chain(order.into_iter().map(row))
}

fn text(text: &str) -> Cell {
    if text.is_empty() { Cell::Blank } else { Cell::Text(text.to_owned()) }
}

fn family(demand: &Demand) -> Cell {
    let label = demand.variant().label;
    let is_a_name = matches!(demand, Demand::Poisson { .. });
    Cell::Text(if is_a_name { label.to_owned() } else { label.to_lowercase() })
}

/// All text is quoted, so that a code such as 007 is known for text.
pub fn csv(rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let mut writer = CsvWriter::new(Quoting::AllText);
    for row in rows {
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
