//! The values that a curve is solved at.

use basestock::limits::MIN_RELIABILITY;

/// Equal steps from 0 to 1, the coarse ones first, so that a curve cut short still spans its range. `steps` is a
/// power of 2.
pub fn coarse_first(steps: u32) -> impl Iterator<Item = f64> {
    let mut order = vec![0, steps];
    for power in (0..steps.ilog2()).rev() {
        order.extend((1 << power..steps).step_by(2 << power));
    }
    order.into_iter().map(move |step| f64::from(step) / f64::from(steps))
}

/// The reliabilities to draw beside the `current` one.
pub fn other_reliabilities(current: f64, steps: u32) -> impl Iterator<Item = f64> {
    let tenth_below = (current * 10.0).floor() / 10.0;
    let lowest = tenth_below.max(current / 2.0).clamp(MIN_RELIABILITY, 0.5);
    coarse_first(steps)
        .map(move |share| 1.0 - (1.0 - lowest) * share)
        .filter(move |other| (other - current).abs() > 1e-9)
}
