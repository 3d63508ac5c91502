//! The periods of one item's chart: its latest sales, any gap until today, and its forecast.

use basestock_scenario::PeriodLength;
use basestock_scenario::report::ItemForecast;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::marks::{ChartMark, Marks, ShownPeriod};
use super::quantities::periods;
use crate::data::{Calendar, Timeline};
use crate::event_wording::{day_in_words, month_in_words};
use crate::table::line::Line;

/// The most periods of history that are drawn: a little over two years of weeks, which a phone can still tell apart.
const MOST_SHOWN: usize = 110;
/// A longer gap between the sales and today is not drawn to scale, because it would squeeze everything else.
const LONGEST_GAP: i64 = 26;
/// Such a gap is drawn as wide as this many periods.
const SHORTENED_GAP: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ItemChart {
    pub caption: String,
    pub axis_title: String,
    /// From left to right.
    pub periods: Vec<ChartPeriod>,
    /// The place among them of the period that has the first forecast.
    pub first_coming: usize,
    pub marks: Vec<ChartMark>,
    /// The promotions, price cuts and events in sentences, with their dates.
    pub mark_descriptions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChartPeriod {
    /// Its date or, without dates, its number. It is empty within a gap that is not drawn to scale.
    pub label: String,
    pub figures: PeriodFigures,
    /// The promotions, price cuts and events in it.
    pub notes: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum PeriodFigures {
    Sale(f64),
    /// A huge sale that the forecast does not count in full.
    Outlier(f64),
    Missing,
    /// The period is between the end of the sales and today.
    Skipped,
    Forecast {
        mean: f64,
        low: f64,
        high: f64,
    },
}

impl ItemChart {
    pub(super) fn new(line: &Line, forecast: &ItemForecast, calendar: Calendar) -> Self {
        let history = &line.item.observations;
        let first_known = history.iter().position(|sale| !sale.is_nan()).unwrap_or(0).max(forecast.before_launch);
        let first = history.len().saturating_sub(MOST_SHOWN).max(first_known);
        let skipped = i64::from(line.timeline.skipped_periods());

        // Each period has its number on the timeline, on which the one after the history is 0.
        let mut numbered: Vec<(Option<i64>, PeriodFigures)> = Vec::new();
        for (place, &sale) in history.iter().enumerate().skip(first) {
            let figures = match sale {
                _ if sale.is_nan() => PeriodFigures::Missing,
                _ if forecast.outliers.contains(&place) => PeriodFigures::Outlier(sale),
                _ => PeriodFigures::Sale(sale),
            };
            numbered.push((Some(place as i64 - history.len() as i64), figures));
        }
        if skipped > LONGEST_GAP {
            numbered.extend([(None, PeriodFigures::Skipped); SHORTENED_GAP]);
        } else {
            numbered.extend((0..skipped).map(|number| (Some(number), PeriodFigures::Skipped)));
        }
        let first_coming = numbered.len();
        for (number, ((&mean, &low), &high)) in
            (skipped..).zip(forecast.mean.iter().zip(&forecast.low).zip(&forecast.high))
        {
            numbered.push((Some(number), PeriodFigures::Forecast { mean, low, high }));
        }

        let events = forecast.events.as_deref().unwrap_or_default();
        // Events are drawn on the dates by which the forecast has placed them.
        let has_assumed_dates = !events.is_empty() && line.timeline.first_day_of(0).is_none();
        let timeline = if has_assumed_dates { line.timeline.starting_today_if_undated() } else { line.timeline };
        let show = |number| shown_period(timeline, history.len(), number);
        let shown: Vec<_> = numbered.iter().map(|(number, _)| number.map(show)).collect();
        let Marks { drawn, descriptions, notes } = Marks::new(line.item, events, &shown, calendar);
        let period = |((shown, &(_, figures)), notes): ((Option<ShownPeriod>, _), _)| ChartPeriod {
            label: shown.map(|shown| shown.label).unwrap_or_default(),
            figures,
            notes,
        };
        let has_missing = numbered.iter().any(|(_, figures)| *figures == PeriodFigures::Missing);
        Self {
            caption: caption(has_missing, has_assumed_dates, skipped, calendar),
            axis_title: axis_title(timeline, calendar),
            periods: shown.into_iter().zip(&numbered).zip(notes).map(period).collect(),
            first_coming,
            marks: drawn,
            mark_descriptions: descriptions,
        }
    }
}

fn shown_period(timeline: Timeline, history_length: usize, number: i64) -> ShownPeriod {
    let days = timeline.first_day_of(number).zip(timeline.first_day_of(number + 1));
    let label = match days {
        Some((first_day, next)) if is_calendar_month(first_day, next) => month_in_words(first_day),
        Some((first_day, _)) => day_in_words(first_day),
        None => (number + 1).to_string().replace('-', "−"),
    };
    let is_coming = number >= timeline.skipped_periods().into();
    ShownPeriod { label, place_in_history: (history_length as i64 + number) as usize, days, is_coming }
}

fn is_calendar_month(first_day: Date, next: Date) -> bool {
    first_day.day() == 1 && first_day.last_of_month().tomorrow().is_ok_and(|day| day == next)
}

fn axis_title(timeline: Timeline, calendar: Calendar) -> String {
    let (initial, rest) = calendar.period_name().split_at(1);
    let period = initial.to_uppercase() + rest;
    match timeline.first_day_of(0).zip(timeline.first_day_of(1)) {
        None => format!("{period}s from now"),
        Some((first_day, next)) if is_calendar_month(first_day, next) => period,
        Some(_) if calendar.period == Some(PeriodLength::Day) => period,
        Some(_) => format!("{period} starting"),
    }
}

fn caption(has_missing: bool, has_assumed_dates: bool, skipped: i64, calendar: Calendar) -> String {
    let period = calendar.period_name();
    let mut words = format!(
        "Bars are sales, and the line is the forecast. Demand should lie between the dots in 8 {period}s of 10."
    );
    if has_assumed_dates {
        words += " The dates assume that the sales ended yesterday.";
    }
    if has_missing {
        words += &format!(" The {period}s that are shaded orange are missing or were out of stock.");
    }
    if skipped > 0 {
        let scale = if skipped > LONGEST_GAP { ", and is not drawn to scale" } else { "" };
        words +=
            &format!(" The grey gap between the sales and today is {} long{scale}.", periods(skipped as f64, calendar));
    }
    words
}
