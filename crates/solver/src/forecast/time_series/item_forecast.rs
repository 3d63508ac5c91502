//! One item's forecasts, from today and from every earlier period of its history.

use alloc::vec::Vec;

use super::cleaning::History;
use super::combination::FittedHistory;
use super::cycles::Cycles;
use super::effects::{Uplift, Uplifts};
use super::season::SeasonalIndices;
use super::series::non_missing;
use super::state::{ForecastState, LevelAndSlope, baseline_variance, damped_steps};

/// A seasonal index is kept above 0, so that no period is ruled out and sales can be divided by it.
const MIN_SEASONAL_INDEX: f64 = 0.01;

pub struct ItemForecast<'a> {
    pub history: History,
    pub fitted: FittedHistory,
    pub(super) seasonality: Seasonality,
    pub cycles: &'a Cycles,
    /// The number of periods between the end of the history and today.
    pub skipped_periods: usize,
}

/// An item's seasonal indices for each cycle, with their product in each period of its history.
#[derive(Clone)]
pub struct Seasonality {
    by_cycle: Vec<SeasonalIndices>,
    pub past: Vec<f64>,
}

/// The forecast of one period.
#[derive(Clone, Copy)]
pub struct PeriodForecast {
    /// The seasonal index, which is 0 on a closed day.
    pub index: f64,
    /// The factor for prices, promotions and events.
    pub uplift: f64,
    pub mean: f64,
    pub variance: f64,
}

impl Seasonality {
    pub fn new(by_cycle: Vec<SeasonalIndices>, history: &History) -> Self {
        let mut seasonality = Self { by_cycle, past: Vec::new() };
        let index = |distance: i64| {
            if history.closures.is_closed_weekday(distance) { MIN_SEASONAL_INDEX } else { seasonality.at(distance) }
        };
        seasonality.past = (-(history.sales.len() as i64)..0).map(index).collect();
        seasonality
    }

    fn at(&self, distance: i64) -> f64 {
        self.by_cycle.iter().map(|indices| indices.at(distance)).product::<f64>().max(MIN_SEASONAL_INDEX)
    }
}

impl ItemForecast<'_> {
    pub fn length(&self) -> usize {
        self.history.sales.len()
    }

    pub fn observed(&self) -> usize {
        non_missing(&self.history.sales).count()
    }

    pub fn state(&self, origin: usize) -> ForecastState {
        self.fitted.states[origin]
    }

    /// The cleaned sales with their prices, promotions and events, as a replay should meet them.
    pub fn past_demand(&self) -> impl Iterator<Item = f64> {
        let history = &self.history;
        history.sales.iter().enumerate().map(|(period, &sale)| match history.uplifts.at(period).factor {
            1.0 => sale,
            factor if history.is_whole => libm::round(sale * factor),
            factor => sale * factor,
        })
    }

    /// Replaces the forecast by `demand` in every future period, without seasonality, trend or events.
    pub fn override_with(&mut self, demand: f64) {
        let today = self.length();
        let state = &mut self.fitted.states[today];
        if state.trend.level <= 0.0 {
            // An item that does not sell has no forecast errors from which to estimate its variance.
            state.dispersion = state.dispersion.max(1.0);
        }
        state.trend = LevelAndSlope { level: demand, slope: 0.0 };
        state.has_stopped = false;
        self.seasonality.by_cycle.clear();
        self.history.uplifts = Uplifts::NONE;
        self.history.closures = Default::default();
        self.history.off_season = None;
        self.history.peaks.clear();
    }

    /// The forecasts that were made at the start of period `origin`, for that period and all later ones. Those from the
    /// end of the history start with today's period.
    pub fn forecasts_from(&self, origin: usize) -> impl Iterator<Item = PeriodForecast> {
        let state = self.state(origin);
        let skipped = if origin == self.length() { self.skipped_periods } else { 0 };
        (origin..).zip(damped_steps()).skip(skipped).map(move |(period, steps)| {
            let level = state.trend.after(steps);
            let index = self.index(period, level);
            let Uplift { factor: uplift, relative_variance, added } = self.history.uplifts.at(period);
            let added = uplift * added;
            let mean = index * uplift * level + added;
            // Errors that were made at a far lower level overstate the variance at this one. So it is capped: for
            // demand between 0 and some peak, the mean square is at most the mean times that peak.
            let peak = if mean > 0.0 { mean.max(index * uplift * state.peak) + 1.0 } else { 0.0 };
            let noise = state.dispersion * baseline_variance(mean);
            let mut variance = noise.min(mean * peak) + relative_variance * mean * mean + added;
            if self.history.is_whole {
                // This is the lowest variance that a whole-numbered demand with this mean can have.
                variance = variance.max(mean * (1.0 - mean));
            }
            PeriodForecast { index, uplift, mean, variance }
        })
    }

    /// The seasonal index of a period, with the item's closures, off-season and yearly peaks.
    fn index(&self, period: usize, level: f64) -> f64 {
        let History { closures, off_season, peaks, .. } = &self.history;
        let distance = period as i64 - self.length() as i64;
        if closures.is_closed_weekday(distance) || closures.is_closed_date(distance, self.cycles) {
            return 0.0;
        }
        if distance < 0 {
            return self.seasonality.past[period];
        }
        let share = off_season.as_ref().map_or(1.0, |off_season| off_season.factor(distance, self.cycles));
        let index = share * self.seasonality.at(distance);
        let Some(year) = self.cycles.year().filter(|_| !peaks.is_empty() && level > 1e-9) else { return index };
        let phase = self.cycles.phase(distance, year);
        peaks.iter().filter(|peak| peak.phase == phase).map(|peak| peak.size / level).fold(index, f64::max)
    }
}
