//! The moments that a continuous distribution has once it is rounded to whole units, by the cheapest exact route.

use alloc::vec;
use core::f64::consts::{PI, TAU};

use libm::{atan, exp, floor, log1p, round, sincos};

use super::coarse::block_rule;
use super::continuous::{Continuous, Family};
use super::shape::Shape;
use crate::probability::{moments::Moments, special::Gamma, sum::Sum};

/// Up to this many units, a mass table is less work than sums over the tails.
const SHORT_RANGE: u64 = 20_000;
const MAX_HARMONICS: u32 = 48;

impl Continuous {
    /// `range` holds all but negligible mass.
    pub fn rounded_moments(&self, range: (u64, u64)) -> Moments {
        if let Some(moments) = self.by_sheppard(range).or_else(|| self.by_harmonics()) {
            moments
        } else if range.1 - range.0 < SHORT_RANGE {
            self.by_masses(range)
        } else {
            self.by_tails()
        }
    }

    /// Rounding only adds 1/12 to the variance of a density that is wide and fades out before its ends.
    fn by_sheppard(&self, range: (u64, u64)) -> Option<Moments> {
        let (sd, cv) = (self.sd, self.sd / self.mean);
        let skewness = match self.family {
            Family::Normal => 0.0,
            Family::Gamma(_) => 2.0 * cv,
            Family::Lognormal(_) => cv * (3.0 + cv * cv),
            Family::Beta { a, b, max } => 2.0 * (b - a) / (a + b + 2.0) * max / (a + b) / sd,
        };
        (sd >= 4.0 && range.0 >= 16 && self.top() - range.1 as f64 >= 16.0).then(|| Moments {
            mean: self.mean,
            variance: sd * sd + 1.0 / 12.0,
            third: skewness * sd * sd * sd,
        })
    }

    /// The rounding error `e` is periodic, so the gamma's characteristic function gives its moments with `Y = X − μ`.
    fn by_harmonics(&self) -> Option<Moments> {
        let Family::Gamma(Gamma { shape, .. }) = self.family else { return None };
        let (mean, variance, scale) = (self.mean, self.sd * self.sd, self.mean / shape);
        let size = |harmonic: f64| exp(-0.5 * shape * log1p((TAU * harmonic * scale) * (TAU * harmonic * scale)));
        // A harmonic moves the third moment by up to its size times the square of the mean.
        let negligible = 1e-14 * (variance * self.sd / (mean * mean)).min(mean);
        if self.sd < 1.0 || mean < 1.0 || size(MAX_HARMONICS.into()) > negligible * f64::from(MAX_HARMONICS) {
            return None;
        }
        let times = |a: (f64, f64), b: (f64, f64)| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
        let mut sums = [0.0, variance + 1.0 / 12.0, 2.0 * variance * scale];
        for harmonic in (1..=MAX_HARMONICS).map(f64::from) {
            let (size, turn) = (size(harmonic), TAU * harmonic * scale);
            if size <= negligible * harmonic {
                break;
            }
            let (sin, cos) = sincos(shape * atan(turn) - PI * harmonic);
            // The means of e^(iωX) times 1, Y and Y².
            let (plain, pole) = ((size * cos, size * sin), (1.0 / (1.0 + turn * turn), turn / (1.0 + turn * turn)));
            let shift = (mean * (pole.0 - 1.0), mean * pole.1);
            let (square, spread) = (times(shift, shift), times(pole, pole));
            let once = times(plain, shift);
            let twice = times(plain, (square.0 + variance * spread.0, square.1 + variance * spread.1));
            let w = 1.0 / (PI * harmonic);
            sums[0] += w * plain.1;
            sums[1] += w * (2.0 * once.1 + w * plain.0);
            sums[2] += w * (3.0 * twice.1 + 3.0 * w * once.0 + (0.25 - 1.5 * w * w) * plain.1);
        }
        Some(Moments::about(mean, sums))
    }

    fn by_masses(&self, range: (u64, u64)) -> Moments {
        let (centre, mut masses) = (round(self.mean), vec![0.0; (range.1 - range.0) as usize + 1]);
        Shape::Rounded(*self).add_unit_masses(1.0, range, range.0, &mut masses);
        let (mut sums, mut totals) = ([Sum::default(); 3], [0.0; 3]);
        for (index, mass) in masses.into_iter().enumerate() {
            let gap = range.0 as f64 + index as f64 - centre;
            totals = [sums[0].add(mass * gap), sums[1].add(mass * gap * gap), sums[2].add(mass * gap * gap * gap)];
        }
        Moments::about(centre, totals)
    }

    /// Sums each moment over the tails on both sides of the mean, until they vanish.
    fn by_tails(&self) -> Moments {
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
        floor(x.min(self.top() - x).min(self.sd + from_centre) / 64.0).max(1.0)
    }
}
