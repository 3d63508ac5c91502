//! Classifies and parses the text of a single cell, without looking at the rest of the table.

use std::borrow::Cow;

use crate::number::{DecimalMark, Number, read_number};

const MISSING: [&str; 9] = ["na", "n/a", "#n/a", "null", "nan", "#nv", "none", "not stocked", "\\n"];
const CURRENCIES: [&str; 14] = ["R$", "$", "€", "£", "¥", "₹", "₩", "₽", "zł", "USD", "EUR", "GBP", "CHF", "kr"];
const PIECES: [&str; 12] = ["pcs", "pc", "ea", "each", "nos", "units", "unit", "un", "st", "stk", "pz", "шт"];
const OTHER_WHITESPACE: [char; 8] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}', '\u{3000}', '\t', '\r', '\n'];
const INVISIBLE: [char; 6] = ['\u{ad}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];
/// A float holds any whole number of up to this many digits exactly.
const MAX_DIGITS: usize = 15;

pub fn is_missing(text: &str) -> bool {
    text.is_empty() || MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether the text is a plain number, without a currency or an accounting notation for negative numbers.
pub fn is_number(text: &str) -> bool {
    read_number(text, DecimalMark::Point).is_some()
}

pub fn is_amount(text: &str) -> bool {
    is_dash(text) || provisional_value(text).is_some()
}

/// Accounting formats show zero as a dash.
pub fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "–" | "—")
}

pub fn has_currency(text: &str) -> bool {
    without_currency(text).len() < text.len()
}

/// Parses a year from 1950 to 2099, the range that is plausible for a sales history.
pub fn year(text: &str) -> Option<i32> {
    let digits = text.strip_prefix("FY").unwrap_or(text).trim_end_matches(['年', '년']).trim();
    let digits = digits.strip_suffix(".0").unwrap_or(digits);
    digits.parse().ok().filter(|year| (1950..2100).contains(year))
}

/// Parses a number before the file's decimal mark is known. Use it to guess roles, and never as a result.
pub fn provisional_value(text: &str) -> Option<f64> {
    plain_value(text).or_else(|| Some(accounting_number(text, DecimalMark::Point)?.value))
}

/// The fast path, without allocation: digits only, or a decimal such as `2.55` whose point cannot separate thousands.
pub fn plain_value(text: &str) -> Option<f64> {
    if let Some(value) = whole(text) {
        return Some(value);
    }
    let (before, after) = text.split_once('.')?;
    whole(before)?;
    whole(after)?;
    if after.len() == 3 {
        return None;
    }
    text.parse().ok()
}

pub fn whole(text: &str) -> Option<f64> {
    if text.is_empty() || text.len() > MAX_DIGITS {
        return None;
    }
    let mut value = 0_u64;
    for byte in text.bytes() {
        if !byte.is_ascii_digit() {
            return None;
        }
        value = value * 10 + u64::from(byte - b'0');
    }
    Some(value as f64)
}

/// A number that may have a currency, and may be negative as `(5)`, `5-` or `-$5`.
pub fn accounting_number(text: &str, mark: DecimalMark) -> Option<Number> {
    let text = text.strip_prefix('\'').unwrap_or(text);
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let signed = text.strip_prefix('-').filter(|rest| has_currency(rest));
    match bracketed.or(text.strip_suffix('-')).or(signed) {
        Some(size) => {
            let number = read_number(without_currency(size), mark)?;
            Some(Number { value: 0.0 - number.value, ..number })
        }
        None => read_number(without_currency(text), mark),
    }
}

pub fn without_currency(text: &str) -> &str {
    let stripped = CURRENCIES.iter().find_map(|sign| text.strip_prefix(sign).or(text.strip_suffix(sign)));
    stripped.unwrap_or(text)
}

/// Takes a word for single pieces off a quantity such as `12 pcs`. Any other unit stays, so that it is reported.
pub fn without_piece_unit(text: &str) -> &str {
    let number = text.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '.');
    let unit = text[number.len()..].trim_end_matches('.');
    let is_pieces = !number.is_empty() && PIECES.iter().any(|pieces| unit.eq_ignore_ascii_case(pieces));
    if is_pieces { number.trim_end() } else { text }
}

/// Whether a spreadsheet saved a long code, such as a barcode, in scientific notation: `4.00638E+12`.
pub fn is_truncated_code(name: &str) -> bool {
    name.split_once("E+").is_some_and(|(digits, exponent)| {
        matches!(digits.as_bytes(), [_, b'.' | b',', ..]) && is_number(digits) && whole(exponent) >= Some(11.0)
    })
}

/// Normalizes whitespace and removes invisible characters, so that names which look the same are one item.
pub fn name(text: &str) -> Cow<'_, str> {
    let text = without_formula_escape(text);
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.into();
    }
    text.replace("\r\n", " ").replace(OTHER_WHITESPACE, " ").replace(INVISIBLE, "").into()
}

/// Exports, ours among them, put an apostrophe before text that a spreadsheet would run as a formula.
fn without_formula_escape(text: &str) -> &str {
    match text.strip_prefix('\'').map(str::trim_start) {
        Some(rest) if rest.starts_with(['=', '+', '-', '@']) => rest,
        Some(_) | None => text,
    }
}
