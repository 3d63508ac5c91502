//! Selects a forecasting method for a whole catalogue, and forecasts any of its items.

use alloc::{vec, vec::Vec};

use super::combination::{FittedHistory, ForecastInputs};
use super::history::{History, non_missing};
use super::leap_periods::LeapPeriods;
use super::options::{ForecastOptions, Seasons};
use super::priors::{ErrorPriors, ItemErrors};
use super::season::{Season, SeasonBuilder, SeasonalIndices, can_be_validated};
use super::smoothing::CandidateModels;
use super::state::{ForecastState, LevelAndSlope, baseline_variance, damped_steps};

/// Only this many of the latest periods are read: six years of days.
pub const MAX_HISTORY_PERIODS: usize = 2_200;
/// Methods are compared on a sample of items with about this many observations in all.
const MAX_SELECTION_OBSERVATIONS: usize = 200_000;
/// A seasonal index is kept above 0, so that no period is ruled out and sales can be divided by it.
const MIN_SEASONAL_INDEX: f64 = 0.01;
/// Forecast errors are measured on the total demand of at most this many periods.
const MAX_HORIZON: usize = 30;
/// An item's own seasonality is detected in the same sales on which its errors are measured. That understates the
/// errors by about this share, so a method that uses it must win by this margin.
const OWN_SEASONALITY_MARGIN: f64 = 0.008;

/// What the forecast needs to know about one item.
#[derive(Clone, Copy)]
pub struct SalesSeries<'a> {
    pub sales: &'a [f64],
    /// Groups are numbered from 0.
    pub group: Option<usize>,
    /// The mean protection interval, in periods.
    pub protection_interval: f64,
    /// The cost of a forecast error of one unit, by which items are weighted when methods are compared.
    pub error_cost: f64,
}

/// The choices that apply to all items of a catalogue.
#[derive(Clone)]
pub struct ForecastMethod {
    pub seasons: Seasons,
    /// How many of the cycles, from the shortest on, are used.
    pub cycles: usize,
    pub has_trend: bool,
    models: CandidateModels,
    priors: ErrorPriors,
}

/// What has been estimated from a whole catalogue, and is shared by the forecasts of its items.
pub struct Forecaster {
    options: ForecastOptions,
    /// The number of periods that are read from the longest history.
    pub history_length: usize,
    /// The cycle lengths that the options ask for.
    lengths: Vec<usize>,
    /// The pooled seasonal indices of each cycle that fits within the history.
    seasons: Vec<Season>,
    /// For each period, counted back from the last, whether many items had an outlier in it. Such a period is treated
    /// as a seasonal peak.
    common_peaks: Vec<bool>,
    pub method: ForecastMethod,
}

/// One item's cleaned history, and its forecasts from every origin in that history.
pub struct ItemForecast {
    pub history: History,
    pub fitted: FittedHistory,
    seasonal_indices: Vec<SeasonalIndices>,
    /// The number of periods between the end of the history and today.
    skipped_periods: usize,
}

/// The forecast of one period.
#[derive(Clone, Copy)]
pub struct PeriodForecast {
    pub index: f64,
    pub mean: f64,
    pub variance: f64,
}

/// A systematic sample of at most `max_count` entries.
pub fn evenly_spaced<T>(entries: &[T], max_count: usize) -> impl Iterator<Item = &T> + Clone {
    entries.iter().step_by(entries.len().div_ceil(max_count.max(1)).max(1))
}

impl Forecaster {
    /// Estimates the pooled seasonal indices. The method has neither seasonality nor trend until
    /// [`select_method`](Self::select_method) is called or another method is assigned.
    pub fn new(catalogue: &[SalesSeries], options: &ForecastOptions, progress: &dyn Fn(f64)) -> Self {
        let history_length =
            catalogue.iter().map(|series| series.sales.len()).max().unwrap_or(0).min(MAX_HISTORY_PERIODS);
        let lengths = options.season_lengths.iter().map(|&length| length as usize).filter(|&length| length > 1);
        let mut forecaster = Self {
            options: options.clone(),
            history_length,
            lengths: lengths.collect(),
            seasons: Vec::new(),
            common_peaks: Vec::new(),
            method: ForecastMethod::new(Seasons::None, 0, false, options),
        };
        forecaster.common_peaks = forecaster.find_common_peaks(catalogue);
        if options.seasons != Some(Seasons::None) {
            forecaster.seasons = forecaster.pooled_seasons(catalogue, progress);
        }
        forecaster
    }

