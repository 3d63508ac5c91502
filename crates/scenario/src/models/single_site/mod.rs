//! One site with one supplier.

pub mod order_size_series;
pub mod reliability_series;
pub mod report;
pub mod scenario;
pub mod series;
mod simulate;
mod solve;
mod solve_with_terms;

pub use self::simulate::start;
pub use self::solve::solve;
