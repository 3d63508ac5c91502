//! Mass functions as power series that are cut off at a chosen length.
//!
//! The first `n` terms of a product depend only on the first `n` of its factors, so the cut loses nothing. Only
//! positive terms are ever added, so zeros stay zeros and small masses keep their digits.

use alloc::{vec, vec::Vec};

/// A sparse term costs about this many dense ones, which are multiplied in SIMD lanes.
pub const SPARSE_COST: usize = 4;

/// Where series end: at `length` terms, and where masses fall to `negligible`.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub length: usize,
    pub negligible: f64,
}

/// The masses of `start`, `start + 1`, and so on.
#[derive(Clone, Debug)]
pub struct Series {
    start: usize,
    masses: Vec<f64>,
}

impl Series {
    /// All mass at 0.
    pub fn unit() -> Self {
        Self { start: 0, masses: vec![1.0] }
    }

    pub fn new(start: usize, mut masses: Vec<f64>, cut: Cut) -> Self {
        let end = masses.iter().rposition(|&mass| mass > cut.negligible).map_or(0, |last| last + 1);
        masses.truncate(end);
        let skipped = masses.iter().position(|&mass| mass > cut.negligible).unwrap_or(0);
        masses.drain(..skipped);
        Self { start: start + skipped, masses }
    }

    /// From the masses of 0 and up, of which there may be more than the cut keeps.
    pub fn of(masses: &[f64], cut: Cut) -> Self {
        Self::new(0, masses[..masses.len().min(cut.length)].to_vec(), cut)
    }

    pub fn add_to(&self, weight: f64, totals: &mut [f64]) {
        for (total, mass) in totals.iter_mut().skip(self.start).zip(&self.masses) {
            *total += weight * mass;
        }
    }

    /// The masses of 0 up to `length − 1`.
    pub fn masses(&self, length: usize) -> Vec<f64> {
        let mut masses = vec![0.0; length];
        self.add_to(1.0, &mut masses);
        masses
    }

    /// The distribution of the sum.
    pub fn times(&self, other: &Self, cut: Cut) -> Self {
        let (mine, theirs) = (Kernel::new(&self.masses), Kernel::new(&other.masses));
        let (kernel, masses) = if mine.cost() < theirs.cost() { (mine, &other.masses) } else { (theirs, &self.masses) };
        let start = (self.start + other.start).min(cut.length);
        let count = (self.masses.len() + other.masses.len()).saturating_sub(1).min(cut.length - start);
        Self::new(start, (0..count).map(|index| kernel.term(masses, index)).collect(), cut)
    }

    /// The distribution of the sum of `exponent` copies.
    pub fn power(&self, exponent: u64, cut: Cut) -> Self {
        match exponent {
            0 => Self::unit(),
            1 => self.clone(),
            _ => {
                let half = self.power(exponent / 2, cut);
                let even = half.times(&half, cut);
                if exponent.is_multiple_of(2) { even } else { even.times(self, cut) }
            }
        }
    }

    /// With `P` this series, returns `Y = stop·source / (1 − (1 − stop)·P)` and `Y·P`: the source plus a geometric
    /// number of copies, and plus one copy more. This is the dissertation's steady-state recursion.
    pub fn geometric_sum(&self, source: &Self, stop: f64, cut: Cut) -> (Vec<f64>, Vec<f64>) {
        let (at_zero, first, rest) = match self.masses.split_first() {
            Some((&at_zero, rest)) if self.start == 0 => (at_zero, 1, rest),
            _ => (0.0, self.start.max(1), &self.masses[..]),
        };
        let kernel = Kernel::new(rest);
        let divisor = stop + (1.0 - stop) * (1.0 - at_zero);
        let (mut sums, mut one_more) = (vec![0.0; cut.length], vec![0.0; cut.length]);
        source.add_to(stop, &mut sums);
        for value in source.start..cut.length {
            let carried = (value - source.start)
                .checked_sub(first)
                .map_or(0.0, |index| kernel.term(&sums[source.start..value], index));
            let mass = (sums[value] + (1.0 - stop) * carried) / divisor;
            // Left to shrink, masses turn subnormal, and arithmetic on those is many times slower.
            sums[value] = if mass > cut.negligible * 1e-10 { mass } else { 0.0 };
            one_more[value] = carried + at_zero * sums[value];
        }
        (sums, one_more)
    }
}

/// One factor of a convolution, laid out for speed.
enum Kernel {
    Reversed(Vec<f64>),
    Sparse(Vec<(usize, f64)>),
}

impl Kernel {
    fn new(masses: &[f64]) -> Self {
        let terms = masses.iter().copied().enumerate().filter(|term| term.1 > 0.0);
        if terms.clone().count() * SPARSE_COST < masses.len() {
            Self::Sparse(terms.collect())
        } else {
            Self::Reversed(masses.iter().rev().copied().collect())
        }
    }

    fn cost(&self) -> usize {
        match self {
            Self::Reversed(masses) => masses.len(),
            Self::Sparse(terms) => terms.len() * SPARSE_COST,
        }
    }

    /// `Σₖ kernel[k]·masses[index − k]`.
    fn term(&self, masses: &[f64], index: usize) -> f64 {
        match self {
            Self::Reversed(reversed) => {
                let from = (index + 1).saturating_sub(reversed.len());
                let Some(masses) = masses.get(from..masses.len().min(index + 1)) else { return 0.0 };
                dot(masses, &reversed[reversed.len() + from - index - 1..][..masses.len()])
            }
            Self::Sparse(terms) => terms
                .iter()
                .take_while(|term| term.0 <= index)
                .fold(0.0, |sum, &(offset, weight)| sum + weight * masses.get(index - offset).unwrap_or(&0.0)),
        }
    }
}

/// Fixed lanes let the compiler use SIMD and keep the order of additions the same on every platform.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    a_rest.iter().zip(b_rest).fold(lanes.iter().sum(), |sum, (a, b)| sum + a * b)
}
