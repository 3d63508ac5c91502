//! Confidence intervals by batch means. Neighbouring periods are correlated, but long batches of them hardly are.

use alloc::vec::Vec;

use crate::probability::sqrt;

/// Pairs of batches are merged on reaching twice this count, so batches lengthen as the run goes on.
const FEWEST_BATCHES: usize = 32;
/// A batch counts as independent once it is this many times as long as the system's memory.
const MEMORIES_PER_BATCH: u64 = 8;

/// A simulated average.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The average so far.
    pub mean: f64,
    /// Its 95% confidence interval, once the run is long enough to give one.
    pub interval: Option<(f64, f64)>,
}

/// What a simulation has measured.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The periods counted.
    pub periods: u64,
    /// Cost per period.
    pub cost: Estimate,
    /// The share of periods that ended without a shortage.
    pub service_level: Estimate,
    /// The share of order cycles that ended without a shortage, once one has ended.
    pub cycle_service_level: Option<Estimate>,
    /// The share of demand that was met at once, once there has been demand.
    pub fill_rate: Option<Estimate>,
    /// Whether under half of the batches saw a shortage. The intervals may then be too narrow.
    pub few_shortages: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub cost: f64,
    pub short_periods: f64,
    pub cycles: f64,
    pub short_cycles: f64,
    pub demand: f64,
    pub unmet: f64,
}

impl Totals {
    fn plus(self, other: Self) -> Self {
        Self {
            cost: self.cost + other.cost,
            short_periods: self.short_periods + other.short_periods,
            cycles: self.cycles + other.cycles,
            short_cycles: self.short_cycles + other.short_cycles,
            demand: self.demand + other.demand,
            unmet: self.unmet + other.unmet,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Batches {
    full: Vec<Totals>,
    open: Totals,
    length: u64,
    periods: u64,
}

impl Batches {
    pub fn new(memory: u64) -> Self {
        Self { full: Vec::new(), open: Totals::default(), length: MEMORIES_PER_BATCH * memory, periods: 0 }
    }

    pub fn add(&mut self, period: Totals) {
        self.open = self.open.plus(period);
        self.periods += 1;
        if self.periods == (self.full.len() as u64 + 1) * self.length {
            self.full.push(core::mem::take(&mut self.open));
        }
        if self.full.len() == 2 * FEWEST_BATCHES {
            self.full = self.full.chunks(2).map(|pair| pair[0].plus(pair[1])).collect();
            self.length *= 2;
        }
    }

    pub fn summary(&self) -> Option<Summary> {
        let met = |batch: &Totals, _| (batch.demand - batch.unmet, batch.demand);
        Some(Summary {
            periods: self.periods,
            cost: self.ratio(f64::INFINITY, |batch, periods| (batch.cost, periods))?,
            service_level: self.ratio(1.0, |batch, periods| (periods - batch.short_periods, periods))?,
            cycle_service_level: self.ratio(1.0, |batch, _| (batch.cycles - batch.short_cycles, batch.cycles)),
            fill_rate: self.ratio(1.0, met),
            few_shortages: 2 * self.full.iter().filter(|batch| batch.short_periods > 0.0).count() < self.full.len(),
        })
    }

    /// Estimates a ratio of two totals, which `parts` takes from a batch and its number of periods.
    fn ratio(&self, most: f64, parts: impl Fn(&Totals, f64) -> (f64, f64)) -> Option<Estimate> {
        let all = self.full.iter().fold(self.open, |sum, &batch| sum.plus(batch));
        let (numerator, denominator) = parts(&all, self.periods as f64);
        let mean = (denominator > 0.0).then(|| numerator / denominator)?;
        let interval = (self.full.len() >= FEWEST_BATCHES).then(|| {
            let residuals = self.full.iter().map(|batch| parts(batch, self.length as f64)).map(|(n, d)| n - mean * d);
            let freedom = (self.full.len() - 1) as f64;
            let variance = residuals.map(|residual| residual * residual).sum::<f64>() / freedom;
            let error = sqrt(variance * self.periods as f64 / self.length as f64) / denominator;
            let margin = student_975(freedom) * error;
            ((mean - margin).max(0.0), (mean + margin).min(most))
        });
        Some(Estimate { mean, interval })
    }
}

/// The 97.5% point of Student's t by its expansion, good to 1e-4 from 31 degrees of freedom.
fn student_975(freedom: f64) -> f64 {
    1.959_964 + (2.372_272 + 2.822_499 / freedom) / freedom
}
