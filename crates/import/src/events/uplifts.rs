//! Turns the uplifts of events, as people write them, into factors that multiply demand.

use crate::amounts::{Amount, AmountReader};
use crate::cell;
use crate::error::Result;
use crate::options::Uplifts;
use crate::words;

/// The limit that a catalogue sets on an event's factor.
const MAX_FACTOR: f64 = 1000.0;
/// A plain number of this size or more is as likely a percentage as a factor.
const LEAST_PERCENTAGE: f64 = 5.0;
const CLOSED: &str = "closed closure shut shutdown geschlossen ferme cerrado chiuso gesloten fechado закрыто 休業 关闭";

#[derive(Clone, Copy)]
pub enum WrittenUplift {
    /// It can mean only this factor, as "+30%", "x2" and "closed" do.
    Factor(f64),
    /// A number such as 30, 1.3 or 0.3.
    Number(f64),
    /// A percentage without a sign, as a share.
    Percentage(f64),
    Unreadable,
}

impl WrittenUplift {
    /// Returns `None` for a cell that gives no uplift.
    pub fn read(text: &str, line: usize, amounts: &mut AmountReader) -> Result<Option<Self>> {
        if cell::is_dash(text) {
            return Ok(None);
        }
        if words::has_word(text, CLOSED)
            && words::normalize(text)
                .split(' ')
                .all(|word| words::is_among(word, CLOSED) || words::is_among(word, "store stores shop"))
        {
            return Ok(Some(Self::Factor(0.0)));
        }
        let text = cell::name(text);
        let times = ['x', 'X', '×', '*'];
        let multiple = text.strip_prefix(times).or(text.strip_suffix(times)).map(str::trim);
        Ok(Some(match (amounts.read(multiple.unwrap_or(&text), line)?, multiple) {
            (Amount::Missing, None) => return Ok(None),
            (Amount::Value(factor), Some(_)) => Self::Factor(factor),
            (Amount::Value(number), None) => Self::Number(number),
            (Amount::Percent(change), None) if change < 0.0 || text.starts_with('+') => {
                Self::Factor(changed_by(change))
            }
            (Amount::Percent(share), None) => Self::Percentage(share),
            (Amount::Missing | Amount::Percent(_), Some(_)) | (Amount::Unreadable, _) => Self::Unreadable,
        }))
    }

    /// The error says what the cell must be.
    pub fn factor(self, meaning: Uplifts) -> Result<f64, &'static str> {
        let factor = match (self, meaning) {
            (Self::Unreadable, _) => return Err("a factor such as 1.3, a change such as +30%, or “closed”"),
            (Self::Factor(factor), _) | (Self::Number(factor) | Self::Percentage(factor), Uplifts::Factor) => factor,
            (Self::Number(percent), Uplifts::PercentChange) => changed_by(percent / 100.0),
            (Self::Number(change), Uplifts::FractionalChange) | (Self::Percentage(change), _) => changed_by(change),
        };
        match factor {
            ..0.0 => Err("a factor of 0 or more, or a fall of at most 100%"),
            0.0..=MAX_FACTOR => Ok(factor),
            _ => Err("a factor of at most 1000"),
        }
    }
}

/// It is rounded, so that +14% is 1.14 and not 1.1400000000000001.
fn changed_by(change: f64) -> f64 {
    ((1.0 + change) * 1e12).round() / 1e12
}

/// What the numbers of a column mean, if its heading or the numbers themselves show it. The error is the index of an
/// uplift that could mean two things.
pub fn evident_meaning(heading: &str, uplifts: &[Option<WrittenUplift>]) -> Result<Uplifts, usize> {
    if words::has_word(heading, "factor multiplier faktor facteur fattore") {
        return Ok(Uplifts::Factor);
    }
    let is_change = words::has_word(heading, "increase change steigerung hausse incremento aumento");
    let number = |uplift: &Option<WrittenUplift>| match *uplift {
        Some(WrittenUplift::Number(number)) => Some(number),
        Some(WrittenUplift::Factor(_) | WrittenUplift::Percentage(_) | WrittenUplift::Unreadable) | None => None,
    };
    let numbers = || uplifts.iter().filter_map(number);
    let is_in_percent = heading.contains('%') || words::has_word(heading, "percent pct");
    if is_change && (numbers().next().is_none() || (is_in_percent && numbers().any(|number| number.abs() >= 1.0))) {
        return Ok(Uplifts::PercentChange);
    }
    // Without a number above 1, a 0.3 may be a rise of 30%, and a 0 may be no change at all.
    let may_be_factors = !is_change && !is_in_percent && numbers().any(|number| number > 1.0);
    let is_unclear = |uplift: &Option<WrittenUplift>| {
        let is_unclear_number = |number: f64| number >= LEAST_PERCENTAGE || (number >= 0.0 && !may_be_factors);
        matches!(uplift, Some(WrittenUplift::Percentage(_))) || number(uplift).is_some_and(is_unclear_number)
    };
    uplifts.iter().position(is_unclear).map_or(Ok(Uplifts::Factor), Err)
}
