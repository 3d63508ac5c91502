//! From past sales to a demand, and back to the past to try a level.

mod demand;
mod half_life;
mod replay;
mod sample;
mod textbook;

pub use self::demand::{DemandFit, Family, FitRule};
pub use self::replay::{Replay, replay};
pub use self::sample::Sample;
