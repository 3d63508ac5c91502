//! The view of a serial chain, which shows how much stock each stage should hold.

mod answer;
mod drawing;
mod editor;
mod jobs;
mod links;
mod methods;
mod mismatch;
mod sweeps;
mod two_stage;
mod what_if;
mod working;

use basestock_scenario::report::SerialReport;
use leptos::prelude::*;

use self::jobs::Chain;
use crate::form::Form;
use crate::inputs::{DemandInputs, GoalInputs, Group, Inputs};
use crate::panels::{Expected, Watch};
use crate::widgets::{Fold, Status, When};

#[component]
pub fn SupplyChain() -> impl IntoView {
    let form = Form::current();
    let chain = Chain::start(form);
    let expected = Signal::derive(move || chain.report.map(|_, report| expected_figures(report)));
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
                    <Fold id="working" title="Show the working" class="fold working"><working::Working chain /></Fold>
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
                <Fold id="watch" holds="seed" title="Watch it run"><Watch expected /></Fold>
            </div>
        </div>
    }
}

fn expected_figures(report: &SerialReport) -> Expected {
    let levels = report.what_if.as_ref().unwrap_or(&report.optimal);
    Expected {
        is_simulated: false,
        cost: levels.cost,
        service_level: levels.service_level,
        fill_rate: levels.fill_rate,
        cycle_service: None,
        review_period_service: None,
    }
}
