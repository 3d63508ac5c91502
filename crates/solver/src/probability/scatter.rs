//! The error of an average of batches.

use super::lanes::sqrt;

/// The 97.5% point of Student's t, at about 32 batches.
const STUDENT: f64 = 2.04;

/// The mean and the scatter of batch means, by Welford's method.
#[derive(Default)]
pub struct Scatter {
    pub count: u64,
    pub mean: f64,
    squares: f64,
}

impl Scatter {
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let gap = value - self.mean;
        self.mean += gap / self.count as f64;
        self.squares += gap * (value - self.mean);
    }

    /// Half the width of a 95% interval on the mean.
    pub fn error(&self) -> f64 {
        let count = self.count as f64;
        STUDENT * sqrt(self.squares.max(0.0) / (count - 1.0).max(1.0) / count)
    }
}
