//! Finds the items that `replaces` and `like` name, and the order in which they can lend their histories.

use std::collections::{BTreeMap, HashMap, HashSet};

use basestock::limits::MAX_DEMAND;
use basestock_scenario::Item;

use super::notices::{SuccessionNotices, name_beside};
use crate::data::{ItemKey, StockPosition};
use crate::plan::defaults::Defaults;
use crate::succession_notice::{LinkFault, SuccessionNotice};

const REPLACES: &str = "replaces";
const LIKE: &str = "like";

/// An item and the one that it takes a history from, both by their index.
#[derive(Clone, Copy)]
pub struct Link {
    pub item: usize,
    pub source: usize,
}

/// In both lists, the link of a source comes before any link to that source.
#[derive(Default)]
pub struct Links {
    pub replacements: Vec<Link>,
    /// Neither item of a loan is replaced: the last successor of each stands in for it.
    pub loans: Vec<Link>,
    /// The reason why each item whose links cannot be followed has no plan.
    pub faults: BTreeMap<usize, String>,
}

impl Links {
    pub fn of(defaults: &Defaults, notices: &mut SuccessionNotices) -> Self {
        let items = &defaults.scenario.items[..];
        let mut finder = LinkFinder { defaults, items, directory: Directory::of(items), faults: BTreeMap::new() };
        let predecessors = finder.predecessors(notices);
        let lenders = finder.lenders();
        let replacements = finder.in_order(&predecessors, REPLACES);
        let loans = finder.in_order(&passed_to_successors(lenders, &replacements), LIKE);
        Self { replacements, loans, faults: finder.faults }
    }
}

/// The indices of the items, by name and by name and location.
struct Directory<'a> {
    by_name: HashMap<&'a str, Vec<usize>>,
    by_key: HashMap<ItemKey<'a>, Vec<usize>>,
}

impl<'a> Directory<'a> {
    fn of(items: &'a [Item]) -> Self {
        let mut directory = Self { by_name: HashMap::new(), by_key: HashMap::new() };
        for (index, item) in items.iter().enumerate() {
            directory.by_name.entry(&item.name).or_default().push(index);
            directory.by_key.entry(ItemKey::of(item)).or_default().push(index);
        }
        directory
    }

    /// The items that `item` could mean by a name: those at its own location, or else those without one, or else all.
    fn candidates(&self, item: &'a Item, name: &'a str) -> Result<&[usize], LinkFault> {
        if name == item.name {
            return Err(LinkFault::Itself);
        }
        let at = |location| self.by_key.get(&ItemKey { name, location });
        let found = at(item.location.as_deref()).or(at(None)).or(self.by_name.get(name));
        found.map(Vec::as_slice).ok_or_else(|| LinkFault::Unknown { name: name.to_owned() })
    }
}

struct LinkFinder<'a> {
    defaults: &'a Defaults<'a>,
    items: &'a [Item],
    directory: Directory<'a>,
    faults: BTreeMap<usize, String>,
}

/// A blank name is none.
fn named(field: Option<&String>) -> Option<&str> {
    field.map(String::as_str).filter(|name| !name.trim().is_empty())
}

fn only(candidates: &[usize], name: &str) -> Result<usize, LinkFault> {
    match *candidates {
        [only] => Ok(only),
        _ => Err(LinkFault::Ambiguous { name: name.to_owned(), count: candidates.len() }),
    }
}

