//! Judges whether periods without a sale can be chance.

use libm::{exp, log, pow};

/// Zeros are not chance once their probability is below `e` to the power of minus this.
pub const NEG_LOG_PROBABILITY_LIMIT: f64 = 9.0;
/// No item sells so reliably that a period without a sale has a lower probability than this.
const MIN_ZERO_PROBABILITY: f64 = 0.01;
/// Fewer sales figures than this say too little about the probability of a zero.
const MIN_OBSERVATIONS: f64 = 4.0;
/// The zeros of an item that sells in a smaller share of its periods come in runs of any length.
pub const MIN_SALE_FREQUENCY: f64 = 0.6;
/// The same holds for an item that has zeros and sells less than this on average.
const MIN_MEAN_WITH_ZEROS: f64 = 10.0;

/// Whether this many `zeros` are too improbable for an item whose sales are like `usual`.
pub fn are_improbable(zeros: usize, usual: impl Iterator<Item = f64>) -> bool {
    let mut count = 0.0;
    let mut usual_zeros = 0.0;
    let mut sum = 0.0;
    let mut squares = 0.0;
    for sale in usual {
        count += 1.0;
        usual_zeros += f64::from(sale == 0.0);
        sum += sale;
        squares += sale * sale;
    }
    let is_slow_mover = usual_zeros > 0.0 && sum < MIN_MEAN_WITH_ZEROS * count;
    if count < MIN_OBSERVATIONS || is_slow_mover || usual_zeros > (1.0 - MIN_SALE_FREQUENCY) * count {
        return false;
    }
    let mean = sum / count;
    // Large and even sales make a zero less probable than its frequency in a short sample can show.
    let by_size = negative_binomial_zero(mean, squares / count - mean * mean);
    let by_frequency = (usual_zeros + 1.0) / (count + 1.0);
    let probability = by_size.min(by_frequency).max(usual_zeros / count).max(MIN_ZERO_PROBABILITY);
    -log(probability) * zeros as f64 >= NEG_LOG_PROBABILITY_LIMIT
}

/// The probability of 0 under a negative binomial distribution, or a Poisson one if the variance is too small for that.
fn negative_binomial_zero(mean: f64, variance: f64) -> f64 {
    if variance > 1.001 * mean { pow(mean / variance, mean * mean / (variance - mean)) } else { exp(-mean) }
}
