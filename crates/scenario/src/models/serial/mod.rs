//! Stages in a row, each supplied by the next.

mod dissertation;
pub mod report;
pub mod scenario;
pub mod series;
mod simulate;
mod solve;
pub mod two_stage_series;

pub use self::simulate::start;
pub use self::solve::solve;
