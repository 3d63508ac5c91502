//! Finds the names in events that match nothing in the catalogue, so that a typing error does not pass unseen.

use std::collections::BTreeSet;

use basestock_scenario::{CatalogueScenario, Item};

use crate::event_wording::unknown_names_in_words;

/// One sentence for the unknown items and one for the unknown groups, if there are any.
pub fn event_warnings(scenario: &CatalogueScenario) -> Vec<String> {
    let events = scenario.events.as_deref().unwrap_or_default();
    let items = events.iter().flat_map(|event| event.items.iter().flatten());
    let groups = events.iter().flat_map(|event| event.groups.iter().flatten());
    let unknown = |kind, mut names: BTreeSet<&str>, name_of: fn(&Item) -> Option<&str>| {
        names.first()?;
        for known in scenario.items.iter().filter_map(name_of) {
            names.remove(known);
        }
        unknown_names_in_words(kind, &names.into_iter().map(str::to_owned).collect::<Vec<_>>())
    };
    let of_items = unknown("Items", items.map(String::as_str).collect(), |item| Some(&item.name));
    let of_groups = unknown("Groups", groups.map(String::as_str).collect(), |item| item.group.as_deref());
    of_items.into_iter().chain(of_groups).collect()
}
