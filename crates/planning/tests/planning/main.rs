//! Planning, from the items of a scenario and from the bytes of files.

mod budget;
mod buyer;
mod catalogue;
mod confirming;
mod dates;
mod first_guesses;
mod forecast;
mod forecast_events;
mod forecast_histories;
mod item_detail;
mod joining;
mod life_cycle_overrides;
mod orders;
mod overrides;
mod prices_and_events;
mod remembering;
mod review;
mod stored;
mod succession;
mod succession_files;

use basestock_scenario::report::Report;
use basestock_scenario::{Error, Scenario};

fn solve(scenario: &Scenario) -> Result<Report, Error> {
    basestock_planning::solve(scenario, &|_| {})
}
