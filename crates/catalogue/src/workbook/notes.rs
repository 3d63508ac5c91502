//! The sheet that says what the others hold, and what they were made from.

use basestock_import::{XlsxCell as Cell, XlsxFormat, XlsxSheet, write_date};

use super::settings::settings;
use crate::replies::Reading;
use crate::request::{Query, Slot, Sources};
use crate::rows::Table;
use crate::wording::counted;

const ORDERS: &str = "The items to order today, by supplier. An order is due after its delivery time, or the mean of \
    the recorded times, if no delivery is missed. Stock on hand below 0 is owed to customers.";
const LEVELS: &str = "When stock on hand and on order, less what is owed, is at the min or below, order up to the max. \
    A min below 0 waits until something is owed. Items without a level are left out.";
const DETAILS: &str = "Every figure of every row, at full precision, and why an item has no level.";

/// What is known of the files.
pub struct Background<'a> {
    pub sources: &'a Sources,
    pub reading: Reading,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

pub fn sheet<'a>(table: Table<'a>, query: &Query, rows: usize, today: f64, background: &Background) -> XlsxSheet<'a> {
    let mut lines = Vec::new();
    let mut add = |part: &str, what: &str, text: &str| lines.push([part, what, text].map(Cell::text).to_vec());
    add("Workbook", "Made on", &write_date(today as i32));
    add("Workbook", "Rows", &rows_in_words(table, query, rows));
    add("Workbook", "Orders", ORDERS);
    add("Workbook", "Levels", LEVELS);
    add("Workbook", "Details", DETAILS);
    for warning in warnings(table).iter().chain(&background.warnings).chain(&table.report.warnings) {
        add("Warnings", "", warning);
    }
    for (label, value) in settings(table.scenario) {
        add("Settings", &label, &value);
    }
    for (slot, file) in Slot::ALL.into_iter().zip(&background.reading.files) {
        let Some((file, source)) = file.as_ref().zip(background.sources.in_slot(slot)) else { continue };
        let name = if source.name.is_empty() { String::new() } else { format!("{}: ", source.name) };
        add("Files", slot.title(), &(name + &file.summary));
        for note in &file.notes {
            add("Files", slot.title(), note);
        }
    }
    for note in &background.notes {
        add("Notes", "", note);
    }
    let columns = [("Part", XlsxFormat::Text), ("Subject", XlsxFormat::Text), ("Says", XlsxFormat::Prose)];
    let columns = columns.map(|(heading, format)| (heading.to_owned(), format)).into();
    XlsxSheet { name: "Settings and notes", columns, rows: Box::new(lines.into_iter()), has_filters: false }
}

fn rows_in_words(table: Table, query: &Query, rows: usize) -> String {
    let all = table.indices().len();
    if !query.exports_shown || rows == all {
        return format!("All {}.", counted(all, "row"));
    }
    format!("Only the rows that the table's search and filters showed: {rows} of {all}.")
}

fn warnings(table: Table) -> Vec<String> {
    let mut warnings = Vec::new();
    if let count @ 1.. = table.lines().filter(|line| line.order().is_none()).count() {
        warnings.push(format!("Without today's stock there is no order, for {}.", counted(count, "item")));
    }
    if table.scenario.common.period.is_none() {
        warnings.push("Orders have no due date, since the length of a period is not known.".to_owned());
    }
    warnings
}
