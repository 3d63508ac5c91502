//! The choice of a grid: single units as far as the limit allows, and beyond that the coarsest that is accurate.

use crate::demand::Demand;
use crate::limits::MAX_EXACT_LEVEL;
use crate::probability::sqrt;

/// The fewest grid points of a coarse table.
const FEWEST_CELLS: f64 = 65_536.0;
/// Splitting each period's demand between grid points blurs `k` periods by up to `√k/2` steps. With this many points
/// for each `√k`, five times the blur is 0.05% of the table's span.
const CELLS_PER_ROOT_PERIOD: f64 = 5000.0;
/// A step this many times below the SD of demand keeps probabilities, and not only levels, to about 3e-4.
const STEPS_PER_SD: f64 = 16.0;
/// A step this fine adds under 1e-4 to the variance of demand, and is under 0.025% of the level.
const SMOOTH_STEPS_PER_SD: f64 = 50.0;
const SMOOTH_STEPS_PER_LEVEL: f64 = 4000.0;

/// How fine a grid is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Resolution {
    /// Exact up to the limit; beyond it, fine enough for levels, costs and probabilities.
    Full,
    /// Fine enough for levels and costs, at any size.
    Lean,
    /// For smooth demand at any size: as coarse as keeps levels and costs within 0.1%.
    Smooth,
    /// At most about this many points over a few periods.
    Chart(f64),
}

impl Resolution {
    /// Fewer points could not keep levels within 0.1%.
    pub fn chart(points: u32) -> Self {
        Self::Chart(points.max(4000).into())
    }
}

/// What a table must hold.
#[derive(Clone, Copy)]
pub struct Reach {
    pub level: u64,
    /// The widest range of values that is worked on.
    pub span: u64,
    /// How many periods with demand the level can stand for.
    pub periods: f64,
    /// The step that loses nothing.
    pub unit: u64,
}

impl Reach {
    /// `sharpness` multiplies the number of points, up to the limit.
    pub fn step(self, demand: &Demand, resolution: Resolution, sharpness: f64) -> u64 {
        let span = self.span as f64;
        let unit = self.unit as f64;
        if resolution == Resolution::Full && self.level / self.unit <= MAX_EXACT_LEVEL {
            return self.unit;
        }
        let lean = span / FEWEST_CELLS.max(CELLS_PER_ROOT_PERIOD * sqrt(self.periods));
        let longest = match resolution {
            Resolution::Full => lean.min(demand.moments.sd() / STEPS_PER_SD),
            Resolution::Lean => lean,
            Resolution::Smooth => {
                (self.level as f64 / SMOOTH_STEPS_PER_LEVEL).min(demand.moments.sd() / SMOOTH_STEPS_PER_SD)
            }
            Resolution::Chart(cells) => 2.5 * span / cells / (sqrt(self.periods) / 8.0).max(1.0),
        };
        let longest = longest / sharpness;
        let mut steps = round_numbers().skip_while(|&step| step as f64 * unit * (MAX_EXACT_LEVEL as f64) < span);
        let finest = steps.next().unwrap_or(1);
        let coarsest = steps.take_while(|&step| step as f64 * unit <= longest).last();
        self.unit * coarsest.unwrap_or(finest)
    }
}

/// 1, 2, 5, 10, 20 and so on, so that round demands lie on the grid.
pub fn round_numbers() -> impl Iterator<Item = u64> {
    (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)))
}

/// A length with a margin, from a ladder with four rungs to each doubling. A run of rising questions then costs few
/// tables, and a small change in a cost asks for the same one.
pub fn rung(length: u64) -> u64 {
    let length = length + length / 32 + 8;
    length.next_multiple_of(1 << (length.ilog2() - 2))
}
