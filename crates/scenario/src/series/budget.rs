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
    /// Nothing if the work does not fit.
    pub fn spend(&mut self, work: f64) -> Option<()> {
        (work <= self.0).then(|| self.0 -= work)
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

/// Equal steps from 0 to 1, the coarse ones first, so that a curve cut short still spans its range. `steps` is a
/// power of 2.
pub fn coarse_first(steps: u32) -> impl Iterator<Item = f64> {
    let odd_multiples = (0..steps.ilog2()).rev().flat_map(move |power| (1 << power..steps).step_by(2 << power));
    [0, steps].into_iter().chain(odd_multiples).map(move |step| f64::from(step) / f64::from(steps))
}

/// Sorts a short list. Each use of the standard sort adds some 2 kB to the engine's download.
pub fn sort_rising<T>(points: &mut [T], value: fn(&T) -> f64) {
    for next in 1..points.len() {
        let place = points[..next].partition_point(|point| value(point) <= value(&points[next]));
        (place..next).rev().for_each(|index| points.swap(index, index + 1));
    }
}
