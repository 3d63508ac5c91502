//! From past sales and deliveries to a model's inputs, and back to the past to try a level.

mod demand;
mod half_life;
mod replay;
mod sample;
mod supply;
mod textbook;

pub use demand::{DemandFit, Family, FitRule};
pub use replay::{Replay, replay};
pub use sample::Sample;
pub use supply::{OutageFit, SupplyFit};

use crate::error::{Error, within};
use crate::limits::MAX_LEAD_TIME;

fn whole_periods(field: &str, periods: u32) -> Result<usize, Error> {
    within(field, f64::from(periods), 1.0, MAX_LEAD_TIME).map(|periods| periods as usize)
}
