//! What every model has.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::Error;
use crate::schema::{Alternatives, Declared, Field, Input, Range, Suggestion, Untyped, Variant};

/// The newest format that this release reads.
pub const VERSION: u64 = 1;
/// The largest integer that JavaScript represents exactly.
const MAX_EXACT: u64 = (1 << 53) - 1;

const UNNAMED_PERIOD: Variant = Variant { name: "period", label: "Period", ..Variant::PLAIN };

/// What every model has.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct Common {
    /// The format's version, 1.
    #[input(range = Range::Closed(1.0, VERSION as f64), read = read_version)]
    pub version: u64,
    /// For whatever is drawn at random. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Seed", hint = "The same seed gives the same random draws.")]
    #[input(range = Range::Closed(0.0, MAX_EXACT as f64), suggestion = Suggestion::Text("0"))]
    pub seed: Option<u64>,
    /// What the page calls a period. A yearly holding rate, seasons and dates depend on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Count time by the", unset = Some(&UNNAMED_PERIOD))]
    pub period: Option<PeriodLength>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify, Declared)]
#[serde(rename_all = "snake_case")]
pub enum PeriodLength {
    #[input(label = "Day")]
    Day,
    #[input(label = "Week")]
    Week,
    #[input(label = "Month")]
    Month,
    #[input(label = "Fortnight")]
    Fortnight,
    #[input(label = "Four-week period")]
    FourWeeks,
    #[input(label = "Quarter")]
    Quarter,
}

impl PeriodLength {
    pub const ALL: [Self; 6] = [Self::Day, Self::Week, Self::Month, Self::Fortnight, Self::FourWeeks, Self::Quarter];
    pub const DAYS_IN_A_YEAR: f64 = 365.0;

    pub fn days(self) -> f64 {
        match self {
            Self::Day => 1.0,
            Self::Week => 7.0,
            Self::Month => Self::DAYS_IN_A_YEAR / 12.0,
            Self::Fortnight => 14.0,
            Self::FourWeeks => 28.0,
            Self::Quarter => Self::DAYS_IN_A_YEAR / 4.0,
        }
    }

    /// What one period is called in a sentence. Its plural ends in "s".
    pub fn noun(self) -> &'static str {
        if self == Self::FourWeeks { "four-week period" } else { self.name() }
    }
}

pub fn read_version<U: Untyped>(field: &Field<U>, _: &Input) -> Result<u64, Error> {
    let version = field.whole(1, MAX_EXACT).map_err(|_| field.expected(VERSION))?;
    if version > VERSION {
        return Err(field.refuse(format_args!(
            "is {version}, which is newer than this release reads (up to {VERSION}). Open it in a newer Basestock"
        )));
    }
    Ok(version)
}
