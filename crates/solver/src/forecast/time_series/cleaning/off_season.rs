//! Recognises an item that sells in one part of the year only.
//!
//! Seasonal indices need several years to follow such a pattern, because they are smoothed and shrunk. So the
//! off-season is found directly, and the level is estimated from the seasons alone.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::series::non_missing;

/// A sale is low if it is at most this share of the typical sale in season.
const LOW_SHARE: f64 = 0.15;
/// On average, the off-season sells at most this share of what the season does.
const MAX_OFF_SEASON_SHARE: f64 = 0.1;
/// With a smaller typical sale, a season cannot be told from the chance runs of a slow mover.
const MIN_TYPICAL_SALE: f64 = 4.0;
/// At least this share of a season's periods have a sale that is not low.
const MIN_BUSY_SHARE: f64 = 0.7;
/// An off-season lasts at least this share of the year.
const MIN_OFF_SEASON: f64 = 0.25;
/// All off-seasons together last at least this share of a year. A single shorter one is more likely a closure.
const MIN_TOTAL_OFF_SEASON: f64 = 0.55;
/// A season lasts at least this share of the year, and at least [`MIN_SEASON_PERIODS`]. A shorter one is a peak.
const MIN_SEASON: f64 = 0.07;
const MIN_SEASON_PERIODS: usize = 3;
/// A season may start or end earlier or later than the year before by this share of the year.
const MAX_DRIFT: f64 = 0.1;

#[derive(Clone)]
pub struct OffSeason {
    /// The past off-seasons, oldest first.
    pub periods: Vec<Range<usize>>,
    /// For each period of the coming year, whether it is out of season.
    is_off: Vec<bool>,
    /// The mean sale out of season, as a share of that in season.
    share: f64,
    /// How many seasons the history holds, in whole or in part.
    pub seasons: usize,
    /// Whether the item sold in its last period, although that was out of season the year before.
    pub is_selling_out_of_season: bool,
}

impl OffSeason {
    pub fn find(sales: &[f64], cycles: &Cycles) -> Option<Self> {
        let year = cycles.year().filter(|&year| sales.len() >= year)?;
        // Weighting each sale by its size gives the mean of the season, however long the off-season is.
        let typical = non_missing(sales).map(|sale| sale * sale).sum::<f64>() / non_missing(sales).sum::<f64>();
        if typical.is_nan() || typical < MIN_TYPICAL_SALE {
            return None;
        }
        let limit = LOW_SHARE * typical;
        let periods = low_runs(sales, limit, year);
        let low_periods: usize = periods.iter().map(Range::len).sum();
        if (low_periods as f64) < MIN_TOTAL_OFF_SEASON * year as f64 {
            return None;
        }
        let mut was_off = vec![false; sales.len()];
        for run in &periods {
            was_off[run.clone()].fill(true);
        }
        let seasons = runs(sales.len(), |period| !was_off[period]);
        let has_seasons = seasons.iter().all(|season| is_season(sales, season, limit, year));
        let share = mean_where(sales, &was_off, true) / mean_where(sales, &was_off, false);
        if !has_seasons || share > MAX_OFF_SEASON_SHARE || !recurs(&seasons, &was_off, year) {
            return None;
        }
        let last = sales.len() - 1;
        let is_selling_out_of_season = !was_off[last] && last.checked_sub(year).is_some_and(|earlier| was_off[earlier]);
        let is_off = coming_year(&was_off, is_selling_out_of_season, cycles, year)?;
        Some(Self { is_off, periods, share, seasons: seasons.len(), is_selling_out_of_season })
    }

    /// `distance` is counted from the end of the history, and must not be negative.
    pub fn includes(&self, distance: i64, cycles: &Cycles) -> bool {
        self.is_off[cycles.phase(distance, self.is_off.len())]
    }

    /// The factor on the forecast of a coming period.
    pub fn factor(&self, distance: i64, cycles: &Cycles) -> f64 {
        if self.includes(distance, cycles) { self.share } else { 1.0 }
    }
}

/// The longest ranges of periods that pass the test.
fn runs(length: usize, passes: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut start = 0;
    while start < length {
        let end = (start..length).find(|&period| !passes(period)).unwrap_or(length);
        found.extend((end > start).then_some(start..end));
        start = end + 1;
    }
    found
}

