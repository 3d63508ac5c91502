//! Formats numbers. A point is the decimal mark and a thin space groups thousands, which is unambiguous in every
//! locale.

use std::fmt;

use basestock_scenario::PeriodLength;
use basestock_scenario::schema::Alternatives;

/// A cost or a quantity: two decimals, or three digits where that would show too few.
pub fn amount(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size if size < 0.1 => digits(value, 3),
        size if size < 10_000.0 => decimals(value, 2),
        _ => decimals(value, 0),
    }
}

/// Formats a mean number of units, with at most one decimal unless it is below 1.
pub fn units(value: f64) -> String {
    if (1.0..10_000.0).contains(&value.abs()) { trimmed(decimals(value, 1)) } else { trimmed(amount(value)) }
}

pub fn whole(value: u64) -> String {
    decimals(value as f64, 0)
}

/// Formats a whole number that may be negative, such as a reorder point.
pub fn signed(value: i64) -> String {
    decimals(value as f64, 0)
}

/// `count` significant digits, without trailing zeros.
pub fn digits(value: f64, count: i32) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    if !(1e-6..1e15).contains(&value.abs()) {
        return format!("{value:.*e}", count.min(3) as usize - 1).replacen('-', "−", 2);
    }
    let whole_digits = value.abs().log10().floor() as i32 + 1;
    trimmed(decimals(value, (count - whole_digits).max(0) as usize))
}

/// Rounds to `count` significant digits.
pub fn rounded(value: f64, count: usize) -> f64 {
    format!("{value:.*e}", count - 1).parse().unwrap_or(value)
}

/// A probability as a percentage, with enough decimals that it never rounds to 0% or 100%.
pub fn share(probability: f64) -> String {
    let gap = 100.0 * probability.min(1.0 - probability).abs();
    let places = if (1e-7..0.95).contains(&gap) { 1 - gap.log10().floor() as i32 } else { 1 };
    trimmed(decimals(100.0 * probability, places as usize)) + "%"
}

/// Formats a relative change that is already in percent.
pub fn percent(value: f64) -> String {
    match value.abs() {
        0.0..1e-9 => "0%".to_owned(),
        1e-9..0.005 => "<0.01%".to_owned(),
        0.005..1.0 => trimmed(decimals(value, 2)) + "%",
        1.0..1000.0 => trimmed(decimals(value, 1)) + "%",
        _ => decimals(value, 0) + "%",
    }
}

pub fn decimals(value: f64, places: usize) -> String {
    grouped_beyond(4, value, places)
}

/// Like [`decimals`], but also groups four-digit numbers, so that the digits of a column line up.
pub fn in_column(value: f64, places: usize) -> String {
    grouped_beyond(3, value, places)
}

fn grouped_beyond(most_digits: usize, value: f64, places: usize) -> String {
    if value.abs() >= 1e15 {
        return format!("{value:.2e}");
    }
    let text = format!("{:.places$}", value.abs());
    let length = text.find('.').unwrap_or(text.len());
    let is_negative = value < 0.0 && text.contains(|digit| ('1'..='9').contains(&digit));
    let mut grouped = String::from(if is_negative { "−" } else { "" });
    for (index, digit) in text.char_indices() {
        if length > most_digits && (1..length).contains(&index) && (length - index) % 3 == 0 {
            grouped.push('\u{202f}');
        }
        grouped.push(digit);
    }
    grouped
}

fn trimmed(text: String) -> String {
    let has_decimals = text.contains('.') && !text.contains('e');
    if has_decimals { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

/// Rounds the numbers in a sentence that have many decimals, as a converted time or cost does. A number that is part of
/// the `typed` text stays as it is.
pub fn with_short_numbers(sentence: &str, typed: &str) -> String {
    const MOST_DECIMALS: usize = 9;
    let shortened = |word: &str| {
        let number = word.trim_end_matches([',', '.', ':', ';']);
        let is_long = number.split_once('.').is_some_and(|(_, decimals)| decimals.len() > MOST_DECIMALS);
        match number.parse().ok().filter(|_| is_long && !typed.contains(number)) {
            Some(value) => digits(value, 6) + &word[number.len()..],
            None => word.to_owned(),
        }
    };
    sentence.split(' ').map(shortened).collect::<Vec<_>>().join(" ")
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The name of a period: "day", "week", "month", or "period" if its length is not given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Period(pub &'static str);

impl Period {
    pub fn of(length: Option<PeriodLength>) -> Self {
        Self(length.map_or("period", PeriodLength::noun))
    }

    pub fn named(name: &str) -> Self {
        Self::of(Self::length_of(name))
    }

    /// The period's length, or `None` for the generic "period".
    pub fn length(self) -> Option<PeriodLength> {
        Self::length_of(self.0)
    }

    fn length_of(name: &str) -> Option<PeriodLength> {
        PeriodLength::ALL.into_iter().find(|length| length.name() == name || length.noun() == name)
    }

    /// The text of the form's input for the period.
    pub fn key(self) -> &'static str {
        self.length().map_or(self.0, |length| length.name())
    }

    /// Such as "1 week" or "2.5 weeks".
    pub fn count(self, count: f64) -> String {
        counted(&digits(count, 4), self.0)
    }
}

pub fn counted(count: &str, noun: &str) -> String {
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_short_of_certain_never_shows_as_certain() {
        let shown = [0.0, 0.000_04, 0.5, 0.986_04, 0.9996, 0.999_999, 1.0].map(share);
        assert_eq!(shown, ["0%", "0.004%", "50%", "98.6%", "99.96%", "99.9999%", "100%"]);
    }

    #[test]
    fn amounts_keep_their_digits_at_any_size() {
        let shown = [0.0, 0.000_123_4, 36.966, -2.5, 1234.5, 1_234_567.8, 1e-9, 1e20].map(amount);
        assert_eq!(
            shown,
            ["0", "0.000123", "36.97", "−2.50", "1234.50", "1\u{202f}234\u{202f}568", "1.00e−9", "1.00e20"]
        );
        assert_eq!([100.0, 27.84, 1e20].map(units), ["100", "27.8", "1.00e20"]);
    }
}
