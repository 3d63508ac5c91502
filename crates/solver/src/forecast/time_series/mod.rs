//! Forecasts each item's demand in future periods, with the variance of the forecast error.
//!
//! The forecast is a combination of exponential smoothing models with multiplicative seasonality:
//!
//! 1. `effects` divides the sales by the effects of prices, promotions and events, which multiply the forecast again.
//! 2. `cleaning` sets aside closed days, off-seasons, pauses, the time before a launch and outliers.
//! 3. `season_builder`, `season` and `seasonal_factors` estimate seasonal indices by the ratio-to-moving-average
//!    method, pooled over items and shrunk towards 1.
//! 4. `smoothing` runs simple exponential smoothing and damped-trend models on the seasonally adjusted sales. They
//!    start again after a `level_shift`, and a slow mover may have a `steady_rate` instead.
//! 5. `combination` weights those models by their out-of-sample errors, a variant of Bates and Granger (1969).
//! 6. `dispersion` estimates the error variance, shrunk towards that of similar items (`priors`).
//! 7. `obsolescence` detects items that have stopped selling.
//!
//! Sales are `f64`s, oldest first, with NaN for a missing period. All series end in the same period.

mod cleaning;
mod combination;
mod cycles;
mod dispersion;
mod effects;
mod filter;
mod forecaster;
mod item_forecast;
mod leap_periods;
mod level_shift;
mod obsolescence;
mod options;
mod priors;
mod season;
mod season_builder;
mod seasonal_factors;
mod selection;
mod series;
mod smoothing;
mod state;
mod steady_rate;

pub use self::effects::Event;
pub(super) use self::forecaster::{ForecastMethod, Forecaster, sample_of};
pub(super) use self::item_forecast::{ItemForecast, PeriodForecast};
pub use self::options::{ForecastOptions, Seasons};
pub(super) use self::selection::select_method;
pub(super) use self::series::{MAX_HISTORY_PERIODS, SalesSeries, evenly_spaced, non_missing};
