//! Scenarios in, reports out: the one format that the JavaScript API, the page's worker and links share.
//!
//! The format is stable (see `docs/api.md`). This crate's Rust items are internal to the workspace.

mod approximations;
mod build;
mod catalogue;
pub mod desk;
mod error;
mod parts;
mod read;
pub mod report;
mod scenario;
mod serial;
pub mod series;
mod simulation;
mod single_site;

pub use catalogue::scenario::*;
pub use error::Error;
pub use parts::*;
pub use read::{Input, Value, history_options};
pub use scenario::*;
pub use simulation::simulate;

/// The answer to a scenario.
pub fn solve(scenario: &Scenario) -> Result<report::Report, Error> {
    solve_reporting(scenario, &|_| {})
}

/// Also tells `progress` the share of a catalogue that is done.
pub fn solve_reporting(scenario: &Scenario, progress: &dyn Fn(f64)) -> Result<report::Report, Error> {
    Ok(match scenario {
        Scenario::SingleSite(site) => report::Report::SingleSite(Box::new(single_site::solve(site)?)),
        Scenario::Approximations(case) => report::Report::Approximations(Box::new(approximations::solve(case)?)),
        Scenario::Serial(chain) => report::Report::Serial(Box::new(serial::solve(chain)?)),
        Scenario::Catalogue(all) => report::Report::Catalogue(Box::new(catalogue::solve(all, progress)?)),
        Scenario::Study(_) => {
            return Err(Error::new("model", r#"is "study", which `study` runs and `solve` does not"#));
        }
    })
}
