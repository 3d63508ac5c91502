//! Priors for an item's forecast errors, estimated from the items of similar size (empirical Bayes shrinkage). They
//! matter most for an item with a short history.

use alloc::vec::Vec;

use libm::log2;

use super::smoothing::{MODEL_COUNT, PerModel};
use crate::probability::sqrt;

/// The number of size classes. Each class sells four times as much as the one before.
const SIZE_CLASSES: usize = 12;
/// A class is shrunk towards the whole catalogue, which has the weight of this many items.
const CATALOGUE_WEIGHT: f64 = 5.0;
/// Below this total weight, the default prior is used. One item with three forecast errors is enough to reach it.
const MIN_TOTAL_WEIGHT: f64 = 0.2;
/// An item's error scale is capped at this multiple of the catalogue's median, since one jump in sales can make it
/// thousands of times the median.
const MAX_SCALE_MULTIPLE: f64 = 4.0;
/// Without any errors, demand is taken to be Poisson, but a forecast of 100 units to be about 16% off.
const MIN_DEFAULT_SCALE: f64 = 0.5;

pub struct ItemErrors {
    /// The item's recent mean sales per period.
    pub size: f64,
    pub statistics: ErrorStatistics,
    /// The effective number of forecast errors behind the statistics.
    pub error_count: f64,
}

/// Statistics of the forecast errors of one item, or their mean over several items.
#[derive(Clone, Copy)]
pub struct ErrorStatistics {
    /// Each candidate model's squared error, relative to the mean over all models.
    pub losses: PerModel,
    /// The square root of the dispersion of one-period errors.
    pub error_scale: f64,
    /// The correlation between the errors of two periods.
    pub correlation: f64,
}

impl ErrorStatistics {
    /// Typical figures. All models are equally good, and forecasts of 1 and 100
    /// units have standard errors of about 100% and 25%.
    pub const DEFAULT_PRIOR: Self = Self { losses: [1.0; MODEL_COUNT], error_scale: 0.8, correlation: 0.1 };
    const ZERO: Self = Self { losses: [0.0; MODEL_COUNT], error_scale: 0.0, correlation: 0.0 };

    fn add(&mut self, other: &Self, weight: f64) {
        for (loss, other) in self.losses.iter_mut().zip(other.losses) {
            *loss += weight * other;
        }
        self.error_scale += weight * other.error_scale;
        self.correlation += weight * other.correlation;
    }
}

#[derive(Clone, Copy)]
struct WeightedSum {
    sum: ErrorStatistics,
    weight: f64,
}

impl WeightedSum {
    const ZERO: Self = Self { sum: ErrorStatistics::ZERO, weight: 0.0 };

    fn add(&mut self, statistics: &ErrorStatistics, weight: f64) {
        self.sum.add(statistics, weight);
        self.weight += weight;
    }

    fn mean(&self) -> ErrorStatistics {
        let mut mean = ErrorStatistics::ZERO;
        mean.add(&self.sum, 1.0 / self.weight);
        mean
    }
}

#[derive(Clone)]
pub struct ErrorPriors {
    catalogue: WeightedSum,
    classes: [WeightedSum; SIZE_CLASSES],
}

impl ErrorPriors {
    pub const NONE: Self = Self { catalogue: WeightedSum::ZERO, classes: [WeightedSum::ZERO; SIZE_CLASSES] };

    pub fn of(items: &[ItemErrors]) -> Self {
        let mut scales: Vec<f64> = items.iter().map(|item| item.statistics.error_scale).collect();
        scales.sort_unstable_by(f64::total_cmp);
        let Some(median) = scales.get(items.len().saturating_sub(1) / 2) else { return Self::NONE };
        let max_scale = MAX_SCALE_MULTIPLE * median.max(ErrorStatistics::DEFAULT_PRIOR.error_scale);
        let mut priors = Self::NONE;
        for item in items {
            let statistics =
                ErrorStatistics { error_scale: item.statistics.error_scale.min(max_scale), ..item.statistics };
            let weight = item.error_count / (item.error_count + 10.0);
            priors.catalogue.add(&statistics, weight);
            priors.classes[class(item.size)].add(&statistics, weight);
        }
        priors
    }

    /// The prior for an item with mean sales of `size` per period.
    pub fn for_size(&self, size: f64) -> ErrorStatistics {
        if self.catalogue.weight < MIN_TOTAL_WEIGHT {
            let poisson_scale = 1.0 / sqrt(sqrt(1.0 + size));
            return ErrorStatistics {
                error_scale: poisson_scale.max(MIN_DEFAULT_SCALE),
                ..ErrorStatistics::DEFAULT_PRIOR
            };
        }
        let mut total = self.classes[class(size)];
        total.add(&self.catalogue.mean(), CATALOGUE_WEIGHT);
        total.mean()
    }
}

fn class(size: f64) -> usize {
    let class = log2(size) / 2.0 + 2.0;
    (class as usize).min(SIZE_CLASSES - 1)
}
