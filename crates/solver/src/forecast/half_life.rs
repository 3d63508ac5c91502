//! Chooses how fast to forget, by how well each half-life would have forecast the histories themselves.

use libm::exp2;

use super::sample::Sample;
use crate::limits::MAX_DEMAND;
use crate::probability::sum::running_sums;

/// Longest first, so that a tie goes to the steadier estimate.
const CANDIDATES: [f64; 16] =
    [f64::INFINITY, 256.0, 192.0, 128.0, 96.0, 64.0, 48.0, 32.0, 24.0, 16.0, 12.0, 8.0, 6.0, 4.0, 3.0, 2.0];
/// A shorter history leaves too few forecasts to judge by.
const SHORTEST: usize = 8;
/// Sixteen times the longest half-life: older periods no longer tell the candidates apart.
const LONGEST: usize = 4096;
/// About this many observations are scored, which bounds the work on a huge file.
const BUDGET: usize = 500_000;

pub fn decay(half_life: f64) -> f64 {
    exp2(-1.0 / half_life)
}

/// The best half-life, which is infinite where equal weights do best.
pub fn choose(histories: &[&[f64]]) -> f64 {
    let usable = histories.iter().filter(|history| history.len() >= SHORTEST);
    let recent = usable.map(|history| &history[history.len().saturating_sub(LONGEST)..]);
    let total = recent.clone().fold(0_usize, |total, history| total.saturating_add(history.len()));
    let mut errors = [0.0; CANDIDATES.len()];
    for history in recent.step_by(total.div_ceil(BUDGET).max(1)) {
        if history.iter().all(|value| (0.0..=MAX_DEMAND).contains(value)) {
            add_errors(history, &mut errors);
        }
    }
    let mut best = 0;
    for index in 1..errors.len() {
        if errors[index] < errors[best] {
            best = index;
        }
    }
    CANDIDATES[best]
}

/// A level stays in force for many periods, so each forecast is of the mean over a quarter of the history's length.
fn add_errors(history: &[f64], errors: &mut [f64]) {
    let Sample { sd, .. } = Sample::new(history, 1.0);
    if sd * sd < f64::MIN_POSITIVE {
        return;
    }
    let length = history.len();
    let sums = running_sums(history);
    for (&half_life, error) in CANDIDATES.iter().zip(errors) {
        let decay = decay(half_life);
        let mut sum = 0.0;
        let mut weights = 0.0;
        for (period, value) in history.iter().enumerate() {
            if period >= length / 2 {
                let end = length.min(period + length / 4);
                let forecast = sum / weights;
                let actual = (sums[end] - sums[period]) / (end - period) as f64;
                // In units of the item's own spread, so that large items do not outvote the rest.
                let miss = (forecast - actual) / sd;
                *error += miss * miss;
            }
            sum = sum * decay + value;
            weights = weights * decay + 1.0;
        }
    }
}
