//! Seasonal indices for one cycle by the ratio-to-moving-average method, pooled over the catalogue and over each group.

use alloc::{vec, vec::Vec};

use super::leap_periods::LeapPeriods;
use super::options::Seasons;
use super::seasonal_factors::SalesAndBaseline;

/// A moving average needs sales in this share of the cycle's periods. With more of them missing, it would itself be
/// seasonal.
pub const MIN_OBSERVED_SHARE: f64 = 0.6;

/// The pooled seasonality of one cycle. A pool of fewer than two items has none.
pub struct Season {
    pub cycle: usize,
    pub leaps: LeapPeriods,
    pub catalogue: Option<PooledIndices>,
    pub groups: Vec<Option<PooledIndices>>,
}

/// One item's seasonal indices for one cycle.
#[derive(Clone)]
pub struct SeasonalIndices {
    cycle: usize,
    leaps: LeapPeriods,
    /// An index for each period of the history that is not a leap period, and for one cycle more.
    values: Vec<f64>,
}

impl SeasonalIndices {
    /// The index of the period at this distance from the end of the history. The cycle after the history repeats.
    pub fn at(&self, distance: i64) -> f64 {
        let distance = self.leaps.distance_without(distance);
        let within_cycle = if distance < 0 { distance } else { distance % self.cycle as i64 };
        self.values[((self.values.len() - self.cycle) as i64 + within_cycle) as usize]
    }
}

pub struct PooledIndices {
    /// The observed ratio of the pool's sales to its moving average in each period. A member's own seasonality is
    /// measured relative to this, so that a good week for all items is not attributed to that member.
    pub ratios: Vec<f64>,
    pub factors: Vec<f64>,
}

impl Season {
    pub fn indices(&self, seasons: Seasons, sales: &[f64], group: Option<usize>) -> SeasonalIndices {
        let sales = self.leaps.without(sales);
        let catalogue = self.catalogue.as_ref();
        let group = group.and_then(|group| self.groups[group].as_ref());
        let (pools, has_own) = match seasons {
            Seasons::None => ([None, None], false),
            Seasons::File => ([catalogue, None], false),
            Seasons::Group => ([catalogue, group], false),
            Seasons::Item => ([catalogue, group], true),
            Seasons::Own => ([None, None], true),
        };
        let mut indices = vec![1.0; sales.len() + self.cycle];
        if has_own && sales.len() > self.cycle {
            let mut own = with_moving_average(&sales, self.cycle, MIN_OBSERVED_SHARE);
            if let Some(nearest) = pools.iter().flatten().last() {
                own.scale_baseline(&nearest.ratios);
            }
            indices = own.seasonal_factors(self.cycle);
        }
        for pool in pools.iter().flatten() {
            for (index, factor) in indices.iter_mut().rev().zip(pool.factors.iter().rev()) {
                *index *= factor;
            }
        }
        SeasonalIndices { cycle: self.cycle, leaps: self.leaps.clone(), values: indices }
    }

    /// The indices of an item whose off-season is missing from `sales`. The shape of its season is expected to recur as
    /// far as it stands out from the noise, even if there has been only one.
    pub fn indices_within_season(&self, sales: &[f64]) -> SeasonalIndices {
        let sales = self.leaps.without(sales);
        let mut own = with_moving_average(&sales, self.cycle, 0.0);
        let change = |period: usize| sales[period] - sales[period.saturating_sub(1)];
        own.noise_variance = (0..sales.len()).map(|period| (change(period) * change(period) / 2.0).max(0.0)).collect();
        SeasonalIndices { cycle: self.cycle, leaps: self.leaps.clone(), values: own.seasonal_factors(self.cycle) }
    }
}

/// Whether enough of the `periods` follow the first cycle to test whether its pattern recurs.
pub fn can_be_validated(cycle: usize, periods: usize) -> bool {
    periods >= cycle + (cycle / 4).max(6)
}

/// Pairs the sales with their moving average over the surrounding cycle, which is half a period off centre if the
/// cycle's length is even. Near either end of the history, the nearest whole cycle is used.
pub fn with_moving_average(sales: &[f64], cycle: usize, min_observed_share: f64) -> SalesAndBaseline {
    let length = sales.len();
    let mut item =
        SalesAndBaseline { sales: vec![0.0; length], baseline: vec![0.0; length], noise_variance: Vec::new() };
    if length < cycle {
        return item;
    }
    let mut totals = vec![0.0; length + 1];
    let mut counts = vec![0.0; length + 1];
    for (period, &sale) in sales.iter().enumerate() {
        totals[period + 1] = totals[period] + if sale.is_nan() { 0.0 } else { sale };
        counts[period + 1] = counts[period] + f64::from(!sale.is_nan());
    }
    for (period, &sale) in sales.iter().enumerate() {
        let start = period.saturating_sub(cycle / 2).min(length - cycle);
        let count = counts[start + cycle] - counts[start];
        if !sale.is_nan() && count >= min_observed_share * cycle as f64 {
            item.sales[period] = sale;
            item.baseline[period] = (totals[start + cycle] - totals[start]) / count;
        }
    }
    item
}
