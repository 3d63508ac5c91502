//! The catalogue's files and how they are to be read. The worker holds their contents.

use std::sync::Arc;

use basestock_catalogue::{EARLIER_PLAN, Request, Slot};
use basestock_import::Preview;
use basestock_scenario::{Items, Scenario};
use leptos::prelude::*;
use serde_json::{Value, json};
use web_sys::Blob;

use super::held::{self, text_file};
use super::succession::{self, INHERITS, Outcome, fresh_options};
use crate::engine::hand_over;
use basestock_scenario::text;

/// Files that come within this time of one another are one week's.
const ONE_SITTING_MS: f64 = 12.0 * 3_600_000.0;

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
    /// By slot, the headings of its file.
    pub seen: StoredValue<Value>,
    /// The files of kept work that the browser no longer has, by name.
    pub lost: RwSignal<Vec<(Slot, String)>>,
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
            seen: StoredValue::new(json!({})),
            lost: RwSignal::new(Vec::new()),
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

    /// Fills a slot with a table, or empties it. A table that replaces another takes over how that one was read.
    pub fn attach(self, slot: Slot, file: Option<&Blob>, name: &str) {
        let old = untrack(|| self.source(slot));
        if file.is_some() && !old.is_null() {
            self.keep_earlier_plan(slot);
        }
        self.put(slot, file, name, false);
        let has_units =
            self.choices.with_untracked(|all| !all["delivery_unit"].is_null() || !all["cost_unit"].is_null());
        if file.is_some() && old["is_saved"] == false && (has_units || old["options"] != fresh_options()) {
            let seen = &self.seen.read_value()[slot.key()];
            succession::hand_down(&old, seen, &mut self.sources.write()[slot.key()]);
        }
        if !untrack(|| self.is_on_trial(slot)) {
            self.forget_units(slot);
        }
    }

    /// Whether the slot's file has yet to be compared with the one that it replaced.
    pub fn is_on_trial(self, slot: Slot) -> bool {
        self.sources.read()[slot.key()][INHERITS].is_object()
    }

    /// Takes note of a file's headings. If that ends its trial, returns what the user should know of it.
    pub fn see(self, slot: Slot, preview: Option<&Preview>) -> Option<String> {
        let source = untrack(|| self.source(slot));
        let mut seen = preview.map_or(json!({}), succession::seen_in);
        seen["id"] = source["id"].clone();
        self.seen.write_value()[slot.key()] = seen.clone();
        if !source[INHERITS].is_object() {
            return None;
        }
        let name = source["name"].as_str().unwrap_or("");
        let outcome = succession::settle(&mut self.sources.write()[slot.key()], &seen);
        match outcome {
            Outcome::OnTrial => None,
            Outcome::Alike { gone } if gone.is_empty() => {
                Some(format!("“{name}” is read as you chose for the last one."))
            }
            Outcome::Alike { gone } => {
                Some(format!("“{name}” lacks {}, which you had chosen. Check how it is read.", gone.join(" and ")))
            }
            Outcome::Different => {
                self.forget_units(slot);
                Some(format!("“{name}” has other columns than the last one, so your choices for that one are dropped."))
            }
        }
    }

    /// An answer about one file's units says nothing of another kind of file.
    fn forget_units(self, slot: Slot) {
        let lists = [Slot::Values, Slot::Stock];
        let has_no_lists = untrack(|| lists.iter().all(|&list| self.source(list).is_null()));
        if lists.contains(&slot) || (slot == Slot::Sales && has_no_lists) {
            self.choices.update(|choices| *choices = json!({ "supply_fit": choices["supply_fit"] }));
        }
    }

    /// A week's files come one by one, and all are compared with the plan from before the first.
    fn keep_earlier_plan(self, slot: Slot) {
        let mut sources = self.sources.write();
        let now = js_sys::Date::now();
        let earlier = &sources[EARLIER_PLAN];
        let is_same_day = earlier["time"].as_f64().is_some_and(|time| now - time < ONE_SITTING_MS);
        let starts_anew = !is_same_day || earlier["replaced"][slot.key()] == true;
        if starts_anew && let Some(outline) = held::of_answer(&sources, "outline") {
            sources[EARLIER_PLAN] = json!({ "id": held::add(&outline), "time": now, "replaced": {} });
        }
        if sources[EARLIER_PLAN]["replaced"].is_object() {
            sources[EARLIER_PLAN]["replaced"][slot.key()] = true.into();
        }
    }

    /// Which files are in use and how they are read: `{ sources, choices }`. Nothing for the items of a link or an
    /// example, which come from no file.
    pub fn arrangement(self) -> Option<Value> {
        let sources = self.sources.read();
        let has_file =
            Slot::ALL.iter().any(|slot| sources[slot.key()]["name"].as_str().is_some_and(|name| !name.is_empty()));
        has_file.then(|| json!({ "sources": *sources, "choices": *self.choices.read() }))
    }

    /// Takes up an [`arrangement`](Self::arrangement) that was kept. Returns false if it is damaged or its sales are gone.
    pub fn take_up(self, arrangement: &Value) -> bool {
        let sources = &arrangement["sources"];
        let choices = &arrangement["choices"];
        let is_sound = |part: &Value| part.is_object() && Request::read(part).is_ok();
        if !is_sound(sources) || !is_sound(choices) || held::file_of(&sources[Slot::Sales.key()]).is_undefined() {
            return false;
        }
        self.arrange(sources, choices);
        true
    }

    /// Notes the files of an arrangement that could not be taken up.
    pub fn miss(self, arrangement: &Value) {
        let named = |slot: Slot| Some((slot, arrangement["sources"][slot.key()]["name"].as_str()?.to_owned()));
        self.lost.set(Slot::ALL.into_iter().filter_map(named).filter(|(_, name)| !name.is_empty()).collect());
    }

    pub(super) fn arrange(self, sources: &Value, choices: &Value) {
        if *self.sources.read_untracked() == *sources && *self.choices.read_untracked() == *choices {
            return;
        }
        if self.sources.read_untracked()[Slot::Sales.key()]["id"] != sources[Slot::Sales.key()]["id"] {
            self.query.set(json!({}));
        }
        hand_over(held::for_worker(sources));
        self.sources.set(sources.clone());
        self.choices.set(choices.clone());
        self.kept.set(Kept::Pending);
        self.lost.set(Vec::new());
        self.export.set(None);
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

    /// Changes the table's query. Any change but a turn of the page goes back to the first.
    pub fn ask(self, key: &str, value: Value) {
        self.query.update(|query| {
            query["page"] = Value::Null;
            query[key] = value;
        });
    }

    pub fn choose(self, key: &str, value: Value) {
        self.choices.write()[key] = value;
        self.kept.set(Kept::Pending);
    }

    fn clear(self) {
        self.sources.set(json!({}));
        for slot in Slot::ALL {
            self.put(slot, None, "", false);
        }
        self.choices.set(json!({}));
    }

    fn put(self, slot: Slot, file: Option<&Blob>, name: &str, is_saved: bool) {
        let source = |file: &Blob| {
            let mut source = json!({ "id": held::add(file), "name": name, "is_saved": is_saved });
            source["options"] = fresh_options();
            source["time"] = js_sys::Date::now().into();
            source
        };
        self.sources.write()[slot.key()] = file.map(source).into();
        hand_over(held::for_worker(&self.sources.read_untracked()));
        self.lost.write().retain(|(lost, _)| *lost != slot);
        self.kept.set(Kept::Pending);
        self.export.set(None);
        if slot == Slot::Sales {
            self.query.set(json!({}));
            self.awaits_defaults.set_value(false);
        }
    }
}