impl LinkFinder<'_> {
    fn fail(&mut self, index: usize, field: &str, fault: &LinkFault) {
        self.faults.entry(index).or_insert_with(|| fault.in_field(field));
    }

    /// The item that each successor replaces.
    fn predecessors(&mut self, notices: &mut SuccessionNotices) -> BTreeMap<usize, usize> {
        let items = self.items;
        let claims =
            || items.iter().enumerate().filter_map(|(index, item)| Some((index, item, named(item.replaces.as_ref())?)));
        // An item that has a successor at its own location is not replaced from another.
        let claimed: HashSet<ItemKey> = claims().map(|(_, item, name)| ItemKey::new(name, &item.location)).collect();
        let mut unclaimed = HashMap::<(&str, usize), Vec<usize>>::new();
        let mut successors = BTreeMap::<usize, Vec<usize>>::new();
        for (index, item, name) in claims() {
            let found = self.directory.candidates(item, name).and_then(|candidates| {
                if items[candidates[0]].location == item.location {
                    return only(candidates, name).map(Some);
                }
                let is_free = |other: &usize| !claimed.contains(&ItemKey::of(&items[*other]));
                let free = unclaimed
                    .entry((name, candidates.len()))
                    .or_insert_with(|| candidates.iter().copied().filter(is_free).collect());
                (!free.is_empty()).then(|| only(free, name)).transpose()
            });
            match found {
                Ok(Some(predecessor)) => successors.entry(predecessor).or_default().push(index),
                Ok(None) => notices.add(index, SuccessionNotice::NothingToReplace { name: name.to_owned() }),
                Err(fault) => self.fail(index, REPLACES, &fault),
            }
        }

        let mut successors = Vec::from_iter(successors);
        successors.sort_by_key(|&(predecessor, _)| ItemKey::of(&items[predecessor]));
        let mut predecessors = BTreeMap::new();
        for (predecessor, mut rivals) in successors {
            rivals.sort_by_key(|&index| ItemKey::of(&items[index]));
            let [one, other, ..] = rivals[..] else {
                predecessors.insert(rivals[0], predecessor);
                continue;
            };
            let name = |index: usize| ItemKey::of(&items[index]).to_string();
            let fault =
                LinkFault::SharedPredecessor { predecessor: name(predecessor), successors: [name(one), name(other)] };
            for index in rivals.into_iter().chain([predecessor]) {
                self.fail(index, REPLACES, &fault);
            }
        }
        predecessors
    }

    /// The item that each sells like.
    fn lenders(&mut self) -> BTreeMap<usize, usize> {
        let items = self.items;
        let mut lenders = BTreeMap::new();
        for (index, item) in items.iter().enumerate() {
            let Some(name) = named(item.like.as_ref()) else { continue };
            match self.directory.candidates(item, name).and_then(|candidates| only(candidates, name)) {
                Ok(lender) => _ = lenders.insert(index, lender),
                Err(fault) => self.fail(index, LIKE, &fault),
            }
        }
        lenders
    }

    /// Orders the links so that each source is complete before it is used. The items in a circle fail, and so do those
    /// whose source has an error.
    fn in_order(&mut self, sources: &BTreeMap<usize, usize>, field: &str) -> Vec<Link> {
        let mut links = Vec::new();
        let mut visited = HashSet::new();
        for &start in sources.keys() {
            let mut path = Vec::new();
            let mut end = start;
            while let Some(&source) = sources.get(&end).filter(|_| visited.insert(end)) {
                path.push(Link { item: end, source });
                end = source;
            }
            let circle_start = path.iter().position(|link| link.item == end).unwrap_or(path.len());
            for (position, &link) in path.iter().enumerate().rev() {
                let name = name_beside(&self.items[link.source], &self.items[link.item]);
                if position >= circle_start {
                    self.fail(link.item, field, &LinkFault::Circle { name });
                } else if !self.is_usable(link.source) {
                    self.fail(link.item, field, &LinkFault::Unusable { name });
                } else if field == REPLACES || self.is_usable(link.item) {
                    // An item stays replaced even if its successor has an error.
                    links.push(link);
                }
            }
        }
        links
    }

    /// Whether the item's history and stock are fit to be added to another's.
    fn is_usable(&self, index: usize) -> bool {
        !self.faults.contains_key(&index) && has_valid_figures(self.defaults, &self.items[index])
    }
}

/// Puts the last successor in the place of each replaced item. One that names no lender takes that of its predecessor.
fn passed_to_successors(mut lenders: BTreeMap<usize, usize>, replacements: &[Link]) -> BTreeMap<usize, usize> {
    for link in replacements {
        if let Some(lender) = lenders.remove(&link.source) {
            lenders.entry(link.item).or_insert(lender);
        }
    }
    let mut last_successors = HashMap::new();
    for link in replacements.iter().rev() {
        last_successors.insert(link.source, last_successors.get(&link.item).copied().unwrap_or(link.item));
    }
    // An item that sells like one that it replaces has that history already.
    lenders.retain(|item, lender| {
        *lender = last_successors.get(lender).copied().unwrap_or(*lender);
        item != lender
    });
    lenders
}

pub fn has_valid_figures(defaults: &Defaults, item: &Item) -> bool {
    let is_valid_stock = |stock| StockPosition::of(stock, defaults.timeline).build().is_ok();
    defaults.check_item(item).is_ok()
        && item.observations.iter().all(|sale| sale.is_nan() || (0.0..=MAX_DEMAND).contains(sale))
        && item.stock.as_ref().is_none_or(is_valid_stock)
}
