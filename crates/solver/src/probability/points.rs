//! A distribution on a few whole numbers.

use alloc::{format, vec::Vec};

use libm::floor;

use super::{Tails, moments::Moments, sum::Sum};
use crate::error::{Error, all_within, shares};

/// Whole values in rising order, each with a probability above 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Points {
    masses: Vec<(u64, f64)>,
    tails: Vec<Tails>,
}

impl Points {
    /// Splits each fraction between its neighbours, which keeps the mean, and rescales the weights to sum to 1.
    pub fn split(weighted: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let pieces = weighted
            .into_iter()
            .flat_map(|(value, weight)| {
                let (whole, fraction) = (floor(value) as u64, value - floor(value));
                [(whole, weight * (1.0 - fraction)), (whole + 1, weight * fraction)]
            })
            .filter(|piece| piece.1 > 0.0)
            .collect();
        Self::of_pieces(pieces)
    }

    /// Not generic, so that the engine holds one copy of the sort.
    fn of_pieces(mut pieces: Vec<(u64, f64)>) -> Self {
        pieces.sort_by_key(|piece| piece.0);
        let total = Sum::of(pieces.iter().map(|piece| piece.1));
        let masses: Vec<_> = pieces
            .chunk_by(|a, b| a.0 == b.0)
            .map(|run| (run[0].0, Sum::of(run.iter().map(|piece| piece.1)) / total))
            .collect();

        let (mut below, mut above) = (Sum::default(), Sum::default());
        let mut tails: Vec<_> = masses.iter().map(|mass| Tails { below: below.add(mass.1), above: 0.0 }).collect();
        for index in (1..masses.len()).rev() {
            tails[index - 1].above = above.add(masses[index].1);
        }
        Self { masses, tails }
    }

    /// A checked table, whose column of values is called `name`.
    pub fn table(name: &str, values: &[f64], probabilities: &[f64], low: f64, high: f64) -> Result<Self, Error> {
        all_within(name, values, low, high)?;
        if probabilities.len() != values.len() {
            let (wanted, given) = (values.len(), probabilities.len());
            let cause = format!("must have one entry for each of the {wanted} {name}, but has {given}");
            return Err(Error::invalid("probabilities", cause));
        }
        shares("probabilities", probabilities, |index| format!("probabilities[{index}]"))?;
        Ok(Self::split(values.iter().copied().zip(probabilities.iter().copied())))
    }

    pub fn masses(&self) -> &[(u64, f64)] {
        &self.masses
    }

    pub fn lowest(&self) -> u64 {
        self.masses[0].0
    }

    pub fn highest(&self) -> u64 {
        self.masses[self.masses.len() - 1].0
    }

    /// How many of the values are at most `value`.
    pub fn count_up_to(&self, value: u64) -> usize {
        self.masses.partition_point(|mass| mass.0 <= value)
    }

    pub fn tails(&self, value: u64) -> Tails {
        self.count_up_to(value).checked_sub(1).map_or(Tails::ALL_ABOVE, |index| self.tails[index])
    }

    /// The value that a uniform draw from `0..1` stands for.
    pub fn invert(&self, uniform: f64) -> u64 {
        let index = self.tails.partition_point(|tails| tails.below <= uniform);
        self.masses[index.min(self.masses.len() - 1)].0
    }

    pub fn moments(&self) -> Moments {
        Moments::mixed(self.masses.iter().map(|&(value, mass)| (mass, Moments::constant(value as f64))))
    }
}
