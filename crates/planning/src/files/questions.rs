//! The questions about a file that could be read, which must be answered before anything is ordered from it.

use std::collections::{HashMap, HashSet};

use basestock_import::{ItemsFile, Preview};

use super::loaded::Loaded;
use crate::data::{ItemKey, Slot};
use crate::notice::{Names, Notice};

/// A longer file of open orders that matches no item of the sales has the wrong column, or belongs to other sales.
const MOST_LINES_FOR_NEW_ITEMS_ALONE: usize = 2;

/// Who answers the questions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    Page,
    /// A script is not stopped by what can safely be held back with a note, such as an item that the stock omits.
    Script,
}

/// The name of the option that settles the question, and the question.
pub type Question = (&'static str, Notice);

pub fn first(loaded: &Loaded, slot: Slot, preview: &Preview, caller: Caller) -> Option<Question> {
    let options = loaded.options.get(&slot)?;
    let is_confirmed = loaded.sources.is_confirmed(slot);
    if is_confirmed && matches_no_item(loaded, slot) {
        return Some(("columns", Notice::NoItemInSales));
    }
    if preview.findings.lacks_lead_time_unit && options.lead_time_unit.is_none() {
        // A lead time of 14 may be in days or in weeks, and the levels for the two are far apart.
        return Some(("lead_time_unit", Notice::LeadTimeUnitNeeded));
    }
    if options.blanks.is_some() || !is_confirmed {
        return None;
    }
    if slot == Slot::Sales && caller == Caller::Page {
        let count = loaded.sales_table()?.doubtful_blanks;
        return (count > 0).then_some(("blanks", Notice::BlankSales { count }));
    }
    let file = loaded.list(slot).filter(|_| loaded.stock_slot() == Some(slot))?;
    let items = Names::of(without_stock(loaded, file, caller))?;
    Some(("blanks", Notice::StockMissing(items)))
}

fn matches_no_item(loaded: &Loaded, slot: Slot) -> bool {
    let keys = loaded.listed_keys(slot);
    let may_all_be_new = slot == Slot::OpenOrders && keys.len() <= MOST_LINES_FOR_NEW_ITEMS_ALONE;
    // A list of new items is matched with the sales by the items that they replace or sell like.
    let values = loaded.list(slot).into_iter().flat_map(|file| &file.items).map(|row| &row.values);
    let mut linked = values.flat_map(|values| [&values.replaces, &values.replaced_by, &values.like]).flatten();
    if slot == Slot::Values && linked.any(|name| loaded.sold().for_readers.has_name(name)) {
        return false;
    }
    loaded.has_sales() && !keys.is_empty() && !may_all_be_new && !keys.into_iter().any(|key| loaded.sold().covers(key))
}

/// The number of items in the sales for which today's stock gives no figure.
pub fn count_without_stock(loaded: &Loaded, slot: Slot) -> Option<usize> {
    let file = loaded.list(slot).filter(|_| loaded.stock_slot() == Some(slot))?;
    Some(without_stock(loaded, file, Caller::Page).len())
}

/// The items of the sales whose stock is blank and, for the page, those that have no row.
fn without_stock<'a>(loaded: &'a Loaded, file: &'a ItemsFile, caller: Caller) -> Vec<ItemKey<'a>> {
    let readable = file.items.iter().map(|row| (ItemKey::new(&row.name, &row.location), row.values.on_hand.is_some()));
    // An unreadable row has an error of its own.
    let unreadable = file.unreadable.iter().map(|row| (ItemKey::new(&row.name, &row.location), true));
    let is_filled: HashMap<ItemKey, bool> = readable.chain(unreadable).collect();
    let names: HashSet<(&str, bool)> = is_filled.iter().map(|(key, &is_filled)| (key.name, is_filled)).collect();
    let has_stock = |key: ItemKey| match key.location {
        Some(_) => is_filled.get(&key).or(is_filled.get(&ItemKey { location: None, ..key })).copied(),
        None => [true, false].into_iter().find(|&is_filled| names.contains(&(key.name, is_filled))),
    };
    let mut keys = loaded.sold_keys();
    let mut seen = HashSet::new();
    keys.retain(|&key| !has_stock(key).unwrap_or(caller == Caller::Script) && seen.insert(key));
    keys
}
