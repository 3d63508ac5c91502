//! Why the answer on screen is not up to date.

use std::time::Duration;

use leptos::prelude::*;

use super::switch;
use crate::browser;
use crate::engine::{Progress, State};
use crate::form::{Form, input_of};

/// For a view's answer, which is the first of `jobs`. It also hands the engine's refusal to the inputs.
#[component]
pub fn Status(jobs: Vec<Progress>) -> impl IntoView {
    let (form, answer) = (Form::current(), jobs[0].state);
    Effect::new(move || match answer.get() {
        // The last refusal stands until the next is known, so that it does not flicker.
        State::Running => {}
        State::Refused(error) => form.refusal.set(Some(error)),
        _ => form.refusal.set(None),
    });
    on_cleanup(move || _ = form.refusal.try_set(None));
    let problem = Memo::new(move |_| form.problems().into_iter().next());
    switch(
        move || problem.get(),
        move |problem| match problem {
            Some(error) => {
                let input = input_of(&error).to_owned();

                view! {
                    <div class="status problem">
                        <p><b>"Not updated. "</b>{form.describe(&error)}</p>
                        <button on:click=move |_| reveal(input.clone())>"Fix it"</button>
                    </div>
                }
                .into_any()
            }
            None => view! { <Working jobs=jobs.clone() /> }.into_any(),
        },
    )
}

/// Opens the panel that holds an input, and goes to the input or to its error.
fn reveal(key: String) {
    let panel = key
        .split(['.', '['])
        .next()
        .and_then(|name| document().query_selector(&format!("[data-holds='{name}']")).ok()?);
    _ = panel.map(|panel| panel.set_attribute("open", ""));
    // An opened panel fills itself a moment later.
    let go = move || match document().get_element_by_id(&key) {
        Some(_) => browser::focus(&key),
        None => {
            _ = document()
                .query_selector(".problem[role=alert]")
                .ok()
                .flatten()
                .inspect(|error| error.scroll_into_view_with_bool(false))
        }
    };
    set_timeout(go, Duration::from_millis(50));
}

/// Progress on slow work, with a way to stop it, and what ended it early.
#[component]
pub fn Working(jobs: Vec<Progress>) -> impl IntoView {
    let jobs = StoredValue::new(jobs);
    let each = move |act: fn(Progress)| jobs.get_value().into_iter().for_each(act);
    let state = Memo::new(move |_| {
        jobs.get_value()
            .iter()
            .map(|job| job.state.get())
            .find(|state| !matches!(state, State::Done | State::Running | State::Idle))
    });
    let line = move |text: String, button: &'static str, act: fn(Progress)| {
        view! { <p>{text}</p><button on:click=move |_| each(act)>{button}</button> }.into_any()
    };
    let content = move |state| {
        match state {
        State::Cancelled => line("Cancelled. What is dimmed is out of date.".to_owned(), "Resume", Progress::resume),
        State::Failed(cause) => {
            line(format!("The solver stopped: {cause}. Reloading may help."), "Try again", Progress::resume)
        }
        State::Refused(error) => {
            view! { <p>"What is dimmed could not be updated. "{Form::current().describe(&error)}</p> }.into_any()
        }
        _ => (view! { <progress aria-label="Working" value=move || jobs.get_value().iter().find_map(|job| job.done.get()) /> }, line("Working…".to_owned(), "Cancel", Progress::cancel))
            .into_any(),
    }
    };
    view! { <div role="status">{switch(move || state.get(), move |state| state.map(|state| view! { <div class="status">{content(state)}</div> }).into_any())}</div> }
}
