//! Follows the form, and brings back what was kept.

use std::sync::Arc;
use std::time::Duration;

use basestock_import::MAX_FILE_BYTES;
use basestock_scenario::{Scenario, text};
use js_sys::JsString;
use leptos::{ev, prelude::*};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::History;

use super::{link, record};
use crate::browser;
use crate::form::{Form, Work};
use crate::view::View;
use crate::widgets::Notices;

/// Safari throws after about 100 quick changes of the address.
const SETTLE: Duration = Duration::from_millis(300);
/// A larger catalogue is read by the worker, so that the page does not freeze.
const LARGE_FILE_BYTES: f64 = 1e6;

#[derive(Clone, Copy)]
pub struct Keeper {
    form: Form,
    notices: Notices,
    /// The last catalogue, which is stored whatever the view.
    catalogue: StoredValue<Option<Arc<Scenario>>>,
}

impl Keeper {
    /// Opens the last work and, over it, this step of the history or else the link. From then on keeps all up to date.
    pub fn provide(form: Form, notices: Notices) {
        let keeper = Self { form, notices, catalogue: StoredValue::new(None) };
        provide_context(keeper);
        keeper.restore(record::stored(), Form::resume);
        let mut is_link_broken = false;
        if !keeper.restore(record::after_reload(), Form::resume) {
            let linked = link::decode(&window().location().href().unwrap_or_default());
            is_link_broken = matches!(linked, Some(Err(_)));
            keeper.open("This link", linked);
        }
        keeper.follow_history();
        keeper.follow_form(is_link_broken);
    }

    fn follow_history(self) {
        // A step back fires both events, and its record holds more than its address.
        let has_record = StoredValue::new(false);
        window_event_listener(ev::popstate, move |event| {
            has_record.set_value(self.restore(event.state().as_string(), Form::step_back));
        });
        window_event_listener(ev::hashchange, move |event| {
            if !has_record.get_value() {
                // The event's own address, since a pending change of ours may already have replaced it.
                self.open("This link", link::decode(&event.new_url()));
            }
        });
    }

    fn follow_form(self, is_link_broken: bool) {
        let is_changed = StoredValue::new(false);
        let timer = StoredValue::new(None::<TimeoutHandle>);
        let save = move || self.write(History::replace_state_with_url, is_changed.get_value());
        window_event_listener(ev::beforeunload, move |_| self.leave(is_changed.get_value()));
        Effect::new(move |earlier: Option<()>| {
            self.form.track();
            self.form.files.kept.track();
            // A pasted history with dates gives its scenario some time after the edit.
            self.form.scenario.track();
            if let Some(pending) = timer.get_value() {
                pending.clear();
            }
            // Only looking at a link neither replaces the last work nor hides a broken address.
            is_changed.set_value(earlier.is_some());
            if earlier.is_some() || !is_link_broken {
                timer.set_value(set_timeout_with_handle(save, SETTLE).ok());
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
        if file.size() > MAX_FILE_BYTES as f64 {
            return refuse("it is larger than the limit of 200 MB.");
        }
        let Ok(json) = JsFuture::from(file.text()).await.map(JsString::from) else {
            return refuse("the browser could not read it.");
        };
        if file.size() > LARGE_FILE_BYTES && json.includes("\"catalogue\"", 0) {
            return self.step(|| {
                self.form.view.set(View::Catalogue);
                self.form.files.open_large(&file);
            });
        }
        match text::read(&String::from(json)) {
            Ok(scenario) => self.step(|| self.open(&source, Some(Ok(scenario)))),
            Err(cause) => refuse(&cause),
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
        if let Some(catalogue) = record.catalogue {
            self.form.files.open(&catalogue);
            self.catalogue.set_value(Some(Arc::new(catalogue)));
        }
        take(self.form, record.work);
        true
    }

    /// Keeps the last keystrokes. The history is left alone: a change to it now makes a reload drop its record.
    fn leave(self, is_work: bool) {
        let catalogue = self.form.scenario.get_untracked().filter(|scenario| scenario.catalogue().is_ok());
        let work = self.form.work();
        record::keep_over_reload(&record::write(&work, catalogue.as_deref()));
        if is_work {
            record::store(&work, catalogue.or(self.catalogue.get_value()).as_deref());
        }
    }

    fn write(self, how: fn(&History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>, is_work: bool) {
        let scenario = self.form.scenario.get_untracked();
        let work = self.form.work();
        let catalogue = scenario.clone().filter(|scenario| scenario.catalogue().is_ok());
        if let (Ok(history), Ok(here)) = (window().history(), window().location().href()) {
            let page = here.split('#').next().unwrap_or_default();
            // With an input that cannot be read there is no scenario, and the address keeps the last one.
            let address = scenario.map(|scenario| format!("{page}{}", link::encode(&scenario).unwrap_or_default()));
            let put = |state: JsValue| how(&history, &state, "", address.as_deref());
            if put(record::write(&work, catalogue.as_deref()).into()).is_err() {
                // The record is too large for the browser's history.
                _ = put(JsValue::NULL);
            }
        }
        if catalogue.is_some() {
            self.catalogue.set_value(catalogue);
        }
        if is_work {
            record::store(&work, self.catalogue.get_value().as_deref());
        }
    }
}
