//! Joins what the lists say about successors and similar items.
//!
//! A list may name a new item that has neither sales nor stock, and may name a successor on the old item's row. Each new
//! item is added here, and each "Replaced by" becomes the successor's `replaces`.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use basestock_import::{ItemRow, NO_QUANTITIES};
use basestock_scenario::Item;

use super::sales::{SoldItem, item_named};
use crate::data::{ItemKey, Slot};
use crate::file_notice::FileNotice;
use crate::files::{Loaded, Spellings};
use crate::notice::{Names, Notice};

/// A list says that the item `new` replaces the item `old`, or only sells like it.
struct ListedLink<'a> {
    new: &'a str,
    /// The location of the row that says so, if that is not for all locations.
    location: Option<&'a str>,
    replaces: bool,
}

pub struct SuccessionJoin<'a> {
    rows: Vec<&'a ItemRow>,
    /// The names of all items in the sales and the lists.
    known: HashSet<&'a str>,
    spellings: Spellings<'a>,
    /// The successor that the row of each item names, by the item's index.
    successors: BTreeMap<usize, String>,
}

impl<'a> SuccessionJoin<'a> {
    pub fn new(loaded: &'a Loaded) -> Self {
        let lists = || [Slot::Stock, Slot::Values].into_iter().filter_map(|slot| loaded.list(slot));
        let has_links = loaded
            .any_values(|values| values.replaces.is_some() || values.replaced_by.is_some() || values.like.is_some());
        let mut known = HashSet::new();
        let mut rows = Vec::new();
        if has_links {
            rows.extend(lists().flat_map(|file| &file.items));
            let listed =
                [Slot::Stock, Slot::Values, Slot::OpenOrders].into_iter().flat_map(|slot| loaded.listed_keys(slot));
            known.extend(loaded.sold_keys().into_iter().chain(listed).map(|key| key.name));
            known.extend(
                loaded.sales_table().into_iter().flat_map(|file| &file.unreadable).map(|row| row.name.as_str()),
            );
        }
        Self { rows, spellings: Spellings::of(known.iter().copied()), known, successors: BTreeMap::new() }
    }

