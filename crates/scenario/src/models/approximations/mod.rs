//! Shortcuts to one site's level, each priced exactly.

mod comparison;
pub mod report;
pub mod scenario;
pub mod series;
mod solve;

pub use self::solve::solve;
