//! The dates of a catalogue: where its sales end, and the day that its orders are planned from.

use std::fmt;

use jiff::civil::Date;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use tsify::Tsify;

use crate::Error;
use crate::schema::{Declared, Field, Input, Kind, Untyped};

const DATE_FORM: &str = "a date such as \"2026-12-28\"";

/// A day, which a scenario writes as `2026-12-28`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CalendarDate(pub Date);

/// Like the items, these come from the files and are not among the user's settings.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify, Declared)]
#[input(finish = check_last_period)]
pub struct CatalogueDates {
    /// The last period of the observations, as `readHistory` gives it. If it is a date, seasons follow the calendar.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[input(label = "Last period of the sales")]
    pub last_period: Option<String>,
    /// The day that orders are planned from, such as `2026-12-28`. The forecast skips the periods since `last_period`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "string")]
    #[input(label = "Today's date")]
    pub today: Option<CalendarDate>,
}

/// The last period may have any label, but one in the form of a date must be a real date.
fn check_last_period<U: Untyped>(dates: CatalogueDates, field: &Field<U>) -> Result<CatalogueDates, Error> {
    let is_impossible = |label: &str| date_parts(label).is_some() && CalendarDate::parse(label).is_none();
    if dates.last_period.as_deref().is_some_and(is_impossible) {
        return Err(field.get("last_period").expected(DATE_FORM));
    }
    Ok(dates)
}

fn date_parts(text: &str) -> Option<(i16, i8, i8)> {
    let (year, rest) = text.split_once('-').filter(|(year, _)| year.len() == 4)?;
    let (month, day) = rest.split_once('-')?;
    Some((year.parse().ok()?, month.parse().ok()?, day.parse().ok()?))
}

impl CalendarDate {
    pub fn parse(text: &str) -> Option<Self> {
        let (year, month, day) = date_parts(text)?;
        Date::new(year, month, day).ok().map(Self)
    }

    /// The number of days from `earlier` to this day.
    pub fn days_since(self, earlier: Self) -> f64 {
        (self.0.duration_since(earlier.0).as_hours() / 24) as f64
    }
}

impl fmt::Display for CalendarDate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.0.year(), self.0.month(), self.0.day())
    }
}

impl Serialize for CalendarDate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }
}

impl<'de> Deserialize<'de> for CalendarDate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(deserializer)?).ok_or_else(|| serde::de::Error::custom("not a date"))
    }
}

impl Declared for CalendarDate {
    fn kind() -> Kind {
        Kind::Text
    }

    fn read<U: Untyped>(field: &Field<U>, _: &Input) -> Result<Self, Error> {
        field.text().ok().as_deref().and_then(Self::parse).ok_or_else(|| field.expected(DATE_FORM))
    }
}
