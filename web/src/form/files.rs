//! The catalogue's files and how they are to be read, as reactive state. The worker holds their contents.

use std::sync::Arc;

use basestock_import::HistoryOptions;
use basestock_planning::{ExportFormat, FileSetup, Query, Reading, Slot, Source};
use basestock_scenario::{CatalogueDates, Items, Scenario, text};
use leptos::prelude::*;
use web_sys::Blob;

use super::last_result;
use crate::engine::blobs;

/// The page's own copy of the items and their dates, which links, the history and storage are written from.
#[derive(Clone)]
pub enum ItemsCopy {
    Items(Items, CatalogueDates),
    /// The files have changed, and the worker has yet to read them.
    Pending,
    TooMany,
}

#[derive(Clone, Copy)]
pub struct Files {
    pub setup: RwSignal<FileSetup>,
    /// The table's search, filters, order and page.
    pub query: RwSignal<Query>,
    pub items: RwSignal<ItemsCopy>,
    /// Whether the file of sales shows how long a period is.
    pub shows_period: RwSignal<bool>,
    /// The export that the worker is to write.
    pub export: RwSignal<Option<ExportFormat>>,
    /// Whether the inputs have yet to be filled from a large saved file, which only the worker reads.
    pub awaits_defaults: StoredValue<bool>,
    /// The names of the files of stored work that the browser no longer has.
    pub lost: RwSignal<Vec<(Slot, String)>>,
}

impl Files {
    pub fn new(sample: &Scenario) -> Self {
        let files = Self {
            setup: RwSignal::default(),
            query: RwSignal::default(),
            items: RwSignal::new(ItemsCopy::Pending),
            shows_period: RwSignal::new(false),
            export: RwSignal::new(None),
            awaits_defaults: StoredValue::new(false),
            lost: RwSignal::default(),
        };
        files.open(sample);
        files
    }

    /// Adds the items to a catalogue, if the page has a copy of them.
    pub fn complete(self, typed: Arc<Scenario>) -> Arc<Scenario> {
        if let Scenario::Catalogue(catalogue) = &*typed
            && let ItemsCopy::Items(items, dates) = &*self.items.read()
        {
            return Arc::new(Scenario::Catalogue(catalogue.with_items(items.clone(), dates.clone())));
        }
        typed
    }

    /// Whether the scenario's items, if it is a catalogue, are the ones in use.
    pub fn holds(self, scenario: &Scenario) -> bool {
        let Scenario::Catalogue(catalogue) = scenario else { return true };
        matches!(&*self.items.read(), ItemsCopy::Items(items, dates) if *items == catalogue.items && *dates == catalogue.dates)
    }

    /// Uses a catalogue's items. The files stay if they give the same items, as they do after Back.
    pub fn open(self, scenario: &Scenario) {
        let Scenario::Catalogue(catalogue) = scenario else { return };
        if catalogue.items.is_empty() {
            // It had too many items to store, and those of a small catalogue must not be mistaken for them.
            if matches!(*self.items.read_untracked(), ItemsCopy::Items(..)) {
                self.open_saved(None, "");
            }
        } else if !untrack(|| self.holds(scenario)) {
            self.open_saved(blobs::from_text(&text::compact(scenario).into()).as_ref(), "");
            self.items.set(ItemsCopy::Items(catalogue.items.clone(), catalogue.dates.clone()));
        }
    }

    /// Opens a saved catalogue that is too large for the page to read.
    pub fn open_large(self, saved: &web_sys::File) {
        self.open_saved(Some(saved), &saved.name());
        self.awaits_defaults.set_value(true);
    }

    /// Empties every slot, and then uses a saved scenario as the sales. The remembered readings stay.
    fn open_saved(self, file: Option<&Blob>, name: &str) {
        self.setup.update(|setup| {
            *setup = FileSetup { remembered: std::mem::take(&mut setup.remembered), ..FileSetup::default() };
            setup.sources.sales = file.map(|file| Source::saved(blobs::add(file), name, js_sys::Date::now()));
        });
        self.reset_after_change(&Slot::ALL);
    }

