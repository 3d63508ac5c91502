//! Warns of events that may not act as meant: their names match nothing, or their place in the sales is assumed.

use std::collections::BTreeSet;

use basestock_scenario::{CatalogueEvent, CatalogueScenario, Item};

use crate::data::Timeline;
use crate::event_wording::unknown_names_in_words;

const ASSUMED_DATES: &str =
    "The plan has no dates for the sales, so the events are placed as if the sales ended yesterday.";

type NameList = fn(&CatalogueEvent) -> &Option<Vec<String>>;

fn names(events: &[CatalogueEvent], list: NameList) -> BTreeSet<&str> {
    events.iter().filter_map(|event| list(event).as_ref()).flatten().map(String::as_str).collect()
}

/// One warning each for assumed dates, unknown items and unknown groups, if there are any. The names in the events that
/// are `from_file` are left out, because the file has warnings of its own.
pub fn event_warnings(scenario: &CatalogueScenario, from_file: &[CatalogueEvent]) -> Vec<String> {
    let events = scenario.events.as_deref().unwrap_or_default();
    let typed = |list: NameList| &names(events, list) - &names(from_file, list);
    let unknown = |kind, mut names: BTreeSet<&str>, name_of: fn(&Item) -> Option<&str>| {
        names.first()?;
        for known in scenario.items.iter().filter_map(name_of) {
            names.remove(known);
        }
        unknown_names_in_words(kind, &names.into_iter().map(str::to_owned).collect::<Vec<_>>())
    };
    let of_items = unknown("Items", typed(|event| &event.items), |item| Some(&item.name));
    let of_groups = unknown("Groups", typed(|event| &event.groups), |item| item.group.as_deref());
    let of_dates = (!events.is_empty() && has_assumed_dates(scenario)).then(|| ASSUMED_DATES.to_owned());
    [of_dates, of_items, of_groups].into_iter().flatten().collect()
}

fn has_assumed_dates(scenario: &CatalogueScenario) -> bool {
    let timeline = Timeline::of(scenario);
    let is_dated = |timeline: Timeline| timeline.first_day_of(0).is_some();
    scenario.forecast.is_some() && !is_dated(timeline) && is_dated(timeline.starting_today_if_undated())
}
