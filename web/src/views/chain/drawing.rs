//! The chain as a row of stages and links, each of which opens its editor.

use std::sync::Arc;

use basestock_scenario::report::ChainLevels;
use leptos::prelude::*;

use super::jobs::{Chain, STAGES, stage_key, stage_name};
use crate::form::Form;
use crate::format::{amount, units, whole};
use crate::inputs::wording::link_summary;
use crate::widgets::numbered;

#[component]
pub fn Drawing(chain: Chain) -> impl IntoView {
    let entry = move |stage| view! { <li><Stage chain stage /><Link chain stage /></li> }.into_any();
    view! {
        <ol class="chain" aria-label="The chain, from the customers up to the supplier">
            <li><span class="end">"Customers"</span></li>
            {numbered(chain.count.into(), Arc::new(entry))}
            <li><span class="end">"Supplier"</span></li>
        </ol>
    }
}

#[component]
fn Stage(chain: Chain, stage: usize) -> impl IntoView {
    let form = Form::current();
    let path = format!("{STAGES}[{stage}]");
    let has_problem = Memo::new(move |_| form.problems().iter().any(|error| error.field.starts_with(&path)));
    Effect::new(move || {
        if has_problem.get() {
            chain.select.set(stage);
        }
    });
    let best = move || chain.report.map(|_, report| figures(&report.optimal, stage));
    view! {
        <button
            class="stage"
            class:invalid=has_problem
            aria-pressed=move || (chain.selected.get() == stage).to_string()
            on:click=move |_| chain.select.set(stage)
        >
            <span>{move || stage_name(stage, chain.count.get())}</span>
            <span class:stale=chain.is_stale()>{best}</span>
        </button>
    }
}

fn figures(levels: &ChainLevels, stage: usize) -> Option<impl IntoView + use<>> {
    let own = levels.stages.get(stage)?;
    Some(view! {
        <b>{whole(levels.base_stocks[stage])}</b>
        <small class="echelon">"echelon level "{whole(levels.echelon_base_stocks[stage])}</small>
        <small>{units(own.on_hand)}" on hand, "{units(own.backorders)}" owed"</small>
        <small>"costs "{amount(own.cost)}</small>
    })
}

/// The link into a stage.
#[component]
fn Link(chain: Chain, stage: usize) -> impl IntoView {
    let form = Form::current();
    let kind = move || form.text(&stage_key(stage, "supply.type"));
    let reliability = move || link_summary(form, &stage_key(stage, "supply"));
    let delivery_time = move || {
        if &*kind() == "lead_time_table" {
            return None;
        }
        form.time(&stage_key(stage, "supply.lead_time")).map(|time| form.period().count(time))
    };
    view! {
        <button
            class="link"
            class:weak=move || reliability() != "100%"
            aria-pressed=move || (chain.selected.get() == stage).to_string()
            on:click=move |_| chain.select.set(stage)
        >
            <span class="unseen">"Link into "{move || stage_name(stage, chain.count.get())}": "</span>
            <small>{reliability}</small>
            <svg viewBox="0 0 56 10" aria-hidden="true">
                <path d="M56 5H6" />
                <path class="head" d="M0 5l8-4.5v9z" />
            </svg>
            <small>{delivery_time}</small>
        </button>
    }
}
