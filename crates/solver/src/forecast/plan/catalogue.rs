//! Puts the items of a file in an order that does not depend on the order of its rows.
//!
//! Samples, sums and random draws all follow this order, so sorting the file differently never changes a plan.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use super::item::PlanItem;
use crate::forecast::time_series::SalesSeries;

/// The items are sorted first by whether their sales rose or fell in this many early periods. That pattern is the same
/// in any unit, and stays the same when later periods are added.
const PATTERN_PERIODS: usize = 64;

/// The numbers that stand for the names of groups, products and locations.
#[derive(Default)]
pub struct Numbering {
    groups: BTreeMap<String, usize>,
    products: BTreeMap<String, usize>,
    locations: BTreeMap<String, usize>,
}

pub struct Catalogue<'a> {
    pub items: Vec<PlanItem<'a>>,
    pub series: Vec<SalesSeries<'a>>,
    pub numbering: Numbering,
}

/// An item's position in the file, with a seed for its random draws that does not depend on that position.
#[derive(Clone, Copy)]
pub struct SortedItem {
    pub index: usize,
    pub seed: u64,
}

impl Numbering {
    pub fn series<'a>(&self, item: &PlanItem<'a>) -> SalesSeries<'a> {
        let number = |numbers: &BTreeMap<String, usize>, name: Option<&str>| numbers.get(name?).copied();
        let group = number(&self.groups, item.group);
        let [in_group, at_location] =
            [group, number(&self.locations, item.location)].map(|at| at.map_or(0, |at| at + 1));
        let market = (in_group, at_location);
        SalesSeries { group, product: number(&self.products, item.product), market, ..item.series() }
    }
}

impl<'a> Catalogue<'a> {
    pub fn new(items: &[PlanItem<'a>], order: &[SortedItem]) -> Self {
        let items: Vec<PlanItem> = order.iter().map(|sorted| items[sorted.index]).collect();
        let priced = items.iter().filter(|item| !item.prices.is_empty() || !item.promotions.is_empty());
        let numbering = Numbering {
            groups: numbered(items.iter().filter_map(|item| item.group), 1),
            products: numbered(priced.filter_map(|item| item.product), 2),
            locations: numbered(items.iter().filter_map(|item| item.location), 1),
        };
        Self { series: items.iter().map(|item| numbering.series(item)).collect(), items, numbering }
    }
}

/// Numbers the names that occur at least `min_count` times.
fn numbered<'a>(names: impl Iterator<Item = &'a str>, min_count: usize) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for name in names {
        *counts.entry(name).or_insert(0_usize) += 1;
    }
    let frequent = counts.into_iter().filter(|&(_, count)| count >= min_count);
    frequent.enumerate().map(|(number, (name, _))| (name.into(), number)).collect()
}

pub fn sorted(items: &[PlanItem]) -> Vec<SortedItem> {
    let mut keys: Vec<(u64, u64, usize)> =
        items.iter().enumerate().map(|(index, item)| (pattern(item.sales), fingerprint(item), index)).collect();
    keys.sort_unstable();
    let alike = keys.chunk_by(|one, other| one.0 == other.0).flat_map(|chunk| chunk.iter().zip(0..));
    alike.map(|(&(pattern, _, index), rank)| SortedItem { index, seed: pattern.wrapping_add(rank) }).collect()
}

fn pattern(sales: &[f64]) -> u64 {
    let changes = sales.windows(2).filter(|pair| pair[0] > 0.0 || pair[1] > 0.0).take(PATTERN_PERIODS);
    hash(changes.map(|pair| u64::from(pair[1] > pair[0]) + 2 * u64::from(pair[1] < pair[0])))
}

/// Tells apart the items that have the same pattern.
fn fingerprint(item: &PlanItem) -> u64 {
    let past = |values: &[f64]| values.len().min(item.sales.len());
    let numbers =
        item.sales.iter().chain(&item.prices[..past(item.prices)]).chain(&item.promotions[..past(item.promotions)]);
    let figures = numbers.copied().chain(item.terms.figures()).map(|value| value.max(-1.0).to_bits());
    let names = item.group.into_iter().chain(item.product).chain(item.location).flat_map(str::bytes).map(u64::from);
    hash(figures.chain(names).chain(item.events.iter().map(|&event| event as u64)))
}

/// A multiplicative hash that is the same on every platform.
fn hash(values: impl Iterator<Item = u64>) -> u64 {
    values.fold(1, |hash: u64, value| (hash.rotate_left(26) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}