    fn recent<'a>(&self, series: &SalesSeries<'a>) -> &'a [f64] {
        &series.sales[series.sales.len().saturating_sub(self.history_length)..]
    }

    fn find_common_peaks(&self, catalogue: &[SalesSeries]) -> Vec<bool> {
        let mut counts = vec![0_usize; self.history_length];
        let sample = evenly_spaced(catalogue, MAX_SELECTION_OBSERVATIONS / self.history_length.max(1));
        for series in sample.clone() {
            let history = History::new(self.recent(series));
            for period in history.find_outliers(&self.lengths) {
                counts[history.sales.len() - 1 - period] += 1;
            }
        }
        // A peak is left in the history only if a seasonal index can absorb it. Otherwise it would inflate the level,
        // and so the orders that follow it.
        let has_seasonal_index = self.lengths.last().is_some_and(|&length| self.history_length >= length);
        let min_items = (sample.count() / 5).max(3);
        counts.iter().map(|&count| has_seasonal_index && count >= min_items).collect()
    }

    fn cleaned_history(&self, series: &SalesSeries) -> History {
        let mut history = History::new(self.recent(series));
        if !self.options.keep_outliers {
            let mut outliers = history.find_outliers(&self.lengths);
            outliers.retain(|period| !self.common_peaks[history.sales.len() - 1 - period]);
            history.replace_outliers(outliers);
        }
        history
    }

    fn pooled_seasons(&self, catalogue: &[SalesSeries], progress: &dyn Fn(f64)) -> Vec<Season> {
        let groups = catalogue.iter().filter_map(|series| series.group).max().map_or(0, |last| last + 1);
        let observable = self.lengths.iter().filter(|&&length| self.history_length >= length);
        let builder = |length: &usize| {
            let is_year = self.lengths.last() == Some(length);
            let leaps = if is_year { LeapPeriods::new(&self.options.leap_periods) } else { LeapPeriods::default() };
            SeasonBuilder::new(*length, leaps, groups)
        };
        let mut builders: Vec<SeasonBuilder> = observable.map(builder).collect();
        for (done, series) in catalogue.iter().enumerate() {
            if done.is_multiple_of(1024) {
                progress(done as f64 / catalogue.len() as f64);
            }
            let history = self.cleaned_history(series);
            for builder in &mut builders {
                builder.add(&history.sales, series.group);
            }
        }
        builders.into_iter().map(SeasonBuilder::finish).collect()
    }

    /// Selects the source of seasonality, the number of cycles and the trend, one after another, each by the lowest
    /// cost of its past forecast errors.
    pub fn select_method(&mut self, catalogue: &[SalesSeries], progress: &dyn Fn(f64)) {
        let sample: Vec<SalesSeries> =
            evenly_spaced(catalogue, MAX_SELECTION_OBSERVATIONS / self.history_length.max(1)).copied().collect();
        let options = self.options.clone();
        let cycles = self.seasons.len();
        let seasons = if cycles == 0 { Seasons::None } else { options.seasons.unwrap_or(Seasons::Item) };
        let mut best = ForecastMethod::new(seasons, cycles, options.trend.unwrap_or(true), &options);
        best.priors = self.evaluate(&best, &sample).1;
        let mut lowest_cost = self.evaluate(&best, &sample).0;

        let mut consider = |best: &mut ForecastMethod, method: ForecastMethod| {
            let cost = self.evaluate(&method, &sample).0;
            let drops_own_seasonality = best.seasons.uses_own_sales() && !method.seasons.uses_own_sales();
            if cost <= lowest_cost * if drops_own_seasonality { 1.0 + OWN_SEASONALITY_MARGIN } else { 1.0 } {
                lowest_cost = cost;
                *best = method;
            }
        };
        if options.seasons.is_none() && self.first_scored_period() > 0 {
            let has_groups = sample.iter().any(|series| series.group.is_some());
            let others = [Seasons::Own, Seasons::Group, Seasons::File, Seasons::None];
            for (done, seasons) in others.into_iter().enumerate() {
                progress((done + 2) as f64 / 8.0);
                if has_groups || seasons != Seasons::Group {
                    let method = ForecastMethod { seasons, ..best.clone() };
                    consider(&mut best, method);
                }
            }
            if cycles > 1 {
                let method = ForecastMethod { cycles: cycles - 1, ..best.clone() };
                consider(&mut best, method);
            }
        }
        if options.trend.is_none() {
            let method = ForecastMethod {
                has_trend: false,
                models: CandidateModels::new(options.half_life, false),
                ..best.clone()
            };
            consider(&mut best, method);
        }
        best.priors = self.evaluate(&best, &sample).1;
        self.method = best;
    }

    /// The cost of a method's past forecast errors, and the priors that follow from those errors.
    fn evaluate(&self, method: &ForecastMethod, sample: &[SalesSeries]) -> (f64, ErrorPriors) {
        let mut cost = 0.0;
        let mut items = Vec::new();
        for series in sample {
            let ItemForecast { history, fitted, .. } = self.forecast_with(method, series);
            cost += series.error_cost * fitted.error;
            if let Some((statistics, error_count)) = fitted.statistics {
                items.push(ItemErrors { size: history.recent_mean(), statistics, error_count });
            }
        }
        (cost, ErrorPriors::of(&items))
    }

    /// The first period whose forecast error is out of sample. It is the length of the longest cycle that leaves enough
    /// later periods for validation, or 0 if none does.
    pub fn first_scored_period(&self) -> usize {
        let cycles = self.seasons.iter().map(|season| season.cycle);
        cycles.filter(|&cycle| can_be_validated(cycle, self.history_length)).max().unwrap_or(0)
    }

    /// The lengths of the cycles that the method uses.
    pub fn season_lengths(&self) -> impl Iterator<Item = usize> {
        let used = if self.method.seasons == Seasons::None { 0 } else { self.method.cycles };
        self.seasons.iter().take(used).map(|season| season.cycle)
    }

    pub fn forecast(&self, series: &SalesSeries) -> ItemForecast {
        self.forecast_with(&self.method, series)
    }

    fn forecast_with(&self, method: &ForecastMethod, series: &SalesSeries) -> ItemForecast {
        let history = self.cleaned_history(series);
        let length = history.sales.len();
        let indices_of = |season: &Season| season.indices(method.seasons, &history.sales, series.group);
        let seasonal_indices: Vec<_> = self.seasons.iter().take(method.cycles).map(indices_of).collect();
        let indices: Vec<f64> = (0..length).map(|period| index_at(&seasonal_indices, period, length)).collect();
        let horizon = libm::round(series.protection_interval) as usize;
        let inputs = ForecastInputs {
            sales: &history.sales,
            indices: &indices,
            models: &method.models,
            cycles: &self.lengths,
            prior: method.priors.for_size(history.recent_mean()),
            horizon: horizon.min(MAX_HORIZON).min(self.history_length / 4).max(1),
            first_scored_period: self.first_scored_period().saturating_sub(self.history_length - length),
            detects_obsolescence: !self.options.keep_stopped,
        };
        let fitted = inputs.fit();
        ItemForecast { history, fitted, seasonal_indices, skipped_periods: self.options.skipped_periods as usize }
    }
}

