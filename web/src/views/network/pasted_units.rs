//! Converts a pasted figure from the unit that its heading names to the text of an input.

use basestock_import::{Heading, HeadingTime, LocationField, TimeUnit, plain_figure, read_number, write_number};

use crate::browser::DECIMAL_MARK;
use crate::form::periods_in;
use crate::format::{Period, counted, rounded};

/// The significant digits of a converted figure.
const DIGITS: usize = 6;

/// A unit that the inputs know, and how many of it make the pasted unit.
fn in_known_unit(unit: TimeUnit) -> (&'static str, f64) {
    match unit {
        TimeUnit::Hour => ("day", 1.0 / 24.0),
        TimeUnit::Day => ("day", 1.0),
        TimeUnit::WorkingDay => ("week", 1.0 / 5.0),
        TimeUnit::Week => ("week", 1.0),
        TimeUnit::Month => ("month", 1.0),
        TimeUnit::Year => ("year", 1.0),
    }
}

/// The text for the input that `heading` names. Text that is not a plain number stays as it is, so that the input either
/// reads its own unit or marks it. The error is a sentence for the user.
pub fn converted(cell: &str, heading: &Heading, period: Period) -> Result<String, String> {
    let Some(field) = heading.field.filter(|&field| field != LocationField::Name) else { return Ok(cell.to_owned()) };
    let text = plain_figure(cell);
    let Some(number) = read_number(text, *DECIMAL_MARK).filter(|number| !number.is_percent) else {
        return Ok(text.to_owned());
    };
    let value = number.value;
    if matches!(field, LocationField::Reliability | LocationField::ServiceLevel | LocationField::FillRate) {
        return Ok(if heading.is_percent && value > 1.0 { format!("{text}%") } else { text.to_owned() });
    }
    let (unit, count) = match heading.time {
        HeadingTime::NotNamed => return Ok(text.to_owned()),
        HeadingTime::Length(unit, count) => (in_known_unit(unit).0, in_known_unit(unit).1 * count),
        HeadingTime::Unclear => {
            let advice = "Give it a heading such as “Weekly demand” or “Lead time (days)”.";
            return Err(format!(
                "Nothing was pasted: “{}” does not say which unit of time it is in. {advice}",
                heading.text
            ));
        }
    };
    if unit == period.0 && count == 1.0 {
        return Ok(text.to_owned());
    }
    let short = |value| write_number(rounded(value, DIGITS));
    let periods = periods_in(unit, period).map(|periods| periods * count).ok_or_else(|| {
        format!("Nothing was pasted: “{}” has a unit of time. First choose whether time is counted by the day, week or month.", heading.text)
    })?;
    Ok(match field {
        LocationField::LeadTime => counted(&short(value * count), unit),
        LocationField::HoldingCost | LocationField::BackorderCost => format!("{} a {unit}", short(value / count)),
        LocationField::Quantity => short(value / periods),
        // The variances of independent periods add up.
        LocationField::StandardDeviation => short(value / periods.sqrt()),
        LocationField::Name
        | LocationField::Reliability
        | LocationField::ServiceLevel
        | LocationField::FillRate
        | LocationField::OwnLevel
        | LocationField::BestLevel => text.to_owned(),
    })
}

/// A sentence on how a figure such as "1,200" was read. An input would say that, but a converted figure reaches it as
/// another text.
pub fn guess_at(cell: &str, heading: &Heading) -> Option<String> {
    let number = read_number(plain_figure(cell), *DECIMAL_MARK).filter(|number| number.is_ambiguous)?;
    (heading.time != HeadingTime::NotNamed).then(|| format!(" “{cell}” was read as {}.", number.value))
}
