//! A file of today's stock that only lacks its figures.

use super::sheet::{Cell, csv};
use super::table::Table;

pub fn stock_template(table: Table) -> String {
    let items = &table.scenario.items;
    let has_locations = items.iter().any(|item| item.location.is_some());
    let row = |texts: [&str; 4]| {
        let kept = texts.into_iter().enumerate().filter(|(column, _)| has_locations || *column != 1);
        kept.map(|(_, text)| Cell::Text(text.to_owned())).collect()
    };
    let headings = row(["Item", "Location", "On hand", "On order"]);
    let rows = items.iter().map(|item| row([&item.name, item.location.as_deref().unwrap_or(""), "", ""]));
    csv([headings].into_iter().chain(rows))
}
