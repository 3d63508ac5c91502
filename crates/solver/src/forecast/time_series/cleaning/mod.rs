//! Separates an item's ordinary sales from the periods that say nothing about them.

mod closures;
mod history;
mod launch;
mod off_season;
mod outliers;
mod pauses;
mod zeros;

pub use self::history::{Cleaner, History};
pub use self::zeros::NEG_LOG_PROBABILITY_LIMIT;
