//! Joins sales, item values and supplier records into a catalogue's items.

use std::sync::Arc;

use basestock_import::{FileError, ItemValues};
use basestock_scenario::{Error, Item, Items, Observations};

use super::basis::Basis;
use super::gaps::mark_gaps;
use super::listed::Listed;
use super::suppliers::{Suppliers, UsualSupplies};
use super::{assumptions, values};
use crate::files::{ColumnNames, Loaded, Read, Sales};
use crate::replies::SupplierRow;
use crate::request::Slot;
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
    /// Of files that are not used.
    pub warnings: Vec<String>,
    pub suppliers: Vec<SupplierRow>,
    pub usual_supplies: UsualSupplies,
}

impl Joined {
    fn new(items: Items, notes: Vec<String>, warnings: Vec<String>, suppliers: &Suppliers) -> Self {
        let size: usize = items.iter().map(|item| item.observations.len() + ITEM_OVERHEAD).sum();
        let json = (size <= MOST_KEPT).then(|| json(&items));
        Self { items, json, notes, warnings, suppliers: suppliers.rows(), usual_supplies: suppliers.usual() }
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
        return Ok(Joined::new(saved.items.clone(), Vec::new(), Vec::new(), &Suppliers::default()));
    }
    let mut warnings = Vec::new();
    let values_file = optional(&loaded.values, Slot::Values, &mut warnings);
    let stock_file = optional(&loaded.stock, Slot::Stock, &mut warnings);
    assumptions::ask(loaded, basis)?;
    let mut suppliers = Suppliers::fitted(optional(&loaded.deliveries, Slot::Deliveries, &mut warnings), basis)?;
    let mut sold = sold(sales);
    let flags = optional(&loaded.in_stock, Slot::InStock, &mut warnings);
    let mut gap_notes = Vec::new();
    match flags.map(|flags| mark_gaps(flags, sales, sold.iter_mut().map(|(item, _)| item))) {
        Some(Ok(notes)) => gap_notes = notes,
        Some(Err(error)) => warnings.push(not_used(Slot::InStock, &error.message)),
        None => {}
    }
    let mut lists = Vec::new();
    for (file, title) in [(stock_file, "today's stock"), (values_file, "item values")] {
        lists.extend(file.map(|file| Listed::new(file, title, sold.iter().map(|(item, _)| item))));
    }

    let columns = ColumnNames::of(loaded);
    let mut items = Vec::new();
    for (mut item, beside_history) in sold {
        let outcome = values_of(&item, &mut lists, beside_history)
            .and_then(|values| complete(&mut item, &values, &columns, &mut suppliers, basis));
        item.unreadable = item.unreadable.or(outcome.err());
        items.push(item);
    }

    let mut notes = assumptions::notes(loaded, basis);
    notes.extend(gap_notes);
    notes.extend(lists.iter().flat_map(Listed::notes));
    notes.extend(suppliers.notes());
    Ok(Joined::new(Items(Arc::new(items)), notes, warnings, &suppliers))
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
fn complete(
    item: &mut Item,
    values: &ItemValues,
    columns: &ColumnNames,
    suppliers: &mut Suppliers,
    basis: &Basis,
) -> Result<(), String> {
    values::check(values, columns)?;
    values::apply(item, values, basis);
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

/// One that was refused is left out, so that the results of the other files stand.
fn optional<'a, T>(read: &'a Read<T>, slot: Slot, warnings: &mut Vec<String>) -> Option<&'a T> {
    read.as_ref()?.as_ref().inspect_err(|error| warnings.push(not_used(slot, &error.message))).ok()
}

fn not_used(slot: Slot, reason: &str) -> String {
    format!("These results are without the file under “{}”, which could not be used. {reason}", slot.title())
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
