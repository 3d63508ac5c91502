//! An input for one number, with its slider, explanation and error.

use basestock_import::write_number;
use leptos::prelude::*;

use crate::embed;
use crate::form::Form;

/// The positions of a slider on a logarithmic scale.
const POSITIONS: f64 = 200.0;

/// A slider covers the usual values; others can be typed.
#[derive(Clone, Copy)]
pub enum Slider {
    /// From `low` to 1, in hundredths.
    Share {
        name: &'static str,
        low: f64,
    },
    Logarithmic {
        name: &'static str,
        low: f64,
        high: f64,
    },
    /// From 50% to 99.9%, finer towards the top.
    Target,
}

#[component]
pub fn Field(
    #[prop(into)] key: String,
    #[prop(into)] label: String,
    #[prop(optional)] symbol: &'static str,
    /// Follows the label, such as ", weeks".
    #[prop(optional, into)]
    unit: Signal<String>,
    #[prop(optional, into)] hint: Signal<String>,
    #[prop(optional, into)] placeholder: Signal<String>,
    #[prop(optional_no_strip)] slider: Option<Slider>,
) -> impl IntoView {
    Form::current().name(&key, &label);
    view! {
        <div class="field">
            <label for=key.clone()>{label}{unit}{(!symbol.is_empty()).then(|| view! { " "<var>{symbol}</var> })}</label>
            <NumberBox key=key.clone() attr:placeholder=placeholder />
            {slider.filter(|_| !embed::is_locked(&key)).map(|slider| slider.render(key.clone()))}
            <div id=format!("{key}-about") class="about">
                <Problem key=key.clone() />
                <p class="hint">{hint}</p>
            </div>
        </div>
    }
}

#[component]
pub fn NumberBox(key: String) -> impl IntoView {
    let form = Form::current();
    let takes_unit = ["_cost", "lead_time", "review_period"].iter().any(|ending| key.ends_with(ending));
    let (text, checked, edited) = (form.watch(&key), key.clone(), key.clone());
    view! {
        <input
            type="text"
            inputmode=if takes_unit { "text" } else { "decimal" }
            autocomplete="off"
            spellcheck="false"
            aria-describedby=format!("{key}-about")
            aria-invalid=move || form.problem(&checked).map(|_| "true")
            disabled=embed::is_locked(&key)
            id=key
            prop:value=move || text.get().to_string()
            on:input:target=move |event| form.set(&edited, &event.target().value())
        />
    }
}

/// What is wrong under a key, and how its text was read.
#[component]
pub fn Problem(#[prop(into)] key: String, #[prop(optional)] label: Option<&'static str>) -> impl IntoView {
    let (form, noted) = (Form::current(), key.clone());
    label.inspect(|label| form.name(&key, label));
    let (problem, note) = (Memo::new(move |_| form.problem(&key)), Memo::new(move |_| form.note(&noted)));
    view! {
        {move || problem.get().map(|text| view! { <p class="problem" role="alert">{text}</p> })}
        {move || note.get().map(|text| view! { <p class="read-as">{text}</p> })}
    }
}

impl Slider {
    fn render(self, key: String) -> impl IntoView {
        let (form, read) = (Form::current(), key.clone());
        let (name, positions) = match self {
            Self::Share { name, low } => (name, ((1.0 - low) * 100.0).round()),
            Self::Logarithmic { name, .. } => (name, POSITIONS),
            Self::Target => ("Adjust the target", POSITIONS),
        };
        let (text, held) = (form.watch(&key), RwSignal::new(0.0));
        // Several positions round to one value. Snapping to the first of them would trap the arrow keys.
        let position = move || {
            let value = form.number(&read).filter(|&value| value != self.value(held.get()));
            value.map_or(held.get(), |value| self.position(value).max(0.0).min(positions))
        };
        let slide = move |position| {
            held.set(position);
            form.set(&key, &write_number(self.value(position)));
        };
        view! {
            <input
                type="range"
                min="0"
                max=positions
                aria-label=name
                aria-valuetext=move || text.get().to_string()
                prop:value=position
                on:input:target=move |event| slide(event.target().value_as_number())
            />
        }
    }

    fn value(self, position: f64) -> f64 {
        let two_digits = |value: f64| format!("{value:.1e}").parse().unwrap_or(value);
        let value = match self {
            Self::Share { low, .. } => low + position / 100.0,
            Self::Logarithmic { low, high, .. } => two_digits(low * (high / low).powf(position / POSITIONS)),
            Self::Target => 1.0 - two_digits(0.5 * 0.002_f64.powf(position / POSITIONS)),
        };
        (value * 1e6).round() / 1e6
    }

    fn position(self, value: f64) -> f64 {
        match self {
            Self::Share { low, .. } => (value - low) * 100.0,
            Self::Logarithmic { low, high, .. } => POSITIONS * (value / low).log(high / low),
            Self::Target => POSITIONS * (2.0 * (1.0 - value)).log(0.002),
        }
        .round()
    }
}
