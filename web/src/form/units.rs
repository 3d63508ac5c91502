//! Converts times and costs that are typed with a unit, such as `10 days` or `26 a year`, to the scenario's periods.

use basestock_import::write_number;
use basestock_scenario::PeriodLength;

use crate::format::{Period, counted, digits, rounded};

const UNITS: [&str; 4] = ["day", "week", "month", "year"];
/// These are read too, because a change of period writes the old one after each time.
const RARE_PERIODS: [&str; 3] = ["fortnight", "four-week period", "quarter"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Time,
    CostPerTime,
}

/// Splits a text into its number and its unit of time, if it has one.
pub fn split(text: &str) -> (&str, Option<&'static str>) {
    let text = text.trim();
    let rare = RARE_PERIODS.into_iter().find_map(|unit| Some((text.trim_end_matches('s').strip_suffix(unit)?, unit)));
    let number = text.trim_end_matches(char::is_alphabetic);
    let usual = || Some((number, unit_named(&text[number.len()..].to_lowercase())?));
    let Some((number, unit)) = rare.or_else(usual) else { return (text, None) };
    let mut number = number.trim_end();
    for joint in ["/", " per", " a"] {
        number = number.trim_end_matches(joint);
    }
    (number, Some(unit))
}

fn unit_named(word: &str) -> Option<&'static str> {
    match word.trim_end_matches('s') {
        "wk" => Some("week"),
        "yr" => Some("year"),
        // A lone "m" is not read as months, because it could mean minutes or millions.
        "" | "m" => None,
        start => UNITS.into_iter().find(|unit| unit.starts_with(start)),
    }
}

fn days_in(unit: &'static str) -> f64 {
    Period(unit).length().map_or(PeriodLength::DAYS_IN_A_YEAR, PeriodLength::days)
}

/// The number of periods in one `unit` of time, or `None` if the period has no known length.
pub fn periods_in(unit: &'static str, period: Period) -> Option<f64> {
    Some(days_in(unit) / period.length()?.days())
}

/// A short text with a unit, such as "1 week" or "26 a year", whose value in periods passes the test `is_same`.
pub fn with_unit(periods: f64, measure: Measure, period: Period, is_same: impl Fn(f64) -> bool) -> Option<String> {
    UNITS.into_iter().rev().find_map(|unit| {
        let ratio = periods_in(unit, period)?;
        let value = rounded(if measure == Measure::Time { periods / ratio } else { periods * ratio }, 5);
        let (converted, _) = convert(value, unit, measure, period)?;
        let number = write_number(value);
        is_same(converted)
            .then(|| if measure == Measure::Time { counted(&number, unit) } else { format!("{number} a {unit}") })
    })
}

/// Converts a value to periods, and returns it with a sentence that explains the conversion. Returns `None` if the
/// period has no known length.
pub fn convert(value: f64, unit: &'static str, measure: Measure, period: Period) -> Option<(f64, String)> {
    let unit_days = days_in(unit);
    let period_days = period.length()?.days();
    let exact = match measure {
        Measure::Time => value * unit_days / period_days,
        Measure::CostPerTime => value * period_days / unit_days,
    };
    // Remove floating-point error, so that 14 days equal 2 weeks exactly.
    let converted = rounded(exact, 13);
    let result = match measure {
        Measure::Time => period.count(converted),
        Measure::CostPerTime => format!("{} a {period}", digits(converted, 4)),
    };
    let how = if unit == period.0 {
        format!("Read as {result}.")
    } else if unit_days > period_days {
        format!("That is {result}, since 1 {unit} is {}.", period.count(unit_days / period_days))
    } else {
        format!("That is {result}, since 1 {period} is {}.", Period(unit).count(period_days / unit_days))
    };
    Some((converted, how))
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
        assert_eq!(split("2 four-week periods"), ("2", Some("four-week period")));
        assert_eq!(split("3 a quarter"), ("3", Some("quarter")));
    }

    #[test]
    fn conversions_show_their_rate() {
        let time = convert(21.0, "day", Measure::Time, Period("week"));
        assert_eq!(time, Some((3.0, "That is 3 weeks, since 1 week is 7 days.".to_owned())));
        assert_eq!(convert(24.0, "year", Measure::CostPerTime, Period("month")).unwrap().0, 2.0);
        assert_eq!(convert(1.0, "day", Measure::Time, Period("period")), None);
    }
}
