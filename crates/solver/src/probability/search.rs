//! Search over whole numbers.

use core::convert::Infallible;

/// Where an open-ended search gives up: whole numbers beyond it are not exact in an `f64`.
pub const FARTHEST: u64 = 1 << 53;

/// The smallest `n` in `low..=high` that passes a test which stays true once it is true; `high` if none does.
pub fn first_between(mut low: u64, mut high: u64, mut passes: impl FnMut(u64) -> bool) -> u64 {
    while low < high {
        let middle = low + (high - low) / 2;
        if passes(middle) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    low
}

/// The smallest `n ≥ 0` that passes a test which stays true once it is true.
pub fn first(mut passes: impl FnMut(u64) -> bool) -> u64 {
    let mut low = 0;
    let mut high = 1;
    while high < FARTHEST && !passes(high) {
        low = high + 1;
        high *= 2;
    }
    first_between(low, high, passes)
}

/// As [`first`], in fewer tests where `guess` is within about `stride` of the answer.
pub fn first_from(guess: f64, stride: f64, mut passes: impl FnMut(u64) -> bool) -> u64 {
    let unit = (stride as u64).clamp(1, FARTHEST);
    let Ok(found) = first_near::<Infallible>(guess as u64, (0, FARTHEST), unit, |n| Ok(passes(n)));
    let high = found.unwrap_or(FARTHEST);
    first_between(high.saturating_sub(unit - 1), high, passes)
}

/// The smallest `n` in `low..=high` that passes a test which stays true once it is true, looked for from `near` in
/// ever longer strides. It may be too high by less than `unit`. Nothing if `high` does not pass.
pub fn first_near<E>(
    near: u64,
    (low, high): (u64, u64),
    unit: u64,
    mut passes: impl FnMut(u64) -> Result<bool, E>,
) -> Result<Option<u64>, E> {
    let mut stride = unit;
    let mut failing = near.clamp(low, high);
    let mut passing = failing;
    if passes(passing)? {
        loop {
            if passing == low {
                return Ok(Some(low));
            }
            failing = passing.saturating_sub(stride).max(low);
            if !passes(failing)? {
                break;
            }
            passing = failing;
            stride *= 2;
        }
    } else {
        loop {
            if failing == high {
                return Ok(None);
            }
            passing = failing.saturating_add(stride).min(high);
            if passes(passing)? {
                break;
            }
            failing = passing;
            stride *= 2;
        }
    }
    while passing - failing > unit {
        let middle = failing + (passing - failing) / 2;
        if passes(middle)? {
            passing = middle;
        } else {
            failing = middle;
        }
    }
    Ok(Some(passing))
}

/// The lowest point of a valley, to within `unit`, from `start` and no lower than `low`. Of equal points it takes the
/// smaller. It may ask for a value more than once.
pub fn descend<E>(
    start: u64,
    low: u64,
    (first_stride, unit): (u64, u64),
    mut value_at: impl FnMut(u64) -> Result<f64, E>,
) -> Result<u64, E> {
    /// Rounding must not pass for a slope.
    const NOISE: f64 = 1e-10;
    let mut best = start.max(low);
    let mut least = value_at(best)?;
    let mut stride = first_stride.max(unit);
    let mut has_just_moved = false;
    loop {
        let below = best.saturating_sub(stride).max(low);
        let above = best + stride;
        let mut next = None;
        if below < best {
            let value = value_at(below)?;
            next = (value.is_finite() && value <= least * (1.0 + NOISE / 100.0)).then_some((below, value));
        }
        if next.is_none() {
            let value = value_at(above)?;
            next = (value < least * (1.0 - NOISE)).then_some((above, value));
        }
        match next {
            Some((point, value)) => {
                best = point;
                least = least.min(value);
                stride *= if has_just_moved { 2 } else { 1 };
            }
            None if stride <= unit => return Ok(best),
            None => stride = (stride / 2).max(unit),
        }
        has_just_moved = next.is_some();
    }
}

/// The greatest common divisor, where 0 stands for no number at all.
pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
