//! Many items, each solved as one site with demand fitted to its history.

pub mod back_test;
mod fit;
mod item;
mod progress;
pub mod report;
pub mod scenario;
mod solve;
mod terms;
mod totals;

pub use self::solve::solve;
