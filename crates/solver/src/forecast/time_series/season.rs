//! Seasonal indices for one cycle by the ratio-to-moving-average method, pooled over the catalogue and over each group.

use alloc::{vec, vec::Vec};

use super::leap_periods::LeapPeriods;
use super::options::Seasons;
use super::seasonal_factors::SalesAndBaseline;
use crate::probability::sqrt;

/// A moving average needs sales in this share of the cycle's periods. With more of them missing, it would itself be
/// seasonal.
const MIN_OBSERVED_SHARE: f64 = 0.6;
/// The lowest factor of a trend line, so that a steep line stays above 0.
const MIN_TREND_FACTOR: f64 = 0.1;

/// Accumulates the sales of all items, from which a [`Season`] is estimated.
pub struct SeasonBuilder {
    cycle: usize,
    leaps: LeapPeriods,
    catalogue: PooledSales,
    groups: Vec<PooledSales>,
}

#[derive(Clone)]
struct PooledSales {
    series: SalesAndBaseline,
    items: usize,
}

/// The pooled seasonality of one cycle. A pool of fewer than two items has none.
pub struct Season {
    pub cycle: usize,
    leaps: LeapPeriods,
    catalogue: Option<PooledIndices>,
    groups: Vec<Option<PooledIndices>>,
}

/// One item's seasonal indices for one cycle.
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

struct PooledIndices {
    /// The observed ratio of the pool's sales to its moving average in each period. A member's own seasonality is
    /// measured relative to this, so that a good week for all items is not attributed to that member.
    ratios: Vec<f64>,
    factors: Vec<f64>,
}

impl SeasonBuilder {
    pub fn new(cycle: usize, leaps: LeapPeriods, groups: usize) -> Self {
        let series = SalesAndBaseline { sales: Vec::new(), baseline: Vec::new(), noise_variance: Vec::new() };
        let empty = PooledSales { series, items: 0 };
        Self { cycle, leaps, catalogue: empty.clone(), groups: vec![empty; groups] }
    }

    pub fn add(&mut self, sales: &[f64], group: Option<usize>) {
        let item = with_moving_average(&self.leaps.without(sales), self.cycle);
        let largest = item.baseline.iter().copied().fold(0.0, f64::max);
        if largest < f64::MIN_POSITIVE {
            return;
        }
        // A large item shows its seasonality more clearly and so weighs more, but must not dominate the pool.
        let weight = 1.0 / sqrt(largest);
        self.catalogue.add(&item, weight);
        if let Some(group) = group {
            self.groups[group].add(&item, weight);
        }
    }

    pub fn finish(self) -> Season {
        let cycle = self.cycle;
        let catalogue = self.catalogue.finish(cycle, None);
        let groups = self.groups.into_iter().map(|group| group.finish(cycle, catalogue.as_ref())).collect();
        Season { cycle, leaps: self.leaps, catalogue, groups }
    }
}

impl PooledSales {
    fn add(&mut self, item: &SalesAndBaseline, weight: f64) {
        let SalesAndBaseline { sales, baseline, noise_variance } = &mut self.series;
        let length = item.sales.len();
        for column in [&mut *sales, &mut *baseline, &mut *noise_variance] {
            let added = length.saturating_sub(column.len());
            column.splice(..0, core::iter::repeat_n(0.0, added));
        }
        let start = sales.len() - length;
        for period in 0..length {
            let residual = weight * (item.sales[period] - item.baseline[period]);
            sales[start + period] += weight * item.sales[period];
            baseline[start + period] += weight * item.baseline[period];
            noise_variance[start + period] += residual * residual;
        }
        self.items += 1;
    }

    fn finish(mut self, cycle: usize, parent: Option<&PooledIndices>) -> Option<PooledIndices> {
        if self.items < 2 {
            return None;
        }
        let ratios = self.series.ratios();
        if let Some(parent) = parent {
            self.series.scale_baseline(&parent.ratios);
        }
        if !can_be_validated(cycle, ratios.len()) {
            // Within a single cycle, a steady rise looks like seasonality and would be forecast to restart from the
            // bottom. So the trend is removed first.
            let line = resistant_line(&self.series);
            self.series.scale_baseline(&line);
        }
        Some(PooledIndices { ratios, factors: self.series.seasonal_factors(cycle) })
    }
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
            let mut own = with_moving_average(&sales, self.cycle);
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
}

/// Whether enough of the `periods` follow the first cycle to test whether its pattern recurs.
pub fn can_be_validated(cycle: usize, periods: usize) -> bool {
    periods >= cycle + (cycle / 4).max(6)
}

/// A trend factor for each period, from the line through the median ratios of the first and the last third (a resistant
/// line, which a seasonal peak does not tilt).
fn resistant_line(series: &SalesAndBaseline) -> Vec<f64> {
    let mut ratios = series.ratios();
    let length = ratios.len();
    let third = length.div_ceil(3);
    let median = |part: &mut [f64]| {
        part.sort_unstable_by(f64::total_cmp);
        (part[(third - 1) / 2] + part[third / 2]) / 2.0
    };
    let first = median(&mut ratios[..third]);
    let last = median(&mut ratios[length - third..]);
    let slope = (last - first) / (length - third) as f64;
    let middle = (length - 1) as f64 / 2.0;
    (0..length).map(|period| (1.0 + slope * (period as f64 - middle)).max(MIN_TREND_FACTOR)).collect()
}

/// Pairs the sales with their moving average over the surrounding cycle, which is half a period off centre if the
/// cycle's length is even. Near either end of the history, the nearest whole cycle is used.
fn with_moving_average(sales: &[f64], cycle: usize) -> SalesAndBaseline {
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
        if !sale.is_nan() && count >= MIN_OBSERVED_SHARE * cycle as f64 {
            item.sales[period] = sale;
            item.baseline[period] = (totals[start + cycle] - totals[start]) / count;
        }
    }
    item
}
