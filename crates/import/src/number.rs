//! One number: `0.9`, `90%`, `0,9`, `1 200`, `1.200,5` or `2e6`.

use crate::named::named_enum;

/// What stands between thousands whatever the decimal mark is.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

named_enum! {
    pub enum DecimalMark {
        Point = "point",
        Comma = "comma",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    /// Whether the other decimal mark would give another value, as for `1,200`.
    pub is_ambiguous: bool,
    pub is_percent: bool,
    /// The decimal mark that the text gives away, if it does.
    pub shown_mark: Option<DecimalMark>,
}

/// Reads a finite number. `usual` settles only what the text leaves open.
pub fn read_number(text: &str, usual: DecimalMark) -> Option<Number> {
    let text = text.trim();
    let (text, is_percent) = text.strip_suffix('%').map_or((text, false), |rest| (rest.trim_end(), true));
    let (sign, text) = match text.strip_prefix(['-', '−']) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (digits, exponent) = match text.split_once(['e', 'E']) {
        Some((digits, exponent)) => (digits, i32::from(exponent.parse::<i16>().ok()?)),
        None => (text, 0),
    };
    // Shifting the exponent keeps 7% at exactly 0.07, which a division would not.
    let exponent = exponent - if is_percent { 2 } else { 0 };
    let value = |decimal, grouping| {
        let plain = ungrouped(digits, decimal, grouping)?;
        format!("{sign}{plain}e{exponent}").parse().ok().filter(|value: &f64| value.is_finite())
    };
    let (value, is_ambiguous, shown_mark) = match (value('.', ','), value(',', '.')) {
        (Some(point), Some(comma)) => (if usual == DecimalMark::Point { point } else { comma }, point != comma, None),
        (Some(point), None) => (point, false, Some(DecimalMark::Point)),
        (None, Some(comma)) => (comma, false, Some(DecimalMark::Comma)),
        (None, None) => return None,
    };
    Some(Number { value: value + 0.0, is_ambiguous, is_percent, shown_mark })
}

/// Text that [`read_number`] reads back as `value` in every locale.
pub fn write_number(value: f64) -> String {
    let is_plain = value == 0.0 || (1e-7..1e16).contains(&value.abs());
    let text = if is_plain { format!("{value}") } else { format!("{value:e}") };
    if !read_number(&text, DecimalMark::Point).is_some_and(|number| number.is_ambiguous) {
        return text;
    }
    // A fourth decimal cannot be a group of thousands.
    if is_plain { text + "0" } else { text.replace('e', "0e") }
}

fn ungrouped(digits: &str, decimal: char, grouping: char) -> Option<String> {
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|mark| mark == grouping || SPACERS.contains(&mark)).collect();
    let is_well_grouped = match groups[..] {
        [first, ref middle @ .., last] => {
            // India groups by twos above the thousands.
            let all_of = |size| middle.iter().all(|group| group.len() == size);
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && last.len() == 3
                && (all_of(3) || (all_of(2) && first.len() < 3 && whole.contains(',')))
        }
        _ => true,
    };
    let whole = groups.concat();
    let all_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    (is_well_grouped && all_digits && whole.len() + fraction.len() > 0).then(|| format!("{whole}.{fraction}"))
}
