//! One site with one supplier.

pub mod reliability_series;
pub mod report;
pub mod scenario;
pub mod series;
mod simulate;
mod solve;

pub use self::simulate::start;
pub use self::solve::solve;
