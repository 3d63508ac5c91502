//! One item's sales, without what would mislead a forecast.

use alloc::vec::Vec;

use libm::floor;

use crate::probability::sqrt;

/// Zeros before the first sale were no offer if this many sales were to be expected in them.
const SALES_EXPECTED: f64 = 5.0;
/// That is told only of an item that has since sold in this share of its periods. A slow one may just have paused.
const REGULAR: f64 = 0.6;
/// A huge sale is this many times the largest ordinary one,
const HUGE_MULTIPLE: f64 = 2.0;
/// and this many standard deviations above their mean.
const HUGE_DEVIATIONS: f64 = 10.0;
/// With fewer other sales, nothing shows what is ordinary.
const FEWEST_ORDINARY: usize = 3;
/// More huge sales than this are the item's way of selling.
const MOST_HUGE: usize = 3;
/// A huge sale is cut to the largest sale within this many periods.
const NEARBY: usize = 6;
/// The periods that show an item's present size.
const RECENT: usize = 26;

pub struct History {
    pub sales: Vec<f64>,
    /// Whether it sells in whole units.
    pub is_whole: bool,
    /// Zeros before the first sale that count as missing.
    pub before_launch: usize,
    /// The periods whose sale was cut.
    pub outliers: Vec<usize>,
}

impl History {
    pub fn new(observations: &[f64]) -> Self {
        let mut sales = observations.to_vec();
        let before_launch = periods_before_launch(&sales);
        sales[..before_launch].fill(f64::NAN);
        let is_whole = known(&sales).all(|sale| sale == floor(sale));
        Self { sales, is_whole, before_launch, outliers: Vec::new() }
    }

    /// The periods of the few sales, if any, that dwarf all others and do not come back with a cycle.
    pub fn huge_sales(&self, cycles: &[usize]) -> Vec<usize> {
        let sales = &self.sales;
        let largest = largest_sales(sales);
        let sold = known(sales).filter(|&sale| sale > 0.0).count();
        let most = MOST_HUGE.min(1 + sold / 20).min(sold.saturating_sub(FEWEST_ORDINARY));
        for count in (1..=most).rev() {
            let ordinary = sales[largest[count]];
            let huge = sales[largest[count - 1]];
            if huge > HUGE_MULTIPLE * ordinary && huge > far_above(sales, ordinary) {
                let comes_back = |&period: &usize| cycles.iter().any(|&cycle| recurs(sales, period, cycle));
                let is_lone = |period: &usize| !comes_back(period) && !is_in_a_run(sales, *period);
                return largest[..count].iter().copied().filter(is_lone).collect();
            }
        }
        Vec::new()
    }

    pub fn cut(&mut self, mut periods: Vec<usize>) {
        periods.sort_unstable();
        for &period in &periods {
            self.sales[period] = f64::NAN;
        }
        for &period in &periods {
            let nearby = &self.sales[period.saturating_sub(NEARBY)..self.sales.len().min(period + NEARBY + 1)];
            self.sales[period] = known(nearby).fold(f64::NAN, f64::max);
        }
        self.outliers = periods;
    }

    /// The mean of the latest known sales, or 0 if there are none.
    pub fn size(&self) -> f64 {
        let recent = || known(&self.sales).rev().take(RECENT);
        recent().sum::<f64>() / recent().count().max(1) as f64
    }
}

pub fn known(sales: &[f64]) -> impl DoubleEndedIterator<Item = f64> {
    sales.iter().copied().filter(|sale| !sale.is_nan())
}

fn periods_before_launch(sales: &[f64]) -> usize {
    let Some(first) = sales.iter().position(|&sale| sale > 0.0) else { return 0 };
    let later = &sales[first + 1..];
    let sold = known(later).filter(|&sale| sale > 0.0).count();
    let frequency = sold as f64 / (known(later).count() as f64 + 2.0);
    let zeros = known(&sales[..first]).count() as f64;
    if zeros * frequency >= SALES_EXPECTED && frequency >= REGULAR { first } else { 0 }
}

/// The periods of the largest few sales, the largest first.
fn largest_sales(sales: &[f64]) -> Vec<usize> {
    let mut largest: Vec<usize> = Vec::with_capacity(MOST_HUGE + 2);
    for (period, &sale) in sales.iter().enumerate() {
        if sale > 0.0 {
            let rank = largest.iter().take_while(|&&other| sales[other] >= sale).count();
            if rank <= MOST_HUGE {
                largest.insert(rank, period);
                largest.truncate(MOST_HUGE + 1);
            }
        }
    }
    largest
}

/// A sale that those up to `ordinary` cannot explain.
fn far_above(sales: &[f64], ordinary: f64) -> f64 {
    let others = || known(sales).filter(|&sale| sale <= ordinary);
    let count = others().count() as f64;
    let mean = others().sum::<f64>() / count;
    let variance = others().map(|sale| (sale - mean) * (sale - mean)).sum::<f64>() / count;
    mean + HUGE_DEVIATIONS * sqrt(variance.max(mean.min(1.0)))
}

fn is_alike(sale: f64, huge: f64) -> bool {
    sale * HUGE_MULTIPLE >= huge
}

/// Whether a sale of its kind came a cycle before or after, give or take a period.
fn recurs(sales: &[f64], period: usize, cycle: usize) -> bool {
    let mut gaps = cycle - 1..=cycle + 1;
    gaps.any(|gap| has_its_like_at(sales, period, gap))
}

/// Huge sales side by side are a change of level.
fn is_in_a_run(sales: &[f64], period: usize) -> bool {
    has_its_like_at(sales, period, 1)
}

fn has_its_like_at(sales: &[f64], period: usize, gap: usize) -> bool {
    let earlier = period.checked_sub(gap).map(|other| sales[other]);
    let later = sales.get(period + gap).copied();
    earlier.into_iter().chain(later).any(|sale| is_alike(sale, sales[period]))
}
