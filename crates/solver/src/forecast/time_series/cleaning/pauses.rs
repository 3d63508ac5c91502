//! Finds the runs of zeros in which an item that sells regularly was evidently not on sale.

use alloc::vec::Vec;
use core::ops::Range;

use super::zeros::are_improbable;
use crate::forecast::time_series::series::non_missing;

/// A run of zeros is compared with this many periods before it.
const USUAL_PERIODS: usize = 26;
/// After a pause, this many periods sell at least this share of the usual sales. Otherwise demand has really fallen.
const RETURN_PERIODS: usize = 4;
const MIN_RETURN_SHARE: f64 = 0.5;
/// The zeros at the end of a history are a pause, and not a stop, if the item came back from this many earlier pauses.
const MIN_EARLIER_PAUSES: usize = 2;
/// Each of those must have lasted at least this share of the present one.
const MIN_LENGTH_SHARE: f64 = 2.0 / 3.0;

/// Marks each pause in `sales` as missing, and returns their periods, oldest first.
pub fn remove_pauses(sales: &mut [f64]) -> Vec<Range<usize>> {
    let mut pauses: Vec<Range<usize>> = Vec::new();
    let mut start = 0;
    while start < sales.len() {
        if sales[start] != 0.0 {
            start += 1;
            continue;
        }
        let end = sales[start..].iter().position(|&sale| sale > 0.0).map_or(sales.len(), |length| start + length);
        let zeros = non_missing(&sales[start..end]).count();
        let is_as_long = |pause: &&Range<usize>| pause.len() as f64 >= MIN_LENGTH_SHARE * (end - start) as f64;
        let usual = || non_missing(&sales[..start]).rev().take(USUAL_PERIODS);
        let comes_back = || {
            if end == sales.len() {
                return pauses.iter().filter(is_as_long).count() >= MIN_EARLIER_PAUSES;
            }
            mean(non_missing(&sales[end..]).take(RETURN_PERIODS)) >= MIN_RETURN_SHARE * mean(usual())
        };
        if zeros > 1 && are_improbable(zeros, usual()) && comes_back() {
            sales[start..end].fill(f64::NAN);
            pauses.push(start..end);
        }
        start = end;
    }
    pauses
}

fn mean(sales: impl Iterator<Item = f64> + Clone) -> f64 {
    sales.clone().sum::<f64>() / sales.count() as f64
}
