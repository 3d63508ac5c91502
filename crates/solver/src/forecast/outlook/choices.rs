//! What a user may decide about a forecast.

use alloc::vec::Vec;

use crate::error::{Error, within};
use crate::limits::MAX_OBSERVATIONS;

/// The longest season: a leap year of days.
const MAX_SEASON_LENGTH: f64 = 366.0;
/// A shift of 5 multiplies the odds against a shortage by about 150.
const MAX_SHIFT: f64 = 5.0;

/// Whose sales an item's seasonal indices come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seasons {
    /// Every index is 1.
    None,
    /// The whole file's.
    File,
    /// The file's, corrected by the group's.
    Group,
    /// The file's, corrected by the group's and then by the item's own.
    Item,
    /// The item's alone.
    Own,
}

impl Seasons {
    pub(super) fn has_own_pattern(self) -> bool {
        matches!(self, Self::Item | Self::Own)
    }
}

/// What is left at `None` is chosen from the file's own past.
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
    /// Periods in each cycle, the shortest first, from 1 to 366. One that the sales are too short to show is left out.
    pub season_lengths: Vec<u32>,
    /// Whose sales the seasonal indices come from.
    pub seasons: Option<Seasons>,
    /// The age in periods at which a sale counts half in the level. Without it, each item blends several.
    pub half_life: Option<f64>,
    /// Whether a level may follow a damped trend.
    pub trend: Option<bool>,
    /// Added to the logarithm of the odds against a shortage that the goal asks for, from −5 to 5.
    pub safety_shift: Option<f64>,
    /// Takes a huge sale as it is.
    pub keep_outliers: bool,
    /// Goes on planning for an item that seems to have stopped selling.
    pub keep_stopped: bool,
    /// How many coming periods a plan lists, from 1 to 366. Without it, those covered, from 8 to 60.
    pub horizon: Option<u32>,
    /// For the supplier's failures in a replay.
    pub seed: u64,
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
        Ok(())
    }
}
