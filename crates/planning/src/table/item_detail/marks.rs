//! The promotions, price cuts and events that an item's chart marks and names.

use std::collections::BTreeMap;

use basestock_scenario::report::AppliedEvent;
use basestock_scenario::{CalendarDate, Item};
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::sentences::LEAST_EFFECT;
use crate::data::Calendar;
use crate::event_wording::days_in_words;
use crate::phrases::grouped;

/// The chart has at most this many rows of marks. If there are more names, the last row has the rest.
const MOST_MARKS: usize = 6;
/// A description gives the dates of this many occurrences, and counts the rest. Coming ones go before past ones.
const MOST_DATED: usize = 6;
/// A price is marked as cut if it is at least this share below the regular price.
const LEAST_PRICE_CUT: f64 = 0.05;
/// The regular price is the upper quartile of the prices in the quarter of a year before, but in no fewer periods than this.
const LEAST_PRICE_PERIODS: usize = 6;

/// One row of marks above the chart.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChartMark {
    pub name: String,
    /// Where each occurrence starts and ends, in periods from the chart's left edge.
    pub spans: Vec<(f64, f64)>,
}

pub struct ShownPeriod {
    pub label: String,
    /// Its place among the item's observations, prices and promotions. It may be beyond their ends.
    pub place_in_history: usize,
    /// Its first day, and that of the next period.
    pub days: Option<(Date, Date)>,
    /// Whether it has a forecast.
    pub is_coming: bool,
}

#[derive(Default)]
pub struct Marks {
    pub drawn: Vec<ChartMark>,
    pub descriptions: Vec<String>,
    /// What happens in each period.
    pub notes: Vec<String>,
}

impl Marks {
    /// A place in `periods` is `None` within a gap that is not drawn to scale.
    pub fn new(item: &Item, events: &[AppliedEvent], periods: &[Option<ShownPeriod>], calendar: Calendar) -> Self {
        let mut marks = Self { notes: vec![String::new(); periods.len()], ..Self::default() };
        marks.add_by_period("Promotion", periods, |place| {
            (*item.promotions.as_ref()?.get(place)? > 0.0).then(|| "Promotion".to_owned())
        });
        let window =
            calendar.periods_in_a_year().map_or(0, |periods| (periods / 4.0) as usize).max(LEAST_PRICE_PERIODS);
        marks.add_by_period("Price cut", periods, |place| {
            let cut = price_cut(item.prices.as_ref()?, place, window)?;
            Some(format!("Price cut of {:.0}%", 100.0 * cut))
        });
        for named in by_name(events) {
            marks.add_events(&named, periods);
        }
        if marks.drawn.len() > MOST_MARKS {
            let spans = marks.drawn.drain(MOST_MARKS - 1..).flat_map(|mark| mark.spans).collect();
            marks.drawn.push(ChartMark { name: "Other events".to_owned(), spans });
        }
        marks
    }

    /// Marks the periods for whose place in the history there is a note.
    fn add_by_period(
        &mut self,
        name: &str,
        periods: &[Option<ShownPeriod>],
        note_at: impl Fn(usize) -> Option<String>,
    ) {
        let mut runs: Vec<(usize, usize)> = Vec::new();
        for (place, period) in periods.iter().enumerate() {
            let Some(note) = period.as_ref().and_then(|period| note_at(period.place_in_history)) else { continue };
            self.note(place, &note);
            match runs.last_mut() {
                Some((_, last)) if *last + 1 == place => *last = place,
                _ => runs.push((place, place)),
            }
        }
        let when = |&(first, last): &(usize, usize)| {
            let (first, last) = (periods[first].as_ref()?, periods[last].as_ref()?);
            Some(match first.days.zip(last.days) {
                Some(((first_day, _), (_, next))) => days_in_words(first_day, next.yesterday().ok()?),
                None if first.label == last.label => format!("period {}", first.label),
                None => format!("periods {} to {}", first.label, last.label),
            })
        };
        let spans = runs.iter().map(|&(first, last)| (first as f64, last as f64 + 1.0)).collect();
        let past = runs.iter().filter(|&&(_, last)| !periods[last].as_ref().is_some_and(|last| last.is_coming)).count();
        self.add(name, spans, runs.iter().filter_map(when).collect(), past);
    }

