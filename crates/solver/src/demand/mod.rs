//! One period's demand, in whole units.

mod coarse;
mod constructors;
mod continuous;
mod density;
mod grid;
mod masses;
mod rounded_moments;
mod sampler;
mod shape;

use alloc::sync::Arc;

use self::shape::Shape;
pub(crate) use self::{continuous::Continuous, sampler::Sampler};
use crate::probability::{moments::Moments, search::first, search::gcd};

const NEGLIGIBLE: f64 = 1e-22;

/// The distribution of one period's demand `D`, in whole units.
///
/// A continuous distribution is rounded to the nearest unit, with all mass below ½ at 0. A fraction in a table,
/// history, batch or constant is split between its two neighbours, which keeps the mean. Demand that is always 0 can
/// be part of a mixture, but a model refuses it.
#[derive(Clone, Debug, PartialEq)]
pub struct Demand {
    shape: Arc<Shape>,
    observations: Arc<[f64]>,
    pub(crate) moments: Moments,
    /// `P(D > 0)`.
    pub(crate) occurs: f64,
    /// The lowest and highest values that have more than negligible mass.
    pub(crate) range: (u64, u64),
    /// The greatest common divisor of its values.
    pub(crate) divisor: u64,
}

/// The demand types that have a closed-form optimum.
pub(crate) enum Regular {
    Batch { quantity: u64 },
    Geometric,
}

impl Demand {
    fn new(shape: Shape) -> Self {
        let occurs = shape.tails(0).above.min(1.0);
        let range = shape.range(NEGLIGIBLE * occurs);
        let divisor = match &shape {
            Shape::Points(points) => points.masses().iter().fold(0, |divisor, point| gcd(point.0, divisor)),
            Shape::Mixture(parts) => parts.iter().fold(0, |divisor, part| gcd(part.1.divisor, divisor)),
            _ => 1,
        };
        Self {
            moments: shape.moments(range),
            shape: Arc::new(shape),
            observations: Arc::default(),
            occurs,
            range,
            divisor,
        }
    }

    /// The moments of the distribution on whole units.
    pub fn moments(&self) -> Moments {
        self.moments
    }

    /// The mean before rounding, for a continuous distribution. Rounding moves it when demand is often near 0.
    pub fn unrounded_mean(&self) -> Option<f64> {
        if let Shape::Rounded(continuous) = *self.shape { Some(continuous.mean) } else { None }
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
        NEGLIGIBLE * self.occurs
    }

    /// The user's own history, or nothing.
    pub(crate) fn observations(&self) -> &[f64] {
        &self.observations
    }

    /// `P(D > units)`.
    pub(crate) fn above(&self, units: u64) -> f64 {
        self.shape.tails(units).above
    }

    pub(crate) fn regular(&self) -> Option<Regular> {
        match &*self.shape {
            Shape::Geometric { .. } => Some(Regular::Geometric),
            Shape::Points(points) => match *points.masses() {
                [(quantity, _)] | [(0, _), (quantity, _)] => Some(Regular::Batch { quantity }),
                _ => None,
            },
            _ => None,
        }
    }
}
