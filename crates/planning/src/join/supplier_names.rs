//! Gives one spelling to suppliers' names that differ only in their case.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use basestock_import::DeliveriesFile;
use basestock_scenario::Item;

use crate::notice::{Names, Notice};

/// The spelling in the supplier records is kept, or else the one that most items have.
pub fn unify(items: &mut [Item], records: Option<&DeliveriesFile>) -> Option<Notice> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for name in items.iter().filter_map(|item| item.supplier.as_deref()) {
        *counts.entry(name).or_default() += 1;
    }
    let mut spellings: Vec<&str> = counts.keys().copied().collect();
    spellings.sort_by_key(|name| Reverse(counts[name]));
    let recorded = records.into_iter().flat_map(|file| {
        file.suppliers
            .iter()
            .map(|record| record.name.as_str())
            .chain(file.unreadable.iter().map(|record| record.name.as_str()))
    });
    let mut usual = HashMap::new();
    for name in recorded.chain(spellings) {
        usual.entry(name.to_lowercase()).or_insert(name);
    }
    let pairs = counts.keys().map(|&name| (name, usual[&name.to_lowercase()])).filter(|(name, usual)| name != usual);
    let renamed: BTreeMap<String, String> = pairs.map(|(name, usual)| (name.to_owned(), usual.to_owned())).collect();
    for name in items.iter_mut().filter_map(|item| item.supplier.as_mut()) {
        if let Some(usual) = renamed.get(name) {
            name.clone_from(usual);
        }
    }
    Names::of(renamed.keys()).map(Notice::SupplierNamesUnified)
}