    /// `events` have one name, and are in the order of their dates. If the forecast's periods have none of them, the next
    /// one after the chart's end is described.
    fn add_events(&mut self, events: &[&AppliedEvent], periods: &[Option<ShownPeriod>]) {
        let dated = || periods.iter().enumerate().filter_map(|(place, period)| Some((place, period.as_ref()?.days?)));
        let Some((_, (_, end))) = dated().next_back() else { return };
        let mut spans = Vec::new();
        let today = periods.iter().flatten().find(|period| period.is_coming).and_then(|period| period.days);
        let today = today.map_or(end, |(first_day, _)| first_day);
        let mut occurrences = Vec::new();
        let mut past = 0;
        for event in events {
            let mut span: Option<(f64, f64)> = None;
            for (place, (start, next)) in
                dated().filter(|(_, (start, next))| event.from.0 < *next && event.to.0 >= *start)
            {
                let length = CalendarDate(next).days_since(CalendarDate(start));
                let at = |days: f64| place as f64 + (days / length).clamp(0.0, 1.0);
                let from = span.map_or(at(event.from.days_since(CalendarDate(start))), |(from, _)| from);
                span = Some((from, at(event.to.days_since(CalendarDate(start)) + 1.0)));
                self.note(place, &event.name);
            }
            spans.extend(span);
            let is_later = event.from.0 >= end;
            if span.is_some() || (is_later && occurrences.len() == past) {
                past += usize::from(event.to.0 < today);
                occurrences.push(format!("{} ({})", days_in_words(event.from.0, event.to.0), effect(event.uplift)));
            }
            if is_later {
                break;
            }
        }
        self.add(&events[0].name, spans, occurrences, past);
    }

    /// The first `past` of the occurrences are over.
    fn add(&mut self, name: &str, spans: Vec<(f64, f64)>, occurrences: Vec<String>, past: usize) {
        if !spans.is_empty() {
            self.drawn.push(ChartMark { name: name.to_owned(), spans });
        }
        let earlier = occurrences.len().saturating_sub(MOST_DATED).min(past);
        let dated = &occurrences[earlier..occurrences.len().min(earlier + MOST_DATED)];
        if !occurrences.is_empty() {
            let rest = match (earlier, occurrences.len() - earlier - dated.len()) {
                (0, 0) => String::new(),
                (earlier, 0) => format!(", and {earlier} more before these"),
                (0, later) => format!(", and {later} more after these"),
                (earlier, later) => format!(", with {earlier} more before these and {later} after"),
            };
            self.descriptions.push(format!("{name}: {}{rest}.", dated.join(", ")));
        }
    }

    fn note(&mut self, place: usize, note: &str) {
        let notes = &mut self.notes[place];
        if !notes.split(", ").any(|other| other == note) {
            *notes += if notes.is_empty() { "" } else { ", " };
            *notes += note;
        }
    }
}

/// The events of each name, in the order of their dates. The name with the latest event comes first.
fn by_name(events: &[AppliedEvent]) -> Vec<Vec<&AppliedEvent>> {
    let mut sorted: Vec<&AppliedEvent> = events.iter().collect();
    sorted.sort_by_key(|event| event.from);
    let mut named = BTreeMap::<String, Vec<&AppliedEvent>>::new();
    for event in sorted {
        named.entry(event.name.trim().to_lowercase()).or_default().push(event);
    }
    let mut groups: Vec<_> = named.into_values().collect();
    groups.sort_by_key(|events| std::cmp::Reverse(events.last().map(|event| event.from)));
    groups
}

