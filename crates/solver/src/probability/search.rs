//! Search over whole numbers.

/// Where an open-ended search gives up: whole numbers beyond it are not exact in an `f64`.
const FARTHEST: u64 = 1 << 53;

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

/// The greatest common divisor, where 0 stands for no number at all.
pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
