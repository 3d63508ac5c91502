//! The inputs. Each edits the form's text under its key.

mod choice;
mod demand;
mod field;
mod goal;
mod supply;
mod table;

use leptos::prelude::*;

pub use self::choice::{Checkbox, Segments, Select, segments};
pub use self::demand::DemandInputs;
pub use self::field::{Field, Problem, Slider};
pub use self::goal::GoalInputs;
pub use self::supply::{ReviewInput, SupplyInputs, SupplyWords};
use crate::browser::fresh_seed;
use crate::form::{Form, examples};
use crate::{embed, keeping::Keeper, views::View};

/// The column of inputs, headed by the view's examples.
#[component]
pub fn Inputs(children: Children) -> impl IntoView {
    let (form, keeper) = (Form::current(), Keeper::current());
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
    let periods = [("day", "Day"), ("week", "Week"), ("month", "Month"), ("period", "Period")];
    view! {
        <section class="inputs card lockable" aria-label="Inputs">
            <div class="group" hidden=embed::is_on()>
                <div class="field">
                    <label for="example">"Example"</label>
                    <select id="example" on:change:target=move |event| open(event.target().value())>
                        <option hidden disabled prop:selected=move || shown.get().is_none()>"Your own case"</option>
                        {listed().enumerate().map(option).collect_view()}
                    </select>
                </div>
                // A catalogue's sales set the period, where they show it.
                <div hidden=move || form.view.get() == View::Catalogue && form.files.shows_period.get()>
                    <Select key="period" label="Count time by the" options=periods.into() />
                </div>
            </div>
            {children()}
        </section>
    }
}

#[component]
pub fn Group(#[prop(into)] title: Signal<String>, children: Children) -> impl IntoView {
    view! { <div class="group"><h2>{title}</h2>{children()}</div> }
}

#[component]
pub fn SeedInput() -> impl IntoView {
    let form = Form::current();
    view! {
        <Field key="seed" label="Seed" hint="The same seed gives the same random draws." />
        <button class="quiet" disabled=embed::is_locked("seed") on:click=move |_| form.set("seed", &fresh_seed().to_string())>"New seed"</button>
    }
}
