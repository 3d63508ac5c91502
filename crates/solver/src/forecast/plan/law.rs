//! A distribution of demand with a given mean and variance, quick enough to be made anew for every replayed order.

use libm::{cbrt, exp, floor, lgamma, log};

use crate::probability::normal::Normal;
use crate::probability::special::{Gamma, gamma_tails};
use crate::probability::sqrt;

/// A count is summed unit by unit while it stays below about this.
const LARGEST_COUNT: f64 = 80.0;
/// A count that varies less than this share of its mean is no longer told well by the recursion.
const STEADIEST_COUNT: f64 = 0.6;
/// From this shape on, the cube root of a gamma is as good as normal (Wilson and Hilferty).
const CUBE_ROOT_SHAPE: f64 = 8.0;
/// From this shape on, the gamma itself is.
const NORMAL_SHAPE: f64 = 200.0;
/// A spread below this share of the mean is rounding noise.
const NOISE: f64 = 1e-7;

#[derive(Clone, Copy, Debug)]
pub struct Law {
    pub mean: f64,
    pub variance: f64,
    /// Half a unit where demand is whole, since a level then serves all that rounds to it.
    slack: f64,
    shape: Shape,
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Certain,
    /// Negative binomial, Poisson or binomial: `P(k + 1) = P(k)·(start + step·k)/(k + 1)`.
    Count {
        none: f64,
        start: f64,
        step: f64,
    },
    Gamma {
        shape: f64,
        scale: f64,
    },
}

/// What becomes of demand that meets a limited stock.
#[derive(Clone, Copy, Debug)]
pub struct Sales {
    pub mean: f64,
    pub variance: f64,
    /// The chance that stock is left.
    pub left: f64,
}

impl Law {
    pub fn new(mean: f64, variance: f64, is_whole: bool) -> Self {
        let sd = sqrt(variance.max(0.0));
        let dispersion = variance / mean;
        let is_count = is_whole && mean + 4.0 * sd < LARGEST_COUNT && dispersion >= STEADIEST_COUNT;
        let shape = if mean < 1e-9 || sd <= NOISE * mean {
            Shape::Certain
        } else if is_count {
            let excess = dispersion - 1.0;
            let per_unit = if excess.abs() < 1e-6 { 1.0 } else { log(dispersion) / excess };
            Shape::Count { none: exp(-mean * per_unit), start: mean / dispersion, step: excess / dispersion }
        } else {
            Shape::Gamma { shape: mean / dispersion, scale: dispersion }
        };
        Self { mean, variance, slack: if is_whole { 0.5 } else { 0.0 }, shape }
    }

    /// The chance that `level` is enough.
    pub fn below(&self, level: f64) -> f64 {
        if level < 0.0 {
            return 0.0;
        }
        match self.shape {
            Shape::Certain => f64::from(level + self.slack + 1e-9 >= self.mean * (1.0 - NOISE)),
            Shape::Count { none, start, step } => counted(none, start, step, level).chance,
            Shape::Gamma { shape, scale } => gamma_below(shape, (level + self.slack) / scale),
        }
    }

    /// The demand beyond `level`, on average.
    pub fn loss(&self, level: f64) -> f64 {
        if level <= 0.0 { self.mean - level } else { (self.mean - self.sales(level).mean).max(0.0) }
    }

    pub fn sales(&self, stock: f64) -> Sales {
        if stock <= 0.0 {
            return Sales { mean: 0.0, variance: 0.0, left: 0.0 };
        }
        let part = match self.shape {
            Shape::Certain => {
                return Sales { mean: self.mean.min(stock), variance: 0.0, left: f64::from(stock > self.mean) };
            }
            Shape::Count { none, start, step } => counted(none, start, step, stock - 1e-9),
            Shape::Gamma { shape, .. } if shape >= NORMAL_SHAPE => return self.normal_sales(stock),
            Shape::Gamma { shape, scale } => gamma_part(shape, scale, stock),
        };
        let beyond = (1.0 - part.chance).max(0.0);
        if beyond < 1e-12 {
            return Sales { mean: self.mean.min(stock), variance: self.variance, left: 1.0 };
        }
        let mean = part.sum + beyond * stock;
        let variance = (part.squares + beyond * stock * stock - mean * mean).clamp(0.0, self.variance);
        Sales { mean: mean.min(self.mean), variance, left: part.chance }
    }

    fn normal_sales(&self, stock: f64) -> Sales {
        let normal = Normal { mean: self.mean, sd: sqrt(self.variance) };
        let tails = normal.tails(stock);
        let loss = normal.loss(stock);
        let variance = self.variance * tails.below - loss * (loss + stock - self.mean);
        Sales { mean: self.mean - loss, variance: variance.clamp(0.0, self.variance), left: tails.below }
    }
}

/// The chance, sum and sum of squares of the values up to some level.
#[derive(Default)]
struct Part {
    chance: f64,
    sum: f64,
    squares: f64,
}

fn counted(none: f64, start: f64, step: f64, level: f64) -> Part {
    let mut part = Part::default();
    let mut chance = none;
    let mut units = 0.0;
    let last = floor(level);
    while units <= last {
        let chance_left = chance.min(1.0 - part.chance);
        part.chance += chance_left;
        part.sum += chance_left * units;
        part.squares += chance_left * units * units;
        let growth = (start + step * units) / (units + 1.0);
        chance *= growth;
        units += 1.0;
        if growth < 1.0 && chance < 1e-14 {
            part.chance = 1.0;
            break;
        }
    }
    part
}

fn gamma_below(shape: f64, x: f64) -> f64 {
    if shape < CUBE_ROOT_SHAPE {
        return gamma_tails(Gamma::new(shape), x).below;
    }
    let variance = 1.0 / (9.0 * shape);
    Normal { mean: 1.0 - variance, sd: sqrt(variance) }.tails(cbrt(x / shape)).below
}

fn gamma_part(shape: f64, scale: f64, level: f64) -> Part {
    let x = level / scale;
    let chance = gamma_tails(Gamma::new(shape), x).below;
    // The chances under a shape one and two higher differ from it by these terms.
    let first = exp(shape * log(x) - x - lgamma(shape + 1.0));
    let second = first * x / (shape + 1.0);
    Part {
        chance,
        sum: shape * scale * (chance - first),
        squares: shape * (shape + 1.0) * scale * scale * (chance - first - second),
    }
}
