//! One period's demand, in whole units.

mod constructors;
mod continuous;
mod sampler;
mod shape;

use alloc::{vec, vec::Vec};

use self::shape::Shape;
pub(crate) use self::{continuous::Continuous, sampler::Sampler};
use crate::limits::MAX_EXACT_LEVEL;
use crate::probability::{moments::Moments, search::first};

/// The distribution of one period's demand `D`, in whole units.
///
/// A continuous distribution is rounded to the nearest unit, with all mass below ½ at 0. A fraction in a table,
/// history, batch or constant is split between its two neighbours, which keeps the mean. Demand that is always 0 can
/// be part of a mixture, but a model refuses it.
#[derive(Clone, Debug, PartialEq)]
pub struct Demand {
    shape: Shape,
    observations: Vec<f64>,
    pub(crate) moments: Moments,
    /// `P(D > 0)`.
    pub(crate) occurs: f64,
    /// The lowest and highest values that have more than negligible mass.
    pub(crate) range: (u64, u64),
}

/// The demand types that have a closed-form optimum.
pub(crate) enum Regular {
    Batch { quantity: u64 },
    Geometric,
}

impl Demand {
    fn new(shape: Shape) -> Self {
        let (moments, occurs) = (shape.moments(), shape.tails(0).above.min(1.0));
        let mut demand = Self { shape, observations: Vec::new(), moments, occurs, range: (0, 0) };
        demand.range = demand.shape.range(demand.negligible());
        demand
    }

    /// The moments of the distribution on whole units.
    pub fn moments(&self) -> Moments {
        self.moments
    }

    /// The mean before rounding, for a continuous distribution. Rounding moves it when demand is often near 0.
    pub fn unrounded_mean(&self) -> Option<f64> {
        if let Shape::Rounded(continuous) = self.shape { Some(continuous.mean) } else { None }
    }

    /// `P(D ≤ units)`.
    pub fn cumulative(&self, units: u64) -> f64 {
        self.shape.tails(units).below.min(1.0)
    }

    /// The smallest value that demand exceeds with a probability of at most `risk`.
    pub fn exceeded(&self, risk: f64) -> u64 {
        first(|units| self.shape.tails(units).above <= risk)
    }

    /// Mass that no figure can show. It scales with `P(D > 0)`, so that slow movers keep their digits.
    pub(crate) fn negligible(&self) -> f64 {
        1e-22 * self.occurs
    }

    /// The user's own history, or nothing.
    pub(crate) fn observations(&self) -> &[f64] {
        &self.observations
    }

    /// `P(D = d)` for `d` below `length`, less trailing zeros.
    pub(crate) fn masses(&self, length: usize) -> Vec<f64> {
        let mut masses = vec![0.0; (length as u64).min(self.range.1 + 1) as usize];
        self.shape.add_masses(1.0, self.negligible(), &mut masses);
        masses
    }

    pub(crate) fn count_below(&self, length: u64) -> u64 {
        self.shape.count_below(length, self.negligible())
    }

    /// `max P(D = d)`; an upper bound on it where the peak could lie beyond the highest exact level.
    pub(crate) fn peak(&self) -> f64 {
        let mut length = self.exceeded(0.1).min(MAX_EXACT_LEVEL) + 1;
        loop {
            let peak = self.masses(length as usize).into_iter().fold(0.0, f64::max);
            let unseen = self.shape.tails(length - 1).above;
            if unseen <= peak || length > MAX_EXACT_LEVEL {
                return peak.max(unseen);
            }
            length = (self.exceeded(peak).min(MAX_EXACT_LEVEL) + 1).max(length + 1);
        }
    }

    pub(crate) fn regular(&self) -> Option<Regular> {
        match &self.shape {
            Shape::Geometric { .. } => Some(Regular::Geometric),
            Shape::Points(points) => match *points.masses() {
                [(quantity, _)] | [(0, _), (quantity, _)] => Some(Regular::Batch { quantity }),
                _ => None,
            },
            _ => None,
        }
    }
}
