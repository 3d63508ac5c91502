//! Places a catalogue's events and the moving holidays on the scale of its periods, as the solver takes them.

use std::collections::{BTreeMap, BTreeSet};

use basestock::{Event, ItemPlan};
use basestock_scenario::report::AppliedEvent;
use basestock_scenario::{CalendarDate, CatalogueEvent, ForecastOptions, Item, PeriodLength, Seasons};
use jiff::civil::Date;

use crate::data::{DAYS_OF_RAMADAN, Holiday, Timeline, days_after};
use crate::forecast_notice::ForecastNotice;
use crate::plan::defaults::Defaults;

/// Holidays are placed up to this many days after today.
const HOLIDAY_HORIZON_DAYS: i64 = 550;
/// A holiday that will move to another week of the year is supplied from this many weeks before.
const SOON_WEEKS: f64 = 26.0;
/// Each of these days around a holiday has an effect of its own in daily sales, and each of these weeks in weekly ones.
const HOLIDAY_DAYS: std::ops::RangeInclusive<i64> = -7..=2;
const HOLIDAY_WEEKS: std::ops::RangeInclusive<i64> = -2..=1;
/// With longer periods, the effect is in the period that holds the day this long before the holiday.
const SHOPPING_DAYS: i64 = 3;
/// An item's report lists this many of its events, the nearest to today, which bounds the memory of a large catalogue.
const MOST_REPORTED: usize = 24;

#[derive(Default)]
pub struct PlacedEvents {
    pub events: Vec<Event>,
    /// Each event's name as it is shown, with its first and last day.
    shown: Vec<(String, Date, Date)>,
    by_item: BTreeMap<String, Vec<usize>>,
    by_group: BTreeMap<String, Vec<usize>>,
    /// Whether the catalogue has events that cannot be placed, because its sales have no dates.
    pub lacks_dates: bool,
    today: f64,
}

impl PlacedEvents {
    pub fn new(defaults: &Defaults, options: ForecastOptions, history_length: usize) -> Self {
        let Defaults { scenario, timeline, .. } = *defaults;
        let mut placed = Self { today: timeline.skipped_periods().into(), ..Self::default() };
        let mut seen = BTreeMap::new();
        for event in scenario.events.iter().flatten() {
            placed.lacks_dates |= placed.add_given(event, timeline.starting_today_if_undated(), &mut seen).is_none();
        }
        let has_seasons = options.seasons != Some(Seasons::None) && options.season_length != Some(1);
        if let Some(period) = scenario.common.period.filter(|_| has_seasons && options.ignore_holidays != Some(true)) {
            placed.add_holidays(timeline, period, history_length);
        }
        placed
    }

    /// Lines that differ only in their items become one event, so that an item that is named twice gets it once.
    fn add_given(
        &mut self,
        event: &CatalogueEvent,
        timeline: Timeline,
        seen: &mut BTreeMap<(String, Date, Date, Option<u64>), usize>,
    ) -> Option<()> {
        let (kind, first, last) = (event.name.trim().to_lowercase(), event.from.0, event.last_day().0);
        let key = (kind.clone(), first, last, event.uplift.map(f64::to_bits));
        let index = match seen.get(&key) {
            Some(&index) => index,
            None => {
                let added = self.add(&event.name, kind, (first, last), timeline)?;
                added.uplift = event.uplift;
                seen.insert(key, self.events.len() - 1);
                self.events.len() - 1
            }
        };
        let mut is_for_all_items = true;
        for (names, by_name) in [(&event.items, &mut self.by_item), (&event.groups, &mut self.by_group)] {
            for name in names.iter().flatten() {
                by_name.entry(name.clone()).or_default().push(index);
                is_for_all_items = false;
            }
        }
        self.events[index].is_for_all_items |= is_for_all_items;
        Some(())
    }

    fn add(&mut self, name: &str, kind: String, (first, last): (Date, Date), timeline: Timeline) -> Option<&mut Event> {
        let start = timeline.position_of(first)?;
        let end = timeline.position_of(last.tomorrow().unwrap_or(last))?;
        self.shown.push((name.to_owned(), first, last));
        self.events.push(Event { name: kind, start, end, uplift: None, is_for_all_items: false, is_holiday: false });
        self.events.last_mut()
    }

