//! The events that the user has entered for a catalogue.

use basestock_scenario::schema::{Declared, Field, Input};
use basestock_scenario::{CatalogueEvent, Error};
use serde_json::Value;

use super::keys::EVENTS;
use super::state::Form;

fn read(entry: &Value) -> Result<CatalogueEvent, Error> {
    CatalogueEvent::read(&Field::new(entry, ""), &Input::PLAIN)
}

impl Form {
    /// Each event with its place in the list.
    pub fn events(self) -> Vec<(usize, CatalogueEvent)> {
        let entries = self.json_list(EVENTS);
        entries.iter().enumerate().filter_map(|(place, entry)| Some((place, read(entry).ok()?))).collect()
    }

    /// Replaces the event at `place`. Without a place, the event is added.
    pub fn set_event(self, place: Option<usize>, entry: Value) -> Result<(), Error> {
        let entry = serde_json::json!(read(&entry)?);
        let mut all = self.json_list(EVENTS);
        match place.and_then(|place| all.get_mut(place)) {
            Some(earlier) => *earlier = entry,
            None => all.push(entry),
        }
        self.set_json_list(EVENTS, all);
        Ok(())
    }

    pub fn remove_event(self, place: usize) {
        let mut all = self.json_list(EVENTS);
        if place < all.len() {
            all.remove(place);
            self.set_json_list(EVENTS, all);
        }
    }
}
