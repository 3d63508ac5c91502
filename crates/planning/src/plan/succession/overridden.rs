//! Gives the items the `discontinued`, `replaces` and `like` of their overrides.

use std::collections::HashMap;
use std::sync::Arc;

use basestock_scenario::{CatalogueScenario, Item};

use crate::data::ItemKey;

pub fn with_overridden_life_cycles(given: &CatalogueScenario) -> CatalogueScenario {
    let mut scenario = given.clone();
    let Some(entries) = given.without_later_decisions().overrides else { return scenario };
    let by_item: HashMap<_, _> =
        entries.iter().map(|entry| (ItemKey::new(&entry.name, &entry.location), entry)).collect();
    let items: &mut Vec<Item> = Arc::make_mut(&mut scenario.items.0);
    for (item, original) in items.iter_mut().zip(given.items.iter()) {
        let Some(entry) = by_item.get(&ItemKey::of(original)) else { continue };
        item.discontinued = entry.discontinued.or(item.discontinued);
        item.replaces = entry.replaces.clone().or(item.replaces.take());
        item.like = entry.like.clone().or(item.like.take());
    }
    scenario
}
