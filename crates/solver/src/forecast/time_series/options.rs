//! The options of a forecast.

use alloc::vec::Vec;

use super::effects::Event;
use crate::error::{Error, within};
use crate::limits::MAX_OBSERVATIONS;

/// The longest seasonal cycle: a leap year of days.
const MAX_SEASON_LENGTH: f64 = 366.0;
/// A shift of 5 multiplies the odds against a shortage by about 150.
const MAX_SHIFT: f64 = 5.0;

/// The sales from which an item's seasonal indices are estimated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seasons {
    /// There is no seasonality: every index is 1.
    None,
    /// The pooled sales of all items in the file.
    File,
    /// The file's indices, corrected by the pooled sales of the item's group.
    Group,
    /// The file's indices, corrected by the group's sales and then by the item's own.
    Item,
    /// The item's own sales alone.
    Own,
}

impl Seasons {
    pub(super) fn uses_own_sales(self) -> bool {
        matches!(self, Self::Item | Self::Own)
    }

    pub(super) fn without_own_sales(self) -> Self {
        match self {
            Self::Item => Self::Group,
            Self::Own => Self::None,
            Self::None | Self::File | Self::Group => self,
        }
    }
}

/// The options of a forecast. An option that is left at `None` is chosen from the sales history of the file.
///
/// ```
/// use basestock::{ForecastOptions, Seasons};
///
/// // Days, with a week and a year, and one pattern for all items.
/// let mut options = ForecastOptions::default();
/// options.season_lengths = vec![7, 365];
/// options.seasons = Some(Seasons::File);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ForecastOptions {
    /// The number of periods in each seasonal cycle, from 1 to 366, shortest first. A cycle that is longer than the
    /// sales history is left out.
    pub season_lengths: Vec<u32>,
    /// The sales from which the seasonal indices are estimated.
    pub seasons: Option<Seasons>,
    /// The half-life of exponential smoothing, in periods. By default, each item's forecast combines several.
    pub half_life: Option<f64>,
    /// Whether the forecast may include a damped trend.
    pub trend: Option<bool>,
    /// A correction to the goal, from −5 to 5, which is added to the log-odds of its service target or critical ratio.
    /// A positive shift raises the safety stock.
    pub safety_shift: Option<f64>,
    /// Keeps outliers in the history instead of replacing them.
    pub keep_outliers: bool,
    /// Keeps forecasting demand for an item that seems to have stopped selling.
    pub keep_stopped: bool,
    /// The number of future periods that a plan lists, from 1 to 366. The default is the protection interval, but at
    /// least 8 and at most 60.
    pub horizon: Option<u32>,
    /// The seed for the supplier's random failures in a replay.
    pub seed: u64,
    /// The number of periods between the last observation and today. Plans start after them.
    pub skipped_periods: u32,
    /// The periods that make a year longer than the last of `season_lengths`: a 53rd week, or 29 February. The period
    /// after the last observation is 0, and the last observed one is −1. Each has the seasonal index of the next period.
    pub leap_periods: Vec<i32>,
    /// Dated events and moving holidays.
    #[doc(hidden)]
    pub events: Vec<Event>,
}

impl ForecastOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        for &length in &self.season_lengths {
            within("season_length", f64::from(length), 1.0, MAX_SEASON_LENGTH)?;
        }
        if let Some(half_life) = self.half_life {
            within("half_life", half_life, 0.5, MAX_OBSERVATIONS as f64)?;
        }
        if let Some(shift) = self.safety_shift {
            within("safety_shift", shift, -MAX_SHIFT, MAX_SHIFT)?;
        }
        if let Some(horizon) = self.horizon {
            within("horizon", f64::from(horizon), 1.0, MAX_SEASON_LENGTH)?;
        }
        within("skipped_periods", f64::from(self.skipped_periods), 0.0, MAX_OBSERVATIONS as f64)?;
        self.events.iter().try_for_each(Event::check)
    }

    /// The options for a plan that is made right after a history which is shorter by this many `periods`.
    pub(crate) fn earlier_by(&self, periods: usize) -> Self {
        let moved = |event: &Event| Event {
            start: event.start + periods as f64,
            end: event.end + periods as f64,
            ..event.clone()
        };
        Self {
            skipped_periods: 0,
            leap_periods: self.leap_periods.iter().map(|leap| leap.saturating_add(periods as i32)).collect(),
            events: self.events.iter().map(moved).collect(),
            ..self.clone()
        }
    }
}
