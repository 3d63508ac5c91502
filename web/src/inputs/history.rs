//! A box to paste past demand into.

use basestock_scenario::schema::Input;
use leptos::prelude::*;

use super::field::Problem;
use crate::embed;
use crate::form::Form;

/// About a column of a printed report.
const PRINTED_CHARACTERS: usize = 2000;

#[component]
pub fn HistoryBox(key: String, input: &'static Input) -> impl IntoView {
    let form = Form::current();
    let text = form.watch(&key);
    let checked_key = key.clone();
    let edited_key = key.clone();
    let placeholder = move || format!("Paste a column or a row from a spreadsheet, one value per {}.", form.period());
    let printed = move || text.read().chars().take(PRINTED_CHARACTERS).collect::<String>().replace('\n', " · ");
    view! {
        <div class="field">
            <label for=key.clone()>{input.label}</label>
            <textarea
                id=key.clone()
                data-input
                rows="6"
                readonly=embed::is_locked(&key)
                spellcheck="false"
                placeholder=placeholder
                aria-describedby=format!("{key}-about")
                aria-invalid=move || form.problem(&checked_key).map(|_| "true")
                prop:value=move || text.get().to_string()
                on:input:target=move |event| form.set(&edited_key, &event.target().value())
            />
            <div id=format!("{key}-about") class="about">
                <p class="print-only">{printed}</p>
                <Problem key=key.clone() label=input.label />
                <p class="hint">{input.hint}</p>
            </div>
        </div>
    }
}
