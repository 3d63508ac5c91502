//! Writes the form to the address, the history and storage whenever it changes, and restores it from them.

use std::sync::Arc;
use std::time::Duration;

use basestock_import::MAX_FILE_BYTES;
use basestock_scenario::{Scenario, text};
use js_sys::JsString;
use leptos::{ev, prelude::*, task::spawn_local};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::History;

use super::week::Week;
use super::{bundle, file_store, link, record};
use crate::browser;
use crate::form::{Draft, Form, ItemsCopy, Work, examples};
use crate::view::View;
use crate::widgets::Notices;

/// Safari throws after about 100 quick changes of the address.
const SETTLE: Duration = Duration::from_millis(300);
/// A larger catalogue is read by the worker, so that the page does not freeze.
const LARGE_FILE_BYTES: f64 = 1e6;

#[derive(Clone, Copy)]
pub struct Persistence {
    form: Form,
    notices: Notices,
    /// The last catalogue, which is stored whatever the view.
    catalogue: StoredValue<Option<Arc<Scenario>>>,
    pub week: Week,
    /// Whether the user has done more than look.
    is_changed: StoredValue<bool>,
    /// The inputs of the latest link, if it took the place of nothing. They are not the user's work until they change.
    link_inputs: StoredValue<Option<Draft>>,
    /// The pending write of the latest change.
    timer: StoredValue<Option<TimeoutHandle>>,
    /// Once all is forgotten, nothing more is stored until the page has started again.
    is_forgetting: StoredValue<bool>,
}

impl Persistence {
    /// Opens the last work, and on top of it this step of the history or else the link. From then on, every change is
    /// written to all three.
    pub fn provide(form: Form, notices: Notices) {
        let persistence = Self {
            form,
            notices,
            catalogue: StoredValue::new(None),
            week: Week::new(form),
            is_changed: StoredValue::new(false),
            link_inputs: StoredValue::new(None),
            timer: StoredValue::new(None),
            is_forgetting: StoredValue::new(false),
        };
        provide_context(persistence);
        persistence.restore(record::stored(), Form::resume);
        persistence.week.resume();
        let is_reloaded = persistence.restore(record::after_reload(), Form::resume);
        persistence.week.mark_as_unchanged();
        let mut is_link_broken = false;
        if !is_reloaded {
            let linked = link::decode(&window().location().href().unwrap_or_default());
            is_link_broken = matches!(linked, Some(Err(_)));
            persistence.open_link(linked);
        }
        form.note_loaded_inputs();
        persistence.follow_history();
        persistence.follow_form(is_link_broken);
        persistence.follow_other_tabs();
    }

    fn follow_other_tabs(self) {
        window_event_listener(ev::storage, move |event| {
            if record::may_store()
                && event.key() == Some(record::own_key(record::WORK_KEY))
                && untrack(|| View::ALL.into_iter().any(|view| self.form.shows_link(view)))
                && let Some(Ok(newer)) = event.new_value().map(|text| record::read(&text))
            {
                self.form.take_newer_own_inputs(newer.work);
            }
            if !record::may_store() || event.key() != Some(record::own_key(record::WEEK_KEY)) {
                return;
            }
            if event.new_value().is_none() {
                // Closing this tab must not bring back what another has forgotten.
                self.is_changed.set_value(false);
            } else if self.week.is_behind() {
                let warning = "The catalogue has changed in another tab. A change to it here would replace that work.";
                self.notices.offer_until_dismissed(warning, "Show that work", move || self.return_to_week());
            }
        });
    }

    /// Shows the stored files with their settings.
    pub fn return_to_week(self) {
        spawn_local(async move {
            file_store::load().await;
            self.step(|| {
                self.week.go_back();
                self.form.view.set(View::Catalogue);
            });
        });
    }

