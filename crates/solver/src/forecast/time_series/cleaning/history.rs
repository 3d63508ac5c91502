//! Cleans one item's sales history, with the evidence of the whole file.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use libm::floor;

use super::closures::Closures;
use super::launch::LaunchEvidence;
use super::off_season::OffSeason;
use super::outliers::{YearlyPeak, find_large_sales, recurs, replacements, yearly_peaks};
use super::pauses::remove_pauses;
use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::effects::{EffectModel, Uplifts};
use crate::forecast::time_series::options::{ForecastOptions, Seasons};
use crate::forecast::time_series::series::{SalesSeries, non_missing};

/// The number of recent observations from which an item's size is measured.
const RECENT_PERIODS: usize = 26;
/// A period is a common peak if one in this many items, and at least [`MIN_PEAKING_ITEMS`], had a large sale in it.
const ITEMS_PER_PEAKING_ITEM: usize = 5;
const MIN_PEAKING_ITEMS: usize = 3;

/// An item's sales as they would have been without its prices, promotions and events. NaN is a missing period.
#[derive(Clone)]
pub struct History {
    /// The sales in the periods in which the item was on sale and in season. The level and the item's own seasonal
    /// indices are estimated from these.
    pub sales: Vec<f64>,
    /// The same with the zeros of pauses and off-seasons, which belong in pooled seasonal indices.
    pub sales_with_gaps: Vec<f64>,
    pub uplifts: Uplifts,
    /// Whether it sells in whole units.
    pub is_whole: bool,
    /// The number of periods before the first sale that count as missing.
    pub before_launch: usize,
    /// The periods whose sale was replaced as an outlier.
    pub outliers: Vec<usize>,
    pub peaks: Vec<YearlyPeak>,
    pub pauses: Vec<Range<usize>>,
    pub closures: Closures,
    pub off_season: Option<OffSeason>,
}

/// What is learned from the whole file in order to clean each item's history.
pub struct Cleaner {
    pub cycles: Cycles,
    pub effects: EffectModel,
    keeps_outliers: bool,
    /// Whether an item may have a yearly pattern of its own.
    allows_own_seasons: bool,
    closures: Closures,
    launches: LaunchEvidence,
    /// For each period, counted back from the last, whether many items had a large sale in it. Such a sale is left in
    /// the history as a seasonal peak.
    common_peaks: Vec<bool>,
}

impl Cleaner {
    /// `sample` is a part of the `catalogue`, whose histories have at most `length` periods.
    pub fn new(catalogue: &[SalesSeries], sample: &[SalesSeries], length: usize, options: &ForecastOptions) -> Self {
        let cycles = Cycles::new(options);
        let has_seasons = options.seasons != Some(Seasons::None);
        let closures = if has_seasons {
            Closures::find(&total_sales(catalogue, length), &cycles, &Closures::default())
        } else {
            Closures::default()
        };
        let mut cleaner = Self {
            effects: EffectModel::new(catalogue, sample, &cycles, &options.events),
            cycles,
            keeps_outliers: options.keep_outliers,
            allows_own_seasons: options.seasons.is_none_or(Seasons::uses_own_sales),
            closures,
            launches: LaunchEvidence::default(),
            common_peaks: vec![false; length],
        };
        for series in sample {
            let mut sales = series.sales.to_vec();
            remove_where(&mut sales, |distance| cleaner.closures.is_closed_weekday(distance));
            cleaner.launches.add(&sales, &cleaner.cycles);
        }
        cleaner.common_peaks = cleaner.find_common_peaks(sample, length);
        cleaner
    }

    fn find_common_peaks(&self, sample: &[SalesSeries], length: usize) -> Vec<bool> {
        let mut counts = vec![0_usize; length];
        // A peak is left in the history only if a seasonal index can absorb it. Otherwise it would inflate the level,
        // and so the orders that follow it.
        if sample.len() >= MIN_PEAKING_ITEMS && self.cycles.lengths.last().is_some_and(|&cycle| length >= cycle) {
            for series in sample {
                let sales = self.with_outliers(series).sales;
                for period in find_large_sales(&sales, &self.cycles) {
                    counts[sales.len() - 1 - period] += 1;
                }
            }
        }
        let min_items = (sample.len() / ITEMS_PER_PEAKING_ITEM).max(MIN_PEAKING_ITEMS);
        counts.iter().map(|&count| count >= min_items).collect()
    }

