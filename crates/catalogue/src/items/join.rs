//! Joins sales, item values and supplier records into a catalogue's items.

use std::sync::Arc;

use basestock_import::{FileError, ItemValues};
use basestock_scenario::{Error, Item, Items, Observations};

use super::basis::Basis;
use super::gaps::mark_gaps;
use super::listed::Listed;
use super::suppliers::Suppliers;
use super::{assumptions, values};
use crate::files::{Loaded, Sales};
use crate::replies::SupplierRow;
use crate::wording::json;

/// The page keeps a catalogue of up to about this many numbers, which it writes out in some tens of milliseconds.
const MOST_KEPT: usize = 200_000;
/// An item's name and terms take about as much text as this many numbers.
const ITEM_OVERHEAD: usize = 20;

#[derive(Clone)]
pub struct Joined {
    pub items: Items,
    /// The items, if they are few enough for the page to keep.
    pub json: Option<String>,
    pub notes: Vec<String>,
    pub suppliers: Vec<SupplierRow>,
}

impl Joined {
    fn new(items: Items, notes: Vec<String>, suppliers: Vec<SupplierRow>) -> Self {
        let size: usize = items.iter().map(|item| item.observations.len() + ITEM_OVERHEAD).sum();
        let json = (size <= MOST_KEPT).then(|| json(&items));
        Self { items, json, notes, suppliers }
    }
}

pub fn join(loaded: &Loaded, basis: &Basis) -> Result<Joined, Error> {
    let sales = readable(&loaded.sales)?.ok_or_else(|| Error::new("items", "must come from a file"))?;
    if let Sales::Saved(saved) = sales
        && loaded.values.is_none()
        && loaded.deliveries.is_none()
        && loaded.in_stock.is_none()
        && loaded.stock.is_none()
    {
        return Ok(Joined::new(saved.items.clone(), Vec::new(), Vec::new()));
    }
    let values_file = readable(&loaded.values)?;
    let stock_file = readable(&loaded.stock)?;
    assumptions::ask(loaded, basis)?;
    let mut suppliers = Suppliers::fitted(readable(&loaded.deliveries)?, basis)?;
    let mut sold = sold(sales);
    let gap_notes = match readable(&loaded.in_stock)? {
        Some(flags) => mark_gaps(flags, sales, sold.iter_mut().map(|(item, _)| item))?,
        None => Vec::new(),
    };
    let mut lists = Vec::new();
    for (file, title) in [(stock_file, "today's stock"), (values_file, "item values")] {
        lists.extend(file.map(|file| Listed::new(file, title, sold.iter().map(|(item, _)| item))));
    }

    let mut items = Vec::new();
    for (mut item, beside_history) in sold {
        let outcome = values_of(&item, &mut lists, beside_history)
            .and_then(|values| complete(&mut item, &values, &mut suppliers, basis));
        item.unreadable = item.unreadable.or(outcome.err());
        items.push(item);
    }

    let mut notes = assumptions::notes(loaded, basis);
    notes.extend(gap_notes);
    notes.extend(lists.iter().flat_map(Listed::notes));
    notes.extend(suppliers.notes());
    Ok(Joined::new(Items(Arc::new(items)), notes, suppliers.rows()))
}

/// Each value from the first of the lists that has it, or else from beside the history.
fn values_of(item: &Item, lists: &mut [Listed], beside_history: Option<&ItemValues>) -> Result<ItemValues, String> {
    let mut found = None;
    for list in lists {
        found = Some(values::merged(found.as_ref(), list.values_of(item)?.as_ref()));
    }
    Ok(values::merged(found.as_ref(), beside_history))
}

/// The error is the item's reason for having no level.
fn complete(item: &mut Item, values: &ItemValues, suppliers: &mut Suppliers, basis: &Basis) -> Result<(), String> {
    values::apply(item, values, basis)?;
    let supplier = item.supplier.clone();
    suppliers.apply(item, supplier.as_deref())
}

fn readable<T>(read: &Option<Result<T, FileError>>) -> Result<Option<&T>, Error> {
    match read {
        None => Ok(None),
        Some(Ok(file)) => Ok(Some(file)),
        Some(Err(error)) => Err(Error { field: "file".to_owned(), message: error.message.clone() }),
    }
}

/// Each item with the values that stand beside its history.
fn sold(sales: &Sales) -> Vec<(Item, Option<&ItemValues>)> {
    let file = match sales {
        Sales::Saved(scenario) => return scenario.items.iter().map(|item| (item.clone(), None)).collect(),
        Sales::Table(file) => file,
    };
    let mut items = Vec::new();
    for row in &file.items {
        let item = Item {
            name: row.name.clone(),
            location: row.location.clone(),
            observations: Observations(row.observations.clone()),
            ..Item::default()
        };
        items.push((item, row.values.as_deref()));
    }
    for row in &file.unreadable {
        items.push((
            Item {
                name: row.name.clone(),
                location: row.location.clone(),
                unreadable: Some(row.reason.clone()),
                ..Item::default()
            },
            None,
        ));
    }
    items
}
