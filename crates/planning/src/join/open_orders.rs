//! Gives each item its lines from the file of open purchase orders, in the place of any other figure for what is on order.

use std::collections::{BTreeSet, HashMap};

use basestock_import::{OpenOrderLine, OpenOrdersFile, Unreadable};
use basestock_scenario::{CalendarDate, Item, OpenOrder};

use crate::data::ItemKey;
use crate::notice::{Names, Notice};

/// Two totals that differ by less than this are taken as equal.
const ROUNDING: f64 = 1e-6;

/// Lines by their item's name, and then by their location. A line without a location is under the empty one.
type ByItem<'a, T> = HashMap<&'a str, HashMap<&'a str, Vec<&'a T>>>;

pub fn apply(file: &OpenOrdersFile, items: &mut [Item], notices: &mut Vec<Notice>, warnings: &mut Vec<Notice>) {
    let lines = by_item(&file.lines, |line| ItemKey::new(&line.name, &line.location));
    let unreadable = by_item(&file.unreadable, |row: &Unreadable| ItemKey::new(&row.name, &row.location));
    let mut location_counts = HashMap::<String, usize>::new();
    for item in items.iter().filter(|item| item.location.is_some()) {
        *location_counts.entry(item.name.clone()).or_default() += 1;
    }
    let mut undivided = BTreeSet::new();
    let mut differing = Vec::new();
    for item in items {
        if let Some(row) = of_item(&unreadable, item).first() {
            item.unreadable
                .get_or_insert_with(|| Notice::OpenOrderUnreadable { reason: row.reason.clone() }.to_string());
        }
        let own = of_item(&lines, item);
        item.supplier = item.supplier.take().or_else(|| only_supplier(&own));
        if location_counts.get(&item.name) > Some(&1) && own.iter().any(|line| line.location.is_none()) {
            // Whether the line counted at every location or at none, some location's order would be wrong.
            undivided.insert(item.name.clone());
            item.stock = None;
        }
        let Some(stock) = &mut item.stock else { continue };
        let stated = stock.undated().on_order;
        stock.units.on_order = 0.0;
        stock.arriving = None;
        stock.open_orders = (!own.is_empty()).then(|| own.into_iter().map(open_order).collect());
        if stated > 0.0 && (stated - stock.undated().on_order).abs() > ROUNDING {
            differing.push(ItemKey::of(item).to_string());
        }
    }
    notices.push(Notice::OnOrderFromOpenOrders);
    warnings.extend(Names::of(differing).map(Notice::OnOrderDiffers));
    warnings.extend(Names::of(undivided).map(Notice::OpenOrdersWithoutLocation));
}

fn by_item<'a, T>(rows: &'a [T], key_of: impl Fn(&'a T) -> ItemKey<'a>) -> ByItem<'a, T> {
    let mut by_item = ByItem::new();
    for row in rows {
        let key = key_of(row);
        by_item.entry(key.name).or_default().entry(key.location.unwrap_or("")).or_default().push(row);
    }
    by_item
}

/// An item without a location has the rows of all locations, and a row without one belongs to any.
fn of_item<'a, T>(rows: &ByItem<'a, T>, item: &Item) -> Vec<&'a T> {
    let Some(by_location) = rows.get(item.name.as_str()) else { return Vec::new() };
    let mut locations = match &item.location {
        Some(location) => vec![location.as_str(), ""],
        None => by_location.keys().copied().collect(),
    };
    locations.sort_unstable();
    locations.dedup();
    locations.into_iter().filter_map(|location| by_location.get(location)).flatten().copied().collect()
}

fn only_supplier(lines: &[&OpenOrderLine]) -> Option<String> {
    let mut names = lines.iter().filter_map(|line| line.supplier.as_ref());
    let first = names.next()?;
    names.all(|name| name.to_lowercase() == first.to_lowercase()).then(|| first.clone())
}

fn open_order(line: &OpenOrderLine) -> OpenOrder {
    OpenOrder {
        quantity: line.quantity,
        due: line.due.map(CalendarDate),
        placed: line.placed.map(CalendarDate),
        reference: line.reference.clone(),
    }
}
