//! Quantities and shares in words.

use crate::data::Calendar;
use crate::phrases::grouped;

/// Such as "2.5 weeks".
pub fn periods(count: f64, calendar: Calendar) -> String {
    with_noun(count, calendar.period_name())
}

pub fn with_noun(count: f64, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A quantity with one decimal, or with two if it is below 1.
pub fn units(quantity: f64) -> String {
    grouped(if quantity.abs() < 1.0 { quantity } else { (10.0 * quantity).round() / 10.0 })
}

/// A percentage with one decimal, or with as many as it takes not to show as 100%.
pub fn percent(share: f64) -> String {
    let rounded = |decimals: i32| (share * 10f64.powi(decimals + 2)).round() / 10f64.powi(decimals);
    format!("{}%", (1..8).map(rounded).find(|&percent| percent < 100.0).unwrap_or(100.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_short_of_certain_never_shows_as_certain() {
        assert_eq!([0.95, 0.9333, 0.9996, 0.999_999].map(percent), ["95%", "93.3%", "99.96%", "99.9999%"]);
    }
}
