//! Joins sales, item values, stock, open orders and supplier records into a catalogue's items.

use std::collections::HashSet;
use std::sync::Arc;

use basestock_scenario::{CatalogueDates, CatalogueEvent, Error, Item, Items};

use super::listed_values::ListedValues;
use super::sales::{add_unsold_items, item_named, sold_items};
use super::settings::JoinSettings;
use super::stock_outs::mark_stock_outs;
use super::succession::{SuccessionJoin, hold_back_successors_with_unused_stock};
use super::suppliers::SupplierJoin;
use super::{assumptions, events, open_orders, supplier_names, values};
use crate::data::{ItemKey, Slot, Suppliers};
use crate::files::{ColumnNames, Loaded, Read, Sales};
use crate::notice::Notice;

#[derive(Default)]
pub struct Joined {
    pub items: Items,
    pub dates: CatalogueDates,
    /// The events of the file, without those of the settings.
    events: Vec<CatalogueEvent>,
    pub suppliers: Suppliers,
    /// How the files were put together.
    pub notices: Vec<Notice>,
    /// The files that could not be used, and those that contradict one another.
    pub warnings: Vec<Notice>,
}

impl Joined {
    /// The events of the settings, together with those of the file.
    pub fn events_with(&self, settings: Option<&Vec<CatalogueEvent>>) -> Option<Vec<CatalogueEvent>> {
        events::added_to(settings, &self.events)
    }
}

pub fn join(loaded: &Loaded, settings: &JoinSettings) -> Result<Joined, Error> {
    let sales = loaded.sales.as_ref().ok_or_else(|| Error::new("items", "must come from a file"))?;
    let sales = sales.as_ref().map_err(|error| Error { field: "file".to_owned(), message: error.message.clone() })?;
    let dates = dates(loaded, sales, settings);
    if let Sales::Saved(saved) = sales
        && Slot::ALL.into_iter().all(|slot| slot == Slot::Sales || loaded.sources[slot].is_none())
    {
        return Ok(Joined { items: saved.items.clone(), dates, ..Joined::default() });
    }
    let mut warnings = Vec::new();
    usable(&loaded.values, Slot::Values, &mut warnings);
    usable(&loaded.stock, Slot::Stock, &mut warnings);
    assumptions::ask(loaded, settings)?;
    let records = usable(&loaded.deliveries, Slot::Deliveries, &mut warnings);
    let mut suppliers = SupplierJoin::new(records, settings)?;
    let mut notices = assumptions::notices(loaded, settings);
    let mut sold = sold_items(sales, loaded.sources.is_confirmed(Slot::Sales), &mut notices);
    if let Some(flags) = usable(&loaded.in_stock, Slot::InStock, &mut warnings) {
        match mark_stock_outs(flags, sales, sold.iter_mut().map(|(item, _)| item)) {
            Ok(marked) => notices.extend(marked),
            Err(reason) => warnings.push(Notice::FileNotUsed { slot: Slot::InStock, reason: Box::new(reason) }),
        }
    }
    let first_unsold = sold.len();
    notices.extend(add_unsold_items(loaded, &mut sold));
    let mut succession = SuccessionJoin::new(loaded);
    notices.extend(succession.add_new_items(&mut sold));
    let fixed = fixed_without_history(settings, sold.iter().map(|(item, _)| item));
    sold.extend(fixed.into_iter().map(|item| (item, None)));

    let new_items = succession.new_items(loaded, &sold, first_unsold);
    let mut listed = ListedValues::new(loaded, sold.iter().map(|(item, _)| item));
    let columns = ColumnNames::of(loaded);
    let mut items = Vec::with_capacity(sold.len());
    for (mut item, beside_sales) in sold {
        let index = items.len();
        let outcome = listed.of(&mut item, beside_sales, new_items.contains(&index)).and_then(|values| {
            if let Some(successor) = &values.replaced_by {
                succession.add_successor(index, successor);
            }
            values::apply(&mut item, &values, settings, &columns)
        });
        note_refusal(&mut item, outcome);
        items.push(item);
    }
    notices.extend(succession.finish(&mut items));
    notices.extend(listed.notices());
    warnings.extend(listed.warning());

    if let Some(file) = usable(&loaded.open_orders, Slot::OpenOrders, &mut warnings) {
        open_orders::apply(file, &mut items, &mut notices, &mut warnings);
    } else if loaded.open_orders.is_some() {
        // Everything that is on order would be ordered a second time.
        items.iter_mut().for_each(|item| item.stock = None);
    }
    hold_back_successors_with_unused_stock(loaded, &mut items);
    if loaded.sources.has_confirmed_file() {
        notices.extend(supplier_names::unify(&mut items, records));
    }
    warnings.extend(
        [loaded.stock_slot(), Some(Slot::OpenOrders)]
            .into_iter()
            .flatten()
            .filter_map(|slot| loaded.near_matches(slot)),
    );
    for item in &mut items {
        let outcome = suppliers.apply(item);
        note_refusal(item, outcome);
    }
    notices.extend(suppliers.notices());
    let events =
        usable(&loaded.events, Slot::Events, &mut warnings).map(|file| events::of(file, &items, &mut warnings));
    Ok(Joined {
        items: Items(Arc::new(items)),
        dates,
        events: events.unwrap_or_default(),
        suppliers: suppliers.fitted,
        notices,
        warnings,
    })
}

/// The first reason why an item can have no level is the one that is kept.
fn note_refusal(item: &mut Item, outcome: Result<(), Notice>) {
    if let Err(reason) = outcome {
        item.unreadable.get_or_insert_with(|| reason.to_string());
    }
}

/// Sales that release 2 stored have no dates, so that they keep their forecast. A saved scenario keeps its own.
fn dates(loaded: &Loaded, sales: &Sales, settings: &JoinSettings) -> CatalogueDates {
    let today = loaded.sources.has_confirmed_file().then_some(settings.today);
    match sales {
        Sales::Saved(saved) => CatalogueDates { today: today.or(saved.dates.today), ..saved.dates.clone() },
        Sales::Table(file) => {
            let confirmation = loaded.sources.sales.as_ref().and_then(|source| source.confirmation.as_ref());
            let is_dated = confirmation.is_some_and(|confirmation| !confirmation.plans_from_last_period);
            CatalogueDates {
                last_period: file.last_start.clone().or(file.last_period.clone()).filter(|_| is_dated),
                today,
            }
        }
    }
}

/// An item for each fixed order that would otherwise have none, so that the order stays in the totals and the exports.
fn fixed_without_history<'a>(settings: &'a JoinSettings, items: impl Iterator<Item = &'a Item>) -> Vec<Item> {
    if settings.fixed_without_sales.is_empty() {
        return Vec::new();
    }
    let mut known: HashSet<ItemKey> = items.map(ItemKey::of).collect();
    let keys = settings.fixed_without_sales.iter().map(|(name, location)| ItemKey::new(name, location));
    let item = |key| Item { unreadable: Some(Notice::NoHistory.to_string()), ..item_named(key) };
    keys.filter(|&key| known.insert(key)).map(item).collect()
}

/// An optional file that could not be read is left out with a warning, so that the other files still give results.
fn usable<'a, T>(read: &'a Read<T>, slot: Slot, warnings: &mut Vec<Notice>) -> Option<&'a T> {
    match read.as_ref()? {
        Ok(file) => Some(file),
        Err(error) => {
            warnings.push(Notice::FileNotUsed { slot, reason: Box::new(Notice::FromReader(error.message.clone())) });
            None
        }
    }
}
