//! Estimates seasonal factors from the ratios of sales to a baseline, shrunk towards 1 as far as they are noise.
//!
//! The factor of a period is estimated from earlier cycles alone, so past forecasts that use it are out of sample. The
//! exception is the first cycle, which has no earlier one and uses its own sales.

use alloc::{vec, vec::Vec};

use libm::exp2;

use crate::probability::sqrt;

/// To tell seasonality from noise, each cycle is correlated with those up to this many cycles later.
const MAX_LAG_CYCLES: usize = 3;
/// The prior assumes that this share of the variation which many items have in common recurs in every cycle.
const PRIOR_RECURRING_SHARE: f64 = 0.8;
/// The weight of that prior, as a number of observed pairs of periods.
const PRIOR_WEIGHT: f64 = 6.0;
/// An estimated correlation is reduced by this many standard errors.
const MARGIN_STANDARD_ERRORS: f64 = 0.5;

/// Sales, and the baseline that is expected without the seasonality being estimated. Both are 0 in a period where
/// either is unknown.
#[derive(Clone)]
pub struct SalesAndBaseline {
    pub sales: Vec<f64>,
    pub baseline: Vec<f64>,
    /// For pooled items, the variance that each period's total would have if the items were independent. It is empty
    /// for a single item, unless one cycle alone is to be trusted as far as it stands out from this noise.
    pub noise_variance: Vec<f64>,
}

impl SalesAndBaseline {
    /// The ratio of sales to the baseline in each period.
    pub fn ratios(&self) -> Vec<f64> {
        self.sales.iter().zip(&self.baseline).map(|(&sales, &baseline)| ratio(sales, baseline)).collect()
    }

    /// Multiplies the baseline by `factors`. The two series are aligned at their last period.
    pub fn scale_baseline(&mut self, factors: &[f64]) {
        for (baseline, factor) in self.baseline.iter_mut().rev().zip(factors.iter().rev()) {
            *baseline *= factor;
        }
    }

    /// A seasonal factor for each period of the history, and for one cycle more. The factors are estimated with ever
    /// narrower smoothing windows, and each pass explains part of what the earlier ones left.
    pub fn seasonal_factors(mut self, cycle: usize) -> Vec<f64> {
        let mut factors = vec![1.0; self.sales.len() + cycle];
        for half_width in smoothing_half_widths(cycle) {
            let smooth = self.smoothed(half_width);
            let correlation = smooth.cycle_correlation(cycle, half_width);
            if correlation > 0.0 {
                smooth.apply_shrunk_ratios(&mut factors, cycle, correlation);
            }
            self.scale_baseline(&smooth.ratios());
        }
        factors
    }

    fn smoothed(&self, half_width: usize) -> Self {
        let sums = |series: &[f64]| -> Vec<f64> {
            let window =
                |period: usize| &series[period.saturating_sub(half_width)..series.len().min(period + half_width + 1)];
            (0..series.len()).map(|period| window(period).iter().sum()).collect()
        };
        Self { sales: sums(&self.sales), baseline: sums(&self.baseline), noise_variance: sums(&self.noise_variance) }
    }

    /// A conservative estimate of the correlation between the residuals of different cycles, which is the share of
    /// their variance that is seasonal.
    fn cycle_correlation(&self, cycle: usize, half_width: usize) -> f64 {
        let standardise =
            |(&sales, &baseline): (&f64, &f64)| (baseline > 0.0).then(|| (sales - baseline) / sqrt(baseline));
        let residuals: Vec<Option<f64>> = self.sales.iter().zip(&self.baseline).map(standardise).collect();
        let mut products = 0.0;
        let mut squares = 0.0;
        let mut pairs = 0.0;
        let mut squared_products = 0.0;
        for lag in (1..=MAX_LAG_CYCLES).map(|cycles| cycles * cycle) {
            for pair in residuals.iter().zip(residuals.iter().skip(lag)) {
                if let (Some(earlier), Some(later)) = pair {
                    products += earlier * later;
                    squares += (earlier * earlier + later * later) / 2.0;
                    pairs += 1.0;
                    squared_products += earlier * later * earlier * later;
                }
            }
        }
        let width = (2 * half_width + 1) as f64;
        let pairs = pairs / width;
        let correlation = if squares > 0.0 { products / squares } else { 0.0 };
        // The smoothing windows of neighbouring periods overlap, which reduces the effective sample size.
        let standard_error = if squares > 0.0 { sqrt(squared_products * width) / squares } else { 0.0 };
        let margin = MARGIN_STANDARD_ERRORS * (1.0 - correlation * correlation) * standard_error;
        let lower_bound = if pairs >= 2.0 { correlation - margin } else { 0.0 };
        let prior = PRIOR_RECURRING_SHARE * self.common_share();
        let posterior = (pairs * correlation + PRIOR_WEIGHT * prior) / (pairs + PRIOR_WEIGHT);
        lower_bound.max(posterior.min(prior)).clamp(0.0, 1.0)
    }

    /// For pooled items, the share of the total's residual variance that is common to the items rather than independent
    /// noise.
    fn common_share(&self) -> f64 {
        let residuals = self.sales.iter().zip(&self.baseline).map(|(sales, baseline)| sales - baseline);
        let total: f64 = residuals.map(|residual| residual * residual).sum();
        let noise_variance: f64 = self.noise_variance.iter().sum();
        if self.noise_variance.is_empty() || total <= noise_variance { 0.0 } else { 1.0 - noise_variance / total }
    }

    /// Multiplies `factors` by the exponentially weighted ratio of sales to baseline in the same period of earlier
    /// cycles. The ratio is shrunk towards 1 by the reliability of a mean over that many cycles (the Spearman–Brown
    /// formula).
    fn apply_shrunk_ratios(&self, factors: &mut [f64], cycle: usize, correlation: f64) {
        let decay = exp2(-1.0 / half_life_in_cycles(cycle));
        for phase in 0..cycle.min(self.sales.len()) {
            let mut sales = 0.0;
            let mut baseline = 0.0;
            let mut squared_weights = 0.0;
            for period in (phase..self.sales.len()).step_by(cycle) {
                sales = decay * sales + self.sales[period];
                baseline = decay * baseline + self.baseline[period];
                squared_weights = decay * decay * squared_weights + self.baseline[period] * self.baseline[period];
                if squared_weights <= f64::MIN_POSITIVE {
                    continue;
                }
                let cycles = baseline * baseline / squared_weights;
                let reliability = cycles * correlation / (1.0 + (cycles - 1.0) * correlation);
                let factor = 1.0 + reliability * (sales / baseline - 1.0);
                factors[period + cycle] *= factor;
                if period == phase {
                    factors[period] *= factor;
                }
            }
        }
    }
}

fn ratio(sales: f64, baseline: f64) -> f64 {
    if baseline > f64::MIN_POSITIVE { sales / baseline } else { 1.0 }
}

/// The half-width of the smoothing window in each pass: the number of neighbouring periods on either side.
fn smoothing_half_widths(cycle: usize) -> Vec<usize> {
    match cycle {
        ..26 => vec![0],
        // For weeks: a month on either side, then one week, then no smoothing.
        26..200 => vec![cycle / 12, 1, 0],
        // For days: windows of whole weeks, so that the day-of-week pattern cancels.
        200.. => vec![24, 3],
    }
}

/// A cycle of 7 periods is a week, whose pattern stays valid for many more cycles than that of a year.
fn half_life_in_cycles(cycle: usize) -> f64 {
    if cycle == 7 { 26.0 } else { 3.0 }
}
