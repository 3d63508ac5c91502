//! The running estimates of a simulation, with confidence intervals by batch means. Each figure is a ratio of two
//! totals, so its variance is that of the classical ratio estimator.

use alloc::vec::Vec;

use crate::probability::batch_means::{MIN_BATCHES, student_t_975};
use crate::probability::sqrt;

/// Batches count as independent once they are this many times as long as the system's settling time.
const SETTLING_TIMES_PER_BATCH: u64 = 8;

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
    /// The share of review periods that ended without a shortage, once one has ended.
    pub cycle_service_level: Option<Estimate>,
    /// The share of replenishment cycles, from one delivery to the next, without a shortage, once one has ended.
    pub replenishment_cycle_service: Option<Estimate>,
    /// The share of demand that was met immediately from stock, once there has been demand.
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
    pub replenishments: f64,
    pub short_replenishments: f64,
    pub demand: f64,
    pub unmet: f64,
}

impl Totals {
    pub fn plus(self, other: Self) -> Self {
        Self {
            cost: self.cost + other.cost,
            short_periods: self.short_periods + other.short_periods,
            cycles: self.cycles + other.cycles,
            short_cycles: self.short_cycles + other.short_cycles,
            replenishments: self.replenishments + other.replenishments,
            short_replenishments: self.short_replenishments + other.short_replenishments,
            demand: self.demand + other.demand,
            unmet: self.unmet + other.unmet,
        }
    }
}

/// Two totals whose ratio is estimated.
struct Ratio {
    numerator: f64,
    denominator: f64,
}

/// The batches of a run of unknown length. When there are twice [`MIN_BATCHES`], neighbouring pairs are merged, so the
/// batches lengthen as the run goes on.
#[derive(Clone, Debug)]
pub struct Batches {
    full: Vec<Totals>,
    open: Totals,
    length: u64,
    periods: u64,
}

impl Batches {
    pub fn new(settling_time: u64) -> Self {
        Self { full: Vec::new(), open: Totals::default(), length: SETTLING_TIMES_PER_BATCH * settling_time, periods: 0 }
    }

    #[inline]
    pub fn add(&mut self, period: Totals) {
        self.open = self.open.plus(period);
        self.periods += 1;
        if self.periods == (self.full.len() as u64 + 1) * self.length {
            self.full.push(core::mem::take(&mut self.open));
        }
        if self.full.len() as u64 == 2 * MIN_BATCHES {
            self.full = self.full.chunks(2).map(|pair| pair[0].plus(pair[1])).collect();
            self.length *= 2;
        }
    }

    pub fn summary(&self) -> Option<Summary> {
        let cost = |batch: &Totals, periods| Ratio { numerator: batch.cost, denominator: periods };
        let served = |batch: &Totals, periods| Ratio { numerator: periods - batch.short_periods, denominator: periods };
        let served_cycles =
            |batch: &Totals, _| Ratio { numerator: batch.cycles - batch.short_cycles, denominator: batch.cycles };
        let served_replenishments = |batch: &Totals, _| Ratio {
            numerator: batch.replenishments - batch.short_replenishments,
            denominator: batch.replenishments,
        };
        let met = |batch: &Totals, _| Ratio { numerator: batch.demand - batch.unmet, denominator: batch.demand };
        let with_shortage = self.full.iter().filter(|batch| batch.short_periods > 0.0).count();
        Some(Summary {
            periods: self.periods,
            cost: self.estimate(f64::INFINITY, cost)?,
            service_level: self.estimate(1.0, served)?,
            cycle_service_level: self.estimate(1.0, served_cycles),
            replenishment_cycle_service: self.estimate(1.0, served_replenishments),
            fill_rate: self.estimate(1.0, met),
            few_shortages: 2 * with_shortage < self.full.len(),
        })
    }

    /// Estimates a ratio that cannot exceed `most`. `ratio_of` gives its two totals from a batch and its number of
    /// periods.
    fn estimate(&self, most: f64, ratio_of: impl Fn(&Totals, f64) -> Ratio) -> Option<Estimate> {
        let totals = self.full.iter().fold(self.open, |sum, &batch| sum.plus(batch));
        let overall = ratio_of(&totals, self.periods as f64);
        if overall.denominator <= 0.0 {
            return None;
        }
        let mean = overall.numerator / overall.denominator;
        if (self.full.len() as u64) < MIN_BATCHES {
            return Some(Estimate { mean, interval: None });
        }
        let mut squares = 0.0;
        for batch in &self.full {
            let ratio = ratio_of(batch, self.length as f64);
            let residual = ratio.numerator - mean * ratio.denominator;
            squares += residual * residual;
        }
        let freedom = (self.full.len() - 1) as f64;
        let variance = squares / freedom;
        let error = sqrt(variance * self.periods as f64 / self.length as f64) / overall.denominator;
        let margin = student_t_975(freedom) * error;
        let low = (mean - margin).max(0.0);
        let high = (mean + margin).min(most);
        Some(Estimate { mean, interval: Some((low, high)) })
    }
}
