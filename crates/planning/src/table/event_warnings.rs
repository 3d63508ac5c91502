//! Finds the names in events that match nothing in the catalogue, so that a typing error does not pass unseen.

use std::collections::BTreeSet;

use basestock_scenario::{CatalogueEvent, CatalogueScenario, Item};

use crate::event_wording::unknown_names_in_words;

type NameList = fn(&CatalogueEvent) -> &Option<Vec<String>>;

fn names(events: &[CatalogueEvent], list: NameList) -> BTreeSet<&str> {
    events.iter().filter_map(|event| list(event).as_ref()).flatten().map(String::as_str).collect()
}

/// One sentence for the unknown items and one for the unknown groups, if there are any. The names in the events that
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
    of_items.into_iter().chain(of_groups).collect()
}