    /// Adds files that the user has given together, each with its name. They are not used until they are accepted.
    pub fn add(self, files: &[(Blob, String)]) {
        let now = js_sys::Date::now();
        self.change(|setup| setup.add_files(files.iter().map(|(file, name)| Source::new(blobs::add(file), name, now))));
    }

    /// Takes the new files into use. See [`FileSetup::accept`].
    pub fn accept(self, reading: &Reading) {
        let old = self.setup.get_untracked();
        let current_plan = |sources: &_| Some(blobs::add(&last_result::levels_and_orders(sources)?));
        self.setup.write().accept(reading, js_sys::Date::now(), current_plan);
        let slots: Vec<Slot> = Slot::ALL.into_iter().filter(|&slot| old.new_file(slot).is_some()).collect();
        self.reset_after_change(&slots);
    }

    fn reset_after_change(self, slots: &[Slot]) {
        self.lost.write().retain(|(lost, _)| !slots.contains(lost));
        self.items.set(ItemsCopy::Pending);
        self.export.set(None);
        if slots.contains(&Slot::Sales) {
            self.query.set(Query::default());
            self.awaits_defaults.set_value(false);
        }
    }

    pub fn has_new_files(self) -> bool {
        !self.setup.read().new_files.is_empty()
    }

    /// The setup to store, which has no unconfirmed files. It is `None` if the items are those of a link or an example,
    /// which come from no file of the user's.
    pub fn own_setup(self) -> Option<FileSetup> {
        let setup = self.setup.read();
        let has_files = Slot::ALL.into_iter().any(|slot| setup.sources.name(slot).is_some());
        has_files.then(|| FileSetup { new_files: Vec::new(), ..setup.clone() })
    }

    /// Restores a setup that was stored or saved, and keeps the readings of any other layouts. Returns false, and
    /// restores no file, if its file of sales is gone.
    pub fn restore_stored(self, stored: &FileSetup) -> bool {
        let has_sales = stored.sources.sales.as_ref().is_some_and(|sales| blobs::has(sales.id));
        if has_sales {
            let mut setup = stored.clone();
            setup.remember_also(&self.setup.read_untracked().remembered);
            self.restore(&setup);
        } else {
            self.remember_readings_of(stored);
        }
        has_sales
    }

    pub fn remember_readings_of(self, other: &FileSetup) {
        self.change(|setup| setup.remember_also(&other.remembered));
    }

    pub(super) fn restore(self, setup: &FileSetup) {
        let old = self.setup.get_untracked();
        if old == *setup {
            return;
        }
        let sales_id = |setup: &FileSetup| setup.sources.sales.as_ref().map(|sales| sales.id);
        if sales_id(&old) != sales_id(setup) {
            self.query.set(Query::default());
        }
        self.change(|own| own.clone_from(setup));
        self.lost.set(Vec::new());
        self.export.set(None);
    }

    /// The slot's new file or, if it has none, the one in use.
    pub fn source(self, slot: Slot) -> Option<Source> {
        self.setup.read().source(slot).cloned()
    }

    /// The name of that file, or an empty text if there is none.
    pub fn name(self, slot: Slot) -> String {
        self.setup.read().source(slot).map(|source| source.name.clone()).unwrap_or_default()
    }

    pub fn options(self, slot: Slot) -> HistoryOptions {
        self.setup.read().source(slot).map(|source| source.options.clone()).unwrap_or_default()
    }

    pub fn change_options(self, slot: Slot, change: impl FnOnce(&mut HistoryOptions)) {
        self.change(|setup| setup.change_options(slot, change));
    }

    pub fn change(self, change: impl FnOnce(&mut FileSetup)) {
        let old = self.setup.get_untracked();
        let mut setup = old.clone();
        change(&mut setup);
        if setup.for_planning() != old.for_planning() {
            self.items.set(ItemsCopy::Pending);
        }
        if setup != old {
            self.setup.set(setup);
        }
    }

    /// Changes the table's query, and goes back to its first page unless `change` sets another.
    pub fn change_query(self, change: impl FnOnce(&mut Query)) {
        self.query.update(|query| {
            query.page = 0;
            change(query);
        });
    }
}
