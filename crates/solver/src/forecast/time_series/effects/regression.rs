//! Regresses the logarithm of one item's sales on its price and promotions. Each block of periods has a level of its own,
//! so that slow changes are not taken for effects.
//!
//! The logarithm is shifted by a few units and linearised around the fit, which is repeated a few times. So large sales
//! are fitted as by least squares on their logarithms, and small counts as by Poisson regression.

use alloc::vec::Vec;
use core::array;

use libm::{exp, log};

use super::design::{PRICE, REGRESSORS, Row};
use crate::probability::sqrt;

pub type Coefficients = [f64; REGRESSORS];

/// Prices and promotions together multiply demand by at most 100, and by at least 0.1.
const LOG_UPLIFT_RANGE: (f64, f64) = (-2.3, 4.6);
/// The squared coefficient of variation of a large sale, which sets the weight of small counts against large ones.
const RELATIVE_VARIANCE: f64 = 0.2;
/// The number of units that are added to a sale and its expectation before their logarithms are compared.
const SHIFT: f64 = 5.0;
/// The uncertainty of an effect grows with its logarithm, up to this.
const MAX_UNCERTAIN_LOG_UPLIFT: f64 = 1.5;

/// The sums from which one step of the fit follows.
#[derive(Clone, Copy, Default)]
pub struct Score {
    pub gradient: Coefficients,
    pub information: [Coefficients; REGRESSORS],
    squared_residuals: f64,
    degrees_of_freedom: f64,
}

/// The sums for the regression of squared residuals on [`uncertain_part`], within each item.
#[derive(Clone, Copy, Default)]
pub struct ResidualGrowth {
    pub products: f64,
    pub squares: f64,
}

/// The item's sales, and the blocks that they are compared within.
pub struct Regression<'a> {
    pub rows: Vec<Row>,
    sales: &'a [f64],
    has_event: Vec<bool>,
    block_length: usize,
    /// The number of regressors up to the last that is ever other than 0.
    used: usize,
}

#[derive(Clone, Copy)]
struct FittedSale<'a> {
    sale: f64,
    factor: f64,
    log_uplift: f64,
    row: &'a Row,
    weight: f64,
    residual: f64,
}

pub fn log_uplift(coefficients: &Coefficients, row: &Row) -> f64 {
    let sum: f64 = coefficients.iter().zip(row).map(|(coefficient, value)| coefficient * value).sum();
    sum.clamp(LOG_UPLIFT_RANGE.0, LOG_UPLIFT_RANGE.1)
}

/// The variance of the logarithm of an effect is proportional to this.
pub fn uncertain_part(log_uplift: f64) -> f64 {
    log_uplift.clamp(0.0, MAX_UNCERTAIN_LOG_UPLIFT)
}

impl<'a> Regression<'a> {
    /// The periods that `has_event` marks are left out.
    pub fn new(sales: &'a [f64], rows: Vec<Row>, has_event: Vec<bool>, block_length: usize) -> Self {
        let used = if rows.iter().all(|row| row[PRICE..] == [0.0; REGRESSORS - PRICE]) { PRICE } else { REGRESSORS };
        Self { rows, sales, has_event, block_length, used }
    }

    /// Calls `visit` with the usable periods of each block that has a sale.
    fn for_each_block(&self, coefficients: &Coefficients, mut visit: impl FnMut(&[FittedSale])) {
        let mut block: Vec<FittedSale> = Vec::with_capacity(self.block_length);
        let first_sale = self.sales.iter().position(|&sale| sale > 0.0).unwrap_or(self.sales.len());
        let mut end = self.sales.len();
        while end > first_sale {
            let start = end.saturating_sub(self.block_length).max(first_sale);
            block.clear();
            for period in (start..end).filter(|&period| self.has_event.get(period) != Some(&true)) {
                let (sale, row) = (self.sales[period], &self.rows[period]);
                if !sale.is_nan() && !row[PRICE].is_nan() {
                    let log_uplift = log_uplift(coefficients, row);
                    let factor = if log_uplift == 0.0 { 1.0 } else { exp(log_uplift) };
                    block.push(FittedSale { sale, factor, log_uplift, row, weight: 0.0, residual: 0.0 });
                }
            }
            let level = block.iter().map(|fitted| fitted.sale / fitted.factor).sum::<f64>() / block.len() as f64;
            if block.len() > 1 && level > 1e-9 {
                for fitted in &mut block {
                    let expected = fitted.factor * level;
                    // An error costs more in a period that sells more, so such a period has a higher weight.
                    fitted.weight = expected / (1.0 + RELATIVE_VARIANCE * expected) * sqrt(fitted.factor);
                    fitted.residual = log((fitted.sale + SHIFT) / (expected + SHIFT)) * (expected + SHIFT) / expected;
                }
                let mean = weighted_mean(&block, |fitted| fitted.residual);
                for fitted in &mut block {
                    fitted.residual -= mean;
                }
                visit(&block);
            }
            end = start;
        }
    }

