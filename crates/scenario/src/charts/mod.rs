//! What the models' series share.

mod bins;
mod budget;
mod sweep;

pub use self::bins::{Bin, CHART_BINS, bins, chart_range, demand_bins};
pub use self::budget::{Budget, CURVE_POINTS, DISTRIBUTION_POINTS};
pub use self::sweep::{coarse_first, other_reliabilities};
