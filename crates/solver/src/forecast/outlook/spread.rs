//! The size of an item's recent forecast errors.

use crate::probability::sqrt;

/// Squared errors against their usual size, with fading weights.
#[derive(Clone, Copy, Default)]
pub struct Errors {
    squares: f64,
    usual: f64,
    pub count: f64,
}

impl Errors {
    pub fn add(&mut self, error: f64, usual_variance: f64, decay: f64) {
        // Each error is taken relative to its period, so that one busy season does not set the spread of the rest.
        let weight = 1.0 / sqrt(1.0 + usual_variance);
        self.squares = decay * self.squares + weight * error * error;
        self.usual = decay * self.usual + weight * usual_variance;
        self.count = decay * self.count + 1.0;
    }

    /// The multiple of the usual variance that the errors show, if they show anything.
    pub fn dispersion(&self) -> Option<f64> {
        (self.usual > 1e-12).then(|| self.squares / self.usual)
    }

    /// The same, drawn towards what is `typical` as if that came from `weight` errors.
    pub fn drawn_towards(&self, typical: f64, weight: f64) -> f64 {
        let Some(own) = self.dispersion() else { return typical };
        let share = self.count / (self.count + weight);
        // A mean of deviations gives one wild error less say than a mean of variances would.
        let deviation = share * sqrt(own) + (1.0 - share) * sqrt(typical);
        deviation * deviation
    }
}