    pub fn score(&self, coefficients: &Coefficients) -> Score {
        let mut score = Score::default();
        self.for_each_block(coefficients, |block| {
            let means: Row =
                array::from_fn(
                    |index| if index < self.used { weighted_mean(block, |fitted| fitted.row[index]) } else { 0.0 },
                );
            for &FittedSale { weight, residual, row, .. } in block {
                let centred: Row = array::from_fn(|index| row[index] - means[index]);
                for (index, value) in centred.iter().enumerate().take(self.used) {
                    score.gradient[index] += weight * value * residual;
                    for (information, other) in score.information[index].iter_mut().zip(centred) {
                        *information += weight * value * other;
                    }
                }
                score.squared_residuals += weight * residual * residual;
            }
            score.degrees_of_freedom += (block.len() - 1) as f64;
        });
        score
    }

    /// Only large sales show how uncertain an effect is, since the noise of small counts hides it.
    pub fn residual_growth(&self, coefficients: &Coefficients) -> ResidualGrowth {
        let mut points = Vec::new();
        self.for_each_block(coefficients, |block| {
            if block.iter().all(|fitted| fitted.weight * RELATIVE_VARIANCE > 0.5 * sqrt(fitted.factor)) {
                points.extend(block.iter().map(|at| (uncertain_part(at.log_uplift), at.residual * at.residual)));
            }
        });
        let mean = points.iter().map(|(part, _)| part).sum::<f64>() / points.len().max(1) as f64;
        ResidualGrowth {
            products: points.iter().map(|(part, square)| (part - mean) * square).sum(),
            squares: points.iter().map(|(part, _)| (part - mean) * (part - mean)).sum(),
        }
    }
}

fn weighted_mean(block: &[FittedSale], figure: impl Fn(&FittedSale) -> f64) -> f64 {
    let weights: f64 = block.iter().map(|fitted| fitted.weight).sum();
    block.iter().map(|fitted| fitted.weight * figure(fitted)).sum::<f64>() / weights
}

impl Score {
    /// Sales without any error would otherwise give a division by 0.
    const MIN_DISPERSION: f64 = 1e-3;

    pub fn add(&mut self, other: &Self) {
        for index in 0..REGRESSORS {
            self.gradient[index] += other.gradient[index];
            for (information, other) in self.information[index].iter_mut().zip(other.information[index]) {
                *information += other;
            }
        }
        self.squared_residuals += other.squared_residuals;
        self.degrees_of_freedom += other.degrees_of_freedom;
    }

    /// The variance of the residuals, as a multiple of what the weights assume.
    pub fn dispersion(&self) -> f64 {
        ((self.squared_residuals + 1.0) / (self.degrees_of_freedom + 1.0)).max(Self::MIN_DISPERSION)
    }

    /// The next estimate after `current`, under independent normal priors with these means and variances.
    pub fn step(&self, current: &Coefficients, means: &Coefficients, variances: &Coefficients) -> Coefficients {
        let mut matrix = self.information;
        let mut gradient = self.gradient;
        for index in 0..REGRESSORS {
            let precision = self.dispersion() / variances[index];
            matrix[index][index] += precision;
            gradient[index] -= precision * (current[index] - means[index]);
        }
        let change = solve(matrix, gradient);
        let mut next: Coefficients = array::from_fn(|index| current[index] + change[index]);
        // A higher price never raises demand. Where it seems to, the price has followed the season.
        next[PRICE] = next[PRICE].min(0.0);
        next
    }
}

/// Solves a linear system by Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
fn solve(mut matrix: [Coefficients; REGRESSORS], mut right: Coefficients) -> Coefficients {
    for pivot in 0..REGRESSORS {
        let pivot_row = matrix[pivot];
        for row in (0..REGRESSORS).filter(|&row| row != pivot) {
            let multiple = matrix[row][pivot] / pivot_row[pivot];
            for (entry, subtracted) in matrix[row].iter_mut().zip(pivot_row) {
                *entry -= multiple * subtracted;
            }
            right[row] -= multiple * right[pivot];
        }
    }
    array::from_fn(|index| right[index] / matrix[index][index])
}
