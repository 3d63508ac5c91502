//! Keeps a curve of many solves within a few seconds, by leaving points out.

/// The points of each table behind a curve of many solves. They keep levels and costs within about 0.1%, which is
/// under a pixel.
pub const CURVE_POINTS: u32 = 4000;
/// The points of the one table behind a chart of a distribution.
pub const DISTRIBUTION_POINTS: u32 = 400_000;

/// The multiplications that are left.
pub struct Budget(f64);

impl Default for Budget {
    /// About a second in a browser.
    fn default() -> Self {
        Self(4e9)
    }
}

impl Budget {
    /// Spends the work if it fits, and returns whether it did.
    pub fn spend(&mut self, work: f64) -> bool {
        let fits = work <= self.0;
        if fits {
            self.0 -= work;
        }
        fits
    }

    /// For work that turned out to be more than foreseen, since a grid had to be refined.
    pub fn charge(&mut self, work: f64) {
        self.0 -= work.max(0.0);
    }

    /// How many times the work fits.
    pub fn affords(&self, work: f64) -> f64 {
        self.0 / work
    }
}
