//! The periods that today's order must cover, `K`, as a few cases.

use alloc::vec::Vec;

use libm::round;

use crate::error::{Error, ErrorKind};
use crate::probability::points::Point;
use crate::supply::Supply;

/// Longer outages are refused.
const MOST_PERIODS: u64 = 200_000;
/// The tail of `K` that is left out, as a share of the risk that the goal accepts.
const NEGLIGIBLE: f64 = 1e-3;
/// Neighbouring values of `K` share a case until it holds this much of all,
const CASE_WEIGHT: f64 = 0.08;
/// or this much of what was left, so that the tail stays sharp.
const CASE_SHARE_OF_TAIL: f64 = 0.3;

/// One value of `K`, or several neighbours.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub weight: f64,
    pub periods: f64,
    pub variance: f64,
}

#[derive(Clone, Debug)]
pub struct Cover {
    pub any_period: Vec<Case>,
    /// For the last period before the next order's delivery.
    pub cycle_end: Vec<Case>,
    /// The lead time without outages, to the nearest period.
    pub usual_lead_time: usize,
    pub longest_lead_time: usize,
}

impl Cover {
    pub fn new(supply: &Supply, overtakes: bool, review: usize, risk: f64) -> Result<Self, Error> {
        let review = review as u64;
        let cases = |waits| -> Result<Vec<Case>, Error> {
            let covering = if overtakes { supply.overtaken(review, waits) } else { supply.reviewed(review, waits) };
            let points = covering.masses(NEGLIGIBLE * risk, MOST_PERIODS).ok_or_else(|| {
                Error::new(ErrorKind::TooLarge, "supply", "has outages that are too long to plan for from a forecast")
            })?;
            Ok(merged(&points))
        };
        let any_period = cases(0..review)?;
        let last = if overtakes { supply.last_phase_of_cycle(review) } else { review - 1 };
        let cycle_end = if review == 1 { any_period.clone() } else { cases(last..last + 1)? };
        Ok(Self {
            any_period,
            cycle_end,
            usual_lead_time: round(supply.usual_lead_time()) as usize,
            longest_lead_time: supply.longest_lead_time() as usize,
        })
    }

    pub fn mean(&self) -> f64 {
        self.any_period.iter().map(|case| case.weight * case.periods).sum()
    }

    pub fn mean_at_cycle_end(&self) -> f64 {
        self.cycle_end.iter().map(|case| case.weight * case.periods).sum()
    }

    pub fn longest(&self) -> f64 {
        self.cycle_end.iter().chain(&self.any_period).map(|case| case.periods).fold(1.0, f64::max)
    }
}

fn merged(points: &[Point]) -> Vec<Case> {
    let total: f64 = points.iter().map(|point| point.mass).sum();
    let mut cases = Vec::new();
    let mut left = total;
    let mut start = 0;
    let mut weight = 0.0;
    for (index, point) in points.iter().enumerate() {
        weight += point.mass;
        let is_gap = points.get(index + 1).is_none_or(|next| next.value as f64 > 1.2 * points[start].value as f64);
        if is_gap || weight >= CASE_WEIGHT.min(CASE_SHARE_OF_TAIL * left) {
            let members = &points[start..=index];
            let first = points[start].value as f64;
            let offset = |point: &Point| point.value as f64 - first;
            let mean = members.iter().map(|point| point.mass * offset(point)).sum::<f64>() / weight;
            let squares = members.iter().map(|point| point.mass * (offset(point) - mean) * (offset(point) - mean));
            cases.push(Case { weight: weight / total, periods: first + mean, variance: squares.sum::<f64>() / weight });
            left -= weight;
            start = index + 1;
            weight = 0.0;
        }
    }
    cases
}
