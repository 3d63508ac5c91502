//! The mean and variance of demand as it was typed, before it is put on whole units and cut at 0.

use basestock::{NormalSteps, Rounding, SingleSite};

use super::demand::Demand;

#[derive(Clone, Copy)]
struct Typed {
    mean: f64,
    variance: f64,
}

impl Demand {
    /// The normal formula as a student works it, for a site that was built from this demand.
    pub(crate) fn normal_steps_by_hand(&self, site: &SingleSite, rounding: Rounding) -> NormalSteps {
        let Typed { mean, variance } = typed(self);
        site.normal_steps(mean, variance, rounding)
    }
}

fn typed(demand: &Demand) -> Typed {
    match *demand {
        Demand::Poisson { mean } => Typed { mean, variance: mean },
        Demand::Normal { mean, sd }
        | Demand::Gamma { mean, sd }
        | Demand::Lognormal { mean, sd }
        | Demand::NegativeBinomial { mean, sd } => Typed { mean, variance: sd * sd },
        Demand::Uniform { min, max } => {
            let width = max - min;
            Typed { mean: (min + max) / 2.0, variance: width * (width + 2.0) / 12.0 }
        }
        Demand::Geometric { p } => Typed { mean: (1.0 - p) / p, variance: (1.0 - p) / (p * p) },
        Demand::Batch { quantity, probability } => {
            mixed(&[(probability, certain(quantity)), (1.0 - probability, certain(0.0))])
        }
        Demand::Beta { a, b, max } => {
            let scale = max / (a + b);
            Typed { mean: scale * a, variance: scale * scale * a * b / (a + b + 1.0) }
        }
        Demand::Constant { value } => certain(value),
        Demand::Table { ref values, ref probabilities } => {
            let rows: Vec<_> = probabilities.iter().copied().zip(values.iter().copied().map(certain)).collect();
            mixed(&rows)
        }
        Demand::History { ref observations } => {
            let rows: Vec<_> = observations.iter().map(|&value| (1.0, certain(value))).collect();
            mixed(&rows)
        }
        Demand::Mixture { ref parts } => {
            let parts: Vec<_> = parts.iter().map(|part| (part.weight, typed(&part.demand))).collect();
            mixed(&parts)
        }
    }
}

fn certain(value: f64) -> Typed {
    Typed { mean: value, variance: 0.0 }
}

/// Each part has its weight. They need not sum to 1.
fn mixed(parts: &[(f64, Typed)]) -> Typed {
    let total: f64 = parts.iter().map(|(weight, _)| weight).sum();
    let means: f64 = parts.iter().map(|(weight, part)| weight * part.mean).sum();
    let mean = means / total;
    let squares: f64 = parts.iter().map(|(weight, part)| weight * (part.variance + (part.mean - mean).powi(2))).sum();
    Typed { mean, variance: squares / total }
}
