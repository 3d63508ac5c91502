//! Numbers within formulas.

use crate::format::digits;

pub fn short(value: f64) -> String {
    digits(value, 5)
}

/// Formats a probability with enough digits to tell a service level from its target.
pub fn precise(probability: f64) -> String {
    digits(probability, if probability > 0.999 { 9 } else { 6 })
}

/// Formats a number to follow an operator, in brackets if it is negative.
pub fn operand(value: f64) -> String {
    if value < 0.0 { format!("( {} )", short(value)) } else { short(value) }
}

/// Formats an unrounded level with enough decimals to show which way it rounds, however large it is.
pub fn unrounded(level: f64) -> String {
    let whole_digits = level.abs().max(1.0).log10() as i32 + 1;
    let with_places = |places: i32| digits(level, whole_digits + places);
    (2..=8).map(with_places).find(|text| text.contains('.')).unwrap_or_else(|| with_places(0))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_level_just_above_a_whole_number_does_not_look_like_it() {
        assert_eq!([41.0, 41.0004, 1265.2696].map(super::unrounded), ["41", "41.0004", "1265.27"]);
    }
}
