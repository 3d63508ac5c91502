//! The files as they were read.

use basestock_import::{
    DeliveriesFile, FileError, FileOptions, HistoryFile, HistoryOptions, ItemValues, ItemsFile, Period, Preview,
    Unreadable,
};

use super::{FileReading, Reading, Source, counted, json};
use crate::{CatalogueScenario, Error, Items, Scenario};

/// Reads the page's files. The readers are passed in, so that an engine can be built without them.
pub trait Files {
    fn saved(&self) -> Result<Scenario, Error>;
    fn sales(&self, options: &HistoryOptions) -> Result<HistoryFile, FileError>;
    fn values(&self, options: &FileOptions) -> Result<ItemsFile, FileError>;
    fn deliveries(&self, options: &FileOptions) -> Result<DeliveriesFile, FileError>;
}

pub enum Sales {
    Saved(CatalogueScenario),
    Table(HistoryFile),
}

type Read<T> = Option<Result<T, FileError>>;

#[derive(Default)]
pub struct Loaded {
    pub sources: [Option<Source>; 3],
    pub sales: Read<Sales>,
    pub values: Read<ItemsFile>,
    pub deliveries: Read<DeliveriesFile>,
}

impl Loaded {
    /// Reads only what changed.
    pub fn update(&mut self, sources: &[Option<Source>; 3], files: &dyn Files) {
        let [sales, values, deliveries] = sources.each_ref().map(Option::as_ref);
        if sources[0] != self.sources[0] {
            self.sales = None;
            self.sales = sales.map(|source| read_sales(source, files));
        }
        if sources[1] != self.sources[1] {
            self.values = values.map(|source| files.values(&file_options(source)));
        }
        if sources[2] != self.sources[2] {
            self.deliveries = deliveries.map(|source| files.deliveries(&file_options(source)));
        }
        self.sources = sources.clone();
    }

    pub fn reading(&self) -> Reading {
        let mut reading = Reading::default();
        let sales = described(&self.sales, |sales| match sales {
            Sales::Saved(scenario) => {
                reading.period = scenario.common.period.map(str::to_owned);
                reading.saved_defaults = Some(json(&scenario.with_items(Items::default())));
                FileReading { summary: counted(scenario.items.0.len(), "item") + ".", ..FileReading::default() }
            }
            Sales::Table(file) => {
                reading.period = file.period.map(|period| period_name(period).to_owned());
                understood(history_summary(file), &file.notes, &file.unreadable, &file.preview)
            }
        });
        let values = described(&self.values, |file| {
            let summary = format!("Values for {}.", counted(file.items.len(), "item"));
            understood(summary, &file.notes, &file.unreadable, &file.preview)
        });
        let deliveries = described(&self.deliveries, |file| {
            let orders = file.suppliers.iter().map(|record| record.delivery_days.len() + record.delivered.len()).sum();
            let summary = format!("{} from {}.", counted(orders, "order"), counted(file.suppliers.len(), "supplier"));
            understood(summary, &file.notes, &file.unreadable, &file.preview)
        });
        for values in self.all_values() {
            reading.has_bare_delivery_times |= values.delivery_time.is_some() && values.delivery_time_unit.is_none();
            reading.has_bare_costs |= has_bare_cost(values);
        }
        Reading { files: vec![sales, values, deliveries], ..reading }
    }

    pub fn all_values(&self) -> impl Iterator<Item = &ItemValues> {
        let beside_sales = if let Some(Ok(Sales::Table(file))) = &self.sales { &file.items[..] } else { &[] };
        let listed = self.values.iter().flatten().flat_map(|file| &file.items).map(|row| &row.values);
        beside_sales.iter().filter_map(|item| item.values.as_deref()).chain(listed)
    }
}

pub fn has_bare_cost(values: &ItemValues) -> bool {
    (values.holding_cost.is_some() && values.holding_cost_per.is_none())
        || (values.backorder_cost.is_some() && values.backorder_cost_per.is_none())
}

fn read_sales(source: &Source, files: &dyn Files) -> Result<Sales, FileError> {
    if !source.is_saved {
        return files.sales(&source.options).map(Sales::Table);
    }
    let saved = files.saved().and_then(|scenario| scenario.catalogue().cloned());
    saved.map(Sales::Saved).map_err(|error| FileError {
        field: "file".to_owned(),
        message: error.message,
        preview: None,
    })
}

fn file_options(source: &Source) -> FileOptions {
    let HistoryOptions { date_order, decimal_mark, sheet, header_line, columns, .. } = source.options.clone();
    FileOptions { date_order, decimal_mark, sheet, header_line, columns }
}

fn described<T>(read: &Read<T>, describe: impl FnOnce(&T) -> FileReading) -> Option<FileReading> {
    Some(read.as_ref()?.as_ref().map_or_else(refused, describe))
}

fn refused(error: &FileError) -> FileReading {
    let FileError { field, message, preview } = error.clone();
    FileReading {
        summary: message,
        open_question: Some(field),
        notes: Vec::new(),
        preview: preview.map(|preview| *preview),
    }
}

fn understood(summary: String, notes: &[String], unreadable: &[Unreadable], preview: &Preview) -> FileReading {
    let notes = notes.iter().cloned().chain(unreadable_note(unreadable)).collect();
    FileReading { summary, open_question: None, notes, preview: Some(preview.clone()) }
}

pub fn unreadable_note(unreadable: &[Unreadable]) -> Option<String> {
    let Unreadable { name, reason } = unreadable.first()?;
    Some(format!("Could not be read: {}. The first is “{name}”: {reason}", unreadable.len()))
}

fn history_summary(file: &HistoryFile) -> String {
    let longest = file.items.iter().map(|item| item.observations.len()).max().unwrap_or(0);
    let up_to = if file.items.iter().all(|item| item.observations.len() == longest) { "" } else { "up to " };
    let span = file.first_period.as_ref().zip(file.last_period.as_ref());
    let span = span.map(|(first, last)| format!(", from {first} to {last}")).unwrap_or_default();
    let periods = counted(longest, file.period.map_or("period", period_name));
    format!("{} with {up_to}{periods} of demand{span}.", counted(file.items.len(), "item"))
}

fn period_name(period: Period) -> &'static str {
    match period {
        Period::Day => "day",
        Period::Week => "week",
        Period::Month => "month",
    }
}
