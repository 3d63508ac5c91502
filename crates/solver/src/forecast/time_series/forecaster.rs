//! Estimates what the items of a catalogue share, and forecasts any of them.

use alloc::vec::Vec;

use super::cleaning::{Cleaner, History};
use super::combination::ForecastInputs;
use super::item_forecast::{ItemForecast, Seasonality};
use super::leap_periods::LeapPeriods;
use super::options::{ForecastOptions, Seasons};
use super::priors::ErrorPriors;
use super::season::{Season, can_be_validated};
use super::season_builder::SeasonBuilder;
use super::series::{SalesSeries, evenly_spaced};
use super::smoothing::CandidateModels;
use super::steady_rate::{RatePrior, SteadyRate};

/// Methods are compared on a sample of items with about this many observations in all.
const MAX_SAMPLED_OBSERVATIONS: usize = 200_000;
/// The catalogue's seasonal indices are estimated from about this many items, besides those that a small group needs.
const MAX_POOLED_ITEMS: usize = 10_000;
/// Forecast errors are measured on the total demand of at most this many periods.
const MAX_HORIZON: usize = 30;

/// The choices that apply to all items of a catalogue.
#[derive(Clone)]
pub struct ForecastMethod {
    pub seasons: Seasons,
    /// How many of the cycles, from the shortest on, are used.
    pub cycles: usize,
    pub has_trend: bool,
    pub(super) models: CandidateModels,
    pub(super) priors: ErrorPriors,
    /// It is given if the file's slow movers have constant rates.
    pub(super) steady_rates: Option<RatePrior>,
}

/// What has been estimated from a whole catalogue, and is shared by the forecasts of its items.
pub struct Forecaster {
    pub(super) options: ForecastOptions,
    /// The number of periods in the longest history.
    pub history_length: usize,
    pub(super) cleaner: Cleaner,
    /// The pooled seasonal indices of each cycle that fits within the history.
    pub(super) seasons: Vec<Season>,
    pub method: ForecastMethod,
}

/// The items from which choices are made for the whole catalogue.
pub fn sample_of<'a>(catalogue: &[SalesSeries<'a>]) -> Vec<SalesSeries<'a>> {
    evenly_spaced(catalogue, MAX_SAMPLED_OBSERVATIONS / longest_history(catalogue).max(1)).copied().collect()
}

fn longest_history(catalogue: &[SalesSeries]) -> usize {
    catalogue.iter().map(|series| series.sales.len()).max().unwrap_or(0)
}

impl Forecaster {
    /// Estimates the effects of prices and events, and the pooled seasonal indices. The method has neither seasonality
    /// nor trend until another one is assigned.
    pub fn new(catalogue: &[SalesSeries], options: &ForecastOptions, progress: &dyn Fn(f64)) -> Self {
        let history_length = longest_history(catalogue);
        let mut forecaster = Self {
            options: options.clone(),
            history_length,
            cleaner: Cleaner::new(catalogue, &sample_of(catalogue), history_length, options),
            seasons: Vec::new(),
            method: ForecastMethod::new(Seasons::None, 0, false, options),
        };
        if options.seasons != Some(Seasons::None) {
            forecaster.seasons = forecaster.pooled_seasons(catalogue, progress);
        }
        forecaster
    }

