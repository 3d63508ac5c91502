//! Decides whether the zeros before an item's first sale are from before its launch, or belong to a slow mover.

use super::zeros::MIN_SALE_FREQUENCY;
use crate::forecast::time_series::cycles::{Cycles, DAYS_IN_A_WEEK};
use crate::forecast::time_series::series::non_missing;

/// At the item's later frequency of sales, at least this many of the periods before a launch would have had a sale.
const MIN_EXPECTED_SALES: f64 = 5.0;
/// A launch can be recognised from this many periods or fewer only if they sold [`MIN_EARLY_SALE`] each on average.
const EARLY_PERIODS: usize = 6;
const MIN_EARLY_SALE: f64 = 3.0;
/// Early sales mean a launch if, in this file, at least this share of such starts went on selling.
const MIN_CONTINUING_SHARE: f64 = 0.7;
/// Before the file is read, this many starts are assumed, which all went on selling.
const PRIOR_STARTS: f64 = 2.0;

/// How the first sales of a file's items went on. In a file of lumpy demand, most are followed by zeros.
#[derive(Clone, Copy, Default)]
pub struct LaunchEvidence {
    /// For each length of an unbroken run of first sales, how many items had one that is followed by a known period.
    starts: [f64; EARLY_PERIODS],
    /// How many of those also sold in that next period.
    continued: [f64; EARLY_PERIODS],
}

impl LaunchEvidence {
    pub fn add(&mut self, sales: &[f64], cycles: &Cycles) {
        let Some(first) = first_sale_after_zeros(sales, cycles) else { return };
        let mut sum = 0.0;
        let pairs = non_missing(&sales[first..]).zip(non_missing(&sales[first..]).skip(1));
        for (earlier, (sale, next)) in pairs.take(EARLY_PERIODS).take_while(|&(sale, _)| sale > 0.0).enumerate() {
            sum += sale;
            if sum >= MIN_EARLY_SALE * (earlier + 1) as f64 {
                self.starts[earlier] += 1.0;
                self.continued[earlier] += f64::from(next > 0.0);
            }
        }
    }

    /// The number of periods at the start of `sales` in which the item was not yet on sale.
    pub fn periods_before_launch(&self, sales: &[f64], cycles: &Cycles) -> usize {
        let Some(first) = sales.iter().position(|&sale| sale > 0.0) else { return 0 };
        if has_sold_regularly_since(sales, first) || self.is_early_launch(sales, cycles) { first } else { 0 }
    }

    fn is_early_launch(&self, sales: &[f64], cycles: &Cycles) -> bool {
        let Some(first) = first_sale_after_zeros(sales, cycles) else { return false };
        let since = || non_missing(&sales[first..]);
        let periods = since().count();
        let index = periods.min(EARLY_PERIODS) - 1;
        // A new item has not yet shown on which weekdays it does not sell.
        let weekend_days = if cycles.is_daily() { 2 * periods.div_ceil(DAYS_IN_A_WEEK) } else { 0 };
        since().filter(|&sale| sale == 0.0).count() <= weekend_days
            && since().sum::<f64>() >= MIN_EARLY_SALE * periods as f64
            && self.continued[index] + PRIOR_STARTS >= MIN_CONTINUING_SHARE * (self.starts[index] + PRIOR_STARTS)
    }
}

/// The period of the first sale, if more zeros precede it than a holiday explains.
fn first_sale_after_zeros(sales: &[f64], cycles: &Cycles) -> Option<usize> {
    let first = sales.iter().position(|&sale| sale > 0.0)?;
    (non_missing(&sales[..first]).count() >= cycles.min_stoppage()).then_some(first)
}

fn has_sold_regularly_since(sales: &[f64], first: usize) -> bool {
    let later = &sales[first + 1..];
    let sold = non_missing(later).filter(|&sale| sale > 0.0).count();
    let frequency = sold as f64 / (non_missing(later).count() as f64 + 2.0);
    let zeros = non_missing(&sales[..first]).count() as f64;
    zeros * frequency >= MIN_EXPECTED_SALES && frequency >= MIN_SALE_FREQUENCY
}
