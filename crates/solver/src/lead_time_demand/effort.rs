//! Where lead-time demand can lie and what its table costs, worked out without building it.

use alloc::format;

use libm::ceil;

use crate::demand::Demand;
use crate::error::{Error, ErrorKind};
use crate::probability::series::cost::Extent;
use crate::probability::sqrt;
use crate::supply::Supply;

/// The most multiplications that a case is accepted for: a few seconds in a browser.
pub const MAX_WORK: f64 = 1.2e10;
/// By what factor an accepted case may pass that limit when its level turns out higher than guessed.
pub const OVERRUN: f64 = 4.0;
/// Bounds hold but for a chance of about 1e-20.
const LOG_ODDS: f64 = 46.0;
/// Running sums and copies, for each point of a table.
pub const WORK_PER_CELL: f64 = 40.0;

/// Bernstein's inequality: how far the demand of `periods` strays from its mean, if one period's strays by `most`.
fn spread(demand: &Demand, periods: f64, most: f64) -> f64 {
    sqrt(2.0 * LOG_ODDS * periods * demand.moments.variance) + LOG_ODDS * most * 2.0 / 3.0
}

/// A level that lead-time demand does not pass.
pub fn ceiling(demand: &Demand, supply: &Supply) -> u64 {
    let periods = supply.exceeded(1e-22) as f64;
    let largest = demand.range.highest as f64;
    let mean = demand.moments.mean;
    let over_many = periods * mean + spread(demand, periods, (largest - mean).max(1.0));
    ceil((periods * largest).min(over_many).min(1e18)) as u64
}

/// A level that lead-time demand does not fall short of.
pub fn floor(demand: &Demand, supply: &Supply) -> u64 {
    let periods = supply.shortest_lead_time() as f64;
    let smallest = demand.range.lowest as f64;
    let mean = demand.moments.mean;
    (periods * smallest).max(periods * mean - spread(demand, periods, mean - smallest)) as u64
}

/// Over how many values the demand of the shortest lead time, less its last period, spreads.
pub fn width_before(demand: &Demand, supply: &Supply) -> u64 {
    let periods = (supply.shortest_lead_time() - 1) as f64;
    let width = (demand.range.highest - demand.range.lowest) as f64;
    (periods * width).min(width + 20.0 * demand.moments.sd() * sqrt(periods)) as u64
}

/// About how many multiplications `Table::new` makes for the grid points below `end`, which span `cells`.
pub fn work(demand: &Demand, supply: &Supply, step: u64, end: u64, cells: f64) -> f64 {
    let demand_cells = demand.cells(step);
    let width = demand_cells.end.min(end).saturating_sub(demand_cells.start) as f64;
    let values = width.min(2.0 * demand.count_below(end.saturating_mul(step)) as f64);
    let period = Extent { start: demand_cells.start as f64, width, values, end: end as f64 };
    let mut work = demand.masses_work(step, end) + WORK_PER_CELL * cells + 10_000.0;
    supply.add_compound_work(period, cells, &mut work);
    work
}

/// Refuses a case that needs the levels up to `level`, at `work` multiplications.
pub fn check_work(level: u64, work: f64, most: f64) -> Result<(), Error> {
    if work <= most {
        return Ok(());
    }
    let cause = format!(
        "is too large to solve within 0.1%: stock levels up to about {level} would take {:.0} billion steps, and the \
         limit is {:.0} billion",
        ceil(work / 1e9),
        MAX_WORK / 1e9
    );
    Err(Error::new(ErrorKind::TooLarge, "demand", cause))
}
