//! The dialog in which a planner overrides one item.

use basestock_catalogue::Row;
use basestock_import::write_number;
use basestock_scenario::schema::{Alternatives, Unit};
use leptos::{ev::KeyboardEvent, prelude::*};
use serde_json::{Value, json};

use super::jobs::{Jobs, title_of_row};
use crate::browser;
use crate::form::Form;
use crate::format::{Period, digits, rounded, share};
use crate::widgets::{Dialog, switch};

struct Figure {
    /// In an override.
    key: &'static str,
    label: &'static str,
    unit: Unit,
}

const FIGURES: [Figure; 9] = [
    Figure { key: "order", label: "Today's order", unit: Unit::Plain },
    Figure { key: "base_stock", label: "Level or max", unit: Unit::Plain },
    Figure { key: "reorder_point", label: "Reorder point (min)", unit: Unit::Plain },
    Figure { key: "forecast", label: "Forecast per {period}", unit: Unit::Plain },
    Figure { key: "lead_time", label: "Delivery time in {period}s", unit: Unit::LeadTime },
    Figure { key: "target", label: "Service target", unit: Unit::Share },
    Figure { key: "ordering.minimum", label: "Minimum order", unit: Unit::Plain },
    Figure { key: "ordering.pack", label: "Pack size", unit: Unit::Plain },
    Figure { key: "ordering.cost", label: "Cost of an order", unit: Unit::Plain },
];

/// The key of the figure at fault, and a sentence.
type Problem = (&'static str, String);

impl Figure {
    fn label(&self, period: Period) -> String {
        self.label.replace("{period}", period.0)
    }

    fn id(&self) -> String {
        format!("override-{}", self.key)
    }

    /// As people give it.
    fn within(&self, set: &Value) -> Option<f64> {
        let value = self.key.split('.').fold(set, |part, key| &part[key]).as_f64()?;
        Some(if self.unit == Unit::LeadTime { value - 1.0 } else { value })
    }

    fn typed(&self, set: &Value) -> String {
        match self.within(set) {
            None => String::new(),
            Some(target) if self.unit == Unit::Share => write_number(rounded(100.0 * target, 12)) + "%",
            Some(value) => write_number(rounded(value, 15)),
        }
    }

    fn suggested(&self, usual: &Value) -> String {
        let shown = |value: f64| if self.unit == Unit::Share { share(value) } else { digits(value, 3) };
        self.within(usual).map(shown).unwrap_or_default()
    }
}

pub fn dialog(jobs: Jobs) -> AnyView {
    let render = move |edited: Option<(Row, &'static str)>| {
        let Some((row, key)) = edited else { return ().into_any() };
        let title = format!("Override {}", title_of_row(&row));
        view! { <Dialog title on_close=move |()| jobs.edited.set(None)>{content(row, key)}</Dialog> }.into_any()
    };
    switch(move || jobs.edited.get(), render)
}

fn content(row: Row, first_key: &'static str) -> impl IntoView {
    let form = Form::current();
    let period = untrack(|| form.period());
    let set = form.override_of(&row.name, row.location.as_deref());
    let usual: Value = serde_json::from_str(&row.usual).unwrap_or_default();
    let texts = StoredValue::new(FIGURES.each_ref().map(|figure| figure.typed(&set)));
    let problem = RwSignal::new(None::<Problem>);
    let blank = StoredValue::new(
        json!({ "name": row.name, "location": row.location, "period": period.length().map(|length| length.name()) }),
    );
    request_animation_frame(move || browser::focus(&format!("override-{first_key}")));

    let apply = move |texts: &[String]| match store(form, blank.get_value(), texts, period) {
        Ok(()) => close(),
        Err(fault) => {
            browser::focus(&format!("override-{}", fault.0));
            problem.set(Some(fault));
        }
    };
    let apply_on_enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            // The key would go on to press the button that the focus returns to.
            event.prevent_default();
            apply(&texts.get_value());
        }
    };
    let field = |(place, figure): (usize, &'static Figure)| {
        let is_at_fault = move || problem.read().as_ref().is_some_and(|(key, _)| *key == figure.key);
        view! {
            <div class="field">
                <label for=figure.id()>{figure.label(period)}</label>
                <input
                    type="text"
                    autocomplete="off"
                    id=figure.id()
                    placeholder=figure.suggested(&usual)
                    aria-invalid=move || is_at_fault().then_some("true")
                    value=texts.read_value()[place].clone()
                    on:input:target=move |event| texts.write_value()[place] = event.target().value()
                    on:focus:target=|event| event.target().select()
                    on:keydown=apply_on_enter
                />
            </div>
        }
    };
    view! {
        <div class="stack overriding">
            <p class="hint">
                "A blank keeps the figure in grey. What you enter stays, also with new files, until you remove it. An \
                 order is taken as it is, whatever the stock and the packs."
            </p>
            {FIGURES.iter().enumerate().map(field).collect_view()}
            <p class="problem" role="alert">{move || problem.get().map(|(_, sentence)| sentence)}</p>
            <div class="controls">
                <button class="main" on:click=move |_| apply(&texts.get_value())>"Apply"</button>
                <button hidden=set.is_null() on:click=move |_| apply(&[])>"Remove the override"</button>
            </div>
        </div>
    }
}

/// Closing it as the user would gives the focus back to the cell.
fn close() {
    let dialog = document().query_selector("dialog:has(.overriding)").ok().flatten();
    if let Some(dialog) = dialog {
        wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlDialogElement>(dialog).close();
    }
}

fn store(form: Form, mut entry: Value, texts: &[String], period: Period) -> Result<(), Problem> {
    let problem = |figure: &Figure, cause: &str| (figure.key, format!("{} {cause}.", figure.label(period)));
    for (figure, text) in FIGURES.iter().zip(texts).filter(|(_, text)| !text.trim().is_empty()) {
        let value = form.read_figure(text, figure.unit).map_err(|cause| problem(figure, cause))?;
        *figure.key.split('.').fold(&mut entry, |part, key| &mut part[key]) = value.into();
    }
    form.set_override(entry).map_err(|error| {
        let figure = FIGURES.iter().find(|figure| figure.key == error.field).unwrap_or(&FIGURES[0]);
        problem(figure, error.cause())
    })
}
