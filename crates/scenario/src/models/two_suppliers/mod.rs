//! One site with a main supplier and a backup.

pub mod outage_series;
pub mod report;
pub mod scenario;
mod simulate;
mod solve;
pub mod today;
pub mod worth;

pub use self::simulate::start;
pub use self::solve::solve;
