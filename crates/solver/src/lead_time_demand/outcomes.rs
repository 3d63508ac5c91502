//! What each level leaves against a tabulated demand.

use crate::probability::{cumulative::Cumulative, series::Series};

/// Backorders below this share of the demand that they are worked out from are what is left of rounding.
const NOISE: f64 = 1e-14;

/// What a level leaves at the end of a period.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub on_hand: f64,
    pub backorders: f64,
    pub service_level: f64,
}

#[derive(Debug)]
pub struct Outcomes {
    sums: Cumulative,
    step: u64,
    /// Whether values between the grid points have been split between them.
    is_coarse: bool,
    mean: f64,
    /// The probability of being above the lowest value.
    above_lowest: f64,
}

impl Outcomes {
    /// For a demand with these masses on a grid, this mean in units, and this probability of being above 0.
    pub fn new(masses: Series, (step, is_coarse): (u64, bool), mean: f64, occurs: f64) -> Self {
        let above_lowest = if masses.start() == 0 { occurs } else { 1.0 - masses.mass(masses.start()) };
        Self { sums: Cumulative::new(masses), step, is_coarse, mean, above_lowest }
    }

    pub fn masses(&self) -> &Series {
        self.sums.series()
    }

    /// On a coarse grid, the sum up to a point is the service level half a step on. This needs the next point too.
    pub fn service_level(&self, level: u64) -> f64 {
        let Some(halves) = (2 * level + 1).checked_sub(self.step).filter(|_| self.is_coarse) else {
            return self.sums.below(level / self.step);
        };
        let (cell, share) = (halves / (2 * self.step), (halves % (2 * self.step)) as f64 / (2 * self.step) as f64);
        let below = self.sums.below(cell);
        below + share * (self.sums.below(cell + 1) - below)
    }

    /// The probability of more than `level`, with all its digits where demand is rare.
    pub fn above(&self, level: u64) -> f64 {
        let cell = level / self.step;
        if cell < self.masses().start() { 1.0 } else { (self.above_lowest - self.sums.up_to(cell).mass).max(0.0) }
    }

    pub fn at(&self, level: u64) -> Outcome {
        let (start, service_level) = (self.masses().start(), self.service_level(level));
        let Some(spare) = level.checked_sub(start * self.step) else {
            return Outcome { on_hand: 0.0, backorders: (self.mean - level as f64).max(0.0), service_level };
        };
        let (lowest, sums, spare) = (self.masses().mass(start), self.sums.up_to(level / self.step), spare as f64);
        let shortfall = sums.shortfall * self.step as f64 + sums.mass * (level % self.step) as f64;
        let (wanted, offered) = (self.mean - (start * self.step) as f64, self.above_lowest * spare);
        let backorders = wanted - (offered - shortfall);
        let noise = NOISE * wanted.abs() + 2.0 * f64::EPSILON * self.mean.max(offered);
        Outcome {
            on_hand: lowest * spare + shortfall,
            backorders: if backorders > noise { backorders } else { 0.0 },
            service_level,
        }
    }
}
