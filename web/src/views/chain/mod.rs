//! Where in the chain should the stock sit?

mod answer;
mod drawing;
mod editor;
mod jobs;
mod methods;
mod sweeps;
mod two_stage;
mod what_if;

use std::sync::Arc;

use basestock_scenario::{Scenario, SerialScenario};
use leptos::prelude::*;
use serde_json::{Value, json};

use self::jobs::{Chain, STAGES};
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::inputs::{DemandInputs, GoalInputs, Group, Inputs};
use crate::panels::{Exact, Watch};
use crate::widgets::{Fold, Status, When};

#[component]
pub fn SupplyChain() -> impl IntoView {
    let form = Form::current();
    let (count, (wanted, select)) = (Memo::new(move |_| form.count(STAGES)), signal(usize::MAX));
    let selected = Memo::new(move |_| wanted.get().min(count.get().saturating_sub(1)));
    let whole = move || form.scenario.get().filter(|scenario| scenario.serial().is_ok());
    // The charts do not depend on the levels being tried, or on the searches.
    let bare = Memo::new(move |_| {
        let bare = SerialScenario {
            base_stocks: None,
            compare_methods: None,
            exhaustive_search: None,
            ..whole()?.serial().ok()?.clone()
        };
        Some(Arc::new(Scenario::Serial(bare)))
    });
    let chain = Chain {
        report: Job::new(Lane::Answers, "solve", move || Some((whole()?, Value::Null))),
        series: Job::new(Lane::Answers, "chainSeries", move || Some((bare.get()?, json!({ "stage": selected.get() })))),
        two_stage: Job::new(Lane::Background, "twoStageSeries", move || {
            Some((bare.get().filter(|_| count.get() == 2)?, Value::Null))
        }),
        count,
        selected,
        select,
    };
    let exact = Signal::derive(move || {
        chain.report.map(|_, report| {
            let levels = report.what_if.as_ref().unwrap_or(&report.optimal);
            Exact {
                cost: levels.cost,
                service_level: levels.service_level,
                fill_rate: levels.fill_rate,
                cycle_service_level: None,
            }
        })
    });
    view! {
        <div class="layout">
            <div class="answer card">
                <div class="headline">
                    <answer::Headline chain />
                    <Status jobs=vec![chain.report.progress, chain.series.progress, chain.two_stage.progress] />
                </div>
                <div class="summary">
                    <answer::Figures chain />
                    <drawing::Drawing chain />
                    <editor::Editor chain />
                </div>
            </div>
            <Inputs>
                <Group title=Signal::derive(move || format!("Customer demand per {}", form.period()))>
                    <DemandInputs
                        preview=Signal::derive(move || chain.series.map(|_, series| series.demand.clone()))
                        is_stale=Signal::derive(move || chain.series.progress.is_stale())
                    />
                </Group>
                <GoalInputs />
                <methods::Options />
            </Inputs>
            <div class="details">
                <When is=move || count.get() == 2><two_stage::Charts chain /></When>
                <sweeps::Sweeps chain />
                <methods::Methods chain />
                <sweeps::Links chain />
                <what_if::WhatIf chain />
                <Fold id="watch" holds="seed" title="Watch it run"><Watch exact /></Fold>
            </div>
        </div>
    }
}
