//! The levels of one item that a budget chooses from.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::convert::Infallible;

use crate::limits::TOLERANCE;
use crate::probability::search::{FARTHEST, first_near};
use crate::probability::sqrt;

/// No level is tried above one that reaches this fill rate.
const FULL: f64 = 0.9999;

/// What a level gives.
#[derive(Clone, Copy, Debug)]
pub struct LevelFigures {
    /// Units on the shelf, on average.
    pub on_hand: f64,
    /// The share of demand that is met at once.
    pub fill_rate: f64,
}

/// One level of an item.
#[derive(Clone, Copy, Debug)]
pub struct Stocking {
    /// In units.
    pub level: u64,
    /// Of the mean stock on hand.
    pub value: f64,
    /// The share of the item's demand that is met at once.
    pub fill_rate: f64,
}

/// An item's levels, rising. There is at least one.
#[derive(Clone, Debug)]
pub struct ItemLevels {
    pub(super) demand: f64,
    pub(super) stockings: Vec<Stocking>,
    is_complete: bool,
}

/// Which levels of an item to try.
#[derive(Clone, Copy, Debug)]
pub struct Survey {
    /// Of one unit.
    pub price: f64,
    /// Units in a period, on average.
    pub demand: f64,
    /// No level below this is allowed,
    pub lowest: u64,
    /// nor one with a lower fill rate than this.
    pub least_fill_rate: f64,
    /// A level of the right size, such as the one for the item's goal.
    pub usual: u64,
    /// With more levels than this, only this many are tried.
    pub most_levels: usize,
}

/// The untried levels between two tried ones, by their places. The one that could hide the most comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    /// The bits of a number that is not negative, which sort as it does.
    area: u64,
    low: usize,
    high: usize,
}

impl ItemLevels {
    /// Whether no level that could matter was left out.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub(super) fn met(&self, place: usize) -> f64 {
        self.demand * self.stockings[place].fill_rate
    }

    pub(super) fn value(&self, place: usize) -> f64 {
        self.stockings[place].value
    }
}

impl Survey {
    /// `figures` gives nothing for a level that is too high to work out. The result is nothing if that is so of the
    /// lowest.
    pub fn run(&self, figures: &mut dyn FnMut(u64) -> Option<LevelFigures>) -> Option<ItemLevels> {
        let lowest = lowest_level_for(self.least_fill_rate, self.lowest, self.usual, figures);
        let mut stocking = |level| {
            let LevelFigures { on_hand, fill_rate } = figures(level)?;
            Some(Stocking { level, value: self.price * on_hand, fill_rate })
        };
        let mut tried = alloc::vec![stocking(lowest)?];
        let mut stride = (self.usual / 4).max(1);
        let mut last = tried[0];
        while last.fill_rate < FULL && last.level < FARTHEST {
            let Some(next) = stocking((last.level + stride).max(self.usual)) else { break };
            tried.push(next);
            last = next;
            stride *= 2;
        }

        let mut gaps: BinaryHeap<Gap> = (1..tried.len()).filter_map(|high| gap(&tried, high - 1, high)).collect();
        while tried.len() < self.most_levels
            && let Some(Gap { low, high, .. }) = gaps.pop()
        {
            let middle = tried.len();
            tried.push(stocking(tried[low].level.midpoint(tried[high].level))?);
            gaps.extend(gap(&tried, low, middle));
            gaps.extend(gap(&tried, middle, high));
        }
        tried.sort_unstable_by_key(|stocking| stocking.level);
        if let Some(full) = tried.iter().position(|stocking| stocking.fill_rate >= FULL) {
            tried.truncate(full + 1);
        }
        tried.shrink_to_fit();
        Some(ItemLevels { demand: self.demand, stockings: tried, is_complete: gaps.is_empty() })
    }
}

/// The first level from `lowest` on that has this fill rate, looked for from `usual`.
pub fn lowest_level_for(
    fill_rate: f64,
    lowest: u64,
    usual: u64,
    figures: &mut dyn FnMut(u64) -> Option<LevelFigures>,
) -> u64 {
    if fill_rate <= 0.0 {
        return lowest;
    }
    let is_enough =
        |level| Ok::<_, Infallible>(figures(level).is_none_or(|found| found.fill_rate >= fill_rate - TOLERANCE));
    let Ok(found) = first_near(usual, (lowest, FARTHEST), 1, is_enough);
    found.unwrap_or(usual)
}

/// Nothing where no level in between could be of use.
fn gap(tried: &[Stocking], low: usize, high: usize) -> Option<Gap> {
    let gained = (tried[high].fill_rate - tried[low].fill_rate).abs();
    let is_open = tried[high].level - tried[low].level > 1 && tried[low].fill_rate < FULL && gained > TOLERANCE;
    // The same loss counts for more where little demand goes unmet.
    let weight = 1.0 / sqrt((1.0 - tried[low].fill_rate).max(1.0 - FULL));
    let area = weight * gained * (tried[high].value - tried[low].value).abs();
    is_open.then(|| Gap { area: area.to_bits(), low, high })
}
