//! Probability, with no knowledge of inventory.

pub mod cumulative;
pub mod lanes;
pub mod moments;
pub mod normal;
pub mod points;
pub mod random;
pub mod search;
pub mod series;
pub mod special;
pub mod sum;

pub use self::lanes::sqrt;

/// `P(Y ≤ y)` and `P(Y > y)`. Both are kept, since `1 − below` has no digits left far out in the tail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tails {
    pub below: f64,
    pub above: f64,
}

impl Tails {
    pub const ALL_ABOVE: Self = Self { below: 0.0, above: 1.0 };
    pub const ALL_BELOW: Self = Self { below: 1.0, above: 0.0 };

    pub fn from_below(below: f64) -> Self {
        let below = below.clamp(0.0, 1.0);
        Self { below, above: 1.0 - below }
    }

    pub fn from_above(above: f64) -> Self {
        Self::from_below(above).swapped()
    }

    pub fn swapped(self) -> Self {
        Self { below: self.above, above: self.below }
    }

    /// The mass between an `earlier` point and this one, taken from the smaller tail.
    pub fn since(self, earlier: Self) -> f64 {
        if self.below < 0.5 { self.below - earlier.below } else { earlier.above - self.above }.max(0.0)
    }
}
