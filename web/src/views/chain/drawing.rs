//! The chain as a row of stages and links, each of which opens its editor.

use std::sync::Arc;

use leptos::prelude::*;

use super::jobs::{Chain, STAGES, stage_name};
use crate::form::Form;
use crate::format::{amount, share, units, whole};
use crate::widgets::numbered;

#[component]
pub fn Drawing(chain: Chain) -> impl IntoView {
    view! {
        <ol class="chain" aria-label="The chain, from the customers up to the supplier">
            <li><span class="end">"Customers"</span></li>
            {numbered(chain.count.into(), Arc::new(move |stage| view! { <Stage chain stage /> }.into_any()))}
            <li><span class="end">"Supplier"</span></li>
        </ol>
    }
}

#[component]
fn Stage(chain: Chain, stage: usize) -> impl IntoView {
    let form = Form::current();
    let name = move || stage_name(stage, chain.count.get());
    let is_selected = move || (chain.selected.get() == stage).to_string();
    let has_problem =
        Memo::new(move |_| form.problems().iter().any(|error| error.field.starts_with(&format!("{STAGES}[{stage}]"))));
    Effect::new(move || {
        if has_problem.get() {
            chain.select.set(stage);
        }
    });
    let figures = move || {
        chain.report.map(|_, report| {
            let (best, own) = (&report.optimal, report.optimal.stages.get(stage)?);
            Some(view! {
                <b>{whole(best.base_stocks[stage])}</b>
                <small>{units(own.on_hand)}" on hand, "{units(own.backorders)}" owed"</small>
                <small>"costs "{amount(own.cost)}</small>
            })
        })
    };
    let key = move |name: &str| format!("{STAGES}[{stage}].supply.{name}");
    let reliability = move || match &*form.text(&key("type")) {
        "bernoulli" => form.number(&key("reliability")).map(share).unwrap_or_default(),
        "markov" => "outages".to_owned(),
        _ => "varies".to_owned(),
    };
    let time = move || {
        form.time(&key("lead_time")).filter(|_| reliability() != "varies").map(|time| form.period().count(time))
    };
    view! {
        <li>
            <button class="stage" class:invalid=has_problem aria-pressed=is_selected on:click=move |_| chain.select.set(stage)>
                <span>{name}</span>
                <span class:stale=chain.is_stale()>{figures}</span>
            </button>
            <button class="link" class:weak=move || reliability() != "100%" aria-pressed=is_selected on:click=move |_| chain.select.set(stage)>
                <span class="unseen">"Link into "{name}": "</span>
                <small>{reliability}</small>
                <svg viewBox="0 0 56 10" aria-hidden="true"><path d="M56 5H6" /><path class="head" d="M0 5l8-4.5v9z" /></svg>
                <small>{time}</small>
            </button>
        </li>
    }
}