    fn pooled_seasons(&self, catalogue: &[SalesSeries], progress: &dyn Fn(f64)) -> Vec<Season> {
        let cycles = &self.cleaner.cycles;
        let groups = catalogue.iter().filter_map(|series| series.group).max().map_or(0, |last| last + 1);
        let observable = cycles.lengths.iter().filter(|&&length| self.history_length >= length);
        let builder = |length: &usize| {
            let is_year = cycles.lengths.last() == Some(length);
            SeasonBuilder::new(*length, if is_year { cycles.leaps.clone() } else { LeapPeriods::default() }, groups)
        };
        let mut builders: Vec<SeasonBuilder> = observable.map(builder).collect();
        if builders.is_empty() {
            return Vec::new();
        }
        let step = catalogue.len().div_ceil(MAX_POOLED_ITEMS);
        for (done, series) in catalogue.iter().enumerate() {
            if done.is_multiple_of(1024) {
                progress(done as f64 / catalogue.len() as f64);
            }
            if !done.is_multiple_of(step) && !builders[0].has_small_group(series.group) {
                continue;
            }
            let history = self.cleaner.history(series);
            for builder in &mut builders {
                builder.add(&history.sales_with_gaps, series.group);
            }
        }
        for series in catalogue {
            if builders.iter().any(|builder| builder.wants_member(series.group)) {
                let history = self.cleaner.history(series);
                for builder in &mut builders {
                    builder.compare_member(&history.sales_with_gaps, series.group);
                }
            }
        }
        builders.into_iter().map(SeasonBuilder::finish).collect()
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

    pub fn forecast(&self, series: &SalesSeries) -> ItemForecast<'_> {
        let history = self.cleaner.history(series);
        let seasonality = self.seasonality(&self.method, series, &history);
        let fitted = self.inputs(&self.method, series, &history, &seasonality).fit();
        let skipped_periods = self.options.skipped_periods as usize;
        ItemForecast { history, fitted, seasonality, cycles: &self.cleaner.cycles, skipped_periods }
    }

    pub(super) fn seasonality(&self, method: &ForecastMethod, series: &SalesSeries, history: &History) -> Seasonality {
        let sales = &history.sales;
        let is_poisson = method.steady_rate(history).is_some_and(|rate| rate.is_poisson());
        let indices = self.seasons.iter().enumerate().filter_map(|(position, season)| {
            let is_year = Some(season.cycle) == self.cleaner.cycles.year();
            if is_year && history.off_season.is_some() {
                return Some(season.indices_within_season(sales));
            }
            // Sales that are no more variable than Poisson demand have no yearly pattern of their own to show.
            let seasons = if is_year && is_poisson { method.seasons.without_own_sales() } else { method.seasons };
            (position < method.cycles).then(|| season.indices(seasons, sales, series.group))
        });
        Seasonality::new(indices.collect(), history)
    }

    pub(super) fn inputs<'a>(
        &'a self,
        method: &'a ForecastMethod,
        series: &SalesSeries,
        history: &'a History,
        seasonality: &'a Seasonality,
    ) -> ForecastInputs<'a> {
        let horizon = libm::round(series.protection_interval) as usize;
        let missing_at_start = self.history_length.saturating_sub(history.sales.len());
        // An item with an off-season has too few periods to leave out its first year.
        let first_scored = if history.off_season.is_some() { 0 } else { self.first_scored_period() };
        ForecastInputs {
            sales: &history.sales,
            indices: &seasonality.past,
            uplifts: &history.uplifts,
            models: &method.models,
            cycles: &self.cleaner.cycles,
            prior: method.priors.for_size(history.recent_mean()),
            steady_rate: method.steady_rate(history),
            horizon: horizon.min(MAX_HORIZON).min(self.history_length / 4).max(1),
            first_scored_period: first_scored.saturating_sub(missing_at_start),
            detects_obsolescence: !self.options.keep_stopped,
        }
    }
}

impl ForecastMethod {
    pub(super) fn new(seasons: Seasons, cycles: usize, has_trend: bool, options: &ForecastOptions) -> Self {
        Self {
            seasons,
            cycles,
            has_trend,
            models: CandidateModels::new(options.half_life, has_trend),
            priors: ErrorPriors::NONE,
            steady_rates: None,
        }
    }

    fn steady_rate(&self, history: &History) -> Option<SteadyRate> {
        self.steady_rates?.for_item(history)
    }

    pub(super) fn without_trend(&self, options: &ForecastOptions) -> Self {
        Self { has_trend: false, models: CandidateModels::new(options.half_life, false), ..self.clone() }
    }
}
