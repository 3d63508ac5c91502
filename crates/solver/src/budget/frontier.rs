//! The best fill rate at each value of stock.
//!
//! An item's fill rate need not be concave in its value: behind an unreliable supplier, a few more units may be of
//! little use where many more are of much. So each item moves along its concave hull, several levels at a time where
//! need be, and the steps of all items are taken in the order of what they gain for their money.

use alloc::vec::Vec;

use super::levels::ItemLevels;
use super::one_target::{self, OneTarget};
use super::search::{Bound, improve};

/// How many states the search for a budget may look at: about a quarter of a second in a browser.
const MOST_STATES: usize = 1_000_000;
/// The least value for a fill rate is found by this many shorter searches at most,
const HALVINGS: usize = 20;
/// and to this share of itself.
const VALUE_ACCURACY: f64 = 1e-5;
/// Sums of the same values, in another order, differ by less than this share.
const ROUNDING: f64 = 1e-12;

/// From one corner of an item's hull to the next.
struct Step {
    /// Demand met for each unit of value.
    gain: f64,
    item: u32,
    to: u32,
}

/// All items' levels, ready for any budget.
pub struct Frontier {
    items: Vec<ItemLevels>,
    /// Each item's cheapest stocking.
    start: Vec<usize>,
    steps: Vec<Step>,
    demand: f64,
}

/// A level for each item.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Allocation {
    /// In the order of the items.
    pub levels: Vec<u64>,
    /// Of all their stock.
    pub value: f64,
    /// Over all their demand.
    pub fill_rate: f64,
    /// No choice among the items' levels, within the budget, has a fill rate that is higher by more than this.
    pub gap: f64,
}

impl Frontier {
    /// Nothing if there is no demand.
    pub fn new(items: Vec<ItemLevels>) -> Option<Self> {
        let demand: f64 = items.iter().map(|item| item.demand).sum();
        let mut start = Vec::with_capacity(items.len());
        let mut steps = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let corners = hull(item);
            start.push(corners[0]);
            let step =
                |pair: &[usize]| Step { gain: gain(item, pair[0], pair[1]), item: index as u32, to: pair[1] as u32 };
            steps.extend(corners.windows(2).map(step));
        }
        steps.sort_unstable_by(|one, other| other.gain.total_cmp(&one.gain).then(one.item.cmp(&other.item)));
        (demand > 0.0).then_some(Self { items, start, steps, demand })
    }

    /// The smallest budget that any levels are within.
    pub fn least_value(&self) -> f64 {
        self.totals(&self.start).0
    }

    /// Pairs of a value and a fill rate, rising, at least `spacing` apart in the logarithm of the share that is not
    /// met. No levels give a higher fill rate for any of these values.
    pub fn curve(&self, spacing: f64) -> Vec<(f64, f64)> {
        let ratio = libm::exp(-spacing);
        let mut points = Vec::new();
        let mut last = (0.0, 0.0);
        let mut unmet = f64::INFINITY;
        for point in self.corners() {
            last = point;
            if 1.0 - point.1 <= unmet * ratio {
                unmet = 1.0 - point.1;
                points.push(point);
            }
        }
        if points.last() != Some(&last) {
            points.push(last);
        }
        points
    }

    /// The levels with the best fill rate, of those within `budget`. Nothing if none are.
    pub fn best_within(&self, budget: f64) -> Option<Allocation> {
        self.searched(budget, MOST_STATES)
    }

    /// The least value that was found to reach `fill_rate`. Nothing if no levels do.
    pub fn value_for(&self, fill_rate: f64) -> Option<f64> {
        let wanted = fill_rate - ROUNDING;
        let mut low = self.least_value();
        let (mut high, _) = self.corners().find(|&(value, reached)| {
            low = if reached < wanted { value } else { low };
            reached >= wanted
        })?;
        for _ in 0..HALVINGS {
            if high - low <= VALUE_ACCURACY * high {
                break;
            }
            let middle = low.midpoint(high);
            match self.searched(middle, MOST_STATES / HALVINGS).filter(|found| found.fill_rate >= wanted) {
                Some(found) => high = found.value,
                None => low = middle,
            }
        }
        Some(high)
    }

    /// What comes of giving every item the lowest of its levels that reaches `target`.
    pub fn at_target(&self, target: f64) -> OneTarget {
        one_target::at(&self.items, self.demand, target)
    }

    /// The lowest target for all items that reaches `fill_rate` over all of their demand.
    pub fn target_for(&self, fill_rate: f64) -> Option<OneTarget> {
        one_target::reaching(&self.items, self.demand, fill_rate - ROUNDING)
    }

    /// The value and the fill rate at the start, and after each step.
    fn corners(&self) -> impl Iterator<Item = (f64, f64)> {
        let mut places = self.start.clone();
        let (mut value, mut met) = self.totals(&places);
        let first = (value, met / self.demand);
        let later = self.steps.iter().map(move |step| {
            let item = &self.items[step.item as usize];
            let from = core::mem::replace(&mut places[step.item as usize], step.to as usize);
            value += item.value(step.to as usize) - item.value(from);
            met += item.met(step.to as usize) - item.met(from);
            (value, (met / self.demand).min(1.0))
        });
        core::iter::once(first).chain(later)
    }

    fn searched(&self, budget: f64, most_states: usize) -> Option<Allocation> {
        let mut left = budget * (1.0 + ROUNDING) - self.least_value();
        if left < 0.0 {
            return None;
        }
        let mut places = self.start.clone();
        let mut price = None;
        for step in &self.steps {
            let index = step.item as usize;
            let cost = self.items[index].value(step.to as usize) - self.items[index].value(places[index]);
            if cost > left {
                price = Some(step.gain);
                break;
            }
            left -= cost;
            places[index] = step.to as usize;
        }
        let noise = ROUNDING * self.demand;
        let gap =
            price.map_or(0.0, |price| improve(&self.items, &mut places, Bound { price, left, noise }, most_states));
        let (value, met) = self.totals(&places);
        Some(Allocation {
            levels: self.items.iter().zip(places).map(|(item, place)| item.stockings[place].level).collect(),
            value,
            fill_rate: (met / self.demand).min(1.0),
            gap: gap / self.demand,
        })
    }

    /// The value, and the demand that is met.
    fn totals(&self, places: &[usize]) -> (f64, f64) {
        let chosen = || self.items.iter().zip(places);
        (chosen().map(|(item, &place)| item.value(place)).sum(), chosen().map(|(item, &place)| item.met(place)).sum())
    }
}

fn gain(item: &ItemLevels, from: usize, to: usize) -> f64 {
    (item.met(to) - item.met(from)) / (item.value(to) - item.value(from))
}

/// The places of the corners of the item's upper concave hull, cheapest first. Each step gains less than the last.
fn hull(item: &ItemLevels) -> Vec<usize> {
    // Simulated figures need not rise with the level.
    let mut by_value: Vec<usize> = (0..item.stockings.len()).collect();
    by_value.sort_by(|&one, &other| {
        item.value(one).total_cmp(&item.value(other)).then(item.met(other).total_cmp(&item.met(one)))
    });
    let mut corners: Vec<usize> = Vec::new();
    for place in by_value {
        if corners.last().is_some_and(|&last| item.met(place) <= item.met(last)) {
            continue;
        }
        while let [.., before, last] = corners[..]
            && gain(item, before, last) <= gain(item, last, place)
        {
            corners.pop();
        }
        corners.push(place);
    }
    corners
}
