//! Estimates a constant rate of demand for slow movers, where the file shows that their rates do not change.
//!
//! Exponential smoothing follows the noise in such sales, and a level that is off by a single unit costs much. So the
//! rate is the mean of the whole history, shrunk towards that of the other slow movers (a gamma-Poisson model).

use alloc::vec::Vec;

use super::cleaning::History;
use super::series::non_missing;
use super::state::{ForecastState, LevelAndSlope};
use crate::probability::sqrt;

/// A slow mover sells at most this many units per period.
const MAX_RATE: f64 = 3.0;
/// A history is split into this many blocks, whose totals are compared by an analysis of variance.
const BLOCKS: usize = 8;
const MIN_BLOCK_LENGTH: usize = 3;
/// An item's own rate has changed if its F statistic is above this, which chance gives about once in 500 times.
const MAX_ITEM_STATISTIC: f64 = 3.5;
/// The other items' rates change if the mean of their statistics is above 1 by this many standard errors, and by more
/// than the least difference that matters.
const FILE_STANDARD_ERRORS: f64 = 2.0;
const NEGLIGIBLE_EXCESS: f64 = 0.05;
/// Demand is taken to be Poisson unless its variance differs from its mean by this many standard errors.
const POISSON_STANDARD_ERRORS: f64 = 3.0;
/// Sales that vary less than this, as a share of their mean, are standing orders and not random demand.
const MIN_DISPERSION: f64 = 0.4;
/// With fewer slow movers, the prior is worth only half a unit of demand.
const MIN_POOLED_ITEMS: usize = 10;
const WEAK_PRIOR_UNITS: f64 = 0.5;
/// The rates of different items are assumed to have at least this coefficient of variation.
const MIN_RATE_VARIATION: f64 = 0.05;

/// The gamma prior on the rates of a file's slow movers, as if `units` had been sold in `periods`.
#[derive(Clone, Copy)]
pub struct RatePrior {
    units: f64,
    periods: f64,
    /// Whether the slow movers that look Poisson one by one also do so together.
    is_poisson: bool,
}

/// One item's running estimate of its rate.
#[derive(Clone, Copy)]
pub struct SteadyRate {
    units: f64,
    periods: f64,
    /// The variance of a sale divided by its mean.
    dispersion: f64,
}

struct SlowMover {
    periods: f64,
    mean: f64,
    dispersion: f64,
    /// The variance between blocks divided by that within them. It is about 1 if the rate is constant.
    statistic: f64,
}

impl SlowMover {
    /// Returns `None` unless the item is a slow mover whose own history shows no change of rate.
    fn of(history: &History) -> Option<Self> {
        let count = non_missing(&history.sales).count();
        let periods = count as f64;
        let mean = non_missing(&history.sales).sum::<f64>() / periods;
        if !history.is_whole || count < BLOCKS * MIN_BLOCK_LENGTH || mean <= 0.0 || mean > MAX_RATE {
            return None;
        }
        let mut blocks = [(0.0, 0.0); BLOCKS];
        let mut squares = 0.0;
        for (position, sale) in non_missing(&history.sales).enumerate() {
            let (excess, length) = &mut blocks[position * BLOCKS / count];
            *excess += sale - mean;
            *length += 1.0;
            squares += (sale - mean) * (sale - mean);
        }
        let variance = squares / (periods - 1.0);
        let between: f64 = blocks.iter().map(|(excess, length)| excess * excess / length).sum();
        let within = (squares - between) / (periods - BLOCKS as f64);
        let statistic = between / (BLOCKS - 1) as f64 / variance;
        let is_steady = between / (BLOCKS - 1) as f64 <= MAX_ITEM_STATISTIC * within;
        let dispersion = variance / mean;
        (is_steady && dispersion >= MIN_DISPERSION).then_some(Self { periods, mean, dispersion, statistic })
    }

    /// The variance that `dispersion` has by chance under Poisson demand.
    fn dispersion_variance(&self) -> f64 {
        2.0 / (self.periods - 1.0)
    }

