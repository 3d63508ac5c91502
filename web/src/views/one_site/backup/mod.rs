//! The One site view with a backup supplier, which shows when to use the backup and what it is worth.

mod answer;
mod choices;
mod decisions;
mod jobs;
mod map;
mod outage;
mod rule;

use leptos::prelude::*;

use self::jobs::{Jobs, Solved};
use super::inputs::SiteInputs;
use crate::chart::Chart;
use crate::embed;
use crate::form::Form;
use crate::inputs::{Declared, DeliveryLimits, Group, Problem};
use crate::panels::{Expected, Watch};
use crate::widgets::{Fold, JobProgress, Status};

#[component]
pub fn WithBackup() -> impl IntoView {
    let jobs = Jobs::start(Form::current());
    let expected = Signal::derive(move || jobs.solved(expected_figures));
    view! {
        <div class="layout">
            <div class="answer card">
                <div class="headline">
                    <answer::Headline jobs />
                    <Status jobs=vec![jobs.report.progress] />
                </div>
                <answer::Figures jobs />
                <div class="summary remarks" class:stale=jobs.is_stale()><answer::Notes jobs /></div>
            </div>
            <SiteInputs series=jobs.demand supplier="Main supplier" terms_hint="They hold for both suppliers.">
                <BackupInputs />
            </SiteInputs>
            <div class="details">
                <choices::Choices jobs />
                <Charts jobs />
                <JobProgress jobs=vec![jobs.outage.progress, jobs.worth.progress, jobs.least_cost.progress] />
                <decisions::OrdersToday jobs />
                <decisions::OwnRule jobs />
                <Fold id="watch" holds="seed" title="Watch it run"><Watch expected /></Fold>
            </div>
        </div>
    }
}

#[component]
fn BackupInputs() -> impl IntoView {
    let form = Form::current();
    let remove = move |_| form.use_one_supplier();
    view! {
        <Group title="Backup supplier">
            <Declared key="backup.premium" />
            <Declared key="backup.supply" />
            <DeliveryLimits path="backup.supply" />
            <Problem key="backup.supply" label="The backup" />
            {(!embed::is_on()).then(|| view! { <button class="quiet" on:click=remove>"Back to one supplier"</button> })}
        </Group>
    }
}

#[component]
fn Charts(jobs: Jobs) -> impl IntoView {
    let is_map_stale = Signal::derive(move || jobs.report.progress.is_stale() || jobs.map.progress.is_stale());
    let is_outage_stale = Signal::derive(move || jobs.report.progress.is_stale() || jobs.outage.progress.is_stale());
    let map = Signal::derive(move || jobs.map.map(|_, map| jobs.solved(|solved| map::plot(solved.scenario, map)))?);
    let outage = Signal::derive(move || jobs.outage.map(outage::plot)?);
    view! {
        <div class="charts">
            <Chart
                id="backup-map"
                title="Which choice wins"
                caption=Signal::derive(move || jobs.map.map(|_, map| map::caption(map)).unwrap_or_default())
                plot=map
                is_stale=is_map_stale
                work=jobs.map.progress
            />
            <Chart
                id="outage"
                title="An outage, with and without the backup"
                caption=Signal::derive(move || jobs.outage.map(outage::caption).unwrap_or_default())
                plot=outage
                is_stale=is_outage_stale
            />
        </div>
    }
}

fn expected_figures(solved: Solved) -> Expected {
    let rule = solved.report.what_if.unwrap_or(solved.report.optimal);
    Expected {
        cost: rule.cost,
        service_level: rule.service_level,
        fill_rate: rule.fill_rate,
        cycle_service: rule.replenishment_cycle_service,
        review_period_service: solved.counts_review_periods().then_some(rule.cycle_service_level),
        is_simulated: rule.cost_error.is_some(),
    }
}
