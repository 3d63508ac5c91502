//! Holds what each file gave.

use basestock_import::{
    DeliveriesFile, FileError, FileOptions, HistoryFile, HistoryOptions, InStockFile, ItemValues, ItemsFile,
};
use basestock_scenario::{CatalogueScenario, Error, Scenario};

use crate::request::{Slot, Source, Sources};

/// Reads the page's files. The readers are passed in, so that an engine can be built without them.
pub trait Readers {
    fn saved(&self) -> Result<Scenario, Error>;
    fn sales(&self, options: &HistoryOptions) -> Result<HistoryFile, FileError>;
    fn in_stock(&self, options: &HistoryOptions) -> Result<InStockFile, FileError>;
    fn values(&self, slot: Slot, options: &FileOptions) -> Result<ItemsFile, FileError>;
    fn deliveries(&self, options: &FileOptions) -> Result<DeliveriesFile, FileError>;
    /// Empty where it cannot be read.
    fn earlier_plan(&self) -> String;
}

pub enum Sales {
    Saved(Box<CatalogueScenario>),
    Table(Box<HistoryFile>),
}

/// Nothing for an empty slot.
pub type Read<T> = Option<Result<T, FileError>>;

#[derive(Default)]
pub struct Loaded {
    pub sources: Sources,
    pub sales: Read<Sales>,
    pub values: Read<ItemsFile>,
    pub deliveries: Read<DeliveriesFile>,
    pub in_stock: Read<InStockFile>,
    pub stock: Read<ItemsFile>,
}

impl Loaded {
    /// Reads only what changed.
    pub fn update(&mut self, sources: &Sources, readers: &dyn Readers) {
        if sources.sales != self.sources.sales {
            // Dropped first, so that two large files are never held at once.
            self.sales = None;
            self.sales = sources.sales.as_ref().map(|source| read_sales(source, readers));
        }
        if sources.in_stock != self.sources.in_stock || sources.sales != self.sources.sales {
            let options = sources.in_stock.as_ref().map(|source| self.like_the_sales(source, sources));
            self.in_stock = options.map(|options| readers.in_stock(&options));
        }
        let values = |slot, source: &Source| readers.values(slot, &source.options.for_any_file());
        if sources.values != self.sources.values {
            self.values = sources.values.as_ref().map(|source| values(Slot::Values, source));
        }
        if sources.stock != self.sources.stock {
            self.stock = sources.stock.as_ref().map(|source| values(Slot::Stock, source));
        }
        if sources.deliveries != self.sources.deliveries {
            self.deliveries =
                sources.deliveries.as_ref().map(|source| readers.deliveries(&source.options.for_any_file()));
        }
        self.sources = sources.clone();
    }

    /// Flags are summed over the same periods and locations as the sales.
    fn like_the_sales(&self, flags: &Source, sources: &Sources) -> HistoryOptions {
        let period = if let Some(Ok(Sales::Table(file))) = &self.sales { file.period } else { None };
        let locations = sources.sales.as_ref().and_then(|sales| sales.options.locations);
        HistoryOptions { period, locations, ..flags.options.clone() }
    }

    /// Whether the test holds for any item's values, beside its history or in a file of item values.
    pub fn any_values(&self, test: impl Fn(&ItemValues) -> bool) -> bool {
        if let Some(Ok(Sales::Table(file))) = &self.sales
            && file.items.iter().filter_map(|item| item.values.as_deref()).any(&test)
        {
            return true;
        }
        let files = [&self.values, &self.stock].into_iter().flatten().flatten();
        files.flat_map(|file| &file.items).any(|row| test(&row.values))
    }
}

/// One without a unit of time.
pub fn has_bare_cost(values: &ItemValues) -> bool {
    (values.holding_cost.is_some() && values.holding_cost_per.is_none())
        || (values.backorder_cost.is_some() && values.backorder_cost_per.is_none())
}

pub fn has_bare_delivery_time(values: &ItemValues) -> bool {
    values.delivery_time.is_some() && values.delivery_time_unit.is_none()
}

fn read_sales(source: &Source, readers: &dyn Readers) -> Result<Sales, FileError> {
    if !source.is_saved {
        return readers
            .sales(&HistoryOptions { keep_gaps: true, ..source.options.clone() })
            .map(|file| Sales::Table(Box::new(file)));
    }
    let refusal = |error: Error| FileError { field: "file".to_owned(), message: error.message, preview: None };
    let scenario = readers.saved().map_err(refusal)?;
    Ok(Sales::Saved(Box::new(scenario.catalogue().map_err(refusal)?.clone())))
}
