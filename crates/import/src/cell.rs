//! What one cell's text is, taken alone.

use crate::number::{DecimalMark, Number, read_number};

const MISSING: [&str; 7] = ["na", "n/a", "#n/a", "null", "nan", "#nv", "none"];
const CURRENCIES: [&str; 9] = ["$", "€", "£", "¥", "USD", "EUR", "GBP", "CHF", "kr"];

pub fn is_missing(text: &str) -> bool {
    text.is_empty() || MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub fn is_amount(text: &str) -> bool {
    is_dash(text) || whole(text).is_some() || number(text, DecimalMark::Point).is_some()
}

/// Accounting formats show zero as a dash.
pub fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "–" | "—")
}

/// Most cells are plain digits, which need no allocation.
pub fn whole(text: &str) -> Option<f64> {
    let digit = |sum: u64, byte: u8| byte.is_ascii_digit().then(|| sum * 10 + u64::from(byte - b'0'));
    (1..=15).contains(&text.len()).then(|| text.bytes().try_fold(0, digit))?.map(|value| value as f64)
}

pub fn number(text: &str, mark: DecimalMark) -> Option<Number> {
    let bare = |text: &'_ str| {
        let stripped = CURRENCIES.iter().find_map(|sign| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign)));
        read_number(stripped.unwrap_or(text), mark)
    };
    // Ledgers write a negative as (5) or 5-.
    match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or_else(|| text.strip_suffix('-')) {
        Some(inner) => bare(inner).map(|number| Number { value: 0.0 - number.value, ..number }),
        None => bare(text.strip_prefix('\'').unwrap_or(text)),
    }
}

pub fn is_number(text: &str) -> bool {
    read_number(text, DecimalMark::Point).is_some()
}
