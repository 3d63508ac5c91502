//! The distribution of the protection interval `K`, the periods whose demand today's order must cover, grouped into
//! bins.

use alloc::vec::Vec;

use libm::round;

use crate::error::{Error, ErrorKind};
use crate::probability::points::Point;
use crate::supply::Supply;

/// A supply whose outages can last longer than this is refused.
const MAX_PERIODS: u64 = 200_000;
/// The upper tail of `K` that is left out, as a share of the shortage probability that the goal allows.
const NEGLIGIBLE: f64 = 1e-3;
/// Neighbouring values of `K` share a bin until it holds this probability.
const BIN_PROBABILITY: f64 = 0.08;
/// A bin is also closed once it holds this share of the remaining probability, so that the tail is finely resolved.
const BIN_SHARE_OF_TAIL: f64 = 0.3;

/// One value of `K`, or several neighbouring values with their total probability, mean and variance.
#[derive(Clone, Copy, Debug)]
pub struct Bin {
    pub weight: f64,
    pub periods: f64,
    pub variance: f64,
}

#[derive(Clone, Debug)]
pub struct ProtectionInterval {
    /// The distribution for a period that is picked at random.
    pub any_period: Vec<Bin>,
    /// The distribution for the last period before the next order arrives.
    pub cycle_end: Vec<Bin>,
    /// The lead time without outages, to the nearest period.
    pub lead_time_without_outages: usize,
    pub longest_lead_time: usize,
}

impl ProtectionInterval {
    pub fn new(supply: &Supply, overtakes: bool, review: usize, risk: f64) -> Result<Self, Error> {
        let review = review as u64;
        let bins = |waits| -> Result<Vec<Bin>, Error> {
            let covering = if overtakes { supply.overtaken(review, waits) } else { supply.reviewed(review, waits) };
            let points = covering.masses(NEGLIGIBLE * risk, MAX_PERIODS).ok_or_else(|| {
                Error::new(ErrorKind::TooLarge, "supply", "has outages that are too long to plan for from a forecast")
            })?;
            Ok(binned(&points))
        };
        let any_period = bins(0..review)?;
        let last = if overtakes { supply.last_phase_of_cycle(review) } else { review - 1 };
        let cycle_end = if review == 1 { any_period.clone() } else { bins(last..last + 1)? };
        Ok(Self {
            any_period,
            cycle_end,
            lead_time_without_outages: round(supply.lead_time_without_outages()) as usize,
            longest_lead_time: supply.longest_lead_time() as usize,
        })
    }

    pub fn mean(&self) -> f64 {
        self.any_period.iter().map(|bin| bin.weight * bin.periods).sum()
    }

    pub fn mean_at_cycle_end(&self) -> f64 {
        self.cycle_end.iter().map(|bin| bin.weight * bin.periods).sum()
    }

    /// The length that the interval exceeds with at most the probability `risk`.
    pub fn upper_quantile(&self, risk: f64) -> f64 {
        let mut tail = 0.0;
        let reached = self.cycle_end.iter().rev().find(|bin| {
            tail += bin.weight;
            tail > risk
        });
        reached.map_or(1.0, |bin| bin.periods)
    }

    pub fn longest(&self) -> f64 {
        self.cycle_end.iter().chain(&self.any_period).map(|bin| bin.periods).fold(1.0, f64::max)
    }
}

fn binned(points: &[Point]) -> Vec<Bin> {
    let total: f64 = points.iter().map(|point| point.mass).sum();
    let mut bins = Vec::new();
    let mut remaining = total;
    let mut start = 0;
    let mut weight = 0.0;
    for (index, point) in points.iter().enumerate() {
        weight += point.mass;
        let is_gap = points.get(index + 1).is_none_or(|next| next.value as f64 > 1.2 * points[start].value as f64);
        if is_gap || weight >= BIN_PROBABILITY.min(BIN_SHARE_OF_TAIL * remaining) {
            let members = &points[start..=index];
            let first = points[start].value as f64;
            let offset = |point: &Point| point.value as f64 - first;
            let mean = members.iter().map(|point| point.mass * offset(point)).sum::<f64>() / weight;
            let squares = members.iter().map(|point| point.mass * (offset(point) - mean) * (offset(point) - mean));
            bins.push(Bin { weight: weight / total, periods: first + mean, variance: squares.sum::<f64>() / weight });
            remaining -= weight;
            start = index + 1;
            weight = 0.0;
        }
    }
    bins
}
