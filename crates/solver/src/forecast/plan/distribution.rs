//! A demand distribution fitted to a mean and a variance, which is cheap enough to build for every replayed order.

use libm::{cbrt, exp, lgamma, log};

use crate::probability::normal::Normal;
use crate::probability::special::{Gamma, gamma_tails};
use crate::probability::sqrt;

/// A discrete distribution is used if the mean plus four standard deviations is below this. Its probabilities are
/// summed unit by unit.
const MAX_DISCRETE_DEMAND: f64 = 80.0;
/// Below this variance-to-mean ratio, the recursion for a discrete distribution is inaccurate, so a gamma is used.
const MIN_DISCRETE_DISPERSION: f64 = 0.6;
/// From this shape on, the cube root of a gamma variable is treated as normal (the Wilson–Hilferty approximation).
const CUBE_ROOT_SHAPE: f64 = 8.0;
/// From this shape on, the gamma variable itself is treated as normal.
const NORMAL_SHAPE: f64 = 200.0;
/// A standard deviation below this share of the mean is rounding error, and demand is treated as constant.
const MIN_RELATIVE_SD: f64 = 1e-7;
/// A constant demand that exceeds a level by less than this share is covered by it.
const RELATIVE_ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct DemandDistribution {
    pub mean: f64,
    pub variance: f64,
    /// Half a unit if demand is whole-numbered, since a level then covers every value that rounds to it, and otherwise
    /// 0.
    continuity_correction: f64,
    family: Family,
}

#[derive(Clone, Copy, Debug)]
enum Family {
    Constant,
    /// Negative binomial, Poisson or binomial, by Panjer's recursion: `P(k + 1) = P(k)·(start + step·k)/(k + 1)`.
    Discrete {
        at_zero: f64,
        start: f64,
        step: f64,
    },
    Gamma {
        shape: f64,
        scale: f64,
    },
}

/// The moments of sales from a limited stock, `min(demand, stock)`.
#[derive(Clone, Copy, Debug)]
pub struct Sales {
    pub mean: f64,
    pub variance: f64,
    /// The probability that some stock is left.
    pub in_stock: f64,
}

impl DemandDistribution {
    pub fn new(mean: f64, variance: f64, is_whole: bool) -> Self {
        let sd = sqrt(variance.max(0.0));
        let dispersion = variance / mean;
        let is_discrete = is_whole && mean + 4.0 * sd < MAX_DISCRETE_DEMAND && dispersion >= MIN_DISCRETE_DISPERSION;
        let family = if mean < 1e-9 || sd <= MIN_RELATIVE_SD * mean {
            Family::Constant
        } else if is_discrete {
            let excess = dispersion - 1.0;
            let per_unit = if excess.abs() < 1e-6 { 1.0 } else { log(dispersion) / excess };
            Family::Discrete { at_zero: exp(-mean * per_unit), start: mean / dispersion, step: excess / dispersion }
        } else {
            Family::Gamma { shape: mean / dispersion, scale: dispersion }
        };
        Self { mean, variance, continuity_correction: if is_whole { 0.5 } else { 0.0 }, family }
    }

    /// The probability that demand is at most `level`.
    pub fn cdf(&self, level: f64) -> f64 {
        if level < 0.0 {
            return 0.0;
        }
        match self.family {
            Family::Constant => {
                f64::from(level + self.continuity_correction + 1e-9 >= self.mean * (1.0 - RELATIVE_ROUNDING))
            }
            Family::Discrete { at_zero, start, step } => {
                discrete_partial_moments(at_zero, start, step, level).probability
            }
            Family::Gamma { shape, scale } => gamma_cdf(shape, (level + self.continuity_correction) / scale),
        }
    }

    /// The loss function: the expected demand in excess of `level`.
    pub fn loss(&self, level: f64) -> f64 {
        if level <= 0.0 { self.mean - level } else { (self.mean - self.sales(level).mean).max(0.0) }
    }

    pub fn sales(&self, stock: f64) -> Sales {
        if stock <= 0.0 {
            return Sales { mean: 0.0, variance: 0.0, in_stock: 0.0 };
        }
        let partial = match self.family {
            Family::Constant => {
                return Sales { mean: self.mean.min(stock), variance: 0.0, in_stock: f64::from(stock > self.mean) };
            }
            Family::Discrete { at_zero, start, step } => discrete_partial_moments(at_zero, start, step, stock - 1e-9),
            Family::Gamma { shape, .. } if shape >= NORMAL_SHAPE => return self.normal_sales(stock),
            Family::Gamma { shape, scale } => gamma_partial_moments(shape, scale, stock),
        };
        let stockout = (1.0 - partial.probability).max(0.0);
        if stockout < 1e-12 {
            return Sales { mean: self.mean.min(stock), variance: self.variance, in_stock: 1.0 };
        }
        let mean = partial.sum + stockout * stock;
        let variance = (partial.squares + stockout * stock * stock - mean * mean).clamp(0.0, self.variance);
        Sales { mean: mean.min(self.mean), variance, in_stock: partial.probability }
    }

    fn normal_sales(&self, stock: f64) -> Sales {
        let normal = Normal { mean: self.mean, sd: sqrt(self.variance) };
        let tails = normal.tails(stock);
        let loss = normal.loss(stock);
        let variance = self.variance * tails.below - loss * (loss + stock - self.mean);
        Sales { mean: self.mean - loss, variance: variance.clamp(0.0, self.variance), in_stock: tails.below }
    }
}

/// The partial moments of order 0, 1 and 2, over the values up to some level.
#[derive(Default)]
struct PartialMoments {
    probability: f64,
    sum: f64,
    squares: f64,
}

fn discrete_partial_moments(at_zero: f64, start: f64, step: f64, level: f64) -> PartialMoments {
    let mut partial = PartialMoments::default();
    let mut probability = at_zero;
    let mut units = 0.0;
    while units <= level {
        let mass = probability.min(1.0 - partial.probability);
        partial.probability += mass;
        partial.sum += mass * units;
        partial.squares += mass * units * units;
        let growth = (start + step * units) / (units + 1.0);
        probability *= growth;
        units += 1.0;
        if growth < 1.0 && probability < 1e-14 {
            partial.probability = 1.0;
            break;
        }
    }
    partial
}

fn gamma_cdf(shape: f64, x: f64) -> f64 {
    if shape < CUBE_ROOT_SHAPE {
        return gamma_tails(Gamma::new(shape), x).below;
    }
    let variance = 1.0 / (9.0 * shape);
    Normal { mean: 1.0 - variance, sd: sqrt(variance) }.tails(cbrt(x / shape)).below
}

fn gamma_partial_moments(shape: f64, scale: f64, level: f64) -> PartialMoments {
    let x = level / scale;
    let probability = gamma_tails(Gamma::new(shape), x).below;
    // The cumulative probabilities at shapes that are higher by 1 and by 2 follow by subtracting these terms.
    let first = exp(shape * log(x) - x - lgamma(shape + 1.0));
    let second = first * x / (shape + 1.0);
    PartialMoments {
        probability,
        sum: shape * scale * (probability - first),
        squares: shape * (shape + 1.0) * scale * scale * (probability - first - second),
    }
}
