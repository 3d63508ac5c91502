//! Says what was made of each file.

use std::collections::BTreeSet;

use basestock_import::{DeliveriesFile, FileError, HistoryFile, InStockFile, ItemsFile, Period, Preview, Unreadable};
use basestock_scenario::Items;
use basestock_scenario::schema::Alternatives;

use super::loaded::{Loaded, Read, Sales, has_bare_cost, has_bare_delivery_time};
use crate::replies::{FileReading, Reading};
use crate::wording::{counted, json, placed};

pub fn describe(loaded: &Loaded) -> Reading {
    let mut reading = Reading {
        files: vec![
            described(&loaded.sales, sales),
            described(&loaded.values, values),
            described(&loaded.deliveries, deliveries),
            described(&loaded.in_stock, in_stock),
            described(&loaded.stock, values),
        ],
        sales_id: loaded.sources.sales.as_ref().map(|source| source.id),
        period: None,
        saved_defaults: None,
        has_bare_delivery_times: loaded.any_values(has_bare_delivery_time),
        has_bare_costs: loaded.any_values(has_bare_cost),
    };
    match &loaded.sales {
        Some(Ok(Sales::Saved(scenario))) => {
            reading.period = scenario.common.period.map(|period| period.name().to_owned());
            reading.saved_defaults = Some(json(&scenario.with_items(Items::default())));
        }
        Some(Ok(Sales::Table(file))) => reading.period = file.period.map(|period| period.name().to_owned()),
        Some(Err(_)) | None => {}
    }
    reading
}

fn described<T>(read: &Read<T>, describe: fn(&T) -> FileReading) -> Option<FileReading> {
    Some(match read.as_ref()? {
        Ok(file) => describe(file),
        Err(error) => refused(error),
    })
}

fn sales(sales: &Sales) -> FileReading {
    match sales {
        Sales::Saved(scenario) => {
            FileReading { summary: counted(scenario.items.len(), "item") + ".", ..FileReading::default() }
        }
        Sales::Table(file) => understood(history_summary(file), &file.notes, &file.unreadable, &file.preview),
    }
}

fn values(file: &ItemsFile) -> FileReading {
    let summary = format!("Values for {}.", items_at(file.items.iter().map(|row| (&row.name, &row.location))));
    understood(summary, &file.notes, &file.unreadable, &file.preview)
}

fn deliveries(file: &DeliveriesFile) -> FileReading {
    let orders = file.suppliers.iter().map(|record| record.delivery_days.len() + record.delivered.len()).sum();
    let summary = format!("{} from {}.", counted(orders, "order"), counted(file.suppliers.len(), "supplier"));
    understood(summary, &file.notes, &file.unreadable, &file.preview)
}

fn in_stock(InStockFile(file): &InStockFile) -> FileReading {
    let periods = || file.items.iter().flat_map(|item| &item.observations);
    let out = periods().filter(|&&flags| flags > 0.0).count();
    let items = items_at(file.items.iter().map(|item| (&item.name, &item.location)));
    let summary = format!("Flags for {items}: out of stock in {out} of {}.", counted(periods().count(), "period"));
    let mut notes = file.notes.clone();
    if 2 * out > periods().count() {
        notes.push("Most periods are out of stock. Check that a yes means “in stock”.".to_owned());
    }
    understood(summary, &notes, &file.unreadable, &file.preview)
}

fn refused(error: &FileError) -> FileReading {
    FileReading {
        summary: error.message.clone(),
        open_question: Some(error.field.clone()),
        notes: Vec::new(),
        preview: error.preview.as_deref().cloned(),
    }
}

fn understood(summary: String, notes: &[String], unreadable: &[Unreadable], preview: &Preview) -> FileReading {
    let mut notes = notes.to_vec();
    notes.extend(unreadable_note(unreadable));
    FileReading { summary, open_question: None, notes, preview: Some(preview.clone()) }
}

pub fn unreadable_note(unreadable: &[Unreadable]) -> Option<String> {
    let Unreadable { name, location, reason } = unreadable.first()?;
    let name = placed(name, location.as_deref());
    Some(format!("Could not be read: {}. The first is “{name}”: {reason}", unreadable.len()))
}

fn history_summary(file: &HistoryFile) -> String {
    let lengths = || file.items.iter().map(|item| item.observations.iter().filter(|sale| !sale.is_nan()).count());
    let longest = lengths().max().unwrap_or(0);
    let up_to = if lengths().all(|length| length == longest) { "" } else { "up to " };
    let span = match (&file.first_period, &file.last_period) {
        (Some(first), Some(last)) => format!(", from {first} to {last}"),
        _ => String::new(),
    };
    let periods = counted(longest, file.period.map_or("period", Period::name));
    let items = items_at(file.items.iter().map(|item| (&item.name, &item.location)));
    format!("{items} with {up_to}{periods} of demand{span}.")
}

/// "3 items", or "3 items at 2 locations (5 rows)".
fn items_at<'a>(keys: impl ExactSizeIterator<Item = (&'a String, &'a Option<String>)>) -> String {
    let rows = keys.len();
    let mut names = BTreeSet::new();
    let mut locations = BTreeSet::new();
    for (name, location) in keys {
        if let Some(location) = location {
            names.insert(name);
            locations.insert(location);
        }
    }
    if locations.len() < 2 {
        return counted(rows, "item");
    }
    format!("{} at {} ({})", counted(names.len(), "item"), counted(locations.len(), "location"), counted(rows, "row"))
}
