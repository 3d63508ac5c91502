//! A box to paste past demand into.

use basestock_import::Spacing;
use basestock_scenario::schema::Input;
use leptos::{ev::ClipboardEvent, prelude::*};

use super::field::Problem;
use crate::embed;
use crate::form::{Form, LONG_HISTORY};
use crate::format::Period;
use crate::widgets::{Notices, When};

/// How much of a history is printed, or shown if it is very long. It fills about one column of a printed page.
const PREVIEW_CHARS: usize = 2000;

#[component]
pub fn HistoryBox(key: String, input: &'static Input) -> impl IntoView {
    let form = Form::current();
    let text = form.watch(&key);
    let checked_key = key.clone();
    let edited_key = StoredValue::new(key.clone());
    // Whether the text was entered since the period last changed.
    let is_new = StoredValue::new(false);
    let set = move |text: &str| {
        is_new.set_value(true);
        form.set(&edited_key.read_value(), text);
    };
    let placeholder = move || format!("Paste a column or a row from a spreadsheet, one value per {}.", form.period());
    let opening = move || text.read().chars().take(PREVIEW_CHARS).collect::<String>();
    let is_long = Memo::new(move |_| text.read().len() > LONG_HISTORY);
    let is_locked = embed::is_locked(&key);
    // The browser takes seconds to insert a very long text into the box, so such a paste goes straight to the form.
    let paste = move |event: ClipboardEvent| {
        let pasted = event.clipboard_data().and_then(|data| data.get_data("text").ok()).unwrap_or_default();
        if !is_locked && (pasted.len() > LONG_HISTORY || is_long.get()) {
            event.prevent_default();
            set(&pasted);
        }
    };
    let offer = follow_dates(key.clone(), is_new);
    view! {
        <div class="field">
            <label for=key.clone()>{input.label}</label>
            <textarea
                id=key.clone()
                data-input
                rows="6"
                readonly=move || is_locked || is_long.get()
                spellcheck="false"
                placeholder=placeholder
                aria-describedby=format!("{key}-about")
                aria-invalid=move || form.problem(&checked_key).map(|_| "true")
                prop:value=move || if is_long.get() { opening() } else { text.get().to_string() }
                on:input:target=move |event| set(&event.target().value())
                on:paste=paste
            />
            <div id=format!("{key}-about") class="about">
                <p class="print-only">{move || opening().replace('\n', " · ")}</p>
                <When is=Signal::derive(move || is_long.get() && !is_locked)>
                    <p class="read-as">
                        "Only the start of so long a history is shown. A paste replaces all of it. "
                        <button class="quiet" on:click=move |_| set("")>"Clear it"</button>
                    </p>
                </When>
                <Problem key=key.clone() label=input.label />
                {offer}
                <p class="hint">{input.hint}</p>
            </div>
        </div>
    }
}

/// Changes the period to that of a history that has just been entered. Returns a button that does the same, for a period
/// that the user has chosen since.
fn follow_dates(key: String, is_new: StoredValue<bool>) -> Option<impl IntoView> {
    // A store's history shares its period with the other stores, and an embedded copy's period is the instructor's.
    if key != "demand.observations" || embed::is_on() {
        return None;
    }
    let form = Form::current();
    let notices = Notices::current();
    let text = form.watch(&key);
    let period = form.watch("period");
    let spacing = Memo::new(move |_| form.other_spacing(&key));
    let follow = move |spacing: &Spacing| {
        form.count_time_by(spacing);
        notices.say(period_notice(spacing));
    };
    Effect::new(move |earlier_period| {
        drop(text.get());
        if earlier_period != Some(period.get()) {
            is_new.set_value(false);
        }
        if let Some(spacing) = spacing.get().filter(|_| is_new.get_value()) {
            form.as_consequence(|| follow(&spacing));
        }
        period.get()
    });
    Some(move || {
        let spacing = spacing.get()?;
        Some(
            view! { <button class="quiet" on:click=move |_| follow(&spacing)>"Count time as the history does"</button> },
        )
    })
}

fn period_notice(spacing: &Spacing) -> String {
    let length = spacing.in_words();
    let period = Period::named(&spacing.name);
    let change = if period.length().is_some() {
        format!("time is now counted by the {period}")
    } else {
        format!("a period is now {length}")
    };
    format!(
        "Each value of this history is the demand of {length}, so {change}. Times and costs have been converted. The \
         supplier's chances and the time between orders now count in {period}s: check them."
    )
}
