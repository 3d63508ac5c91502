//! The moments that a continuous distribution has once it is rounded to whole units, by the cheapest exact route.

use alloc::vec;
use core::f64::consts::{PI, TAU};

use libm::{atan, exp, floor, log1p, round, sincos};

use super::coarse::{Node, block_rule};
use super::continuous::{Continuous, Family};
use super::distribution::{Shape, Support};
use crate::probability::{moments::Moments, special::Gamma, sum::Sum};

/// Up to this many units, a mass table is less work than sums over the tails.
const SHORT_RANGE: u64 = 20_000;
const MAX_HARMONICS: u32 = 48;

impl Continuous {
    /// `range` holds all but negligible mass.
    pub fn rounded_moments(&self, range: Support) -> Moments {
        if let Some(moments) = self.by_sheppard(range).or_else(|| self.by_harmonics()) {
            moments
        } else if range.highest - range.lowest < SHORT_RANGE {
            self.by_masses(range)
        } else {
            self.by_tails()
        }
    }

    /// Rounding only adds 1/12 to the variance of a density that is wide and fades out before its ends.
    fn by_sheppard(&self, range: Support) -> Option<Moments> {
        let sd = self.sd;
        let cv = self.sd / self.mean;
        let skewness = match self.family {
            Family::Normal => 0.0,
            Family::Gamma(_) => 2.0 * cv,
            Family::Lognormal(_) => cv * (3.0 + cv * cv),
            Family::Beta { a, b, max } => 2.0 * (b - a) / (a + b + 2.0) * max / (a + b) / sd,
        };
        let is_wide = sd >= 4.0;
        let fades_out = range.lowest >= 16 && self.top() - range.highest as f64 >= 16.0;
        let moments = Moments { mean: self.mean, variance: sd * sd + 1.0 / 12.0, third: skewness * sd * sd * sd };
        (is_wide && fades_out).then_some(moments)
    }

    /// The rounding error `e` is periodic, so the gamma's characteristic function gives its moments with `Y = X − μ`.
    fn by_harmonics(&self) -> Option<Moments> {
        let Family::Gamma(Gamma { shape, .. }) = self.family else { return None };
        let mean = self.mean;
        let variance = self.sd * self.sd;
        let scale = self.mean / shape;
        let size = |harmonic: f64| exp(-0.5 * shape * log1p((TAU * harmonic * scale) * (TAU * harmonic * scale)));
        // A harmonic moves the third moment by up to its size times the square of the mean.
        let negligible = 1e-14 * (variance * self.sd / (mean * mean)).min(mean);
        if self.sd < 1.0 || mean < 1.0 || size(MAX_HARMONICS.into()) > negligible * f64::from(MAX_HARMONICS) {
            return None;
        }

        let mut sums = [0.0, variance + 1.0 / 12.0, 2.0 * variance * scale];
        for harmonic in (1..=MAX_HARMONICS).map(f64::from) {
            let size = size(harmonic);
            let turn = TAU * harmonic * scale;
            if size <= negligible * harmonic {
                break;
            }
            let (sin, cos) = sincos(shape * atan(turn) - PI * harmonic);
            // The means of e^(iωX) times 1, Y and Y².
            let plain = Phasor { re: size * cos, im: size * sin };
            let pole = Phasor { re: 1.0 / (1.0 + turn * turn), im: turn / (1.0 + turn * turn) };
            let shift = Phasor { re: mean * (pole.re - 1.0), im: mean * pole.im };
            let square = shift.times(shift);
            let spread = pole.times(pole);
            let once = plain.times(shift);
            let twice =
                plain.times(Phasor { re: square.re + variance * spread.re, im: square.im + variance * spread.im });
            let w = 1.0 / (PI * harmonic);
            sums[0] += w * plain.im;
            sums[1] += w * (2.0 * once.im + w * plain.re);
            sums[2] += w * (3.0 * twice.im + 3.0 * w * once.re + (0.25 - 1.5 * w * w) * plain.im);
        }
        Some(Moments::about(mean, sums))
    }

    fn by_masses(&self, range: Support) -> Moments {
        let centre = round(self.mean);
        let mut masses = vec![0.0; (range.highest - range.lowest) as usize + 1];
        Shape::Rounded(*self).add_unit_masses(1.0, range, range.lowest, &mut masses);
        let mut sums = [Sum::default(); 3];
        let mut totals = [0.0; 3];
        for (index, mass) in masses.into_iter().enumerate() {
            let gap = range.lowest as f64 + index as f64 - centre;
            totals[0] = sums[0].add(mass * gap);
            totals[1] = sums[1].add(mass * gap * gap);
            totals[2] = sums[2].add(mass * gap * gap * gap);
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
                for Node { offset, weight } in block_rule(count) {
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

/// One complex number.
#[derive(Clone, Copy)]
struct Phasor {
    re: f64,
    im: f64,
}

impl Phasor {
    fn times(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}
