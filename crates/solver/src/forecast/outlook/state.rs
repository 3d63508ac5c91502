//! What is known of an item at the start of a period.

use crate::probability::sqrt;

/// The share of a trend's step that is left a period later.
pub const DAMPING: f64 = 0.95;

/// Sales per period out of season, and their change per period.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trend {
    pub level: f64,
    pub slope: f64,
}

impl Trend {
    pub fn first_step(self) -> f64 {
        self.after(DAMPING) - self.level
    }

    /// After `steps` of the slope, which damping makes fewer than the periods gone by.
    pub fn after(self, steps: f64) -> f64 {
        (self.level + self.slope * steps).max(0.0)
    }
}

/// The steps that a slope has taken in the coming period, the next, and so on.
pub fn damped_steps() -> impl Iterator<Item = f64> {
    core::iter::successors(Some(DAMPING), |steps| Some(DAMPING * (1.0 + steps)))
}

/// How the variance of an error grows with the forecast: like a count's for slow movers, and faster for the rest.
pub fn usual_variance(mean: f64) -> f64 {
    mean * sqrt(1.0 + mean)
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Outlook {
    pub trend: Trend,
    /// The variance of one period's error, as a multiple of [`usual_variance`].
    pub dispersion: f64,
    /// Between the errors of any two coming periods.
    pub correlation: f64,
    /// The largest sale so far, out of season.
    pub peak: f64,
    pub has_stopped: bool,
}
