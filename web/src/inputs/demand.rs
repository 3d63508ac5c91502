//! Demand: a distribution, a pasted history, a table or a mixture.

use std::sync::Arc;

use basestock_scenario::series::Bin;
use leptos::prelude::*;

use super::choice::{Options, Select, chosen};
use super::{Field, Problem, Slider, table::ProbabilityTable};
use crate::embed;
use crate::form::{DEMAND_COVERS, Form, shapes};
use crate::format::{share, whole};
use crate::views::View;
use crate::widgets::{When, numbered, switch};

const MAX_PARTS: usize = 100;
/// About a column of a printed report.
const PRINTED_CHARACTERS: usize = 2000;

#[component]
pub fn DemandInputs(
    #[prop(into)] preview: Signal<Option<Vec<Bin>>>,
    #[prop(into)] is_stale: Signal<bool>,
) -> impl IntoView {
    let form = Form::current();
    let sources = vec![("shape", "Distribution"), ("history", "Paste history"), ("table", "Table")];
    let source = chosen(form, "demand.type", &sources);
    // Coming back to distributions brings back the last one.
    let last_shape = Memo::new(move |last: Option<&String>| match source.get() {
        "shape" => form.text("demand.type").to_string(),
        _ => last.map_or("poisson", String::as_str).to_owned(),
    });
    let pick = move |value| {
        let shape = last_shape.get_untracked();
        form.set("demand.type", if value == "shape" { &shape } else { value });
    };
    let is_shape = Memo::new(move |_| source.get() == "shape");
    view! {
        {super::choice::segments("demand.type", "How demand is given", sources, source, pick)}
        <When is=move || is_shape.get()>
            <Select key="demand.type" label="Shape" options=shape_options(&[("mixture", "Mixture")]) />
        </When>
        {move || (form.view.get() != View::Approximations && &*form.text(DEMAND_COVERS) == "lead_time").then(|| view! {
            <p class="read-as">"In Approximations this is the demand of the whole lead time. Here it is one "{form.period().0}"'s."</p>
        })}
        <Parameters path="demand".to_owned() />
        <Preview bins=preview is_stale />
    }
}

fn shape_options(others: &[(&'static str, &'static str)]) -> Options {
    shapes::SHAPES.iter().map(|shape| (shape.name, shape.label)).chain(others.iter().copied()).collect()
}

#[component]
fn Parameters(path: String) -> AnyView {
    let kind = Form::current().watch(format!("{path}.type"));
    switch(
        move || kind.get(),
        move |kind| match &*kind {
            "history" => view! { <HistoryBox key=format!("{path}.observations") /> }.into_any(),
            "table" => view! { <ProbabilityTable path=path.clone() column="values" heading="Units" /> }.into_any(),
            "mixture" => view! { <Mixture /> }.into_any(),
            name => shapes::find(name).map(|shape| shape_fields(&path, shape)).into_any(),
        },
    )
}

fn shape_fields(path: &str, shape: &'static shapes::Shape) -> impl IntoView + use<> {
    let field = |parameter: &shapes::Parameter| {
        let slider = (path == "demand" && matches!(parameter.key, "mean" | "value")).then_some(Slider::Logarithmic {
            name: "Adjust the mean",
            low: 1.0,
            high: 2000.0,
        });
        view! { <Field key=format!("{path}.{}", parameter.key) label=parameter.label symbol=parameter.symbol slider /> }
    };
    view! {
        <p class="hint">{shape.hint}</p>
        {shape.parameters.iter().map(field).collect_view()}
    }
}

#[component]
fn HistoryBox(key: String) -> impl IntoView {
    let form = Form::current();
    let (text, checked, edited) = (form.watch(&key), key.clone(), key.clone());
    view! {
        <div class="field">
            <label for=key.clone()>"Past demand"</label>
            <textarea
                id=key.clone()
                rows="6"
                readonly=embed::is_locked(&key)
                spellcheck="false"
                placeholder=move || format!("Paste a column or a row from a spreadsheet, one value per {}.", form.period())
                aria-describedby=format!("{key}-about")
                aria-invalid=move || form.problem(&checked).map(|_| "true")
                prop:value=move || text.get().to_string()
                on:input:target=move |event| form.set(&edited, &event.target().value())
            />
            <div id=format!("{key}-about") class="about">
                <p class="print-only">{move || text.read().chars().take(PRINTED_CHARACTERS).collect::<String>().replace('\n', " · ")}</p>
                <Problem key=key.clone() label="Past demand" />
                <p class="hint">"Each past value is taken as equally likely to come again."</p>
            </div>
        </div>
    }
}

#[component]
fn Mixture() -> impl IntoView {
    const PARTS: &str = "demand.parts";
    let form = Form::current();
    let count = Memo::new(move |_| form.count(PARTS));
    let part = move |index: usize| {
        let options = shape_options(&[("table", "Table"), ("history", "History")]);
        view! {
            <fieldset class="part">
                <legend>"Part "{index + 1}</legend>
                <button
                    class="remove"
                    aria-label=format!("Remove part {}", index + 1)
                    disabled=move || count.get() == 1 || embed::locks_within(PARTS)
                    on:click=move |_| form.remove_entry(&[PARTS.to_owned()], index)
                >"×"</button>
                <Field key=format!("{PARTS}[{index}].weight") label="Weight" />
                <Select key=format!("{PARTS}[{index}].demand.type") label="Shape" options />
                <Parameters path=format!("{PARTS}[{index}].demand") />
            </fieldset>
        }
    };
    view! {
        <p class="hint">"Demand follows one of the parts, each as often as its weight says."</p>
        {numbered(count.into(), Arc::new(move |index| part(index).into_any()))}
        <Problem key=PARTS label="The weights" />
        <button
            class="quiet"
            disabled={move || count.get() >= MAX_PARTS || embed::locks_within(PARTS)}
            on:click=move |_| form.set_count(PARTS, count.get_untracked() + 1)
        >"Add a part"</button>
    }
}

#[component]
fn Preview(bins: Signal<Option<Vec<Bin>>>, is_stale: Signal<bool>) -> impl IntoView {
    let draw = |bins: Vec<Bin>| {
        let (low, high) = (bins.first()?.from, bins.last()?.to);
        let peak = bins.iter().max_by(|a, b| a.probability.total_cmp(&b.probability))?;
        let bar = |(index, bin): (usize, &Bin)| {
            format!("M{index}.1 1v-{:.3}h.8V1z", bin.probability / peak.probability.max(f64::MIN_POSITIVE))
        };
        let summary = format!(
            "Preview: demand runs from {low} to {high}, and peaks at {} ({})",
            peak.from,
            share(peak.probability)
        );
        Some(view! {
            <span>{whole(low)}</span>
            <svg role="img" aria-label=summary viewBox=format!("0 0 {} 1", bins.len()) preserveAspectRatio="none">
                <path d={bins.iter().enumerate().map(bar).collect::<String>()} />
            </svg>
            <span>{whole(high)}</span>
        })
    };
    view! { <div class="preview" class:stale=is_stale>{move || bins.get().and_then(draw)}</div> }
}