    /// Removes all that this copy has stored, and starts the page afresh.
    pub fn forget(self) {
        self.is_forgetting.set_value(true);
        let has_files = super::week::is_stored();
        spawn_local(async move {
            if !file_store::forget().await && has_files {
                self.is_forgetting.set_value(false);
                return self
                    .notices
                    .say("The browser did not remove the files. Clear this site's data in its settings.");
            }
            record::forget();
            let location = window().location();
            if let (Ok(history), Ok(page)) = (window().history(), location.pathname()) {
                _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&page));
            }
            _ = location.reload();
        });
    }

    pub fn is_forgetting(self) -> bool {
        self.is_forgetting.get_value()
    }

    fn follow_history(self) {
        // A step back fires both events, and its record holds more than its address.
        let has_record = StoredValue::new(false);
        window_event_listener(ev::popstate, move |event| {
            has_record.set_value(self.restore(event.state().as_string(), Form::step_back));
        });
        window_event_listener(ev::hashchange, move |event| {
            if !has_record.get_value() {
                // The event's address is used, because a pending change of ours may already have replaced the page's.
                self.open_link(link::decode(&event.new_url()));
            }
        });
    }

    fn follow_form(self, is_link_broken: bool) {
        let is_changed = self.is_changed;
        // iOS never fires `beforeunload`, and may end a hidden page without any further event.
        window_event_listener(ev::beforeunload, move |_| self.leave(is_changed.get_value()));
        window_event_listener(ev::pagehide, move |_| self.leave(is_changed.get_value()));
        browser::before_each("visibilitychange", move |_| {
            if self.timer.read_value().is_some() {
                self.leave(is_changed.get_value());
            }
        });
        let save = move || {
            self.timer.set_value(None);
            self.write(History::replace_state_with_url, is_changed.get_value());
        };
        Effect::new(move |earlier: Option<()>| {
            self.form.track();
            self.form.files.items.track();
            self.form.files.setup.track();
            // A pasted history with dates gives its scenario some time after the edit.
            // The memo is read and not just tracked, because its first evaluation would otherwise run this effect again.
            drop(self.form.scenario.read());
            if let Some(pending) = self.timer.write_value().take() {
                pending.clear();
            }
            // Merely opening a link must neither replace the last work nor overwrite a broken address.
            is_changed.set_value(earlier.is_some());
            if earlier.is_some() || !is_link_broken {
                self.timer.set_value(set_timeout_with_handle(save, SETTLE).ok());
            }
        });
    }

    pub fn current() -> Self {
        expect_context()
    }

    /// Makes a change that Back undoes. A frame must not add steps to its host's history.
    pub fn step(self, change: impl FnOnce()) {
        if browser::is_framed() {
            return change();
        }
        self.write(History::replace_state_with_url, false);
        change();
        self.write(History::push_state_with_url, true);
    }

    pub async fn open_file(self, file: web_sys::File) {
        let source = format!("“{}”", file.name());
        let refuse = |cause: &str| self.open(&source, Some(Err(cause.to_owned())));
        match bundle::read(&file).await {
            Ok(Some((settings, files))) => {
                return self.step(|| {
                    if !self.form.files.restore_stored(&files) {
                        return refuse(bundle::DAMAGED);
                    }
                    self.notices.clear();
                    self.form.open_settings(&settings);
                });
            }
            Ok(None) => {}
            Err(cause) => return refuse(&cause),
        }
        if file.size() > MAX_FILE_BYTES as f64 {
            return refuse("it is larger than the limit of 200 MB.");
        }
        let Ok(json) = JsFuture::from(file.text()).await.map(JsString::from) else {
            return refuse("the browser could not read it.");
        };
        let was_bundle = json.includes("\"contents\":", 0);
        if file.size() > LARGE_FILE_BYTES && json.includes("\"catalogue\"", 0) {
            self.step(|| {
                self.form.leave_link(View::Catalogue);
                self.form.view.set(View::Catalogue);
                self.form.files.open_large(&file);
            });
        } else {
            match text::read(&String::from(json)) {
                Ok(scenario) => self.step(|| {
                    self.form.leave_link(View::of(&scenario));
                    self.open(&source, Some(Ok(scenario)));
                }),
                Err(cause) => return refuse(&cause),
            }
        }
        if was_bundle {
            self.notices
                .say(format!("{source} has been rewritten since it was saved, so its items open without their files."));
        }
    }

    /// A link may be someone else's. If it takes the place of the visitor's own inputs, those are kept.
    fn open_link(self, linked: Option<Result<Scenario, String>>) {
        // A catalogue's own files and settings are stored apart from the last work, so a link cannot replace them.
        let is_protected = |scenario: &Scenario| scenario.catalogue().is_ok() && super::week::is_stored();
        let view = linked.iter().flatten().map(View::of).next();
        let inputs = || self.form.inputs_of(view?);
        // A catalogue's items are not among its inputs, and may be the user's own.
        let has_no_work =
            view != Some(View::Catalogue) && inputs().is_none_or(|own| Some(own) == self.link_inputs.get_value());
        if let Some(Ok(scenario)) = &linked
            && !has_no_work
            && record::may_store()
            && !is_protected(scenario)
            && self.form.would_replace_inputs(scenario)
        {
            self.note_own_catalogue();
            self.notices.clear();
            return self.form.open_beside_own_inputs(scenario);
        }
        self.open("This link", linked);
        self.link_inputs.set_value(inputs().filter(|_| has_no_work));
    }

    /// Leaves a link for the inputs that it took the place of.
    pub fn return_from_link(self) {
        self.step(|| {
            if self.form.view.get_untracked() == View::Catalogue {
                let example = &examples::first(View::Catalogue).scenario;
                self.form.files.open(self.catalogue.get_value().as_deref().unwrap_or(example));
            }
            self.form.leave_link(self.form.view.get_untracked());
        });
    }

    fn note_own_catalogue(self) {
        if let Some(catalogue) = self.shown_catalogue().filter(|_| !untrack(|| self.form.shows_link(View::Catalogue))) {
            self.catalogue.set_value(Some(catalogue));
        }
    }

    fn open(self, source: &str, scenario: Option<Result<Scenario, String>>) {
        match scenario {
            Some(Ok(scenario)) => {
                self.notices.clear();
                self.form.open(&scenario);
            }
            Some(Err(cause)) => self.notices.say(format!("{source} could not be opened: {cause}")),
            None => {}
        }
    }

    /// Returns whether there was a record to restore.
    fn restore(self, text: Option<String>, take: fn(Form, Work)) -> bool {
        let Some(text) = text else { return false };
        let record = match record::read(&text) {
            Ok(record) => record,
            Err(cause) => {
                self.notices.say(format!("Your last work could not be opened: {cause}"));
                return false;
            }
        };
        let files = self.form.files;
        let has_files = record.files.is_some_and(|setup| files.restore_stored(&setup));
        if let Some(catalogue) = record.catalogue {
            if !has_files {
                files.open(&catalogue);
            } else if let Some(all) = catalogue.catalogue().ok().filter(|all| !all.items.is_empty()) {
                // Links are written from these items until the files have been read again.
                files.items.set(ItemsCopy::Items(all.items.clone(), all.dates.clone()));
            }
            if !record.work.shows_link(View::Catalogue) {
                self.catalogue.set_value(Some(Arc::new(catalogue)));
            }
        }
        if !has_files && !record.file_names.is_empty() {
            files.lost.set(record.file_names);
        }
        take(self.form, record.work);
        true
    }

    /// Stores the last keystrokes as the page unloads. The history is left alone, because changing it at this point makes
    /// a reload lose its record.
    fn leave(self, is_work: bool) {
        if self.is_forgetting() {
            return;
        }
        let work = self.form.work();
        record::keep_over_reload(&self.step_record(&work));
        if is_work {
            self.store(&work, true);
        }
    }

    /// The scenario on screen, if it is a catalogue.
    fn shown_catalogue(self) -> Option<Arc<Scenario>> {
        self.form.scenario.get_untracked().filter(|scenario| scenario.catalogue().is_ok())
    }

    /// The record for a step of the history. It names the files only if the step is in the Catalogue view.
    fn step_record(self, work: &Work) -> String {
        let files = untrack(|| self.form.files.own_setup().filter(|_| self.form.view.get() == View::Catalogue));
        record::write(work, self.shown_catalogue().as_deref(), files.as_ref())
    }

    /// Writes to the browser's storage. `is_work` is false while the user has only looked at the page.
    fn store(self, work: &Work, is_work: bool) {
        self.note_own_catalogue();
        self.week.keep(is_work);
        if !is_work {
            return;
        }
        let catalogue = self.catalogue.get_value();
        let files = untrack(|| self.form.files.own_setup());
        // Items from another source must not be stored as if they came from these files.
        let is_theirs = |all: &&Scenario| {
            all.catalogue().is_ok_and(|all| all.items.is_empty()) || untrack(|| self.form.files.holds(all))
        };
        let catalogue = catalogue.as_deref().filter(|all| files.is_none() || is_theirs(all));
        record::store(&work.for_next_visit(), catalogue, files.as_ref());
    }

    fn write(self, how: fn(&History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>, is_work: bool) {
        if self.is_forgetting() {
            return;
        }
        let scenario = self.form.scenario.get_untracked();
        let work = self.form.work();
        if let (Ok(history), Ok(here)) = (window().history(), window().location().href()) {
            let page = here.split('#').next().unwrap_or_default();
            // With an input that cannot be read there is no scenario, and the address keeps the last one.
            let address = scenario.map(|scenario| format!("{page}{}", link::encode(&scenario).unwrap_or_default()));
            let put = |state: JsValue| how(&history, &state, "", address.as_deref());
            if put(self.step_record(&work).into()).is_err() {
                // The record is too large for the browser's history.
                _ = put(JsValue::NULL);
            }
        }
        self.store(&work, is_work);
    }
}
