//! The slider under a number.

use basestock_import::write_number;
use basestock_scenario::schema::Slider;
use leptos::prelude::*;

use crate::form::Form;
use crate::format::rounded;

/// The positions of a slider on a logarithmic scale.
const POSITIONS: f64 = 200.0;
/// A target's slider starts this far from certainty, and ends at this share of that.
const WIDEST_GAP: f64 = 0.5;
const NARROWING: f64 = 0.002;

#[component]
pub fn Slide(key: String, slider: Slider) -> impl IntoView {
    let form = Form::current();
    let (name, last_position) = match slider {
        Slider::Share { name, low } => (name, ((1.0 - low) * 100.0).round()),
        Slider::Logarithmic { name, .. } => (name, POSITIONS),
        Slider::Target => ("Adjust the target", POSITIONS),
    };
    let text = form.watch(&key);
    let held = RwSignal::new(0.0);
    let read_key = key.clone();
    let position = move || match form.number(&read_key) {
        // Several positions round to one value. Snapping to the first of them would trap the arrow keys.
        Some(value) if value != value_at(slider, held.get()) => position_of(slider, value).max(0.0).min(last_position),
        _ => held.get(),
    };
    let slide = move |position| {
        held.set(position);
        form.set(&key, &write_number(value_at(slider, position)));
    };
    view! {
        <input
            type="range"
            min="0"
            max=last_position
            aria-label=name
            aria-valuetext=move || text.get().to_string()
            prop:value=position
            on:input:target=move |event| slide(event.target().value_as_number())
        />
    }
}

fn value_at(slider: Slider, position: f64) -> f64 {
    let value = match slider {
        Slider::Share { low, .. } => low + position / 100.0,
        Slider::Logarithmic { low, high, .. } => rounded(low * (high / low).powf(position / POSITIONS), 2),
        Slider::Target => 1.0 - rounded(WIDEST_GAP * NARROWING.powf(position / POSITIONS), 2),
    };
    (value * 1e6).round() / 1e6
}

fn position_of(slider: Slider, value: f64) -> f64 {
    let position = match slider {
        Slider::Share { low, .. } => (value - low) * 100.0,
        Slider::Logarithmic { low, high, .. } => POSITIONS * (value / low).ln() / (high / low).ln(),
        Slider::Target => POSITIONS * ((1.0 - value) / WIDEST_GAP).ln() / NARROWING.ln(),
    };
    position.round()
}
