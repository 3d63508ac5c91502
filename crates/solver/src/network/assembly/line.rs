//! How many kits the line is short of: `B = max_i (X_i − S_i)⁺`, where the `X_i` share their periods.
//!
//! Add up demand from the newest period back. If the sum passes a part's level after `k` whole periods, the part lacks
//! where its supplier makes it cover more than `k`. Suppliers are independent, so these chances multiply along the way.
//! Starting the sum at `x` lowers every level by `x`, so one recursion over `k` gives the whole distribution of `B`.

use alloc::{vec, vec::Vec};
use core::cell::Cell;
use core::ops::Range;

use super::network::Assembly;
use crate::network::period::PeriodDemand;
use crate::probability::lanes::dot;
use crate::probability::series::cost::spectral_product;
use crate::probability::series::product_terms;
use crate::supply::Supply;

/// The work of starting a sum of products, in multiplications.
const PER_SUM: f64 = 50.0;

pub struct Line {
    pub period: PeriodDemand,
    /// The first grid point that demand can take.
    lowest: usize,
    /// Demand's masses from the highest down to the lowest.
    reversed: Vec<f64>,
    excesses: Vec<f64>,
    /// For each part, `P(K > k)` for as long as that matters.
    beyond: Vec<Vec<f64>>,
    risk: f64,
    /// About how many multiplications it has made.
    pub work: Cell<f64>,
}

pub struct Shortage {
    /// For each `x` from 0 to the highest level, the chance that a part lacks if all levels are lowered by `x`. It holds
    /// only up to the lowest level.
    pub chances: Vec<f64>,
    /// The sum of those chances over all `x` below 0.
    pub beyond: f64,
}

/// The periods that a supplier makes stock cover, but for this risk.
pub fn horizon(supply: &Supply, risk: f64) -> u64 {
    supply.exceeded(risk * supply.recovery)
}

impl Line {
    /// Suppliers' delays are followed until they are less likely than `risk`.
    pub fn new(assembly: &Assembly, period: PeriodDemand, risk: f64) -> Self {
        let lowest = period.masses.iter().take_while(|&&mass| mass == 0.0).count();
        Self {
            lowest,
            reversed: period.masses[lowest..].iter().rev().copied().collect(),
            excesses: period.excesses(),
            beyond: assembly.parts.iter().map(|part| chances_beyond(&part.supply, risk)).collect(),
            period,
            risk,
            work: Cell::new(0.0),
        }
    }

    pub fn set_supply(&mut self, part: usize, supply: &Supply) {
        self.beyond[part] = chances_beyond(supply, self.risk);
    }

    /// For the parts' levels in steps.
    pub fn shortage(&self, levels: &[u64]) -> Shortage {
        let mut order: Vec<usize> = (0..levels.len()).collect();
        order.sort_unstable_by_key(|&part| (core::cmp::Reverse(levels[part]), part));
        let count = levels[order[0]] as usize + 1;
        let horizon = self.beyond.iter().map(Vec::len).max().unwrap_or(0);
        let width = self.period.masses.len();
        let mut later = vec![0.0; count];
        let mut chances = vec![0.0; count];
        let mut beyond = 0.0;
        let mut work = 0.0;
        for periods in (0..horizon).rev() {
            core::mem::swap(&mut later, &mut chances);
            // The chance of a shortage for a sum that passes every level at once.
            let mut past_all = 0.0;
            let mut done = count;
            for alike in order.chunk_by(|&a, &b| levels[a] == levels[b]) {
                let lacking = alike.iter().filter_map(|&part| self.beyond[part].get(periods));
                let lacks = lacking.fold(0.0, |any, chance| either(any, *chance));
                if lacks == 0.0 {
                    continue;
                }
                let passed = levels[alike[0]] as usize + 1;
                work += self.step_back(&later, past_all, passed..done, &mut chances);
                done = passed;
                for chance in &mut later[passed..count.min(passed + width)] {
                    *chance = either(*chance, lacks);
                }
                past_all = either(past_all, lacks);
                work += 2.0 * width.min(count - passed) as f64;
            }
            work += self.step_back(&later, past_all, 0..done, &mut chances) + 20.0 * levels.len() as f64;
            let within = count.min(width);
            beyond += dot(&later[..within], &self.period.above[..within]) + past_all * self.excesses[within];
        }
        self.work.set(self.work.get() + work + 2000.0);
        Shortage { chances, beyond }
    }

    /// Sets the chances of these `sums` from those one period `later`, and returns the work.
    fn step_back(&self, later: &[f64], past_all: f64, sums: Range<usize>, chances: &mut [f64]) -> f64 {
        let masses = &self.period.masses[self.lowest..];
        let reached = &later[later.len().min(sums.start + self.lowest)..];
        let reached = &reached[..reached.len().min(sums.len() + masses.len())];
        let chances = &mut chances[sums.clone()];
        let direct = sums.len() as f64 * (PER_SUM + masses.len().min(reached.len()) as f64);
        let by_transform = spectral_product(reached.len() as f64, masses.len().min(reached.len()) as f64);
        if by_transform < direct && !masses.is_empty() {
            let reversed = &self.reversed[masses.len() - masses.len().min(reached.len().max(1))..];
            let first = reversed.len() - 1;
            chances.copy_from_slice(&product_terms(reached, reversed, first..first + sums.len()));
        } else {
            for (offset, chance) in chances.iter_mut().enumerate() {
                let reached = &reached[offset.min(reached.len())..];
                let count = masses.len().min(reached.len());
                *chance = dot(&masses[..count], &reached[..count]);
            }
        }
        for (sum, chance) in sums.zip(chances) {
            *chance += past_all * self.period.above.get(later.len() - 1 - sum).unwrap_or(&0.0);
        }
        direct.min(by_transform)
    }
}

/// About how many multiplications [`Line::shortage`] makes for levels up to `cells`, where demand spans `width`.
pub fn work_of_shortage(assembly: &Assembly, risk: f64, cells: f64, width: f64) -> f64 {
    let width = width.min(cells);
    let horizons = assembly.parts.iter().map(|part| horizon(&part.supply, risk) as f64);
    let periods = horizons.clone().fold(0.0, f64::max);
    let crossings: f64 = horizons.sum();
    let by_transform = periods * spectral_product(cells, width) + crossings * spectral_product(width, width);
    let sums = (periods * cells * (PER_SUM + width)).min(by_transform);
    sums + 2.0 * crossings * width + 20.0 * periods * assembly.parts.len() as f64
}

fn chances_beyond(supply: &Supply, risk: f64) -> Vec<f64> {
    supply.chances_beyond(horizon(supply, risk).max(1) - 1)
}

/// The chance of at least one of two independent events.
#[inline]
fn either(a: f64, b: f64) -> f64 {
    a + b - a * b
}
