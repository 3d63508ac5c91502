//! How much should I keep, what does it cost, and what is my supplier's unreliability costing me?

mod answer;
mod charts;
mod decisions;
mod fit;
mod jobs;
mod working;

use std::sync::Arc;

use basestock_scenario::report::Level;
use basestock_scenario::{Scenario, SingleSiteScenario};
use leptos::prelude::*;
use serde_json::Value;

use self::jobs::{Jobs, Solved, charted};
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::inputs::{Declared, DemandInputs, GoalInputs, Group, Inputs};
use crate::panels::{Exact, Watch};
use crate::widgets::{Fold, Status};

#[component]
pub fn OneSite() -> impl IntoView {
    let form = Form::current();
    // Each call gets only what it depends on, so that dragging the level does not solve at every reliability again.
    let input = move |keep: fn(&SingleSiteScenario) -> SingleSiteScenario| {
        let kept =
            Memo::new(move |_| Some(Arc::new(Scenario::SingleSite(keep(form.scenario.get()?.single_site().ok()?)))));
        move || Some((kept.get()?, Value::Null))
    };
    let jobs = Jobs {
        report: Job::new(Lane::Answers, "solve", input(Clone::clone)),
        series: Job::new(Lane::Answers, "siteSeries", input(charted)),
        reliability: Job::new(Lane::Answers, "reliabilitySeries", input(bare)),
    };
    let exact = Signal::derive(move || {
        jobs.solved(|Solved { scenario, report, .. }| {
            let Level { cost, service_level, fill_rate, cycle_service_level, .. } =
                report.what_if.unwrap_or(report.optimal);
            let has_cycles = scenario.review_period > Some(1);
            Exact { cost, service_level, fill_rate, cycle_service_level: has_cycles.then_some(cycle_service_level) }
        })
    });
    let preview = Signal::derive(move || jobs.series.map(|_, series| series.demand.clone()));
    view! {
        <div class="layout">
            <div class="answer card">
                <div class="headline">
                    <answer::Headline jobs />
                    <Status jobs=vec![jobs.report.progress, jobs.series.progress, jobs.reliability.progress] />
                </div>
                <answer::Figures jobs />
            </div>
            <Inputs>
                <Group title=Signal::derive(move || format!("Demand per {}", form.period()))>
                    <DemandInputs preview is_stale=Signal::derive(move || jobs.series.progress.is_stale()) />
                    <fit::HistoryFit />
                </Group>
                <Group title="Supplier"><Declared key="supply" /><Declared key="review_period" /></Group>
                <GoalInputs />
            </Inputs>
            <div class="details">
                <charts::Charts jobs />
                <decisions::OrderToday jobs />
                <decisions::WhatIf jobs />
                <decisions::SecondSupplier jobs />
                <Fold id="watch" holds="seed" title="Watch it run"><Watch exact /></Fold>
                <Fold id="working" title="Show the working"><working::Working jobs /></Fold>
            </div>
        </div>
    }
}

fn bare(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    SingleSiteScenario { base_stock: None, second_supply: None, stock: None, ..scenario.clone() }
}
