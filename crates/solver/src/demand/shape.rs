//! The distributions of demand on whole units. A new type needs its tails and its moments, and nothing else.

use alloc::vec::Vec;

use libm::{exp, expm1, log1p};

use super::continuous::Continuous;
use crate::probability::special::{beta_tails, gamma_tails};
use crate::probability::{Tails, moments::Moments, points::Points, search::first};

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Points(Points),
    Poisson {
        mean: f64,
    },
    /// `excess` is the variance-to-mean ratio less 1.
    NegativeBinomial {
        mean: f64,
        excess: f64,
    },
    Geometric {
        p: f64,
    },
    Uniform {
        min: u64,
        max: u64,
    },
    Rounded(Continuous),
    Mixture(Vec<(f64, Shape)>),
}

impl Shape {
    pub fn tails(&self, units: u64) -> Tails {
        let next = units as f64 + 1.0;
        match *self {
            Self::Points(ref points) => points.tails(units),
            Self::Poisson { mean } => gamma_tails(next, mean).swapped(),
            Self::NegativeBinomial { mean, excess } => {
                beta_tails(mean / excess, next, 1.0 / (1.0 + excess), excess / (1.0 + excess))
            }
            Self::Geometric { p } => Tails { below: -expm1(next * log1p(-p)), above: exp(next * log1p(-p)) },
            Self::Uniform { min, max } => Tails::from_below((next - min as f64) / (max - min + 1) as f64),
            Self::Rounded(continuous) => continuous.tails(next - 0.5),
            Self::Mixture(ref parts) => parts.iter().fold(Tails { below: 0.0, above: 0.0 }, |sum, (weight, part)| {
                let tails = part.tails(units);
                Tails { below: sum.below + weight * tails.below, above: sum.above + weight * tails.above }
            }),
        }
    }

    pub fn moments(&self) -> Moments {
        let overdispersed = |mean: f64, excess: f64| {
            let variance = mean * (1.0 + excess);
            Moments { mean, variance, third: variance * (1.0 + 2.0 * excess) }
        };
        match *self {
            Self::Points(ref points) => points.moments(),
            Self::Poisson { mean } => overdispersed(mean, 0.0),
            Self::NegativeBinomial { mean, excess } => overdispersed(mean, excess),
            Self::Geometric { p } => overdispersed((1.0 - p) / p, (1.0 - p) / p),
            Self::Uniform { min, max } => {
                let width = (max - min) as f64;
                Moments { mean: min as f64 + width / 2.0, variance: width * (width + 2.0) / 12.0, third: 0.0 }
            }
            Self::Rounded(continuous) => continuous.rounded_moments(),
            Self::Mixture(ref parts) => {
                let parts: Vec<_> = parts.iter().map(|(weight, part)| (*weight, part.moments())).collect();
                Moments::mixed(parts.into_iter())
            }
        }
    }

    /// The lowest and highest values that leave more than `negligible` mass in their tail.
    pub fn range(&self, negligible: f64) -> (u64, u64) {
        let lowest = first(|units| self.tails(units).below > negligible);
        (lowest, first(|units| self.tails(units).above <= negligible).max(lowest))
    }

    /// At most how many values below `length` have mass.
    pub fn count_below(&self, length: u64, negligible: f64) -> u64 {
        match self {
            Self::Points(points) => points.count_up_to(length.saturating_sub(1)) as u64,
            Self::Mixture(parts) => parts.iter().map(|(_, part)| part.count_below(length, negligible)).sum(),
            _ => {
                let (lowest, highest) = self.range(negligible);
                length.min(highest + 1).saturating_sub(lowest)
            }
        }
    }

    /// Adds `weight·P(D = d)` to `masses[d]`.
    pub fn add_masses(&self, weight: f64, negligible: f64, masses: &mut [f64]) {
        let length = masses.len() as u64;
        match self {
            Self::Points(points) => {
                for &(units, mass) in points.masses().iter().take_while(|point| point.0 < length) {
                    masses[units as usize] += weight * mass;
                }
            }
            Self::Mixture(parts) => {
                for (share, part) in parts {
                    part.add_masses(weight * share, negligible, masses);
                }
            }
            _ => {
                let (lowest, highest) = self.range(negligible);
                let mut earlier = Tails::ALL_ABOVE;
                for units in lowest..length.min(highest + 1) {
                    let tails = self.tails(units);
                    masses[units as usize] += weight * tails.since(earlier);
                    earlier = tails;
                }
            }
        }
    }
}