    fn looks_poisson(&self) -> bool {
        (self.dispersion - 1.0).abs() <= 2.0 * POISSON_STANDARD_ERRORS * sqrt(self.dispersion_variance())
    }
}

impl RatePrior {
    /// Returns `None` if the rates of the file's slow movers change over time.
    pub fn of(histories: &[History]) -> Option<Self> {
        let items: Vec<SlowMover> = histories.iter().filter_map(SlowMover::of).collect();
        let count = items.len() as f64;
        let mean_of = |figure: &dyn Fn(&SlowMover) -> f64| items.iter().map(figure).sum::<f64>() / count;
        let standard_error = sqrt(2.0 / (BLOCKS - 1) as f64 / count);
        let allowed = (FILE_STANDARD_ERRORS * standard_error).max(NEGLIGIBLE_EXCESS);
        if items.is_empty() || mean_of(&|item| item.statistic) > 1.0 + allowed {
            return None;
        }

        let like_poisson = || items.iter().filter(|item| item.looks_poisson());
        let excess: f64 = like_poisson().map(|item| item.dispersion - 1.0).sum();
        let chance = sqrt(like_poisson().map(SlowMover::dispersion_variance).sum());
        let negligible = NEGLIGIBLE_EXCESS * like_poisson().count() as f64;
        let is_poisson = excess.abs() <= (POISSON_STANDARD_ERRORS * chance).max(negligible);
        if items.len() < MIN_POOLED_ITEMS {
            return Some(Self { units: WEAK_PRIOR_UNITS, periods: 1.0, is_poisson });
        }
        let rate = mean_of(&|item| item.mean);
        let spread = mean_of(&|item| (item.mean - rate) * (item.mean - rate)) * count / (count - 1.0);
        let noise = mean_of(&|item| item.dispersion * item.mean / item.periods);
        let variance = (spread - noise).max(MIN_RATE_VARIATION * MIN_RATE_VARIATION * rate * rate);
        Some(Self { units: rate * rate / variance, periods: rate / variance, is_poisson })
    }

    /// The estimate before the item's first period, if it is a slow mover with a constant rate.
    pub fn for_item(&self, history: &History) -> Option<SteadyRate> {
        let item = SlowMover::of(history)?;
        let is_poisson = self.is_poisson && item.looks_poisson();
        let dispersion = if is_poisson { 1.0 } else { item.dispersion };
        // An item that is far from the others, as one of a few among many alike, is not drawn towards them.
        let difference = item.mean - self.units / self.periods;
        let variance = self.units / (self.periods * self.periods) + dispersion * item.mean / item.periods;
        let is_typical = difference * difference <= 16.0 * variance;
        let (units, periods) = if is_typical { (self.units, self.periods) } else { (WEAK_PRIOR_UNITS, 1.0) };
        Some(SteadyRate { units, periods, dispersion })
    }
}

impl SteadyRate {
    pub fn update(&mut self, sale: f64, index: f64) {
        self.units += sale / self.dispersion;
        self.periods += index / self.dispersion;
    }

    pub fn is_poisson(&self) -> bool {
        self.dispersion == 1.0
    }

    pub fn trend(&self) -> LevelAndSlope {
        LevelAndSlope { level: self.units / self.periods, slope: 0.0 }
    }

    /// The number of periods that the estimate is worth.
    pub fn periods(&self) -> f64 {
        self.periods * self.dispersion
    }

    /// Replaces the error variance that was estimated from the item's few sales by that of its distribution. The error
    /// of the rate repeats in every future period.
    pub fn with_variance(&self, state: ForecastState) -> ForecastState {
        let rate_error = 1.0 / self.periods();
        let dispersion = self.dispersion * (1.0 + rate_error) / sqrt(1.0 + state.trend.level);
        ForecastState { dispersion, correlation: rate_error / (1.0 + rate_error), ..state }
    }
}
