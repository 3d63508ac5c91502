//! Keeps a curve of many solves within a few seconds, by leaving points out.

/// The multiplications that are left.
pub struct Budget(f64);

impl Default for Budget {
    /// About two seconds in a browser.
    fn default() -> Self {
        Self(6e9)
    }
}

impl Budget {
    /// Nothing if the work does not fit.
    pub fn spend(&mut self, work: f64) -> Option<()> {
        (work <= self.0).then(|| self.0 -= work)
    }

    /// How many times the work fits.
    pub fn affords(&self, work: f64) -> f64 {
        self.0 / work
    }
}

/// Equal steps from 0 to 1, the coarse ones first, so that a curve cut short still spans its range.
pub fn coarse_first(steps: u32) -> impl Iterator<Item = f64> {
    let mut order: Vec<u32> = (0..=steps).collect();
    order.sort_by_key(|step| std::cmp::Reverse(step.trailing_zeros()));
    order.into_iter().map(move |step| f64::from(step) / f64::from(steps))
}