fn effect(uplift: f64) -> String {
    match uplift {
        0.0 => "closed".to_owned(),
        _ if (uplift - 1.0).abs() < LEAST_EFFECT => "no known effect".to_owned(),
        _ => format!("demand × {}", grouped(uplift)),
    }
}

/// The share by which the price at `place` is below the regular price of the `window` periods before it, if it is cut.
fn price_cut(prices: &[f64], place: usize, window: usize) -> Option<f64> {
    let price = prices.get(place).filter(|&&price| price > 0.0)?;
    let mut earlier: Vec<f64> =
        prices[place.saturating_sub(window)..place].iter().copied().filter(|&price| price > 0.0).collect();
    earlier.sort_by(f64::total_cmp);
    let regular = earlier.get(3 * earlier.len() / 4)?;
    Some(1.0 - price / regular).filter(|&cut| cut >= LEAST_PRICE_CUT - f64::EPSILON)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The marks of events in the two weeks from Monday 1 January 2024. Each is a name, its days of January, and its uplift.
    fn marks_of(events: &[(&str, i8, i8, f64)]) -> Marks {
        let day = |day: i8| jiff::civil::date(2024, 1, day);
        let week = |first| {
            let days = Some((day(first), day(first + 7)));
            Some(ShownPeriod { label: String::new(), place_in_history: 0, days, is_coming: false })
        };
        let event = |&(name, from, to, uplift): &(&str, i8, i8, f64)| AppliedEvent {
            name: name.to_owned(),
            from: CalendarDate(day(from)),
            to: CalendarDate(day(to)),
            uplift,
        };
        let events: Vec<_> = events.iter().map(event).collect();
        Marks::new(&Item::default(), &events, &[week(1), week(8)], Calendar { period: None })
    }

    #[test]
    fn an_event_covers_its_own_days_and_the_next_one_after_the_chart_is_only_described() {
        let marks =
            marks_of(&[("Fair", 20, 20, 2.0), ("Fair", 6, 8, 1.5), ("Fair", 30, 30, 2.0), ("Shut", 14, 15, 0.0)]);
        assert_eq!(marks.drawn[0].spans, [(5.0 / 7.0, 1.0 + 1.0 / 7.0)]);
        assert_eq!(marks.drawn[1].spans, [(1.0 + 6.0 / 7.0, 2.0)]);
        assert_eq!(marks.notes, ["Fair", "Fair, Shut"]);
        assert_eq!(
            marks.descriptions,
            ["Fair: 6 to 8 Jan 2024 (demand × 1.5), 20 Jan 2024 (demand × 2).", "Shut: 14 to 15 Jan 2024 (closed)."]
        );
    }

    #[test]
    fn names_beyond_the_last_row_share_it_and_are_all_described() {
        let events: Vec<_> = ["A", "B", "C", "D", "E", "F", "G", "H"]
            .into_iter()
            .zip(1..)
            .map(|(name, day)| (name, day, day, 2.0))
            .collect();
        let marks = marks_of(&events);
        let rows: Vec<_> = marks.drawn.iter().map(|mark| (mark.name.as_str(), mark.spans.len())).collect();
        assert_eq!(rows, [("H", 1), ("G", 1), ("F", 1), ("E", 1), ("D", 1), ("Other events", 3)]);
        assert_eq!(marks.descriptions.len(), 8);
    }

    #[test]
    fn a_price_is_cut_against_the_regular_price_before_it_and_a_rise_marks_nothing() {
        let prices = [2.0, 2.0, 1.5, 1.5, f64::NAN, 1.95, 2.0, 3.0, 3.0, 3.0];
        let cuts: Vec<_> = (0..11).filter_map(|place| Some((place, price_cut(&prices, place, 6)?))).collect();
        assert_eq!(cuts, [(2, 0.25), (3, 0.25)]);
    }
}
