//! What a scenario may decide about its forecast.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::parts::{Common, PeriodLength};
use crate::schema::{Declared, Range, Unit, Variant};

const FROM_THE_PAST: Variant = Variant { label: "Best in the past", ..Variant::PLAIN };
const UP_TO_A_YEAR_OF_DAYS: Range = Range::Closed(1.0, 366.0);

/// What is left out is chosen from the file's own past.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify, Declared)]
pub struct ForecastOptions {
    /// Periods in a cycle of seasons; 1 for none. The default is a year, and for days a week too.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Periods in a cycle of seasons", range = UP_TO_A_YEAR_OF_DAYS)]
    #[input(hint = "If blank, a year. Days have a week too.")]
    pub season_length: Option<u64>,
    /// Whose sales an item's seasonal indices come from.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Seasons", unset = Some(&FROM_THE_PAST))]
    pub seasons: Option<Seasons>,
    /// Whether a level may follow a trend.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Trend", unset = Some(&FROM_THE_PAST))]
    pub trend: Option<Trend>,
    /// The age in periods at which a sale counts half in the level. Without it, each item blends several.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Half-life of sales", range = Range::Closed(0.5, 1e6), unit = Unit::Periods)]
    #[input(hint = "The age at which a sale counts half. If blank, each item blends those that forecast it best.")]
    pub half_life: Option<f64>,
    /// Added to the logarithm of the odds against a shortage that the goal asks for. 0 takes the goal as it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Safety shift", range = Range::Closed(-5.0, 5.0))]
    #[input(hint = "Above 0 keeps more stock than the goal asks for in theory. If blank, it is what the past needed.")]
    pub safety_shift: Option<f64>,
    /// Takes a lone, huge sale as it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Count huge sales in full")]
    pub keep_outliers: Option<bool>,
    /// Goes on planning for an item that seems to have stopped selling.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Plan for items that stopped selling")]
    pub keep_stopped: Option<bool>,
    /// How many coming periods an item's report lists. The default is those covered, from 8 to 60.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Periods to show", range = UP_TO_A_YEAR_OF_DAYS)]
    pub horizon: Option<u64>,
    /// Does not look for an effect of Easter, Thanksgiving, Chinese New Year, Ramadan and its Eid, or Diwali.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Ignore moving holidays")]
    pub ignore_holidays: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify, Declared)]
#[serde(rename_all = "snake_case")]
pub enum Seasons {
    #[input(label = "None")]
    None,
    #[input(label = "The whole file's")]
    File,
    #[input(label = "The file's and the group's")]
    Group,
    #[input(label = "The file's, group's and item's")]
    Item,
    #[input(label = "Each item's alone")]
    Own,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify, Declared)]
#[serde(rename_all = "snake_case")]
pub enum Trend {
    #[input(label = "None")]
    None,
    #[input(label = "Damped, where it helps")]
    Damped,
}

impl ForecastOptions {
    /// The options as the solver takes them.
    pub fn build(self, common: Common) -> basestock::ForecastOptions {
        let mut options = basestock::ForecastOptions::default();
        options.season_lengths = match (self.season_length, common.period) {
            // A year of days without its weeks would leave the weekdays as noise.
            (None | Some(364..), Some(PeriodLength::Day)) => vec![7, self.season_length.unwrap_or(365) as u32],
            (Some(length), _) => vec![length as u32],
            (None, Some(period)) => vec![(PeriodLength::DAYS_IN_A_YEAR / period.days()).round() as u32],
            (None, None) => Vec::new(),
        };
        options.seasons = self.seasons.map(Seasons::build);
        options.trend = self.trend.map(|trend| trend == Trend::Damped);
        options.half_life = self.half_life;
        options.safety_shift = self.safety_shift;
        options.keep_outliers = self.keep_outliers == Some(true);
        options.keep_stopped = self.keep_stopped == Some(true);
        options.horizon = self.horizon.map(|periods| periods as u32);
        options
    }
}

impl Seasons {
    const ALL: [Self; 5] = [Self::None, Self::File, Self::Group, Self::Item, Self::Own];

    fn build(self) -> basestock::Seasons {
        match self {
            Self::None => basestock::Seasons::None,
            Self::File => basestock::Seasons::File,
            Self::Group => basestock::Seasons::Group,
            Self::Item => basestock::Seasons::Item,
            Self::Own => basestock::Seasons::Own,
        }
    }

    /// Converts the solver's choice. Returns `None` for a kind that a scenario cannot name.
    pub fn of(chosen: basestock::Seasons) -> Option<Self> {
        Self::ALL.into_iter().find(|seasons| seasons.build() == chosen)
    }
}
