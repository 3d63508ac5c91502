//! One folder for each model: its scenario, its report, how it is solved, and its series.

mod any;
mod approximations;
mod assembly;
mod catalogue;
mod distribution;
mod network;
mod serial;
mod single_site;
mod study;
mod two_suppliers;

pub use self::any::{Model, Scenario, simulate, solve, solve_reporting};
pub use self::catalogue::reserve::reserve_memory;

pub mod scenarios {
    pub use super::approximations::scenario::*;
    pub use super::assembly::scenario::*;
    pub use super::catalogue::accepted_orders::*;
    pub use super::catalogue::dates::*;
    pub use super::catalogue::events::*;
    pub use super::catalogue::forecast_options::*;
    pub use super::catalogue::observations::*;
    pub use super::catalogue::overrides::*;
    pub use super::catalogue::scenario::*;
    pub use super::catalogue::stock::*;
    pub use super::distribution::scenario::*;
    pub use super::network::Members;
    pub use super::serial::scenario::*;
    pub use super::single_site::scenario::*;
    pub use super::study::scenario::*;
    pub use super::two_suppliers::scenario::*;
    pub use super::two_suppliers::today::*;
}

pub mod reports {
    pub use super::any::Report;
    pub use super::approximations::report::*;
    pub use super::assembly::report::*;
    pub use super::catalogue::budget_report::*;
    pub use super::catalogue::forecast_report::*;
    pub use super::catalogue::report::*;
    pub use super::distribution::report::*;
    pub use super::network::report::{NetworkLink, NetworkSearch};
    pub use super::serial::report::*;
    pub use super::single_site::report::*;
    pub use super::two_suppliers::report::*;
}

pub mod series {
    pub use super::approximations::series::*;
    pub use super::serial::series::*;
    pub use super::serial::two_stage_series::*;
    pub use super::single_site::order_size_series::*;
    pub use super::single_site::reliability_series::*;
    pub use super::single_site::series::*;
    pub use super::two_suppliers::outage_series::*;
    pub use super::two_suppliers::worth::*;
}
