//! A warehouse that supplies many stores.

pub mod report;
pub mod scenario;
mod simulate;
mod solve;

pub use self::simulate::start;
pub use self::solve::solve;
