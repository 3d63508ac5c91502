//! The figures of one level.

/// The long-run performance of a base-stock level, per period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Performance {
    /// The level `S`, in units.
    pub base_stock: u64,
    /// Holding plus backorder cost.
    pub cost: f64,
    /// `h·on_hand`.
    pub holding_cost: f64,
    /// `b·backorders`; 0 under a service goal.
    pub backorder_cost: f64,
    /// Units on hand at the end of a period, `E(S − X)⁺`.
    pub on_hand: f64,
    /// Units owed at the end of a period, `E(X − S)⁺`.
    pub backorders: f64,
    /// `S − E X`.
    pub safety_stock: f64,
    /// The share of periods that end without a shortage, `P(X ≤ S)`.
    pub service_level: f64,
    /// The share of review periods that end without a shortage.
    pub cycle_service_level: f64,
    /// The share of replenishment cycles without a shortage. Such a cycle runs from one delivery to the next. It is
    /// given under that goal, and after
    /// [`with_replenishment_cycle_service`](crate::SingleSite::with_replenishment_cycle_service) where the method behind
    /// the other figures can give it quickly.
    pub replenishment_cycle_service: Option<f64>,
    /// The share of demand that is met immediately from stock.
    pub fill_rate: f64,
    /// The dissertation's `1 − backorders / E D`. It counts a backorder in each period that it waits, so it is a lower
    /// bound on the fill rate and can be negative.
    pub fill_rate_bound: f64,
    /// 1 where the figures are exact. Otherwise they come from a grid of this many units, which keeps the optimal
    /// level and its cost within 0.1%.
    pub step: u64,
}

impl Performance {
    /// The percentage by which this cost exceeds that of `other`. Returns `None` if `other` costs nothing.
    pub fn percent_over(&self, other: &Self) -> Option<f64> {
        percent_over(self.cost, other.cost)
    }
}

pub(crate) fn percent_over(cost: f64, other: f64) -> Option<f64> {
    let percent = 100.0 * ((cost - other) / other);
    percent.is_finite().then_some(percent)
}
