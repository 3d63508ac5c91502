//! Makes one item for each name and location in the sales, and for each that only has stock or orders.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use basestock_import::{HistoryFile, ItemValues, MAX_OBSERVATIONS};
use basestock_scenario::{Item, Observations, PeriodLength, PeriodValues};

use crate::data::ItemKey;
use crate::files::{Loaded, Sales};
use crate::notice::{Names, Notice};

/// An item, with any values that stand beside its history in the sales.
pub type SoldItem<'a> = (Item, Option<&'a ItemValues>);

pub fn item_named(key: ItemKey) -> Item {
    Item { name: key.name.to_owned(), location: key.location.map(str::to_owned), ..Item::default() }
}

/// An item's repeated rows are kept apart in sales that are not confirmed, as release 2 kept them when it stored those.
pub fn sold_items<'a>(sales: &'a Sales, is_confirmed: bool, notices: &mut Vec<Notice>) -> Vec<SoldItem<'a>> {
    let file = match sales {
        Sales::Saved(scenario) => return scenario.items.iter().map(|item| (item.clone(), None)).collect(),
        Sales::Table(file) => file,
    };
    let mut items: Vec<SoldItem> = Vec::with_capacity(file.items.len());
    let mut places = HashMap::with_capacity(file.items.len());
    let mut repeated = BTreeSet::new();
    for row in &file.items {
        let key = ItemKey::new(&row.name, &row.location);
        let place = if is_confirmed { *places.entry(key).or_insert(items.len()) } else { items.len() };
        let Some((item, values)) = items.get_mut(place) else {
            items.push((
                Item {
                    observations: Observations(row.observations.clone()),
                    prices: period_values(&row.prices),
                    promotions: period_values(&row.promotions),
                    ..item_named(key)
                },
                row.values.as_deref(),
            ));
            continue;
        };
        repeated.insert(key);
        add_sales(&mut item.observations.0, &row.observations);
        *values = values.or(row.values.as_deref());
    }
    for row in &file.unreadable {
        let key = ItemKey::new(&row.name, &row.location);
        let place = if is_confirmed { *places.entry(key).or_insert(items.len()) } else { items.len() };
        if place == items.len() {
            items.push((item_named(key), None));
        }
        items[place].0.unreadable.get_or_insert_with(|| row.reason.clone());
    }
    notices.extend(Names::of(repeated).map(Notice::SalesRowsAdded));
    notices.extend(scale_to_mean_months(file, &mut items));
    items
}

fn period_values(figures: &Arc<[f64]>) -> Option<PeriodValues> {
    (!figures.is_empty()).then(|| PeriodValues(Arc::clone(figures)))
}

/// A period is missing only if it is missing in both rows.
fn add_sales(sums: &mut [f64], sales: &[f64]) {
    for (sum, &sale) in sums.iter_mut().zip(sales).filter(|(_, sale)| !sale.is_nan()) {
        *sum = if sum.is_nan() { sale } else { *sum + sale };
    }
}

/// In a 4-4-5 calendar every third month is a quarter longer, which a forecast must not take for a change in demand.
fn scale_to_mean_months(file: &HistoryFile, items: &mut [SoldItem]) -> Option<Notice> {
    file.period_days.first()?;
    for (item, _) in items {
        for (sale, days) in item.observations.0.iter_mut().zip(&file.period_days) {
            *sale *= PeriodLength::Month.days() / days;
        }
    }
    Some(Notice::ScaledToMeanMonths)
}

/// Adds the items that have stock or open orders but no sales. They are dead stock or new, and have sold nothing.
pub fn add_unsold_items(loaded: &Loaded, items: &mut Vec<SoldItem>) -> Option<Notice> {
    let has_units = |values: &ItemValues| {
        [values.on_hand, values.committed, values.on_order].iter().flatten().any(|&units| units != 0.0)
    };
    let rows = loaded.stock_slot().and_then(|slot| loaded.list(slot)).into_iter().flat_map(|file| &file.items);
    let stocked = rows.filter(|row| has_units(&row.values)).map(|row| ItemKey::new(&row.name, &row.location));
    let lines = loaded.open_orders.iter().flatten().flat_map(|file| &file.lines);
    let has_locations = items.iter().any(|(item, _)| item.location.is_some());
    let mut seen = HashSet::new();
    let mut unsold = Vec::new();
    for key in stocked.chain(lines.map(|line| ItemKey::new(&line.name, &line.location))) {
        let key = ItemKey { location: key.location.filter(|_| has_locations), ..key };
        if !loaded.sold().covers(key) && seen.insert(key) {
            // A later line without a location belongs to this item too.
            seen.insert(ItemKey { location: None, ..key });
            unsold.push(key);
        }
    }
    let notice = Notice::KeptWithoutSales(Names::of(&unsold)?);
    let longest = items.iter().map(|(item, _)| item.observations.len()).max().unwrap_or(1);
    let periods = longest.min(MAX_OBSERVATIONS / (items.len() + unsold.len())).max(1);
    let never_sold = |key| (Item { observations: Observations(vec![0.0; periods]), ..item_named(key) }, None);
    items.extend(unsold.into_iter().map(never_sold));
    Some(notice)
}
