//! Many items, each planned from a forecast, or solved as one site with demand fitted to its history.

pub mod back_test;
pub mod budget;
mod choice;
mod fit;
pub mod forecast_options;
pub mod forecast_report;
mod item;
mod learning;
mod levels;
pub mod observations;
pub mod overrides;
mod overriding;
mod planning;
mod progress;
pub mod report;
mod room;
pub mod scenario;
mod solve;
pub mod solved;
pub mod stock;
mod terms;
mod totals;

pub use self::solve::{Part, PartlySolved, solve, solve_to_keep};
