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
use crate::form::{Form, Kept, Work};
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
    /// Whether the scenario does not fit in the address.
    pub is_too_long: RwSignal<bool>,
    /// The last catalogue, which is stored whatever the view.
    catalogue: StoredValue<Option<Arc<Scenario>>>,
}

impl Keeper {
    /// Opens the last work and, over it, this step of the history or else the link. From then on keeps all up to date.
    pub fn provide(form: Form, notices: Notices) {
        let keeper = Self { form, notices, is_too_long: RwSignal::new(false), catalogue: StoredValue::new(None) };
        provide_context(keeper);
        keeper.restore(record::stored(), Form::resume);
        let linked = if keeper.restore(record::after_reload(), Form::resume) {
            None
        } else {
            link::decode(&window().location().href().unwrap_or_default())
        };
        let is_broken = matches!(linked, Some(Err(_)));
        keeper.open("This link", linked);

        // A step back fires both events, and its record holds more than its address.
        let has_record = StoredValue::new(false);
        window_event_listener(ev::popstate, move |event| {
            has_record.set_value(keeper.restore(event.state().as_string(), Form::step_back))
        });
        window_event_listener(ev::hashchange, move |event| {
            // The event's own address, since a pending change of ours may already have replaced it.
            keeper.open("This link", link::decode(&event.new_url()).filter(|_| !has_record.get_value()));
        });
        let is_changed = StoredValue::new(false);
        let save = move || keeper.write(History::replace_state_with_url, is_changed.get_value());
        window_event_listener(ev::beforeunload, move |_| keeper.leave(is_changed.get_value()));
        Effect::new(move |earlier: Option<Option<TimeoutHandle>>| {
            earlier.flatten().inspect(TimeoutHandle::clear);
            form.track();
            form.files.kept.track();
            // Only looking at a link neither replaces the last work nor hides a broken address.
            is_changed.set_value(earlier.is_some());
            (earlier.is_some() || !is_broken).then(|| set_timeout_with_handle(save, SETTLE).ok()).flatten()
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
                self.form.go(View::Catalogue);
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
        let read = text.as_deref().map(record::read).transpose();
        let Ok(Some(record)) =
            read.inspect_err(|cause| self.notices.say(format!("Your last work could not be opened: {cause}")))
        else {
            return false;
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
        let (scenario, work) = (self.form.scenario.get_untracked(), self.form.work());
        let catalogue = scenario.clone().filter(|scenario| scenario.catalogue().is_ok());
        let awaits_items = catalogue.is_some() && matches!(*self.form.files.kept.read_untracked(), Kept::Pending);
        let fragment = scenario.as_deref().map(link::encode);
        self.is_too_long.set(fragment == Some(None) && !awaits_items);
        if let (Ok(history), Ok(here)) = (window().history(), window().location().href()) {
            // With an input that cannot be read there is no scenario, and the address keeps the last one.
            let address = fragment.map(|fragment| {
                format!("{}{}", here.split('#').next().unwrap_or_default(), fragment.unwrap_or_default())
            });
            let put = |state: JsValue| how(&history, &state, "", address.as_deref());
            _ = put(record::write(&work, catalogue.as_deref()).into()).or_else(|_| put(JsValue::NULL));
        }
        if catalogue.is_some() {
            self.catalogue.set_value(catalogue);
        }
        if is_work {
            record::store(&work, self.catalogue.get_value().as_deref());
        }
    }
}
