//! The usual way, which a budget's levels are measured against: the same fill rate for every item.

use super::levels::{ItemLevels, Stocking};
use crate::limits::TOLERANCE;

/// These many halvings find a target to 1e-9.
const HALVINGS: usize = 30;

/// What one target for all items gives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OneTarget {
    /// Each item has the lowest level with this fill rate.
    pub target: f64,
    /// Of all their stock.
    pub value: f64,
    /// Over all their demand.
    pub fill_rate: f64,
}

pub fn at(items: &[ItemLevels], demand: f64, target: f64) -> OneTarget {
    let mut value = 0.0;
    let mut met = 0.0;
    for item in items {
        let stocking = lowest_reaching(&item.stockings, target - TOLERANCE);
        value += stocking.value;
        met += item.demand * stocking.fill_rate;
    }
    OneTarget { target, value, fill_rate: (met / demand).min(1.0) }
}

pub fn reaching(items: &[ItemLevels], demand: f64, fill_rate: f64) -> Option<OneTarget> {
    let mut low = at(items, demand, 0.0);
    if low.fill_rate >= fill_rate {
        return Some(low);
    }
    let mut high = Some(at(items, demand, 1.0)).filter(|high| high.fill_rate >= fill_rate)?;
    for _ in 0..HALVINGS {
        let middle = at(items, demand, low.target.midpoint(high.target));
        if middle.fill_rate >= fill_rate {
            high = middle;
        } else {
            low = middle;
        }
    }
    Some(high)
}

/// A level that was not tried is interpolated, since going on to the next that was would overstate what a budget saves.
fn lowest_reaching(stockings: &[Stocking], target: f64) -> Stocking {
    let place = stockings.partition_point(|stocking| stocking.fill_rate < target);
    let Some(&above) = stockings.get(place) else { return stockings[place - 1] };
    let below = stockings[place.saturating_sub(1)];
    if below.fill_rate >= target {
        return below;
    }
    let width = (above.level - below.level) as f64;
    let units = libm::ceil(width * (target - below.fill_rate) / (above.fill_rate - below.fill_rate)).clamp(1.0, width);
    let between = |low: f64, high: f64| low + (high - low) * units / width;
    Stocking {
        level: below.level + units as u64,
        value: between(below.value, above.value),
        fill_rate: between(below.fill_rate, above.fill_rate),
    }
}
