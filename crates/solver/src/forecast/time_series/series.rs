//! What the forecast is told about one item.

/// Only this many of the latest periods are read: six years of days.
pub const MAX_HISTORY_PERIODS: usize = 2_200;

#[derive(Clone, Copy)]
pub struct SalesSeries<'a> {
    /// At most [`MAX_HISTORY_PERIODS`] sales.
    pub sales: &'a [f64],
    /// The prices and the promotions start in the same period as the sales, and may be shorter or longer.
    pub prices: &'a [f64],
    pub promotions: &'a [f64],
    /// The positions in the list of events of those that name this item.
    pub events: &'a [usize],
    /// Groups are numbered from 0.
    pub group: Option<usize>,
    /// The same for the products that are sold at several locations.
    pub product: Option<usize>,
    /// The items that have the same numbers here, for their group and their location, compete for the same customers.
    pub market: (usize, usize),
    /// The mean protection interval, in periods.
    pub protection_interval: f64,
    /// The cost of a forecast error of one unit, by which items are weighted when methods are compared.
    pub error_cost: f64,
}

/// A systematic sample of at most `max_count` entries.
pub fn evenly_spaced<T>(entries: &[T], max_count: usize) -> impl Iterator<Item = &T> + Clone {
    entries.iter().step_by(entries.len().div_ceil(max_count.max(1)).max(1))
}

pub fn non_missing(sales: &[f64]) -> impl DoubleEndedIterator<Item = f64> + Clone {
    sales.iter().copied().filter(|sale| !sale.is_nan())
}
