//! Pools the sales of a catalogue and of each group, from which their seasonal indices are estimated.

use alloc::{vec, vec::Vec};

use libm::pow;

use super::leap_periods::LeapPeriods;
use super::season::{MIN_OBSERVED_SHARE, PooledIndices, Season, can_be_validated, with_moving_average};
use super::seasonal_factors::SalesAndBaseline;

/// The lowest factor of a trend line, so that a steep line stays above 0.
const MIN_TREND_FACTOR: f64 = 0.1;
/// An item's pattern counts in its pool by this power of its size.
const SIZE_POWER: f64 = 0.25;
const SMALL_GROUP: usize = 500;
/// This many members of the catalogue, and of each group, are compared with their pool.
const CATALOGUE_MEMBERS: usize = 101;
const GROUP_MEMBERS: usize = 15;
/// A member that sold fewer units than this cannot show whether it follows its pool.
const MIN_MEMBER_UNITS: f64 = 50.0;
/// A pool's pattern is dropped if its median member shows less than the first share of it, and is kept whole from the
/// second on.
const SHARED_RANGE: (f64, f64) = (0.15, 0.5);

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
    /// For some members, the slope of their deviations from their moving average on those of the pool.
    loadings: Vec<f64>,
    compared: usize,
}

impl SeasonBuilder {
    pub fn new(cycle: usize, leaps: LeapPeriods, groups: usize) -> Self {
        let series = SalesAndBaseline { sales: Vec::new(), baseline: Vec::new(), noise_variance: Vec::new() };
        let empty = PooledSales { series, items: 0, loadings: Vec::new(), compared: 0 };
        Self { cycle, leaps, catalogue: empty.clone(), groups: vec![empty; groups] }
    }

    pub fn add(&mut self, sales: &[f64], group: Option<usize>) {
        let item = with_moving_average(&self.leaps.without(sales), self.cycle, MIN_OBSERVED_SHARE);
        let largest = item.baseline.iter().copied().fold(0.0, f64::max);
        if largest < f64::MIN_POSITIVE {
            return;
        }
        // A large item shows its seasonality more clearly and so weighs more, but must not dominate the pool.
        let weight = pow(largest, SIZE_POWER - 1.0);
        self.catalogue.add(&item, weight);
        if let Some(group) = group {
            self.groups[group].add(&item, weight);
        }
    }

    /// Whether every further member still improves the group's indices.
    pub fn has_small_group(&self, group: Option<usize>) -> bool {
        group.is_some_and(|group| self.groups[group].items < SMALL_GROUP)
    }

    pub fn wants_member(&self, group: Option<usize>) -> bool {
        self.catalogue.compared < CATALOGUE_MEMBERS
            || group.is_some_and(|group| self.groups[group].items > 1 && self.groups[group].compared < GROUP_MEMBERS)
    }

    /// Measures how closely an item follows its pools. All items must have been added.
    pub fn compare_member(&mut self, sales: &[f64], group: Option<usize>) {
        let item = with_moving_average(&self.leaps.without(sales), self.cycle, MIN_OBSERVED_SHARE);
        self.catalogue.compare(&item, CATALOGUE_MEMBERS);
        if let Some(group) = group {
            self.groups[group].compare(&item, GROUP_MEMBERS);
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

    fn compare(&mut self, item: &SalesAndBaseline, max_members: usize) {
        if self.compared >= max_members {
            return;
        }
        self.compared += 1;
        let pool = self.series.sales.iter().zip(&self.series.baseline).rev();
        let mut products = 0.0;
        let mut squares = 0.0;
        for ((sale, baseline), (pool_sales, pool_baseline)) in item.sales.iter().zip(&item.baseline).rev().zip(pool) {
            if *pool_baseline > f64::MIN_POSITIVE {
                let deviation = pool_sales / pool_baseline - 1.0;
                products += (sale - baseline) * deviation;
                squares += baseline * deviation * deviation;
            }
        }
        if squares > f64::MIN_POSITIVE && item.sales.iter().sum::<f64>() >= MIN_MEMBER_UNITS {
            self.loadings.push(products / squares);
        }
    }

    /// Removes the pool's pattern as far as it comes from a few large members, so that the others do not inherit it.
    fn keep_shared_pattern(&mut self) {
        self.loadings.sort_unstable_by(f64::total_cmp);
        let Some(median) = self.loadings.get(self.loadings.len().saturating_sub(1) / 2) else { return };
        let kept = ((median - SHARED_RANGE.0) / (SHARED_RANGE.1 - SHARED_RANGE.0)).max(0.0);
        if kept < 1.0 {
            for (sales, baseline) in self.series.sales.iter_mut().zip(&self.series.baseline) {
                *sales = baseline + kept * (*sales - baseline);
            }
        }
    }

    fn finish(mut self, cycle: usize, parent: Option<&PooledIndices>) -> Option<PooledIndices> {
        if self.items < 2 {
            return None;
        }
        self.keep_shared_pattern();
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
