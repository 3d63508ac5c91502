//! Edits the selected stage and the link into it.

use basestock_import::write_number;
use basestock_scenario::{SerialScenario, Stage};
use leptos::prelude::*;

use super::jobs::{Chain, STAGES, stage_name};
use super::what_if;
use crate::embed;
use crate::form::keys::declaration;
use crate::form::{Form, Measure};
use crate::format::digits;
use crate::inputs::{Declared, wording};
use crate::widgets::{DataTable, switch, texts};

#[component]
pub fn Editor(chain: Chain) -> impl IntoView {
    let form = Form::current();
    let (stage, count) = (chain.selected, chain.count);
    let name = move || stage_name(stage.get(), count.get());
    let key = |stage: usize, name: &str| format!("{STAGES}[{stage}].{name}");
    let add = move |_| {
        let (below, new) = (stage.get(), stage.get() + 1);
        let cost = |stage: usize| {
            form.in_periods(&key(stage, "holding_cost"), Measure::CostPerTime)
                .filter(|_| stage < count.get())
                .unwrap_or(0.0)
        };
        let between = format!("{:.2e}", (cost(below) + cost(new)) / 2.0).parse().map(write_number).unwrap_or_default();
        what_if::clear(form);
        form.insert_entry(STAGES, new);
        let texts = [
            ("holding_cost", &*between),
            ("supply.type", "bernoulli"),
            ("supply.reliability", "0.9"),
            ("supply.lead_time", "1"),
        ];
        form.set_all(texts.map(|(name, text)| (key(new, name), text)));
        chain.select.set(new);
    };
    let remove = move |_| {
        what_if::clear(form);
        form.remove_entry(&[STAGES.to_owned()], stage.get());
    };
    let most = declaration(STAGES).map_or(0, |stages| stages.most);
    let is_fixed = embed::locks_within(STAGES);
    view! {
        <div class="print-only">{move || chain.report.map(|asked, _| asked.serial().ok().map(listed))}</div>
        <div class="editor lockable">
            <div class="group">
                <h3>{name}</h3>
                {switch(move || stage.get(), move |stage| view! { <Declared key=key(stage, "holding_cost") /> }.into_any())}
                <div class="controls">
                    <button disabled={move || is_fixed || count.get() >= most} on:click=add>"Add a stage upstream"</button>
                    <button disabled=move || is_fixed || count.get() == 1 on:click=remove>"Remove this stage"</button>
                </div>
                <p class="hint">"Click a stage or a link in the drawing to edit it."</p>
            </div>
            <div class="group">
                <h3>"Link into "{name}</h3>
                {switch(move || stage.get(), move |stage| view! { <Declared key=key(stage, "supply") /> }.into_any())}
            </div>
        </div>
    }
}

/// Every stage's inputs, for a printed report, where there is nothing to click.
fn listed(chain: &SerialScenario) -> impl IntoView + use<> {
    let row = |(index, stage): (usize, &Stage)| {
        let link = wording::supply_in_words(&format!("{STAGES}[{index}].supply"), &stage.supply);
        vec![stage_name(index, chain.stages.len()), digits(stage.holding_cost, 6), link]
    };
    let columns = texts(["Stage", "Holding cost", "Link into it"]);
    view! { <DataTable name="Stages" columns rows=chain.stages.iter().enumerate().map(row).collect() /> }
}
