//! Other levels beside the optimum.

use basestock_scenario::report::{ChainLevels, SerialReport};
use leptos::prelude::*;

use super::jobs::{Chain, STAGES, stage_name};
use crate::form::Form;
use crate::format::{amount, percent, share, whole};
use crate::inputs::{Field, Problem};
use crate::widgets::{DataTable, Fold, opens_with, switch, texts};

fn key(stage: usize) -> String {
    format!("base_stocks[{stage}]")
}

pub fn set(form: Form, levels: &[u64]) {
    let levels: Vec<String> = levels.iter().map(u64::to_string).collect();
    form.set_all(levels.iter().enumerate().map(|(stage, level)| (key(stage), level.as_str())));
}

pub fn clear(form: Form) {
    form.set_all((0..=untrack(|| form.count(STAGES))).map(|stage| (key(stage), "")));
}

#[component]
pub fn WhatIf(chain: Chain) -> impl IntoView {
    let form = Form::current();
    let best = move |stage: usize| {
        chain
            .report
            .map(|_, report| report.optimal.base_stocks.get(stage).map(u64::to_string))
            .flatten()
            .unwrap_or_default()
    };
    // The first level that is typed brings the best levels of the other stages with it.
    let fill_in = move |_| {
        let blank: Vec<_> = (0..chain.count.get())
            .filter(|&stage| form.text(&key(stage)).is_empty())
            .map(|stage| (key(stage), best(stage)))
            .collect();
        let is_typed_in =
            document().active_element().is_some_and(|input| blank.iter().all(|blank| blank.0 != input.id()));
        if is_typed_in {
            form.set_all(blank.iter().map(|(key, level)| (key.clone(), level.as_str())));
        }
    };
    let field = move |stage| {
        let label = format!("{} level", stage_name(stage, chain.count.get()));
        view! { <Field key=key(stage) label placeholder=Signal::derive(move || best(stage)) /> }
    };
    view! {
        <Fold id="what-if" holds="base_stocks" title="What if I keep different levels?" is_open=opens_with(&["base_stocks[0]"])>
            <div class="beside">
                <div on:input=fill_in>
                    {switch(move || chain.count.get(), move |count| (0..count).map(field).collect_view().into_any())}
                    <Problem key="base_stocks" label="The levels" />
                    <button class="quiet" on:click=move |_| clear(form)>"Back to the best levels"</button>
                </div>
                <div class:stale=chain.is_stale()>{move || chain.report.map(|_, report| comparison(report))}</div>
            </div>
        </Fold>
    }
}

pub fn finding(report: &SerialReport) -> Option<String> {
    let tried = report.what_if.as_ref()?;
    let levels = tried.base_stocks.iter().map(|&level| whole(level)).collect::<Vec<_>>().join(" + ");
    Some(match tried.excess_percent {
        Some(excess) => {
            format!("Keeping {levels} costs {}, which is {} more than the best.", amount(tried.cost), percent(excess))
        }
        None => format!(
            "Keeping {levels} costs {}, at a service level of {}.",
            amount(tried.cost),
            share(tried.service_level)
        ),
    })
}

fn comparison(report: &SerialReport) -> impl IntoView + use<> {
    let sides: Vec<&ChainLevels> = report.what_if.iter().chain([&report.optimal]).collect();
    let row = |name: String, cell: &dyn Fn(&ChainLevels) -> String| {
        [name].into_iter().chain(sides.iter().map(|side| cell(side))).collect::<Vec<_>>()
    };
    let count = report.optimal.stages.len();
    let levels = (0..count).map(|stage| {
        let cell = |side: &ChainLevels| {
            format!("{} ({})", whole(side.base_stocks[stage]), whole(side.echelon_base_stocks[stage]))
        };
        row(format!("{} level (echelon)", stage_name(stage, count)), &cell)
    });
    let figures = [
        row("Cost".to_owned(), &|side| amount(side.cost)),
        row("…for backorders".to_owned(), &|side| amount(side.backorder_cost)),
        row("Service level".to_owned(), &|side| share(side.service_level)),
        row("Fill rate".to_owned(), &|side| share(side.fill_rate)),
    ];
    let columns = if sides.len() > 1 { texts(["Figure", "What if", "Best"]) } else { texts(["Figure", "Best"]) };
    view! {
        {finding(report).map(|sentence| view! { <p class="finding">{sentence}</p> })}
        <DataTable name="Levels compared" columns rows=levels.chain(figures).collect() />
        <p class="hint">"An echelon level is a stage's own level plus all those between it and the customer."</p>
    }
}
