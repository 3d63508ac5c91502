//! Shows the last visit's result at once, while the worker works it out again.

use basestock_planning::{CachedResult, Call, Summary, TablePage};
use basestock_scenario::{CalendarDate, text};
use js_sys::JSON;
use leptos::prelude::*;
use serde_json::json;

use crate::engine::{Job, PlanInputs, State};
use crate::form::{Form, last_result};
use crate::storage::{Persistence, file_store};

/// Everything that a result depends on, as one text.
fn cache_key(form: Form, today: CalendarDate) -> Option<String> {
    Some(format!("{today} {}", undated_key(form)?))
}

fn undated_key(form: Form) -> Option<String> {
    let build = document().document_element()?.get_attribute("data-build").unwrap_or_default();
    let files = form.files.own_setup().filter(|_| !form.files.has_new_files())?.for_planning();
    Some(format!("{build} {} {}", text::compact(&*form.typed()?), json!(files)))
}

/// Shows the cached result if nothing has changed since it was made. The memo says whether it is still the one shown.
pub fn show(summary: Job<Summary>, rows: Job<TablePage>, today: Memo<CalendarDate>) -> Memo<bool> {
    let form = Form::current();
    let shown_key = untrack(|| {
        let key = cache_key(form, today.get())?;
        let json = last_result::first_page(&form.files.setup.read().sources, &key)?;
        let (cached_summary, first_page) = serde_wasm_bindgen::from_value(JSON::parse(&json).ok()?).ok()?;
        summary.set(form.typed()?, cached_summary);
        rows.set(form.typed()?, first_page);
        Some(key)
    });
    Memo::new(move |was_shown: Option<&bool>| {
        let is_waiting = *summary.progress.state.read() != State::Done;
        was_shown != Some(&false) && is_waiting && shown_key.is_some() && cache_key(form, today.get()) == shown_key
    })
}

/// Caches each new result from the user's own files.
pub fn keep(inputs: Memo<Option<PlanInputs>>, summary: Job<Summary>) {
    let form = Form::current();
    let persistence = Persistence::current();
    let job = Job::<CachedResult>::planning(move || {
        let is_due = *summary.progress.state.read() == State::Done && form.files.own_setup().is_some();
        Some((inputs.get().filter(|_| is_due)?, Call::CachedResult))
    });
    Effect::new(move || {
        if *job.progress.state.read() != State::Done || persistence.is_forgetting() {
            return;
        }
        untrack(|| {
            let answer = job.answer.write().take()?;
            let stored = last_result::set(
                &form.files.setup.read().sources,
                cache_key(form, inputs.get()?.today)?,
                &undated_key(form)?,
                &answer.result,
            )?;
            file_store::keep_result(&stored);
            Some(())
        });
    });
}
