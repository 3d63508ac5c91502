//! The catalogue's files and how they are to be read. The worker holds their contents.

use std::sync::Arc;

use basestock_catalogue::Slot;
use basestock_scenario::{Items, Scenario};
use leptos::prelude::*;
use serde_json::{Value, json};
use web_sys::Blob;

use crate::engine::hand_over;
use basestock_scenario::text;

/// The page's own copy of the items, for links, history and storage.
#[derive(Clone)]
pub enum Kept {
    Items(Items),
    /// The files have changed, and the worker has yet to read them.
    Pending,
    TooMany,
}

/// The `Value`s are objects with the keys of the catalogue crate's `Request`.
#[derive(Clone, Copy)]
pub struct Files {
    pub sources: RwSignal<Value>,
    pub choices: RwSignal<Value>,
    /// The table's search, order and page.
    pub query: RwSignal<Value>,
    pub kept: RwSignal<Kept>,
    pub shows_period: RwSignal<bool>,
    /// The kind of file that the worker is to write.
    pub export: RwSignal<Option<&'static str>>,
    /// Whether the inputs are still to be filled from a saved file that only the worker reads.
    pub awaits_defaults: StoredValue<bool>,
    last_id: StoredValue<u32>,
}

impl Files {
    pub fn new(sample: &Scenario) -> Self {
        let files = Self {
            sources: RwSignal::new(json!({})),
            choices: RwSignal::new(json!({})),
            query: RwSignal::new(json!({})),
            kept: RwSignal::new(Kept::Pending),
            shows_period: RwSignal::new(false),
            export: RwSignal::new(None),
            awaits_defaults: StoredValue::new(false),
            last_id: StoredValue::new(0),
        };
        files.open(sample);
        files
    }

    /// Gives a catalogue its items, where the page has them.
    pub fn complete(self, typed: Arc<Scenario>) -> Arc<Scenario> {
        if let Scenario::Catalogue(all) = &*typed
            && let Kept::Items(items) = &*self.kept.read()
        {
            return Arc::new(Scenario::Catalogue(all.with_items(items.clone())));
        }
        typed
    }

    /// Whether the scenario's items, if it is a catalogue, are the ones in use.
    pub fn holds(self, scenario: &Scenario) -> bool {
        let Scenario::Catalogue(all) = scenario else { return true };
        matches!(&*self.kept.read(), Kept::Items(items) if *items == all.items)
    }

    /// Takes a catalogue's items. The files stay if they give these very items, as after Back.
    pub fn open(self, scenario: &Scenario) {
        let Scenario::Catalogue(all) = scenario else { return };
        if all.items.is_empty() {
            // Its items were too many to keep, so those of a small catalogue must not pass for them.
            if matches!(*self.kept.read_untracked(), Kept::Items(_)) {
                self.clear();
            }
        } else if !untrack(|| self.holds(scenario)) {
            self.clear();
            self.put(Slot::Sales, text_file(&text::compact(scenario).into()).as_ref(), "", true);
            self.kept.set(Kept::Items(all.items.clone()));
        }
    }

    pub fn open_large(self, saved: &web_sys::File) {
        self.clear();
        self.put(Slot::Sales, Some(saved), &saved.name(), true);
        self.awaits_defaults.set_value(true);
    }

    /// Fills a slot with a table, or empties it.
    pub fn attach(self, slot: Slot, file: Option<&Blob>, name: &str) {
        self.put(slot, file, name, false);
        // An answer about one file's units says nothing of the next file's.
        let lists = [Slot::Values, Slot::Stock];
        let has_no_lists = untrack(|| lists.iter().all(|&list| self.source(list).is_null()));
        if lists.contains(&slot) || (slot == Slot::Sales && has_no_lists) {
            self.choices.update(|choices| *choices = json!({ "supply_fit": choices["supply_fit"] }));
        }
    }

    pub fn attach_text(self, slot: Slot, text: &wasm_bindgen::JsValue) {
        self.attach(slot, text_file(text).as_ref(), "Pasted cells");
    }

    /// Null for an empty slot.
    pub fn source(self, slot: Slot) -> Value {
        self.sources.read()[slot.key()].clone()
    }

    pub fn set_option(self, slot: Slot, key: &str, value: Value) {
        self.sources.update(|sources| {
            let options = &mut sources[slot.key()]["options"];
            // Columns were chosen for one sheet, one header and one layout.
            if matches!(key, "sheet" | "header_line" | "layout") {
                options["columns"] = Value::Null;
            }
            // Kinds of movement were ticked among those that one reading showed.
            if matches!(key, "sheet" | "header_line" | "layout" | "columns" | "encoding") {
                options["movements"] = Value::Null;
            }
            options[key] = value;
        });
        self.kept.set(Kept::Pending);
    }

    pub fn choose(self, key: &str, value: Value) {
        self.choices.write()[key] = value;
        self.kept.set(Kept::Pending);
    }

    fn clear(self) {
        for slot in Slot::ALL {
            self.put(slot, None, "", false);
        }
        self.choices.set(json!({}));
    }

    fn put(self, slot: Slot, file: Option<&Blob>, name: &str, is_saved: bool) {
        hand_over(slot, file);
        *self.last_id.write_value() += 1;
        // Each location holds its own stock, so the page starts by keeping them apart.
        let options = json!({ "locations": "apart" });
        let id = self.last_id.get_value();
        let source = file.map(|_| json!({ "id": id, "name": name, "is_saved": is_saved, "options": options }));
        self.sources.write()[slot.key()] = source.into();
        self.kept.set(Kept::Pending);
        self.export.set(None);
        if slot == Slot::Sales {
            self.query.set(json!({}));
            self.awaits_defaults.set_value(false);
        }
    }
}

fn text_file(text: &wasm_bindgen::JsValue) -> Option<Blob> {
    Blob::new_with_str_sequence(&js_sys::Array::of1(text)).ok()
}