impl ForecastMethod {
    fn new(seasons: Seasons, cycles: usize, has_trend: bool, options: &ForecastOptions) -> Self {
        Self {
            seasons,
            cycles,
            has_trend,
            models: CandidateModels::new(options.half_life, has_trend),
            priors: ErrorPriors::NONE,
        }
    }
}

/// The product of all cycles' seasonal indices in `period`, for a history of `length` periods.
fn index_at(seasonal_indices: &[SeasonalIndices], period: usize, length: usize) -> f64 {
    let distance = period as i64 - length as i64;
    seasonal_indices.iter().map(|indices| indices.at(distance)).product::<f64>().max(MIN_SEASONAL_INDEX)
}

impl ItemForecast {
    pub fn length(&self) -> usize {
        self.history.sales.len()
    }

    pub fn observed(&self) -> usize {
        non_missing(&self.history.sales).count()
    }

    pub fn state(&self, origin: usize) -> ForecastState {
        self.fitted.states[origin]
    }

    /// Replaces the forecast by `demand` in every future period, without seasonality or trend.
    pub fn override_with(&mut self, demand: f64) {
        let today = self.length();
        let state = &mut self.fitted.states[today];
        if state.trend.level <= 0.0 {
            // An item that does not sell has no forecast errors from which to estimate its variance.
            state.dispersion = state.dispersion.max(1.0);
        }
        state.trend = LevelAndSlope { level: demand, slope: 0.0 };
        state.has_stopped = false;
        self.seasonal_indices.clear();
    }

    /// The forecasts that were made at the start of period `origin`, for that period and all later ones. Those from the
    /// end of the history start with today's period.
    pub fn forecasts_from(&self, origin: usize) -> impl Iterator<Item = PeriodForecast> {
        let state = self.state(origin);
        let skipped = if origin == self.length() { self.skipped_periods } else { 0 };
        (origin..).zip(damped_steps()).skip(skipped).map(move |(period, steps)| {
            let index = index_at(&self.seasonal_indices, period, self.length());
            let mean = index * state.trend.after(steps);
            // Errors that were made at a far lower level overstate the variance at this one. So it is capped: for
            // demand between 0 and some peak, the mean square is at most the mean times that peak.
            let peak = mean.max(index * state.peak) + 1.0;
            let mut variance = (state.dispersion * baseline_variance(mean)).min(mean * peak);
            if self.history.is_whole {
                // This is the lowest variance that a whole-numbered demand with this mean can have.
                variance = variance.max(mean * (1.0 - mean));
            }
            PeriodForecast { index, mean, variance }
        })
    }
}
