//! The normal distribution, which may have no spread.

use core::f64::consts::{FRAC_1_SQRT_2, TAU};

use libm::{erfc, exp};

use super::lanes::sqrt;
use super::moments::Moments;
use super::tails::Tails;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Normal {
    pub mean: f64,
    pub sd: f64,
}

impl Normal {
    pub fn matching(moments: Moments) -> Self {
        Self { mean: moments.mean, sd: moments.sd() }
    }

    pub fn tails(self, x: f64) -> Tails {
        if self.sd == 0.0 {
            return if x >= self.mean { Tails::ALL_BELOW } else { Tails::ALL_ABOVE };
        }
        let z = (x - self.mean) / self.sd;
        let nearer = 0.5 * erfc(z.abs() * FRAC_1_SQRT_2);
        if z < 0.0 { Tails::from_below(nearer) } else { Tails::from_above(nearer) }
    }

    /// `E(Y − x)⁺`.
    pub fn loss(self, x: f64) -> f64 {
        if self.sd == 0.0 {
            return (self.mean - x).max(0.0);
        }
        let z = (x - self.mean) / self.sd;
        self.sd * exp(-0.5 * z * z) / sqrt(TAU) - (x - self.mean) * self.tails(x).above
    }
}
