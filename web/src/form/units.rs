//! Times and costs typed with a unit, such as `10 days` or `26 a year`, in the scenario's own periods.

use crate::format::{Period, digits};

/// Each unit's length in days.
const UNITS: [(&str, f64); 4] = [("day", 1.0), ("week", 7.0), ("month", 365.0 / 12.0), ("year", 365.0)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Time,
    CostPerTime,
}

/// The number's text, and the unit if there is one.
pub fn split(text: &str) -> (&str, Option<&'static str>) {
    let text = text.trim();
    let number = text.trim_end_matches(char::is_alphabetic);
    let word = text[number.len()..].to_lowercase();
    let word = [("wk", "week"), ("yr", "year"), ("m", "")]
        .iter()
        .find(|short| short.0 == word.trim_end_matches('s'))
        .map_or(word.trim_end_matches('s'), |short| short.1);
    match UNITS.iter().find(|unit| !word.is_empty() && unit.0.starts_with(word)) {
        Some(unit) => (
            ["/", " per", " a"].iter().fold(number.trim_end(), |number, joint| number.trim_end_matches(joint)),
            Some(unit.0),
        ),
        None => (text, None),
    }
}

/// The value in periods, with a sentence that shows how. Nothing if a period has no known length.
pub fn convert(value: f64, unit: &'static str, measure: Measure, period: Period) -> Option<(f64, String)> {
    let days = |name| UNITS.iter().find(|unit| unit.0 == name).map(|unit| unit.1);
    let (unit_days, period_days) = (days(unit)?, days(period.0)?);
    let rate = if unit_days >= period_days {
        format!("1 {unit} is {}", period.count(unit_days / period_days))
    } else {
        format!("1 {period} is {}", Period(unit).count(period_days / unit_days))
    };
    let converted =
        if measure == Measure::Time { value * unit_days / period_days } else { value * period_days / unit_days };
    let converted = format!("{converted:.12e}").parse().ok()?;
    let result =
        if measure == Measure::Time { period.count(converted) } else { format!("{} a {period}", digits(converted, 4)) };
    Some((
        converted,
        if unit == period.0 { format!("Read as {result}.") } else { format!("That is {result}, since {rate}.") },
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_found_as_people_write_them() {
        let texts = ["10 days", "10d", "2 Weeks", "26/yr", "26 per year", "1,5 a month", "1e3", "3 m", "3 boxes"];
        let expected = [
            ("10", Some("day")),
            ("10", Some("day")),
            ("2", Some("week")),
            ("26", Some("year")),
            ("26", Some("year")),
            ("1,5", Some("month")),
            ("1e3", None),
            ("3 m", None),
            ("3 boxes", None),
        ];
        assert_eq!(texts.map(split), expected);
    }

    #[test]
    fn conversions_show_their_rate() {
        let time = convert(21.0, "day", Measure::Time, Period("week"));
        assert_eq!(time, Some((3.0, "That is 3 weeks, since 1 week is 7 days.".to_owned())));
        assert_eq!(convert(24.0, "year", Measure::CostPerTime, Period("month")).unwrap().0, 2.0);
        assert_eq!(convert(1.0, "day", Measure::Time, Period("period")), None);
    }
}
