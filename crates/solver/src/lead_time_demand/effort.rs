//! Where lead-time demand can lie and what its table costs, worked out without building it.

use alloc::format;

use libm::ceil;

use crate::demand::Demand;
use crate::error::{Error, ErrorKind};
use crate::probability::series::cost::{Extent, product};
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
    let (periods, largest, mean) = (supply.exceeded(1e-22) as f64, demand.range.1 as f64, demand.moments.mean);
    let over_many = periods * mean + spread(demand, periods, (largest - mean).max(1.0));
    ceil((periods * largest).min(over_many).min(1e18)) as u64
}

/// A level that lead-time demand does not fall short of.
pub fn floor(demand: &Demand, supply: &Supply) -> u64 {
    let (periods, smallest, mean) = (supply.nominal.lowest() as f64, demand.range.0 as f64, demand.moments.mean);
    (periods * smallest).max(periods * mean - spread(demand, periods, mean - smallest)) as u64
}

/// Over how many values the demand of the shortest lead time, less its last period, spreads.
pub fn width_before(demand: &Demand, supply: &Supply) -> u64 {
    let (periods, width) = ((supply.nominal.lowest() - 1) as f64, (demand.range.1 - demand.range.0) as f64);
    (periods * width).min(width + 20.0 * demand.moments.sd() * sqrt(periods)) as u64
}

/// About how many multiplications `Table::new` makes for the grid points below `end`, which span `cells`.
pub fn work(demand: &Demand, supply: &Supply, step: u64, end: u64, cells: f64) -> f64 {
    let (first, last) = demand.cells(step);
    let width = last.min(end).saturating_sub(first) as f64;
    let values = width.min(2.0 * demand.count_below(end.saturating_mul(step)) as f64);
    let period = Extent { start: first as f64, width, values, end: end as f64 };
    let power = |of: Extent, copies| of.stepwise_mixture([copies].into_iter()).min(of.spectral_mixture(copies));

    let (shortest, longest) = (supply.nominal.lowest(), supply.nominal.highest());
    let least = period.times(shortest - 1);
    let extra = Extent { end: (cells + period.start).min(period.end), ..period };
    let mut work = demand.masses_work(step, end) + WORK_PER_CELL * cells + 10_000.0;
    if longest > 1 || supply.plain_reliability().is_none() {
        work += power(period, shortest - 1) + product(least.width.min(cells), cells) + product(width, cells);
    }
    if longest > shortest {
        let rows = supply.nominal.masses().iter().map(|row| row.0 - shortest);
        work += extra.stepwise_mixture(rows).min(extra.spectral_mixture(longest - shortest));
    }
    if supply.down() > 0.0 {
        let per_order = extra.times(supply.review);
        work += per_order.direct_geometric().min(per_order.spectral_geometric());
        work += if supply.review > 1 { power(extra, supply.review) } else { 0.0 };
        work += if longest > shortest { product(cells, cells) } else { 0.0 };
    }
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
