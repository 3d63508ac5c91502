//! The distribution of lead-time demand on a grid, up to some level. Nothing above that level is needed.

use alloc::{sync::Arc, vec, vec::Vec};

use super::{Outcomes, per_period::PerPeriod};
use crate::probability::series::{Cut, Series};
use crate::supply::Supply;

/// Its figures depend on the demand, the supply, the step and the end, and on nothing else.
#[derive(Debug)]
pub struct Table {
    pub per_period: Arc<PerPeriod>,
    pub supply: Supply,
    /// The first grid point that is left out.
    pub end: u64,
    /// Of `X`.
    pub outcomes: Outcomes,
    /// Parts of the mass function of `X′`, which leaves out the last period. They can lie far apart.
    before: Vec<Series>,
    /// The rest of that function is this share of the mass function of `X`.
    before_as_whole: f64,
}

impl Table {
    pub fn new(per_period: Arc<PerPeriod>, supply: &Supply, mean: f64, end: u64) -> Self {
        let cut = Cut { end, negligible: per_period.demand.negligible() };
        let period = per_period.series(cut);
        let (whole, before, before_as_whole) = match supply.plain_reliability() {
            _ if supply.is_flawless() && supply.nominal.highest() == 1 => (period, vec![Series::at_zero(1.0)], 0.0),
            Some(stop) => (period.geometric_sum(stop, cut), vec![Series::at_zero(stop)], 1.0 - stop),
            None => {
                let (before, mut whole) = (before_last_period(&period, supply, cut), Series::empty(cut));
                before.iter().for_each(|part| whole.add(1.0, &part.times(&period, cut)));
                (whole, before, 0.0)
            }
        };
        let grid = (per_period.step, !per_period.demand.divisor.is_multiple_of(per_period.step));
        let outcomes = Outcomes::new(whole, grid, mean, supply.any_period(per_period.occurs));
        Self { per_period, supply: supply.clone(), end, outcomes, before, before_as_whole }
    }

    pub fn step(&self) -> u64 {
        self.per_period.step
    }

    /// The highest level in the table. The last point only serves to interpolate.
    pub fn top(&self) -> u64 {
        (self.end - 1) * self.step() - 1
    }

    /// The mass function of `X′`, as parts with their weights.
    pub fn before(&self) -> impl Iterator<Item = (f64, &Series)> {
        let as_whole = (self.before_as_whole > 0.0).then(|| (self.before_as_whole, self.outcomes.masses()));
        self.before.iter().map(|part| (1.0, part)).chain(as_whole)
    }

    pub fn fill_rate(&self, level: u64) -> f64 {
        self.before().map(|(weight, part)| weight * self.per_period.share_met(part, level)).sum::<f64>().min(1.0)
    }
}

/// The demand of the shortest lead time less one period, plus that of whatever periods come on top.
fn before_last_period(period: &Series, supply: &Supply, cut: Cut) -> Vec<Series> {
    let (rows, down) = (supply.nominal.masses(), supply.down());
    let (shortest, share) = rows[0];
    let least = period.power(shortest - 1, cut);
    let extra_cut = cut.less(least.start());

    let longer: Vec<_> = rows[1..].iter().map(|&(periods, share)| (periods - shortest, share)).collect();
    let (longer, mut extra) = (period.mixture(&longer, extra_cut), Series::empty(extra_cut));
    extra.add(1.0 - down, &longer);
    if down > 0.0 {
        let outage = period.power(supply.review, extra_cut).geometric_sum(supply.recovery, extra_cut);
        extra.add(down * share, &outage);
        extra.add(down, &longer.times(&outage, extra_cut));
    }
    let mut parts = vec![Series::at_zero(share * (1.0 - down))];
    if extra.start() <= extra.masses().len() as u64 {
        parts[0].add(1.0, &extra);
    } else {
        parts.push(extra);
    }
    parts.iter().map(|part| part.times(&least, cut)).collect()
}
