//! The moments, probabilities and quantiles of a demand.

use alloc::vec::Vec;

use super::distribution::{Demand, NEGLIGIBLE, Shape};
use crate::error::{Error, ErrorKind};
use crate::probability::moments::Moments;
use crate::probability::points::Point;
use crate::probability::search::first;

/// The demand types that have a closed-form optimum.
pub(crate) enum SpecialCase {
    Batch { quantity: u64 },
    Geometric,
}

impl Demand {
    /// Whether the distribution may have gaps, as a table or a mixture can.
    pub(crate) fn may_have_lumps(&self) -> bool {
        matches!(*self.shape, Shape::Points(_) | Shape::Mixture(_))
    }

    /// The moments of the distribution on whole units.
    pub fn moments(&self) -> Moments {
        self.moments
    }

    /// The mean before rounding, or `None` if the distribution is not continuous. Rounding changes the mean when demand
    /// is often near 0.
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

    /// The probability mass that is too small to affect any result. It scales with `P(D > 0)`, so that slow movers keep
    /// their relative precision.
    pub(crate) fn negligible(&self) -> f64 {
        NEGLIGIBLE * self.occurs
    }

    /// The observations if the demand is a history, and otherwise an empty slice.
    pub(crate) fn observations(&self) -> &[f64] {
        &self.observations
    }

    /// `P(D > units)`.
    pub(crate) fn above(&self, units: u64) -> f64 {
        self.shape.tails(units).above
    }

    /// Each possible value with its probability, in rising order. Higher values count as `highest`.
    pub(crate) fn probabilities_up_to(&self, highest: u64) -> Vec<(u64, f64)> {
        let mut chances = Vec::new();
        let mut at_least = 1.0;
        for units in 0..=highest {
            let above = if units == highest { 0.0 } else { self.above(units) };
            if at_least > above {
                chances.push((units, at_least - above));
            }
            at_least = above;
        }
        chances
    }

    pub(crate) fn special_case(&self) -> Option<SpecialCase> {
        match &*self.shape {
            Shape::Geometric { .. } => Some(SpecialCase::Geometric),
            Shape::Points(points) => match points.masses() {
                [batch] | [Point { value: 0, .. }, batch] => Some(SpecialCase::Batch { quantity: batch.value }),
                _ => None,
            },
            Shape::Poisson { .. }
            | Shape::NegativeBinomial { .. }
            | Shape::Uniform { .. }
            | Shape::Rounded(_)
            | Shape::Mixture(_) => None,
        }
    }

    /// Refuses demand that is always, or all but always, 0.
    pub(crate) fn check_occurs(&self) -> Result<(), Error> {
        // Below this the cube of the mean, which the third moment needs, is too small for an `f64`.
        const MIN_PROBABILITY: f64 = 1e-100;
        if self.occurs >= MIN_PROBABILITY {
            return Ok(());
        }
        let cause = if self.moments.mean > 0.0 {
            "gives a demand that is 0 but for a chance of under 1e-100, which is too rare to compute"
        } else {
            "gives a demand that is always 0 in whole units, so there is nothing to stock for. \
             Demand must be above 0 at least now and then"
        };
        Err(Error::new(ErrorKind::NoDemand, "demand", cause))
    }
}
