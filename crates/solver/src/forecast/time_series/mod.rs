//! Forecasts each item's demand in future periods, with the variance of the forecast error.
//!
//! The forecast is a combination of exponential smoothing models with multiplicative seasonality:
//!
//! 1. `history` replaces outliers by the largest nearby sale, and treats the zeros before an item's launch as missing.
//! 2. `season` and `seasonal_factors` estimate seasonal indices by the ratio-to-moving-average method, pooled over
//!    items and shrunk towards 1.
//! 3. `smoothing` runs simple exponential smoothing and damped-trend models on the seasonally adjusted sales.
//! 4. `combination` weights those models by their out-of-sample errors, a variant of Bates and Granger (1969).
//! 5. `dispersion` estimates the error variance, shrunk towards that of similar items (`priors`).
//! 6. `obsolescence` detects items that have stopped selling.
//!
//! Sales are `f64`s, oldest first, with NaN for a missing period. All series end in the same period.

mod combination;
mod dispersion;
mod forecaster;
mod history;
mod leap_periods;
mod obsolescence;
mod options;
mod priors;
mod season;
mod seasonal_factors;
mod smoothing;
mod state;

pub(super) use self::forecaster::{
    ForecastMethod, Forecaster, ItemForecast, MAX_HISTORY_PERIODS, PeriodForecast, SalesSeries, evenly_spaced,
};
pub(super) use self::history::non_missing;
pub use self::options::{ForecastOptions, Seasons};
