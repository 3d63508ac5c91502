//! Finds the few sales that are far larger than all others.

use alloc::vec::Vec;

use crate::forecast::time_series::cycles::{Cycles, DAYS_IN_A_WEEK};
use crate::forecast::time_series::series::non_missing;
use crate::probability::sqrt;

/// An outlier is more than this many times the largest ordinary sale.
const OUTLIER_MULTIPLE: f64 = 2.0;
/// An outlier is also more than this many standard deviations above the mean of the ordinary sales.
const OUTLIER_DEVIATIONS: f64 = 10.0;
/// Outliers can be recognised only beside at least this many ordinary sales.
const MIN_ORDINARY_SALES: usize = 3;
/// An item has lumpy demand, and no outliers, if more than one in this many of its sales is large.
const SALES_PER_OUTLIER: usize = 20;
const MAX_OUTLIERS: usize = 12;
/// More large sales than this in a row are a change of level or a season.
const MAX_CONSECUTIVE: usize = 3;
/// An outlier is replaced by the largest sale within this many periods on either side.
const REPLACEMENT_WINDOW: usize = 6;

/// A large sale of the last year that also came a year before it, give or take a period.
#[derive(Clone, Copy)]
pub struct YearlyPeak {
    /// Its position in the coming year.
    pub phase: usize,
    /// The mean of the two sales.
    pub size: f64,
}

/// The periods of the large sales, oldest first. Those that may be the start of a higher level are left out, and so are
/// those that a short cycle explains.
pub fn find_large_sales(sales: &[f64], cycles: &Cycles) -> Vec<usize> {
    let sold = non_missing(sales).filter(|&sale| sale > 0.0).count();
    let max_separate = MAX_OUTLIERS.min(1 + sold / SALES_PER_OUTLIER);
    // Large sales in a row are one occurrence, so even a short history may have a few.
    let max_count =
        max_separate.max(MAX_CONSECUTIVE.min(sold / MIN_ORDINARY_SALES)).min(sold.saturating_sub(MIN_ORDINARY_SALES));
    let largest = largest_sales(sales, max_count + 1);
    let is_gap = |&count: &usize| {
        let ordinary = sales[largest[count]];
        let outlier = sales[largest[count - 1]];
        let is_in_a_row =
            || largest[..count].iter().all(|one| largest[..count].iter().all(|other| one.abs_diff(*other) < count));
        outlier > OUTLIER_MULTIPLE * ordinary
            && (count <= max_separate || is_in_a_row())
            && outlier > outlier_threshold(sales, ordinary)
    };
    let Some(count) = (1..=max_count).rev().find(is_gap) else { return Vec::new() };
    let mut periods = largest[..count].to_vec();
    periods.sort_unstable();

    let is_adjacent = |&earlier: &usize, &later: &usize| non_missing(&sales[earlier + 1..later]).next().is_none();
    let is_brief = |run: &&[usize]| {
        let has_ended = non_missing(&sales[run[run.len() - 1] + 1..]).next().is_some();
        run.len() == 1 || (has_ended && run.len() <= MAX_CONSECUTIVE)
    };
    let short_cycles = || cycles.lengths.iter().filter(|&&length| length <= DAYS_IN_A_WEEK);
    let is_in_short_cycle = |period: usize| short_cycles().any(|&cycle| recurs(sales, period, cycle));
    periods.chunk_by(is_adjacent).filter(is_brief).flatten().copied().filter(|&at| !is_in_short_cycle(at)).collect()
}

/// The peaks that are expected to come again, among the `large` sales.
pub fn yearly_peaks(sales: &[f64], large: &[usize], cycles: &Cycles) -> Vec<YearlyPeak> {
    let Some(year) = cycles.year() else { return Vec::new() };
    let peak = |&period: &usize| {
        let earlier = lags_near(year).find_map(|lag| similar_sale(sales, period, period.checked_sub(lag)))?;
        let phase = cycles.phase(period as i64 - sales.len() as i64, year);
        Some(YearlyPeak { phase, size: (sales[period] + earlier) / 2.0 })
    };
    large.iter().filter(|&&period| period + year >= sales.len()).filter_map(peak).collect()
}

/// Whether a sale of similar size came one cycle earlier or later, give or take a period.
pub fn recurs(sales: &[f64], period: usize, cycle: usize) -> bool {
    let mut others = lags_near(cycle).flat_map(|lag| [period.checked_sub(lag), Some(period + lag)]);
    others.any(|other| similar_sale(sales, period, other).is_some())
}

/// The values that take the place of the `large` sales. Each is the largest sale near it or, if nothing sold near it,
/// the largest ordinary sale of all.
pub fn replacements(sales: &[f64], large: &[usize]) -> Vec<f64> {
    let largest_ordinary = |from: usize, to: usize| {
        (from..to.min(sales.len())).filter(|at| !large.contains(at)).map(|at| sales[at]).fold(0.0, f64::max)
    };
    let replacement = |&period: &usize| {
        let nearby = largest_ordinary(period.saturating_sub(REPLACEMENT_WINDOW), period + REPLACEMENT_WINDOW + 1);
        if nearby > 0.0 { nearby } else { largest_ordinary(0, sales.len()) }
    };
    large.iter().map(replacement).collect()
}

fn lags_near(cycle: usize) -> impl Iterator<Item = usize> {
    [cycle, cycle - 1, cycle + 1].into_iter()
}

/// The sale in period `other`, if it is about as large as that in `period` or larger.
fn similar_sale(sales: &[f64], period: usize, other: Option<usize>) -> Option<f64> {
    sales.get(other?).copied().filter(|sale| sale * OUTLIER_MULTIPLE >= sales[period])
}

/// The periods of the `count` largest sales, the largest first.
fn largest_sales(sales: &[f64], count: usize) -> Vec<usize> {
    let mut largest: Vec<usize> = Vec::with_capacity(count + 1);
    for (period, &sale) in sales.iter().enumerate() {
        let smallest = largest.get(count - 1).map_or(0.0, |&other| sales[other]);
        if sale > smallest {
            largest.insert(largest.partition_point(|&other| sales[other] >= sale), period);
            largest.truncate(count);
        }
    }
    largest
}

/// The threshold for an outlier, from the mean and variance of the sales that are at most `ordinary`.
fn outlier_threshold(sales: &[f64], ordinary: f64) -> f64 {
    let others = || non_missing(sales).filter(|&sale| sale <= ordinary);
    let count = others().count() as f64;
    let mean = others().sum::<f64>() / count;
    let variance = others().map(|sale| (sale - mean) * (sale - mean)).sum::<f64>() / count;
    mean + OUTLIER_DEVIATIONS * sqrt(variance.max(mean.min(1.0)))
}
