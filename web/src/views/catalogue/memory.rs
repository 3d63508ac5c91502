//! The last answer from the user's files. It is shown at once on a return, while the worker works it out again.

use std::sync::Arc;

use basestock_catalogue::{Keepsake, Summary, TablePage};
use basestock_scenario::{Scenario, text};
use js_sys::{Array, JSON};
use leptos::prelude::*;
use serde_json::Value;

use crate::engine::{Job, Lane, State};
use crate::form::{Form, held};
use crate::keeping::{Keeper, shelf};

/// All that an answer depends on.
fn request(form: Form) -> Option<String> {
    let build = document().document_element()?.get_attribute("data-build").unwrap_or_default();
    Some(format!("{build} {} {}", text::compact(&*form.typed()?), form.files.arrangement()?))
}

/// Puts the last answer in place, if nothing has changed since. The result says whether that still holds.
pub fn recall(summary: Job<Summary>, rows: Job<TablePage>) -> Memo<bool> {
    let form = Form::current();
    let recalled = untrack(|| {
        let part = |member| held::of_answer(&form.files.sources.read(), member)?.as_string();
        let request = request(form).filter(|request| part("request").as_ref() == Some(request))?;
        let first_sight = Array::from(&JSON::parse(&part("first_sight")?).ok()?);
        summary.take(form.typed()?, first_sight.get(0)).ok()?;
        rows.take(form.typed()?, first_sight.get(1)).ok()?;
        Some(request)
    });
    Memo::new(move |held_so_far: Option<&bool>| {
        let is_waiting = *summary.progress.state.read() != State::Done;
        held_so_far != Some(&false) && is_waiting && recalled.is_some() && request(form) == recalled
    })
}

pub fn remember(asked: Memo<Option<(Arc<Scenario>, Value)>>, summary: Job<Summary>) {
    let form = Form::current();
    let keeper = Keeper::current();
    let job = Job::<Keepsake>::new(Lane::Catalogue, "keepsake", move || {
        let is_due = *summary.progress.state.read() == State::Done && form.files.arrangement().is_some();
        asked.get().filter(|_| is_due)
    });
    Effect::new(move || {
        if *job.progress.state.read() != State::Done || keeper.is_forgetting() {
            return;
        }
        untrack(|| {
            let answer = job.answer.write().take()?;
            let members = [
                ("request", request(form)?.into()),
                ("first_sight", answer.result.first_sight.as_str().into()),
                ("outline", held::text_file(&answer.result.outline.as_str().into())?.into()),
            ];
            shelf::keep_answer(&form.files.sources.read(), members);
            Some(())
        });
    });
}
