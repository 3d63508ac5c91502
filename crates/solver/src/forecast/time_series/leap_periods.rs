//! Keeps a yearly cycle in step with the calendar. Seasonal indices are estimated without the leap periods, so that all
//! years have the same length.

use alloc::{borrow::Cow, vec::Vec};

/// The distances of the leap periods from the end of the history, in ascending order. The last observed period is at −1.
#[derive(Clone, Default)]
pub struct LeapPeriods(Vec<i64>);

impl LeapPeriods {
    pub fn new(distances: &[i32]) -> Self {
        let mut sorted: Vec<i64> = distances.iter().copied().map(i64::from).collect();
        sorted.sort_unstable();
        sorted.dedup();
        Self(sorted)
    }

    pub fn without<'a>(&self, sales: &'a [f64]) -> Cow<'a, [f64]> {
        let first = -(sales.len() as i64);
        if self.distance_without(first) == first {
            return sales.into();
        }
        let ordinary = (first..).zip(sales).filter(|(distance, _)| self.0.binary_search(distance).is_err());
        ordinary.map(|(_, &sale)| sale).collect()
    }

    /// A period's distance from the end of the history if leap periods are not counted.
    pub fn distance_without(&self, distance: i64) -> i64 {
        let before = |limit: i64| self.0.partition_point(|&leap| leap < limit) as i64;
        distance - (before(distance) - before(0))
    }
}
