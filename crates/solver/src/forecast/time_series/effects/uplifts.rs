//! The factors by which prices, promotions and events multiply one item's demand.

use alloc::vec::Vec;

/// The effect of everything that is planned for one period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Uplift {
    pub factor: f64,
    /// The squared coefficient of variation of the factor, whose size differs from one time to the next.
    pub relative_variance: f64,
    /// The units that are added to the demand of an item that sells only during events.
    pub added: f64,
}

impl Uplift {
    pub const NONE: Self = Self { factor: 1.0, relative_variance: 0.0, added: 0.0 };

    /// The variance of a sale with this uplift, as a multiple of the `variance` that its `mean` would have otherwise.
    pub fn variance_factor(self, mean: f64, variance: f64) -> f64 {
        if self.relative_variance == 0.0 {
            1.0
        } else {
            1.0 + self.relative_variance * mean * mean / variance.max(1e-9)
        }
    }
}

#[derive(Clone)]
pub struct Uplifts {
    /// An entry for each period from the start of the history, as far as anything is known.
    pub(super) by_period: Vec<Uplift>,
    /// The uplift of all later periods.
    pub(super) later: Uplift,
    /// The position of each event that applies to the item, with its factor if one is given or could be learned.
    pub events: Vec<(usize, Option<f64>)>,
    /// Whether any item in the file had a promotion from which an effect could be learned.
    pub knows_promotions: bool,
    /// The same for a change of price.
    pub knows_prices: bool,
}

impl Uplifts {
    pub const NONE: Self = Self {
        by_period: Vec::new(),
        later: Uplift::NONE,
        events: Vec::new(),
        knows_promotions: false,
        knows_prices: false,
    };

    pub fn at(&self, period: usize) -> Uplift {
        self.by_period.get(period).copied().unwrap_or(self.later)
    }

    pub(super) fn multiply(&mut self, period: usize, other: Uplift) {
        if period >= self.by_period.len() {
            self.by_period.resize(period + 1, self.later);
        }
        self.by_period[period].factor *= other.factor;
        self.by_period[period].relative_variance += other.relative_variance;
        self.by_period[period].added += other.added;
    }
}
