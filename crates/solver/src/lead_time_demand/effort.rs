//! How far a table can usefully go and what it costs, worked out without building it.

use libm::{ceil, pow, sqrt};

use crate::demand::Demand;
use crate::probability::series::SPARSE_COST;
use crate::supply::Supply;

/// The most multiplications that a case is accepted for: a few seconds in a browser.
pub const MAX_WORK: f64 = 1.2e10;
/// By what factor an accepted case may pass that limit when its level turns out higher than guessed.
pub const OVERRUN: f64 = 4.0;

/// A level that lead-time demand passes with a probability of about 1e-20 at most.
pub fn ceiling(demand: &Demand, supply: &Supply) -> u64 {
    const LOG_ODDS: f64 = 46.0;
    let (periods, largest) = (supply.exceeded(1e-22) as f64, demand.range.1 as f64);
    // Bernstein's inequality, which is the tighter bound over many periods.
    let spread = sqrt(2.0 * LOG_ODDS * periods * demand.moments.variance) + LOG_ODDS * largest * 2.0 / 3.0;
    ceil((periods * largest).min(periods * demand.moments.mean + spread).min(1e18)) as u64
}

/// About how many multiplications `Table::new` makes for a table of `length` levels.
pub fn work(demand: &Demand, supply: &Supply, length: u64) -> f64 {
    let sums = Sums {
        length: length as f64,
        width: (demand.range.1 - demand.range.0) as f64,
        sd: demand.moments.sd(),
        values: demand.count_below(length).max(1) as f64,
    };
    let (mut work, mut reached) = (0.0, 0);
    for &(periods, _) in supply.nominal.masses() {
        let gap = periods - 1 - reached;
        work += sums.power(gap) + sums.product(reached, gap);
        reached += gap;
    }
    let nominal_span = demand.moments.mean * (supply.nominal.highest() - supply.nominal.lowest()) as f64;
    let last_period = (nominal_span + sums.span(reached + 1)).min(sums.length) * sums.terms(1);
    let per_order = sums.terms(supply.review);
    let reviews = if supply.review > 1 { sums.power(supply.review) + sums.length * sums.terms(1) } else { 0.0 };
    let outages = if supply.down() > 0.0 { per_order * (sums.length - per_order / 2.0) + reviews } else { 0.0 };
    work + outages + if reached > 0 { last_period } else { 0.0 }
}

/// The extent of the mass function of a sum of several periods' demand.
struct Sums {
    length: f64,
    width: f64,
    sd: f64,
    values: f64,
}

impl Sums {
    fn span(&self, periods: u64) -> f64 {
        let periods = periods as f64;
        (self.width * periods).min(self.width + 20.0 * self.sd * sqrt(periods)).min(self.length) + 1.0
    }

    /// What one term of a product with this sum costs.
    fn terms(&self, periods: u64) -> f64 {
        let distinct = pow(self.values, periods as f64).min(pow(periods as f64 + 1.0, self.values - 1.0));
        self.span(periods).min(distinct * SPARSE_COST as f64)
    }

    fn product(&self, a: u64, b: u64) -> f64 {
        self.span(a + b) * self.terms(a).min(self.terms(b))
    }

    fn power(&self, periods: u64) -> f64 {
        let half = periods / 2;
        if half == 0 { 0.0 } else { self.power(half) + self.product(half, half) + self.product(2 * half, periods % 2) }
    }
}
