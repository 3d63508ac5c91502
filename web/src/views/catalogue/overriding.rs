//! The dialog in which a planner overrides one item.

use basestock_import::write_number;
use basestock_planning::{OverrideField, Row};
use basestock_scenario::Override;
use basestock_scenario::schema::{Alternatives, Unit};
use leptos::{ev::KeyboardEvent, prelude::*};
use serde_json::{Value, json};

use super::jobs::Jobs;
use super::life_cycle::{self, LifeCycle};
use crate::browser;
use crate::form::Form;
use crate::format::{Period, digits, rounded, share};
use crate::widgets::{Dialog, close_dialog, switch};

struct Figure {
    field: OverrideField,
    label: &'static str,
    unit: Unit,
}

const FIGURES: [Figure; 9] = [
    Figure { field: OverrideField::Order, label: "Today's order", unit: Unit::Plain },
    Figure { field: OverrideField::BaseStock, label: "Level or max", unit: Unit::Plain },
    Figure { field: OverrideField::ReorderPoint, label: "Reorder point (min)", unit: Unit::Plain },
    Figure { field: OverrideField::Forecast, label: "Forecast per {period}", unit: Unit::Plain },
    Figure { field: OverrideField::DeliveryTime, label: "Lead time in {period}s", unit: Unit::LeadTime },
    Figure { field: OverrideField::Target, label: "Service target", unit: Unit::Share },
    Figure { field: OverrideField::MinimumOrder, label: "Minimum order", unit: Unit::Plain },
    Figure { field: OverrideField::PackSize, label: "Pack size", unit: Unit::Plain },
    Figure { field: OverrideField::OrderCost, label: "Cost of an order", unit: Unit::Plain },
];

/// The field at fault, and a sentence that says what is wrong with it.
type Problem = (OverrideField, String);

fn input_id(field: OverrideField) -> String {
    format!("override-{}", field.path())
}

impl Figure {
    fn label(&self, period: Period) -> String {
        self.label.replace("{period}", period.0)
    }

    /// The text that the input starts with.
    fn typed(&self, entry: Option<&Override>) -> String {
        match entry.and_then(|entry| self.field.value_in(entry)) {
            None => String::new(),
            Some(target) if self.unit == Unit::Share => write_number(rounded(100.0 * target, 12)) + "%",
            Some(value) => write_number(rounded(value, 15)),
        }
    }

    fn placeholder(&self, suggested: &Override) -> String {
        let shown = |value: f64| if self.unit == Unit::Share { share(value) } else { digits(value, 3) };
        self.field.value_in(suggested).map(shown).unwrap_or_default()
    }
}

pub fn dialog(jobs: Jobs) -> AnyView {
    let render = move |edited: Option<(Row, Option<OverrideField>)>| {
        let Some((row, field)) = edited else { return ().into_any() };
        let title = format!("Override {}", row.key());
        view! { <Dialog title on_close=move |()| jobs.edited.set(None)>{content(row, field)}</Dialog> }.into_any()
    };
    switch(move || jobs.edited.get(), render)
}

fn content(row: Row, first_field: Option<OverrideField>) -> impl IntoView {
    let form = Form::current();
    let period = untrack(|| form.period());
    let entry = form.override_of(row.key());
    let texts = StoredValue::new(FIGURES.each_ref().map(|figure| figure.typed(entry.as_ref())));
    let problem = RwSignal::new(None::<Problem>);
    let blank = StoredValue::new(
        json!({ "name": row.name, "location": row.location, "period": period.length().map(|length| length.name()) }),
    );

    let from_files = StoredValue::new(LifeCycle::of(None, &row.suggested));
    let life_cycle = StoredValue::new(LifeCycle::of(entry.as_ref(), &row.suggested));

    let submit = move |entry: Value, texts: &[String]| match store(form, entry, texts, period) {
        Ok(()) => close_dialog(".overriding"),
        Err(fault) => {
            browser::focus(&input_id(fault.0));
            problem.set(Some(fault));
        }
    };
    let apply = move || {
        let mut entry = blank.get_value();
        life_cycle.read_value().write(&mut entry, &from_files.read_value());
        submit(entry, &texts.get_value());
    };
    let apply_on_enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            // The key would go on to press the button that the focus returns to.
            event.prevent_default();
            apply();
        }
    };
    let field = |(place, figure): (usize, &'static Figure)| {
        let is_at_fault = move || problem.read().as_ref().is_some_and(|(field, _)| *field == figure.field);
        view! {
            <div class="field">
                <label for=input_id(figure.field)>{figure.label(period)}</label>
                <input
                    type="text"
                    autocomplete="off"
                    id=input_id(figure.field)
                    // Moving the focus after the dialog has opened could take it from a field that is being typed in.
                    autofocus=Some(figure.field) == first_field
                    placeholder=figure.placeholder(&row.suggested)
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
            {life_cycle::inputs(life_cycle, first_field.is_none(), apply_on_enter)}
            <p class="problem" role="alert">{move || problem.get().map(|(_, sentence)| sentence)}</p>
            <div class="controls">
                <button class="main" on:click=move |_| apply()>"Apply"</button>
                <button hidden=entry.is_none() on:click=move |_| submit(blank.get_value(), &[])>"Remove the override"</button>
            </div>
        </div>
    }
}

/// Builds the override as a scenario holds it, so that the scenario's own reader checks each figure.
fn store(form: Form, mut entry: Value, texts: &[String], period: Period) -> Result<(), Problem> {
    let problem = |figure: &Figure, cause: &str| (figure.field, format!("{} {cause}.", figure.label(period)));
    for (figure, text) in FIGURES.iter().zip(texts).filter(|(_, text)| !text.trim().is_empty()) {
        let value = form.read_figure(text, figure.unit).map_err(|cause| problem(figure, cause))?;
        *figure.field.path().split('.').fold(&mut entry, |part, key| &mut part[key]) = value.into();
    }
    form.set_override(entry).map_err(|error| {
        let figure = FIGURES.iter().find(|figure| figure.field.path() == error.field).unwrap_or(&FIGURES[0]);
        problem(figure, error.cause().trim_end_matches('.'))
    })
}