    pub fn history(&self, series: &SalesSeries) -> History {
        let mut history = self.with_outliers(series);
        if !self.keeps_outliers {
            self.replace_large_sales(&mut history);
        }
        if history.closures.has_any() {
            history.restore_closed_weekdays();
        }
        history
    }

    fn with_outliers(&self, series: &SalesSeries) -> History {
        let cycles = &self.cycles;
        let (mut sales_with_gaps, uplifts) = self.effects.remove_from(series, cycles);
        let closures = if self.allows_own_seasons {
            Closures::find(&sales_with_gaps, cycles, &self.closures)
        } else {
            self.closures.clone()
        };
        if closures.has_any() {
            remove_where(&mut sales_with_gaps, |distance| closures.is_closed_date(distance, cycles));
        }
        let mut sales = sales_with_gaps.clone();
        if closures.has_any() {
            remove_where(&mut sales, |distance| closures.is_closed_weekday(distance));
        }

        let off_season = if self.allows_own_seasons { OffSeason::find(&sales, cycles) } else { None };
        let before_launch = if off_season.is_some() { 0 } else { self.launches.periods_before_launch(&sales, cycles) };
        sales_with_gaps[..before_launch].fill(f64::NAN);
        sales[..before_launch].fill(f64::NAN);
        for periods in off_season.iter().flat_map(|off_season| &off_season.periods) {
            sales[periods.clone()].fill(f64::NAN);
        }
        History {
            pauses: remove_pauses(&mut sales),
            is_whole: non_missing(series.sales).all(|sale| sale == floor(sale)),
            sales,
            sales_with_gaps,
            uplifts,
            before_launch,
            outliers: Vec::new(),
            peaks: Vec::new(),
            closures,
            off_season,
        }
    }

    /// A yearly peak is replaced too, since it would otherwise spread into the level and the neighbouring seasonal
    /// indices. It is added back to the forecast.
    fn replace_large_sales(&self, history: &mut History) {
        let sales = &history.sales;
        let mut large = find_large_sales(sales, &self.cycles);
        large.retain(|period| self.common_peaks.get(sales.len() - 1 - period) != Some(&true));
        if large.is_empty() {
            return;
        }
        let year = self.cycles.year().filter(|_| self.allows_own_seasons);
        let is_yearly = |period: usize| year.is_some_and(|year| recurs(sales, period, year));
        history.outliers = large.iter().copied().filter(|&period| !is_yearly(period)).collect();
        history.peaks = if year.is_some() { yearly_peaks(sales, &large, &self.cycles) } else { Vec::new() };
        for (&period, replacement) in large.iter().zip(replacements(sales, &large)) {
            history.sales[period] = replacement;
            history.sales_with_gaps[period] = replacement;
        }
    }
}

impl History {
    /// The mean of the latest known sales, or 0 if there are none.
    pub fn recent_mean(&self) -> f64 {
        let recent = || non_missing(&self.sales).rev().take(RECENT_PERIODS);
        recent().sum::<f64>() / recent().count().max(1) as f64
    }

    /// The zeros of closed weekdays are set aside while the history is cleaned, but are part of the weekly pattern.
    fn restore_closed_weekdays(&mut self) {
        self.sales.clone_from(&self.sales_with_gaps);
        for periods in self.off_season.iter().flat_map(|off_season| &off_season.periods).chain(&self.pauses) {
            self.sales[periods.clone()].fill(f64::NAN);
        }
    }
}

/// Marks periods as missing. The test is given a period's distance from the end of the history.
fn remove_where(sales: &mut [f64], test: impl Fn(i64) -> bool) {
    for (distance, sale) in (-(sales.len() as i64)..).zip(sales) {
        if test(distance) {
            *sale = f64::NAN;
        }
    }
}

/// The sum over all items, which is NaN in a period that is missing for every one of them.
fn total_sales(catalogue: &[SalesSeries], length: usize) -> Vec<f64> {
    let mut totals = vec![f64::NAN; length];
    for series in catalogue {
        for (total, &sale) in totals.iter_mut().rev().zip(series.sales.iter().rev()) {
            if !sale.is_nan() {
                *total = total.max(0.0) + sale;
            }
        }
    }
    totals
}
