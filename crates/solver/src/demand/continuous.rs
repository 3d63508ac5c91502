//! Continuous distributions, and the moments they have once rounded to whole units.

use libm::{floor, log, log1p, round, sqrt};

use crate::probability::special::{beta_tails, gamma_tails};
use crate::probability::{Tails, moments::Moments, normal::Normal};

/// Below this ratio of SD to mean, gamma and lognormal shapes cannot be told from a normal one.
const NARROW: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Continuous {
    family: Family,
    pub mean: f64,
    sd: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Family {
    Normal,
    Gamma { shape: f64 },
    Lognormal(Normal),
    Beta { a: f64, b: f64, max: f64 },
}

impl Continuous {
    pub fn normal(mean: f64, sd: f64) -> Self {
        Self { family: Family::Normal, mean, sd }
    }

    pub fn gamma(mean: f64, sd: f64) -> Self {
        let cv = sd / mean;
        Self { family: if cv < NARROW { Family::Normal } else { Family::Gamma { shape: 1.0 / (cv * cv) } }, mean, sd }
    }

    pub fn lognormal(mean: f64, sd: f64) -> Self {
        let cv = sd / mean;
        let variance = log1p(cv * cv);
        let logarithm = Normal { mean: -variance / 2.0, sd: sqrt(variance) };
        Self { family: if cv < NARROW { Family::Normal } else { Family::Lognormal(logarithm) }, mean, sd }
    }

    pub fn beta(a: f64, b: f64, max: f64) -> Self {
        let sd = max * sqrt(a * b / (a + b + 1.0)) / (a + b);
        Self { family: Family::Beta { a, b, max }, mean: max * a / (a + b), sd }
    }

    /// The tails at `x > 0`.
    pub fn tails(&self, x: f64) -> Tails {
        match self.family {
            Family::Normal => Normal { mean: self.mean, sd: self.sd }.tails(x),
            Family::Gamma { shape } => gamma_tails(shape, x / self.mean * shape),
            Family::Lognormal(logarithm) => logarithm.tails(log(x / self.mean)),
            Family::Beta { a, b, max } => beta_tails(a, b, x / max, (max - x) / max),
        }
    }

    /// Sums each moment over the tails on both sides of the mean, until they vanish.
    pub fn rounded_moments(&self) -> Moments {
        let centre = round(self.mean);
        let mut sums = [0.0; 3];
        for direction in [1.0, -1.0] {
            let mut passed = 0.0;
            while direction > 0.0 || passed < centre {
                let count = self.block_length(centre + direction * passed, passed);
                let mut mass = 0.0;
                for (offset, weight) in block_rule(count) {
                    // The step from `distance − ½` to `distance + ½` units off centre, and how often it is taken.
                    let distance = passed + count / 2.0 + offset;
                    let tails = self.tails(centre + direction * distance);
                    let taken = weight * if direction > 0.0 { tails.above } else { tails.below };
                    sums[0] += direction * taken;
                    sums[1] += taken * 2.0 * distance;
                    sums[2] += direction * taken * (3.0 * distance * distance + 0.25);
                    mass += taken;
                }
                passed += count;
                if mass <= 0.0 || mass.is_nan() {
                    break;
                }
            }
        }
        Moments::about(centre, sums)
    }

    /// How many units can be summed as one block: few enough that the tails are nearly straight across it.
    fn block_length(&self, x: f64, from_centre: f64) -> f64 {
        let to_top = if let Family::Beta { max, .. } = self.family { max - x } else { f64::INFINITY };
        floor(x.min(to_top).min(self.sd + from_centre) / 64.0).max(1.0)
    }
}

/// Offsets and weights that sum a polynomial of degree 5 over `count` consecutive units exactly.
fn block_rule(count: f64) -> impl Iterator<Item = (f64, f64)> {
    let square = ((3.0 * count * count - 7.0) / 20.0).max(0.25);
    let outer = count * ((count * count - 1.0) / (24.0 * square));
    [(-sqrt(square), outer), (0.0, count - 2.0 * outer), (sqrt(square), outer)].into_iter().filter(|node| node.1 > 0.0)
}
