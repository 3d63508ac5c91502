//! Detects a sudden change of level, as a run of sales that all lie far on one side of the forecast before it.
//!
//! The errors of such a run say nothing about the noise around the new level. Counting them would raise the safety
//! stock beyond anything that either level needs.

use super::cycles::Cycles;
use super::state::{ForecastState, LevelAndSlope, baseline_variance};

/// A run starts with a sale that is this many times the forecast, or less than the forecast divided by this.
const START_RATIO: f64 = 2.5;
/// That sale must also be this many standard deviations above or below the forecast.
const LEAP_DEVIATIONS: f64 = 4.0;
const COLLAPSE_DEVIATIONS: f64 = 3.0;
/// A leap is also this many times the largest sale so far, and at least this many units. Lumpy demand does less.
const PEAK_RATIO: f64 = 1.5;
const MIN_LEAP_UNITS: f64 = 10.0;
/// The run goes on while sales differ from the earlier forecast by this factor.
const CONTINUATION_RATIO: f64 = 2.0;
/// A period with a lower seasonal index says too little to start or end a run.
const MIN_INDEX: f64 = 0.2;

/// A run of sales that are far from the level before it.
#[derive(Clone, Copy, Debug)]
pub struct LevelShift {
    pub start: usize,
    /// The number of known periods in the run.
    pub periods: usize,
    /// The seasonally adjusted level before the run.
    pub before: f64,
    is_leap: bool,
    sales: f64,
    indices: f64,
}

impl LevelShift {
    /// The run that this sale starts, if any. `state` is the forecast that was made for it.
    pub fn starting(period: usize, sale: f64, index: f64, state: &ForecastState) -> Option<Self> {
        let ForecastState { trend: LevelAndSlope { level, .. }, dispersion, peak, .. } = *state;
        let forecast = level * index;
        let is_leap = sale > START_RATIO * forecast && sale > PEAK_RATIO * index * peak && sale >= MIN_LEAP_UNITS;
        if index < MIN_INDEX || !(is_leap || sale * START_RATIO < forecast) {
            return None;
        }
        let deviations = if is_leap { LEAP_DEVIATIONS } else { COLLAPSE_DEVIATIONS };
        let variance = (dispersion * baseline_variance(forecast)).max(forecast + f64::from(is_leap));
        let is_far = (sale - forecast) * (sale - forecast) > deviations * deviations * variance;
        is_far.then_some(Self { start: period, periods: 1, before: level, is_leap, sales: sale, indices: index })
    }

    /// The run with one more sale, or `None` if that sale ends it.
    pub fn continued(self, sale: f64, index: f64) -> Option<Self> {
        if index < MIN_INDEX {
            return Some(self);
        }
        let forecast = self.before * index;
        let goes_on = if self.is_leap {
            // The new level may be far above the old one, so the sale must also be near the run's own mean.
            sale > CONTINUATION_RATIO * forecast && START_RATIO * START_RATIO * sale > self.after() * index
        } else {
            sale * CONTINUATION_RATIO < forecast
        };
        let longer =
            Self { periods: self.periods + 1, sales: self.sales + sale, indices: self.indices + index, ..self };
        goes_on.then_some(longer)
    }

    /// The number of periods after which the run is taken to last. A closure is given more time than a change of level.
    pub fn periods_to_last(&self, cycles: &Cycles) -> usize {
        if self.sales == 0.0 { cycles.min_stoppage() } else { cycles.lasting_change() }
    }

    /// From its second period on, the run moves the level at least by the share of that time that it has lasted. A run
    /// of zeros moves it no further than that, since the item may be closed or out of stock.
    pub fn trend(&self, smoothed: LevelAndSlope, cycles: &Cycles) -> LevelAndSlope {
        let moved =
            self.before + (self.after() - self.before) * self.periods as f64 / self.periods_to_last(cycles) as f64;
        let level = match self.periods {
            1 => smoothed.level,
            _ if self.sales == 0.0 => return LevelAndSlope { level: moved, slope: 0.0 },
            _ if self.is_leap => smoothed.level.max(moved),
            _ => smoothed.level.min(moved),
        };
        LevelAndSlope { level, ..smoothed }
    }

    /// Whether the run has gone back to about the level before an `earlier` one.
    pub fn reverses(&self, earlier: &Self) -> bool {
        self.after() < CONTINUATION_RATIO * earlier.before && CONTINUATION_RATIO * self.after() > earlier.before
    }

    pub fn mean_index(&self) -> f64 {
        self.indices / self.periods as f64
    }

    /// The seasonally adjusted mean of the run's sales.
    pub fn after(&self) -> f64 {
        self.sales / self.indices
    }
}
