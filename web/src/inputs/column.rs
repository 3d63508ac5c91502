//! The column of inputs, and its groups.

use leptos::prelude::*;

use super::declared::Declared;
use crate::browser::fresh_seed;
use crate::embed;
use crate::form::{Form, examples};
use crate::keeping::Keeper;
use crate::view::View;

/// Headed by the view's examples.
#[component]
pub fn Inputs(children: Children) -> impl IntoView {
    let form = Form::current();
    // A catalogue's sales set the period, where they show it.
    let is_period_given = move || form.view.get() == View::Catalogue && form.files.shows_period.get();
    view! {
        <section class="inputs card lockable" aria-label="Inputs">
            <div class="group" hidden=embed::is_on()>
                <ExampleList />
                <div hidden=is_period_given><Declared key="period" /></div>
            </div>
            {children()}
        </section>
    }
}

#[component]
fn ExampleList() -> impl IntoView {
    let form = Form::current();
    let keeper = Keeper::current();
    let listed = move || examples::of(form.view.get_untracked());
    let shown = Memo::new(move |_| listed().position(|example| form.shows(example)));
    let open = move |name: String| {
        if let Some(example) = listed().find(|example| example.name == name) {
            keeper.step(|| form.open_example(example));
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
