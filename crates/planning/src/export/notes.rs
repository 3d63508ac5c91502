//! The sheet that says what the other sheets hold, and what they were made from.

use basestock_import::{XlsxCell as Cell, XlsxFormat, XlsxSheet};
use jiff::civil::Date;

use super::settings::settings;
use crate::data::Slot;
use crate::event_wording::event_in_words;
use crate::files::{Reading, Sources};
use crate::join::Joined;
use crate::notice::Notice;
use crate::phrases::counted;
use crate::table::{Query, Table, event_warnings};

const ORDERS: &str = "The items to order today, by supplier. An order is due after its lead time, or the mean of \
    the recorded times, if no delivery is missed. Stock on hand below 0 is owed to customers.";
const LEVELS: &str = "When stock on hand and on order, less what is owed, is at the min or below, order enough to \
    reach the max, raised to any minimum order and to whole packs. A min below 0 waits until something is owed. Items without a level, \
    or whose order is held for review, are left out.";
const DETAILS: &str = "Every figure of every row, at full precision, and why an item has no level. Its cycle service is \
    the share of review periods that end without a shortage, whether or not they have an order.";

/// The files that a plan was made from, what was read from them, and how they were joined.
pub struct Provenance<'a> {
    pub sources: &'a Sources,
    pub reading: Reading,
    pub joined: &'a Joined,
}

pub fn sheet<'a>(
    table: Table<'a>,
    query: &Query,
    rows: usize,
    today: Date,
    provenance: &Provenance,
    held_warning: Option<String>,
) -> XlsxSheet<'a> {
    let Provenance { sources, reading, joined } = provenance;
    let mut lines = Vec::new();
    let mut add = |part: &str, what: &str, text: &str| lines.push([part, what, text].map(Cell::text).to_vec());
    add("Workbook", "Made on", &today.to_string());
    add("Workbook", "Rows", &rows_in_words(table, query, rows));
    add("Workbook", "Orders", ORDERS);
    add("Workbook", "Levels", LEVELS);
    add("Workbook", "Details", DETAILS);
    let of_events = event_warnings(table.scenario, &joined.events_with(None).unwrap_or_default());
    for warning in held_warning.into_iter().chain(of_events) {
        add("Warnings", "", &warning);
    }
    for warning in order_warnings(table).iter().chain(&joined.warnings).chain(&table.warnings()) {
        add("Warnings", "", &warning.to_string());
    }
    for (label, value) in settings(table.scenario) {
        add("Settings", &label, &value);
    }
    for event in table.scenario.events.iter().flatten() {
        add("Events", &event.name, &event_in_words(event));
    }
    for slot in Slot::ALL {
        let Some(file) = reading.file(slot) else { continue };
        let name = sources.name(slot).map(|name| format!("{name}: ")).unwrap_or_default();
        add("Files", slot.title(), &format!("{name}{}", file.summary));
        for notice in file.totals.iter().chain(&file.notices) {
            add("Files", slot.title(), &notice.to_string());
        }
    }
    for notice in &joined.notices {
        add("Notes", "", &notice.to_string());
    }
    let columns = [("Part", XlsxFormat::Text), ("Subject", XlsxFormat::Text), ("Says", XlsxFormat::WrappedText)];
    let columns = columns.map(|(heading, format)| (heading.to_owned(), format)).into();
    XlsxSheet { name: "Settings and notes", columns, rows: Box::new(lines.into_iter()), has_filters: false }
}

fn rows_in_words(table: Table, query: &Query, rows: usize) -> String {
    let all = table.indices().len();
    if !query.exports_matches_only || rows == all {
        return format!("All {}.", counted(all, "row"));
    }
    format!("Only the rows that the table's search and filters showed: {rows} of {all}.")
}

fn order_warnings(table: Table) -> Vec<Notice> {
    let mut warnings = Vec::new();
    if let count @ 1.. = table.lines().filter(|line| line.order().is_none()).count() {
        warnings.push(Notice::ItemsWithoutStock { count });
    }
    if table.calendar().period.is_none() {
        warnings.push(Notice::NoDueDates);
    }
    warnings
}
