//! What each item of a file is expected to sell in the coming periods, and how sure that is.
//!
//! Sales are `f64`s, oldest first, with NaN for a missing period. All series end in the same period.

mod choices;
mod forecaster;
mod history;
mod level;
mod pattern;
mod peers;
mod season;
mod spread;
mod state;
mod stop;
mod track;

pub use self::choices::{ForecastOptions, Seasons};
pub(super) use self::forecaster::{Expected, Forecaster, ItemForecast, MOST_PERIODS, Method, Series, spaced};
pub(super) use self::history::known;
