//! Keeps the work: in the address, in the browser's history and storage, and in files.

mod actions;
pub mod link;
pub mod text;

use std::time::Duration;

use basestock_scenario::Scenario;
use leptos::{ev, prelude::*};
use wasm_bindgen::JsValue;
use web_sys::{History, Storage};

pub use self::actions::{Actions, TooLong};
use crate::form::{Form, Kept};
use crate::widgets::Notices;
use crate::{browser, embed};

/// Holds a scenario's JSON.
const STORAGE_KEY: &str = "basestock.scenario";
/// Safari throws after about 100 quick changes of the address.
const SETTLE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy)]
pub struct Keeper {
    form: Form,
    notices: Notices,
    /// Whether the scenario does not fit in the address.
    is_too_long: RwSignal<bool>,
}

impl Keeper {
    /// Opens what the address holds, or else the last work, and from then on keeps both up to date.
    pub fn provide(form: Form, notices: Notices) {
        let keeper = Self { form, notices, is_too_long: RwSignal::new(false) };
        provide_context(keeper);
        let linked = link::decode(&window().location().href().unwrap_or_default());
        let is_broken = matches!(linked, Some(Err(_)));
        if !matches!(linked, Some(Ok(_))) {
            let state = window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_string());
            let last = state.or_else(|| storage()?.get_item(STORAGE_KEY).ok()?);
            keeper.open("Your last work", last.map(|json| text::read(&json)));
        }
        keeper.open("This link", linked);

        // The event's own address, since a pending change of ours may already have replaced it.
        window_event_listener(ev::hashchange, move |event| keeper.open("This link", link::decode(&event.new_url())));
        window_event_listener(ev::popstate, move |event| {
            keeper.open("This step", event.state().as_string().map(|json| text::read(&json)))
        });
        let is_changed = StoredValue::new(false);
        let save = move || keeper.write(History::replace_state_with_url, is_changed.get_value());
        window_event_listener(ev::beforeunload, move |_| save());
        Effect::new(move |earlier: Option<Option<TimeoutHandle>>| {
            earlier.flatten().inspect(TimeoutHandle::clear);
            form.scenario.track();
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

    fn write(self, how: fn(&History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>, is_work: bool) {
        let Some(scenario) = self.form.scenario.get_untracked() else { return };
        let json = text::compact(&scenario);
        let fragment = link::fragment(&json).filter(|_| link::may_fit(&scenario));
        let awaits_items =
            scenario.catalogue().is_ok() && matches!(*self.form.files.kept.read_untracked(), Kept::Pending);
        self.is_too_long.set(fragment.is_none() && !awaits_items);
        // What is too long for the address goes in the history's state, so that Back and reload still find it.
        let state = if fragment.is_some() { JsValue::NULL } else { json.as_str().into() };
        if let (Ok(history), Ok(here)) = (window().history(), window().location().href()) {
            let address = format!("{}{}", here.split('#').next().unwrap_or_default(), fragment.unwrap_or_default());
            _ = how(&history, &state, "", Some(&address))
                .or_else(|_| how(&history, &JsValue::NULL, "", Some(&address)));
        }
        if let Some(storage) = storage().filter(|_| is_work) {
            // Older work must not come back in place of work that did not fit.
            _ = storage.set_item(STORAGE_KEY, &json).or_else(|_| storage.remove_item(STORAGE_KEY));
        }
    }
}

/// An embedded copy neither reads nor overwrites the last work.
fn storage() -> Option<Storage> {
    if embed::is_on() || browser::is_framed() { None } else { window().local_storage().ok()? }
}
