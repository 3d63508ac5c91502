//! Numbers within formulas.

use crate::format::digits;

pub fn short(value: f64) -> String {
    digits(value, 5)
}

/// Enough digits to tell a service level from its target.
pub fn exact(probability: f64) -> String {
    digits(probability, if probability > 0.999 { 9 } else { 6 })
}
