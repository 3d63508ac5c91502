//! The part of a series' departures from expectation that comes back in every cycle.
//!
//! The factor of a period comes from earlier cycles alone, so past forecasts that use it are out of sample. Only the
//! first cycle, which has none before it, takes its own.

use alloc::{vec, vec::Vec};

use libm::exp2;

use crate::probability::sqrt;

/// Cycles this far apart, at most, are compared to tell a pattern from noise.
const FARTHEST_PAIR: usize = 3;
/// Of what many items show together in one cycle, the share that is taken to come back.
const RETURNING_SHARE: f64 = 0.8;
/// That belief counts as this many pairs of periods.
const BELIEF_PAIRS: f64 = 6.0;
/// A correlation is taken this many standard errors lower than it seems.
const DOUBT: f64 = 0.5;

/// Sales beside what was expected of them. Both are 0 where either is unknown.
#[derive(Clone)]
pub struct Departures {
    pub sales: Vec<f64>,
    pub expected: Vec<f64>,
    /// For a sum of items, the variance that it would have if they were independent. Empty for one item.
    pub noise: Vec<f64>,
}

impl Departures {
    /// Sales over expectation in each period.
    pub fn ratios(&self) -> Vec<f64> {
        self.sales.iter().zip(&self.expected).map(|(&sales, &expected)| ratio(sales, expected)).collect()
    }

    /// Takes `factors`, which end in the same period, into the expectation.
    pub fn expect(&mut self, factors: &[f64]) {
        for (expected, factor) in self.expected.iter_mut().rev().zip(factors.iter().rev()) {
            *expected *= factor;
        }
    }

    /// A factor for each period, and for one cycle more. It is built from broad to fine, and each step keeps the share
    /// of its shape that is not noise.
    pub fn pattern(mut self, cycle: usize) -> Vec<f64> {
        let mut factors = vec![1.0; self.sales.len() + cycle];
        for reach in reaches(cycle) {
            let smooth = self.smoothed(reach);
            let likeness = smooth.likeness(cycle, reach);
            if likeness > 0.0 {
                smooth.multiply(&mut factors, cycle, likeness);
            }
            self.expect(&smooth.ratios());
        }
        factors
    }

    fn smoothed(&self, reach: usize) -> Self {
        let sums = |series: &[f64]| -> Vec<f64> {
            let window = |period: usize| &series[period.saturating_sub(reach)..series.len().min(period + reach + 1)];
            (0..series.len()).map(|period| window(period).iter().sum()).collect()
        };
        Self { sales: sums(&self.sales), expected: sums(&self.expected), noise: sums(&self.noise) }
    }

    /// The correlation between the departures of one cycle and another, taken with caution.
    fn likeness(&self, cycle: usize, reach: usize) -> f64 {
        let standardise =
            |(&sales, &expected): (&f64, &f64)| (expected > 0.0).then(|| (sales - expected) / sqrt(expected));
        let departures: Vec<Option<f64>> = self.sales.iter().zip(&self.expected).map(standardise).collect();
        let mut products = 0.0;
        let mut squares = 0.0;
        let mut pairs = 0.0;
        let mut squared_products = 0.0;
        for gap in (1..=FARTHEST_PAIR).map(|cycles| cycles * cycle) {
            for pair in departures.iter().zip(departures.iter().skip(gap)) {
                if let (Some(earlier), Some(later)) = pair {
                    products += earlier * later;
                    squares += (earlier * earlier + later * later) / 2.0;
                    pairs += 1.0;
                    squared_products += earlier * later * earlier * later;
                }
            }
        }
        let width = (2 * reach + 1) as f64;
        let pairs = pairs / width;
        let correlation = if squares > 0.0 { products / squares } else { 0.0 };
        // Neighbouring periods share their smoothing, so they are fewer witnesses than they seem.
        let standard_error = if squares > 0.0 { sqrt(squared_products * width) / squares } else { 0.0 };
        let doubt = DOUBT * (1.0 - correlation * correlation) * standard_error;
        let shown = if pairs >= 2.0 { correlation - doubt } else { 0.0 };
        let belief = RETURNING_SHARE * self.common_share();
        let believed = (pairs * correlation + BELIEF_PAIRS * belief) / (pairs + BELIEF_PAIRS);
        shown.max(believed.min(belief)).clamp(0.0, 1.0)
    }

    /// The share of a sum's departures that its items have in common.
    fn common_share(&self) -> f64 {
        let departures = self.sales.iter().zip(&self.expected).map(|(sales, expected)| sales - expected);
        let total: f64 = departures.map(|departure| departure * departure).sum();
        let noise: f64 = self.noise.iter().sum();
        if self.noise.is_empty() || total <= noise { 0.0 } else { 1.0 - noise / total }
    }

    fn multiply(&self, factors: &mut [f64], cycle: usize, likeness: f64) {
        let decay = exp2(-1.0 / half_life_in_cycles(cycle));
        for phase in 0..cycle.min(self.sales.len()) {
            let mut sales = 0.0;
            let mut expected = 0.0;
            let mut squared_weights = 0.0;
            for period in (phase..self.sales.len()).step_by(cycle) {
                sales = decay * sales + self.sales[period];
                expected = decay * expected + self.expected[period];
                squared_weights = decay * decay * squared_weights + self.expected[period] * self.expected[period];
                if squared_weights <= f64::MIN_POSITIVE {
                    continue;
                }
                let cycles = expected * expected / squared_weights;
                let share = cycles * likeness / (1.0 + (cycles - 1.0) * likeness);
                let factor = 1.0 + share * (sales / expected - 1.0);
                factors[period + cycle] *= factor;
                if period == phase {
                    factors[period] *= factor;
                }
            }
        }
    }
}

fn ratio(sales: f64, expected: f64) -> f64 {
    if expected > f64::MIN_POSITIVE { sales / expected } else { 1.0 }
}

/// How many neighbours on each side a period is smoothed with, at each step.
fn reaches(cycle: usize) -> Vec<usize> {
    match cycle {
        ..26 => vec![0],
        // A month, a period, and nothing.
        26..200 => vec![cycle / 12, 1, 0],
        // Whole weeks, so that the days of the week cancel.
        200.. => vec![24, 3],
    }
}

/// A short cycle is a week, whose pattern lasts for many more cycles than a year's.
fn half_life_in_cycles(cycle: usize) -> f64 {
    if cycle == 7 { 26.0 } else { 3.0 }
}
