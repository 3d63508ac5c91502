//! The column of inputs, and its groups.

use leptos::prelude::*;

use super::choice::segments;
use super::declared::Declared;
use super::kept::KeptInputs;
use crate::browser::{self, fresh_seed};
use crate::embed;
use crate::form::{Form, examples};
use crate::format::Period;
use crate::storage::Persistence;
use crate::view::View;

/// The column of inputs, which starts with the choice of example and period.
#[component]
pub fn Inputs(children: Children) -> impl IntoView {
    view! {
        <section class="inputs card" aria-label="Inputs">
            {(!embed::is_on()).then(|| view! { <div class="group">{shapes()}<KeptInputs /><ExampleList /><PeriodList /></div> })}
            {children()}
        </section>
    }
}

/// The buttons that choose between a chain, stores and an assembly. Other views have none.
fn shapes() -> Option<impl IntoView> {
    let form = Form::current();
    let persistence = Persistence::current();
    let (_, shown) = View::SHAPES.into_iter().find(|&(view, _)| view == form.view.get_untracked())?;
    let pick = move |picked| {
        let Some((view, _)) = View::SHAPES.into_iter().find(|&(_, label)| label == picked) else { return };
        persistence.step(|| form.view.set(view));
        // Switching the view replaces the buttons, so move the focus to the new ones to keep the arrow keys working.
        request_animation_frame(|| browser::focus_first("[name=shape]:checked"));
    };
    let options = View::SHAPES.map(|(_, label)| (label, label)).into();
    Some(segments("shape", "Shape of the supply chain", options, Memo::new(move |_| shown), pick))
}

#[component]
fn PeriodList() -> impl IntoView {
    let form = Form::current();
    // Hide the choice if a catalogue's sales file determines the period.
    let is_given = move || form.view.get() == View::Catalogue && form.files.shows_period.get();
    let chosen = RwSignal::new(None::<Period>);
    // The reminder is about the inputs that were on screen, so it ends when an example or another period replaces them.
    let shows_example = Memo::new(move |_| examples::of(form.view.get()).any(|example| form.shows(example)));
    Effect::new(move || {
        if chosen.get().is_some_and(|period| period != form.period() || shows_example.get()) {
            chosen.set(None);
        }
    });
    let reminder = move || {
        let period = chosen.get().filter(|&period| period == form.period() && period.length().is_some())?;
        let sentence = format!("Times keep their length. Demand, costs and chances are now per {period}: check them.");
        Some(view! { <p class="read-as" role="status">{sentence}</p> })
    };
    view! {
        <div hidden=is_given on:change=move |_| chosen.set(Some(untrack(|| form.period())))>
            <Declared key="period" />
            {reminder}
        </div>
    }
}

#[component]
fn ExampleList() -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let listed = move || examples::of(form.view.get_untracked());
    let shown = Memo::new(move |_| listed().position(|example| form.shows(example)));
    let open = move |name: String| {
        if let Some(example) = listed().find(|example| example.name == name) {
            persistence.step(|| form.open_example(example));
        }
    };
    let option = move |(index, example): (usize, &'static examples::Example)| {
        view! { <option prop:selected=move || shown.get() == Some(index)>{example.name.as_str()}</option> }
    };
    view! {
        <div class="field">
            <label for="example">"Example"</label>
            <select id="example" on:change:target=move |event| open(event.target().value())>
                <option hidden disabled prop:selected=move || shown.get().is_none()>"Your own case"</option>
                {listed().enumerate().map(option).collect_view()}
            </select>
        </div>
    }
}

#[component]
pub fn Group(#[prop(into)] title: Signal<String>, children: Children) -> impl IntoView {
    view! { <div class="group"><h2>{title}</h2>{children()}</div> }
}

#[component]
pub fn SeedInput() -> impl IntoView {
    let form = Form::current();
    let renew = move |_| form.set("seed", &fresh_seed().to_string());
    view! {
        <Declared key="seed" />
        <button class="quiet" disabled=embed::is_locked("seed") on:click=renew>"New seed"</button>
    }
}
