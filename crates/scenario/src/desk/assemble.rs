//! Joins sales, item values and supplier records into a catalogue's items.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::{FileError, ItemValues};

use super::files::{Loaded, Sales};
use super::suppliers::Suppliers;
use super::{Choices, SupplierRow, json, listed, values};
use crate::{CatalogueScenario, Error, Goal, Item, Items, Supply};

/// The page keeps a catalogue of up to about this many numbers, which it writes out in some tens of milliseconds.
const MOST_KEPT: usize = 200_000;
/// An item's name and terms take about as much text as this many numbers.
const ITEM_OVERHEAD: usize = 20;

/// All that the items depend on besides the files.
#[derive(PartialEq)]
pub struct Basis {
    pub choices: Choices,
    pub period: Option<&'static str>,
    pub review_period: u64,
    /// The default supply's, unless that is a table.
    pub lead_time: Option<f64>,
    /// The kind of goal, with 0 for its figure.
    pub goal: Goal,
    pub has_holding_rate: bool,
}

impl Basis {
    pub fn of(defaults: &CatalogueScenario, choices: Choices) -> Self {
        let lead_time = match defaults.supply {
            Supply::Bernoulli { lead_time, .. } | Supply::Markov { lead_time, .. } => Some(lead_time),
            Supply::LeadTimeTable { .. } => None,
        };
        Self {
            choices,
            period: defaults.common.period,
            review_period: defaults.review_period.unwrap_or(1),
            lead_time,
            goal: match defaults.goal {
                Goal::MinCost { .. } => Goal::MinCost { backorder_cost: 0.0 },
                service => values::with_target(service, 0.0),
            },
            has_holding_rate: defaults.holding_rate.is_some(),
        }
    }
}

pub struct Assembled {
    pub items: Items,
    pub json: Option<String>,
    pub notes: Vec<String>,
    pub suppliers: Vec<SupplierRow>,
}

impl Assembled {
    fn new(items: Items, notes: Vec<String>, suppliers: Vec<SupplierRow>) -> Self {
        let size: usize = items.0.iter().map(|item| item.observations.len() + ITEM_OVERHEAD).sum();
        Self { json: (size <= MOST_KEPT).then(|| json(&items)), items, notes, suppliers }
    }
}

/// A saved scenario's items, if no other file adds to them.
pub fn as_saved(loaded: &Loaded) -> Option<Assembled> {
    let (Some(Ok(Sales::Saved(saved))), None, None) = (&loaded.sales, &loaded.values, &loaded.deliveries) else {
        return None;
    };
    Some(Assembled::new(saved.items.clone(), Vec::new(), Vec::new()))
}

pub fn no_items() -> Error {
    Error::new("items", "must come from a file")
}

pub fn joined(loaded: &Loaded, basis: &Basis) -> Result<Assembled, Error> {
    let sales = readable(&loaded.sales)?.ok_or_else(no_items)?;
    let (listed_values, mut notes) = (readable(&loaded.values)?, values::check(loaded, basis)?);
    let mut suppliers = Suppliers::fitted(readable(&loaded.deliveries)?, basis)?;
    // Each row of the second file, and whether an item has used it.
    let mut rows = BTreeMap::new();
    if let Some(file) = listed_values {
        rows.extend(file.items.iter().map(|row| (row.name.as_str(), (Ok(&row.values), false))));
        rows.extend(file.unreadable.iter().map(|row| (row.name.as_str(), (Err(&row.reason), false))));
    }
    let (mut items, mut unlisted) = (Vec::new(), Vec::new());
    for (mut item, beside) in sold(sales) {
        let row = rows.get_mut(item.name.as_str()).map(|(row, is_used)| {
            *is_used = true;
            *row
        });
        if row.is_none() && listed_values.is_some() {
            unlisted.push(item.name.clone());
        }
        let done = row.transpose().map_err(String::clone).and_then(|row| {
            let values = values::merged(row, beside);
            values::apply(&mut item, &values, basis)?;
            suppliers.apply(&mut item, values.supplier.as_deref())
        });
        item.unreadable = item.unreadable.or(done.err());
        items.push(item);
    }
    if !unlisted.is_empty() {
        notes.push(format!(
            "Not in the file of item values, so on the defaults: {}.",
            listed(unlisted.iter().map(String::as_str))
        ));
    }
    let unsold = listed(rows.iter().filter(|(_, (_, is_used))| !is_used).map(|(name, _)| *name));
    notes.extend(
        (!unsold.is_empty())
            .then(|| format!("In the file of item values but not in the sales, so left out: {unsold}.")),
    );

    let suppliers = suppliers.finish(&mut notes);
    Ok(Assembled::new(Items(Arc::new(items)), notes, suppliers))
}

fn readable<T>(read: &Option<Result<T, FileError>>) -> Result<Option<&T>, Error> {
    let refusal = |error: &FileError| Error { field: "file".to_owned(), message: error.message.clone() };
    read.as_ref().map(|read| read.as_ref().map_err(refusal)).transpose()
}

/// Each item with the values that stand beside its history.
fn sold(sales: &Sales) -> Vec<(Item, Option<&ItemValues>)> {
    let file = match sales {
        Sales::Saved(scenario) => return scenario.items.0.iter().map(|item| (item.clone(), None)).collect(),
        Sales::Table(file) => file,
    };
    let named = |name: &str| Item { name: name.to_owned(), ..Item::default() };
    let good = file
        .items
        .iter()
        .map(|row| (Item { observations: row.observations.clone(), ..named(&row.name) }, row.values.as_deref()));
    let bad =
        file.unreadable.iter().map(|row| (Item { unreadable: Some(row.reason.clone()), ..named(&row.name) }, None));
    good.chain(bad).collect()
}
