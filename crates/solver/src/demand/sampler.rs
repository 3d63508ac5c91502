//! Draws of one period's demand, by inverting its cumulative table.

use alloc::vec::Vec;

use super::{Demand, shape::Shape};
use crate::probability::{random::Random, sum::Sum};

/// Wide demand is tabulated in runs of this share of its scale, within which every unit is as likely as the next. That
/// moves the mean by about 1e-7 of the SD.
const FLAT: f64 = 1.0 / 1024.0;
/// A draw cannot tell a rarer tail from none.
const UNREACHED: f64 = 1e-17;
const SEARCH: u32 = 1 << 31;

#[derive(Clone, Debug)]
pub struct Sampler {
    /// The first value of each run, and how many it has.
    runs: Vec<(u64, u64)>,
    /// The probability of the runs before each one. The last entry is 1.
    cumulative: Vec<f64>,
    /// For each equal slice of `0..1`, the only value that it can give or, from [`SEARCH`] on, the run to start
    /// looking at. Their number is a power of 2.
    guide: Vec<u32>,
}

impl Sampler {
    pub fn new(demand: &Demand) -> Self {
        let (mut runs, mut cumulative, mut earlier_parts) = (Vec::new(), Vec::from([0.0]), 0.0);
        // A mixture of many parts gets longer runs, so that its table stays small.
        let flat = FLAT * (demand.parts().count() / 8 + 1) as f64;
        for (weight, part) in demand.parts() {
            let mut add = |run, below: f64| {
                runs.push(run);
                cumulative.push((earlier_parts + weight * below).max(cumulative[runs.len() - 1]));
            };
            if let Shape::Points(points) = &*part.shape {
                let mut below = Sum::default();
                points.masses().iter().for_each(|&(units, mass)| add((units, 1), below.add(mass)));
            } else {
                let (smooth, mut from, last) = (part.smooth(), part.range.0, part.exceeded(UNREACHED));
                while from <= last.max(part.range.0) {
                    let count = ((smooth.scale(from) * flat) as u64).max(1);
                    add((from, count), part.shape.tails(from + count - 1).below);
                    from += count;
                }
            }
            earlier_parts += weight;
        }
        cumulative[runs.len()] = 1.0;
        let (slices, mut run) = ((4 * runs.len()).next_power_of_two().clamp(1 << 11, 1 << 18), 0);
        let guide = (0..slices).map(|slice| {
            while cumulative[run + 1] <= slice as f64 / slices as f64 {
                run += 1;
            }
            let is_settled = runs[run].1 == 1 && cumulative[run + 1] >= (slice + 1) as f64 / slices as f64;
            if is_settled && runs[run].0 < SEARCH.into() { runs[run].0 as u32 } else { SEARCH + run as u32 }
        });
        Self { guide: guide.collect(), runs, cumulative }
    }

    #[inline]
    pub fn draw(&self, random: &mut Random) -> u64 {
        let (uniform, slice) = random.uniform_and_slice(self.guide.len().trailing_zeros());
        match self.guide[slice] {
            units @ ..SEARCH => units.into(),
            run => self.search((run - SEARCH) as usize, uniform),
        }
    }

    fn search(&self, mut run: usize, uniform: f64) -> u64 {
        while self.cumulative[run + 1] <= uniform {
            run += 1;
        }
        let (first, count) = self.runs[run];
        if count == 1 {
            return first;
        }
        let share = (uniform - self.cumulative[run]) / (self.cumulative[run + 1] - self.cumulative[run]);
        first + ((share * count as f64) as u64).min(count - 1)
    }
}
