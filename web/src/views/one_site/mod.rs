//! How much should I keep, what does it cost, and what is my supplier's unreliability costing me?

mod answer;
mod charts;
mod decisions;
mod fit;
mod jobs;
mod rule;
mod working;

use leptos::prelude::*;

use self::jobs::{Jobs, Solved};
use crate::form::Form;
use crate::inputs::{Declared, DeliveryLimits, DemandInputs, GoalInputs, Group, Inputs, OrderTerms};
use crate::panels::{Exact, Watch};
use crate::widgets::{Fold, Status};

#[component]
pub fn OneSite() -> impl IntoView {
    let form = Form::current();
    let jobs = Jobs::start(form);
    let exact = Signal::derive(move || jobs.solved(exact_figures));
    let preview = Signal::derive(move || jobs.series.map(|_, series| series.demand.clone()));
    view! {
        <div class="layout">
            <div class="answer card">
                <div class="headline">
                    <answer::Headline jobs />
                    <Status jobs=vec![jobs.report.progress, jobs.series.progress, jobs.reliability.progress] />
                </div>
                <answer::Figures jobs />
                <div class="summary remarks" class:stale=jobs.is_stale()>
                    <answer::Notes jobs />
                    <Fold id="working" title="Show the working" class="fold working"><working::Working jobs /></Fold>
                </div>
            </div>
            <Inputs>
                <Group title=Signal::derive(move || format!("Demand per {}", form.period()))>
                    <DemandInputs preview is_stale=Signal::derive(move || jobs.series.progress.is_stale()) />
                    <fit::HistoryFit />
                </Group>
                <Group title="Supplier">
                    <Declared key="supply" />
                    <Declared key="review_period" />
                    <DeliveryLimits path="supply" />
                </Group>
                <GoalInputs />
                <OrderTerms hint="With any of these, the answer is a min and a max." />
            </Inputs>
            <div class="details">
                <charts::Charts jobs />
                <decisions::OrderToday jobs />
                <decisions::WhatIf jobs />
                <decisions::SecondSupplier jobs />
                <Fold id="watch" holds="seed" title="Watch it run"><Watch exact /></Fold>
            </div>
        </div>
    }
}

fn exact_figures(solved: Solved) -> Exact {
    let level = solved.level_in_hand();
    Exact {
        cost: level.cost,
        service_level: level.service_level,
        fill_rate: level.fill_rate,
        cycle_service_level: solved.has_cycles().then_some(level.cycle_service_level),
        is_simulated: level.cost_error.is_some(),
    }
}