    /// The links from each old item's name.
    fn listed_links(&self) -> HashMap<&str, Vec<ListedLink<'_>>> {
        let mut links = HashMap::<_, Vec<_>>::new();
        for row in &self.rows {
            let own = Some(row.name.as_str());
            let [replaces, replaced_by, like] = [&row.values.replaces, &row.values.replaced_by, &row.values.like]
                .map(|name| name.as_deref().map(|name| self.spellings.usual(name)));
            for (new, old, replaces) in [(own, replaces, true), (replaced_by, own, true), (own, like, false)] {
                if let Some((new, old)) = new.filter(|new| self.known.contains(new)).zip(old) {
                    links.entry(old).or_default().push(ListedLink { new, location: row.location.as_deref(), replaces });
                }
            }
        }
        links
    }

    /// Adds each successor wherever the item that it replaces is, and each similar item that is nowhere yet wherever its
    /// lender is.
    pub fn add_new_items(&self, items: &mut Vec<SoldItem>) -> Option<Notice> {
        let links = self.listed_links();
        if links.is_empty() {
            return None;
        }
        let existing: HashSet<ItemKey> = items.iter().map(|(item, _)| ItemKey::of(item)).collect();
        let names: HashSet<&str> = existing.iter().map(|key| key.name).collect();
        let has_locations = existing.iter().any(|key| key.location.is_some());
        let mut added = BTreeSet::new();
        let mut lenders: Vec<ItemKey> = existing.iter().copied().collect();
        while let Some(old) = lenders.pop() {
            for link in links.get(old.name).into_iter().flatten() {
                let key =
                    ItemKey { name: link.new, location: link.location.or(old.location).filter(|_| has_locations) };
                let is_wanted = link.replaces || link.location.is_some() || !names.contains(link.new);
                if is_wanted && !existing.contains(&key) && added.insert(key) {
                    lenders.push(key);
                }
            }
        }
        // A new item whose link leads nowhere is added too, so that its error is seen.
        let unknown = links.iter().filter(|(old, _)| !self.known.contains(*old)).flat_map(|(_, links)| links);
        let lost = unknown.filter(|link| !names.contains(link.new));
        added.extend(lost.map(|link| ItemKey { name: link.new, location: link.location.filter(|_| has_locations) }));

        let notice = Names::of(&added).map(FileNotice::NewItemsAdded).map(Notice::File);
        let added: Vec<SoldItem> = added.into_iter().map(|key| (item_named(key), None)).collect();
        items.extend(added);
        notice
    }

    /// The indices of the items that have no stock unless the file of stock gives them some. They have never sold, and
    /// either take another item's history, or are on order and not in the sales, which end at `first_unsold`.
    pub fn new_items(&self, loaded: &Loaded, items: &[SoldItem], first_unsold: usize) -> HashSet<usize> {
        let linked: HashSet<&str> = self.listed_links().into_values().flatten().map(|link| link.new).collect();
        let ordered: HashSet<&str> = loaded.listed_keys(Slot::OpenOrders).into_iter().map(|key| key.name).collect();
        let is_new = |&index: &usize| {
            let (item, name) = (&items[index].0, items[index].0.name.as_str());
            (linked.contains(name) || (index >= first_unsold && ordered.contains(name))) && !has_sold(item)
        };
        (0..items.len()).filter(is_new).collect()
    }

    /// Records that the row of the item at `index` names a successor.
    pub fn add_successor(&mut self, index: usize, name: &str) {
        self.successors.insert(index, self.spellings.usual(name).to_owned());
    }

    /// Call this once the items have their values.
    pub fn finish(self, items: &mut [Item]) -> Option<Notice> {
        if self.known.is_empty() {
            return None;
        }
        let names: HashSet<String> = items.iter().map(|item| item.name.clone()).collect();
        let mut without_history = BTreeSet::new();
        for item in items.iter_mut() {
            for name in [&mut item.replaces, &mut item.like].into_iter().flatten() {
                *name = self.spellings.usual(name).to_owned();
            }
            // An item master keeps a predecessor long after the sales have dropped it.
            without_history
                .extend(item.replaces.take_if(|name| self.known.contains(name.as_str()) && !names.contains(name)));
        }
        self.link_successors(items);
        for item in items.iter_mut().filter(|item| item.replaces.is_some() || item.like.is_some()) {
            item.unreadable.take_if(|reason| reason == NO_QUANTITIES);
        }
        Names::of(without_history).map(FileNotice::PredecessorsWithoutHistory).map(Notice::File)
    }

    fn link_successors(&self, items: &mut [Item]) {
        let places: HashMap<ItemKey, usize> = items.iter().map(ItemKey::of).zip(0..).collect();
        let mut predecessors = BTreeMap::<usize, BTreeSet<String>>::new();
        let mut faults = Vec::new();
        for (&old, name) in &self.successors {
            let Some(&new) = places.get(&ItemKey::new(name, &items[old].location)) else {
                faults.push((old, FileNotice::UnknownSuccessor { name: name.clone() }));
                continue;
            };
            predecessors
                .entry(new)
                .or_insert_with(|| items[new].replaces.iter().cloned().collect())
                .insert(items[old].name.clone());
        }
        for (&new, names) in &predecessors {
            let [one, other, ..] = names.iter().collect::<Vec<_>>()[..] else { continue };
            let fault = FileNotice::SeveralPredecessors {
                successor: items[new].name.clone(),
                predecessors: [one.clone(), other.clone()],
            };
            let olds = names.iter().filter_map(|name| places.get(&ItemKey::new(name, &items[new].location)).copied());
            faults.extend(olds.chain([new]).map(|index| (index, fault.clone())));
        }
        for (new, mut names) in predecessors {
            items[new].replaces = names.pop_first().filter(|_| names.is_empty());
        }
        for (index, fault) in faults {
            let reason = &mut items[index].unreadable;
            *reason = reason.take().filter(|reason| reason != NO_QUANTITIES).or(Some(fault.to_string()));
        }
    }
}

/// The plan takes a successor that has neither sales nor stock to have nothing. One whose listed stock or open orders
/// could not be used would then be ordered a second time. Call this once the items have their open orders.
pub fn hold_back_successors_with_unused_stock(loaded: &Loaded, items: &mut [Item]) {
    let is_taken_as_empty = |item: &Item| item.replaces.is_some() && item.stock.is_none() && !has_sold(item);
    if !items.iter().any(is_taken_as_empty) || items.iter().all(|item| item.stock.is_none()) {
        return;
    }
    let slots = loaded.stock_slot().into_iter().chain([Slot::OpenOrders]);
    let listed: HashSet<&str> = slots.flat_map(|slot| loaded.listed_keys(slot)).map(|key| key.name).collect();
    for item in items.iter_mut().filter(|item| is_taken_as_empty(item) && listed.contains(item.name.as_str())) {
        item.unreadable.get_or_insert_with(|| FileNotice::SuccessorStockNotUsed.to_string());
    }
}

fn has_sold(item: &Item) -> bool {
    item.observations.iter().any(|&sale| sale > 0.0)
}
