//! Where in the chain should the stock sit?

mod answer;
mod drawing;
mod editor;
mod jobs;
mod links;
mod methods;
mod misfit;
mod sweeps;
mod two_stage;
mod what_if;

use basestock_scenario::report::SerialReport;
use leptos::prelude::*;

use self::jobs::Chain;
use crate::form::Form;
use crate::inputs::{DemandInputs, GoalInputs, Group, Inputs};
use crate::panels::{Exact, Watch};
use crate::widgets::{Fold, Status, When};

#[component]
pub fn SupplyChain() -> impl IntoView {
    let form = Form::current();
    let chain = Chain::start(form);
    let exact = Signal::derive(move || chain.report.map(|_, report| exact_figures(report)));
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
                <methods::Options chain />
            </Inputs>
            <div class="details">
                <When is=move || chain.count.get() == 2><two_stage::Charts chain /></When>
                <sweeps::Sweeps chain />
                <methods::Methods chain />
                <links::Links chain />
                <what_if::WhatIf chain />
                <Fold id="watch" holds="seed" title="Watch it run"><Watch exact /></Fold>
            </div>
        </div>
    }
}

fn exact_figures(report: &SerialReport) -> Exact {
    let levels = report.what_if.as_ref().unwrap_or(&report.optimal);
    Exact {
        is_simulated: false,
        cost: levels.cost,
        service_level: levels.service_level,
        fill_rate: levels.fill_rate,
        cycle_service_level: None,
    }
}