    fn add_holidays(&mut self, timeline: Timeline, period: PeriodLength, history_length: usize) -> Option<()> {
        let first = timeline.first_day_of(-(history_length as i64))?;
        let end = timeline.first_day_of(0)?;
        let last = days_after(timeline.first_day_of(self.today as i64)?, HOLIDAY_HORIZON_DAYS)?;
        for holiday in Holiday::ALL {
            let dates = holiday.dates(first, last);
            // An effect must have shown twice before it is used.
            if dates.iter().filter(|&&day| day < end).count() < 2 {
                continue;
            }
            if period == PeriodLength::Week && stays_in_its_week(&dates, timeline, self.today) {
                continue;
            }
            for day in dates {
                let mut parts = holiday_parts(day, period, timeline);
                let mut names = vec![holiday.name(); parts.len()];
                if holiday == Holiday::EidAlFitr && period != PeriodLength::Quarter {
                    parts.push((days_after(day, -DAYS_OF_RAMADAN)?, day.yesterday().ok()?));
                    names.push("Ramadan");
                }
                for (part, (days, name)) in parts.into_iter().zip(names).enumerate() {
                    let event = self.add(name, format!("{name} {part}"), days, timeline)?;
                    event.is_for_all_items = true;
                    event.is_holiday = true;
                }
            }
        }
        Some(())
    }

    /// The positions of the events that name the item or its group.
    pub fn naming(&self, item: &Item) -> Vec<usize> {
        let of_group = item.group.as_ref().and_then(|group| self.by_group.get(group));
        self.by_item.get(&item.name).into_iter().chain(of_group).flatten().copied().collect()
    }

    pub fn applied(&self, plan: &ItemPlan) -> Option<Vec<AppliedEvent>> {
        let mut nearest = plan.events.clone();
        let distance = |index: usize| (self.events[index].start - self.today).max(self.today - self.events[index].end);
        nearest.sort_by(|one, other| distance(one.0).total_cmp(&distance(other.0)));
        nearest.truncate(MOST_REPORTED);
        nearest.sort_by_key(|&(index, _)| self.shown[index].1);
        let applied = |(index, uplift): (usize, Option<f64>)| {
            let (name, first, last) = self.shown[index].clone();
            AppliedEvent { name, from: CalendarDate(first), to: CalendarDate(last), uplift: uplift.unwrap_or(1.0) }
        };
        (!nearest.is_empty()).then(|| nearest.into_iter().map(applied).collect())
    }

    /// The reasons why the item's order does not allow for an event that it should.
    pub fn notices(&self, plan: &ItemPlan) -> Vec<ForecastNotice> {
        // An event in the last period of the sales is part of the level, if its effect is not known.
        let is_covered = |event: &Event| event.end > -1.0 && event.start < self.today + plan.periods_covered.ceil();
        let unknown =
            plan.events.iter().filter(|&&(index, uplift)| uplift.is_none() && is_covered(&self.events[index]));
        let names: BTreeSet<&String> = unknown.map(|&(index, _)| &self.shown[index].0).collect();
        let unknown = names.into_iter().map(|name| ForecastNotice::EventWithoutHistory { name: name.clone() });
        unknown.chain(self.lacks_dates.then_some(ForecastNotice::EventsWithoutDates)).collect()
    }
}

/// Whether a holiday has always fallen in the same week of the year, and does not leave it soon. The seasonal indices
/// then already have its effect.
fn stays_in_its_week(dates: &[Date], timeline: Timeline, today: f64) -> bool {
    let week_of_year = |&day: &Date| {
        let position = timeline.position_of(day).filter(|&position| position < today + SOON_WEEKS)?;
        Some(timeline.first_day_of(position.floor() as i64)?.tomorrow().ok()?.iso_week_date().week())
    };
    dates.iter().filter_map(week_of_year).collect::<BTreeSet<_>>().len() == 1
}

/// The first and last day of each time around a holiday that has an effect of its own.
fn holiday_parts(day: Date, period: PeriodLength, timeline: Timeline) -> Vec<(Date, Date)> {
    let period_around = |days: i64| {
        let position = timeline.position_of(days_after(day, days)?)?.floor() as i64;
        Some((timeline.first_day_of(position)?, timeline.first_day_of(position + 1)?.yesterday().ok()?))
    };
    match period {
        PeriodLength::Day => HOLIDAY_DAYS.filter_map(period_around).collect(),
        PeriodLength::Week => HOLIDAY_WEEKS.filter_map(|weeks| period_around(7 * weeks)).collect(),
        PeriodLength::Fortnight | PeriodLength::FourWeeks | PeriodLength::Month => {
            period_around(-SHOPPING_DAYS).into_iter().collect()
        }
        PeriodLength::Quarter => Vec::new(),
    }
}
