//! Edits the selected stage and the link into it.

use basestock_import::write_number;
use basestock_scenario::{SerialScenario, Stage, Supply};
use leptos::prelude::*;

use super::{Chain, STAGES, stage_name, what_if};
use crate::embed;
use crate::form::{Form, Measure};
use crate::format::{digits, share};
use crate::inputs::{Field, SupplyInputs, SupplyWords};
use crate::widgets::{DataTable, switch, texts};

const MAX_STAGES: usize = 50;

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
    let hint = Signal::derive(move || {
        format!("Per unit per {}, on the shelf here or on its way to the next stage.", form.period())
    });
    let is_fixed = embed::locks_within(STAGES);
    view! {
        <div class="print-only">{move || chain.report.map(|asked, _| asked.serial().ok().map(listed))}</div>
        <div class="editor lockable">
            <div class="group">
                <h3>{name}</h3>
                {switch(move || stage.get(), move |stage| view! { <Field key=key(stage, "holding_cost") label="Holding cost" symbol="h" hint /> }.into_any())}
                <div class="controls">
                    <button disabled={move || is_fixed || count.get() >= MAX_STAGES} on:click=add>"Add a stage upstream"</button>
                    <button disabled=move || is_fixed || count.get() == 1 on:click=remove>"Remove this stage"</button>
                </div>
                <p class="hint">"Click a stage or a link in the drawing to edit it."</p>
            </div>
            <div class="group">
                <h3>"Link into "{name}</h3>
                {switch(move || stage.get(), move |stage| view! { <SupplyInputs path=key(stage, "supply") words=SupplyWords::MAIN /> }.into_any())}
            </div>
        </div>
    }
}

/// Every stage's inputs, for a printed report, where there is nothing to click.
fn listed(chain: &SerialScenario) -> impl IntoView + use<> {
    let row = |(index, stage): (usize, &Stage)| {
        let time = |lead_time: f64| digits(lead_time - f64::from(index == 0), 6);
        let link = match &stage.supply {
            Supply::Bernoulli { reliability, lead_time } => {
                format!("Reliability {reliability}, delivery time {}", time(*lead_time))
            }
            Supply::Markov { failure_probability, recovery_probability, lead_time } => {
                format!(
                    "Failure {failure_probability}, recovery {recovery_probability}, delivery time {}",
                    time(*lead_time)
                )
            }
            Supply::LeadTimeTable { periods, probabilities } => {
                let rows: Vec<_> = periods
                    .iter()
                    .zip(probabilities)
                    .map(|(&periods, &chance)| format!("{} ({})", time(periods), share(chance)))
                    .collect();
                format!("Delivery time {}", rows.join(", "))
            }
        };
        vec![stage_name(index, chain.stages.len()), digits(stage.holding_cost, 6), link]
    };
    view! { <DataTable name="Stages" columns=texts(["Stage", "Holding cost", "Link into it"]) rows=chain.stages.iter().enumerate().map(row).collect() /> }
}