/// The runs of low sales that are long enough for an off-season. One that the start or the end of the history cuts
/// short counts if the same time of the neighbouring year is in a long one.
fn low_runs(sales: &[f64], limit: f64, year: usize) -> Vec<Range<usize>> {
    let mut all = runs(sales.len(), |period| sales[period].is_nan() || sales[period] <= limit);
    all.retain(|run| 2 * non_missing(&sales[run.clone()]).count() >= run.len());
    let long: Vec<_> = all.iter().filter(|run| run.len() as f64 >= MIN_OFF_SEASON * year as f64).cloned().collect();
    let is_in_long_run = |period: Option<usize>| long.iter().any(|run| period.is_some_and(|at| run.contains(&at)));
    all.retain(|run| {
        long.contains(run)
            || (run.start == 0 && is_in_long_run(Some(year)))
            || (run.end == sales.len() && is_in_long_run((run.end - 1).checked_sub(year)))
    });
    all
}

fn is_season(sales: &[f64], season: &Range<usize>, limit: f64, year: usize) -> bool {
    let known = || non_missing(&sales[season.clone()]);
    let is_cut_short = season.start == 0 || season.end == sales.len();
    let is_long_enough = season.len() >= MIN_SEASON_PERIODS && season.len() as f64 >= MIN_SEASON * year as f64;
    (is_long_enough || is_cut_short)
        && season.len() as f64 <= (1.0 - MIN_OFF_SEASON) * year as f64
        && known().filter(|&sale| sale > limit).count() as f64 >= MIN_BUSY_SHARE * known().count().max(1) as f64
}

fn mean_where(sales: &[f64], was_off: &[bool], wanted: bool) -> f64 {
    let chosen = || sales.iter().zip(was_off).filter(|&(sale, &is_off)| is_off == wanted && !sale.is_nan());
    chosen().map(|(sale, _)| sale).sum::<f64>() / chosen().count() as f64
}

/// Whether the history since the first season agrees with a yearly pattern.
fn recurs(seasons: &[Range<usize>], was_off: &[bool], year: usize) -> bool {
    let length = was_off.len();
    let Some(first) = seasons.first() else { return false };
    let compared = first.start + year..length;
    let differences = compared.clone().filter(|&period| was_off[period] != was_off[period - year]).count();
    if seasons.len() == 1 {
        // Without an off-season on both sides, it is a launch or a discontinued item.
        return first.start > 0
            && (length - first.end) as f64 >= MIN_OFF_SEASON * year as f64
            && differences as f64 <= MAX_DRIFT * year as f64 / 2.0;
    }
    let edges = (2 * compared.len()).div_ceil(year);
    let has_repeated = compared.clone().any(|period| !was_off[period] && !was_off[period - year]);
    let has_started_early = seasons.len() == 2 && seasons[1].end == length && first.start > 0;
    (has_repeated || has_started_early) && differences as f64 <= MAX_DRIFT * (year * edges) as f64
}

/// Repeats the last year. Returns `None` if the latest periods are too far from where the year before was.
fn coming_year(was_off: &[bool], is_selling_out_of_season: bool, cycles: &Cycles, year: usize) -> Option<Vec<bool>> {
    let length = was_off.len();
    let max_drift = (MAX_DRIFT * year as f64) as usize;
    let differs = |&period: &usize| was_off[period] != was_off[period - year];
    if (year..length).rev().take_while(differs).count() > max_drift {
        return None;
    }
    let mut is_off = vec![true; year];
    for period in length.saturating_sub(year + 1)..length {
        is_off[cycles.phase(period as i64 - length as i64, year)] = was_off[period];
    }
    // A season that has started early goes on until the date on which it started the year before. One that ends late is
    // given as long again as a season may drift.
    let until_season = is_off.iter().take_while(|&&is_off| is_off).count();
    if !was_off[length - 1] && until_season <= 2 * max_drift {
        is_off[..until_season].fill(false);
    } else if is_selling_out_of_season {
        is_off[..max_drift].fill(false);
    }
    Some(is_off)
}
