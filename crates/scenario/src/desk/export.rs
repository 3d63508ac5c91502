//! The whole table, at full precision.

use std::fmt::Write;

use super::Query;
use super::table::Table;
use crate::Demand;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Blank,
    Text(String),
    Number(f64),
}

impl<'a> Table<'a> {
    /// In the query's order. A search leaves nothing out, so that a file is never short unnoticed.
    pub fn sheet(self, query: &Query) -> impl Iterator<Item = Vec<Cell>> + use<'a> {
        let (columns, items): (Vec<_>, _) = (self.columns().collect(), &self.scenario.items.0);
        let has_descriptions = items.iter().any(|item| item.description.is_some());
        let period = self.scenario.common.period.unwrap_or("period");
        let labels = ["Item"].into_iter().chain(has_descriptions.then_some("Description"));
        let labels = labels.chain(columns.iter().map(|column| column.label)).chain(["Distribution", "Period", "Notes"]);
        let headings: Vec<_> = labels.map(text).collect();
        let row = move |index: usize| {
            let mut cells = vec![text(&items[index].name)];
            cells.extend(has_descriptions.then(|| text(items[index].description.as_deref().unwrap_or(""))));
            cells.extend(columns.iter().map(|column| self.figure(index, column).map_or(Cell::Blank, Cell::Number)));
            let family = match self.line(index).and_then(|line| line.solved.fit.demand.as_ref()) {
                None => "",
                Some(Demand::Gamma { .. }) => "gamma",
                Some(Demand::Poisson { .. }) => "Poisson",
                Some(Demand::Normal { .. }) => "normal",
                Some(_) => "negative binomial",
            };
            cells.extend([family, period, &self.remarks(index)].map(text));
            cells
        };
        [headings].into_iter().chain(self.ordered(self.indices().collect(), query).into_iter().map(row))
    }
}

fn text(text: &str) -> Cell {
    if text.is_empty() { Cell::Blank } else { Cell::Text(text.to_owned()) }
}

/// Text is always quoted, and gets an apostrophe where a spreadsheet would run it as a formula.
pub fn csv(rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let mut file = String::new();
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            file += if column == 0 { "" } else { "," };
            _ = match cell {
                Cell::Blank => Ok(()),
                Cell::Number(number) => write!(file, "{number}"),
                Cell::Text(text) => {
                    let runs = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
                    write!(file, "\"{}{}\"", if runs { "'" } else { "" }, text.replace('"', "\"\""))
                }
            };
        }
        file += "\r\n";
    }
    // Excel takes a file without a byte-order mark for the local code page.
    if file.is_ascii() { file } else { format!("\u{feff}{file}") }
}
