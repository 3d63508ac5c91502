//! The inputs and the report of a catalogue of many items. The planning crate solves it.

pub mod accepted_orders;
pub mod budget_report;
pub mod dates;
pub mod events;
pub mod forecast_options;
pub mod forecast_report;
pub mod observations;
pub mod overrides;
pub mod report;
pub mod reserve;
pub mod scenario;
pub mod stock;
mod terms;
