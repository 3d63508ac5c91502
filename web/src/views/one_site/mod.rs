//! The One site view, which shows how much stock to keep, what it costs, and what the supplier's unreliability adds.

mod answer;
mod backup;
mod charts;
mod cycle_service;
mod decisions;
mod fit;
mod inputs;
mod jobs;
mod rule;
mod second_supplier;
mod solved;
mod stock;
mod working;

use leptos::prelude::*;

use self::inputs::SiteInputs;
use self::jobs::{Jobs, Solved};
use crate::form::Form;
use crate::form::keys::BACKUP;
use crate::panels::{Expected, Watch};
use crate::widgets::{Fold, Status, switch};

#[component]
pub fn OneSite() -> impl IntoView {
    let form = Form::current();
    let render = |has_backup| if has_backup { backup::WithBackup().into_any() } else { OneSupplier().into_any() };
    switch(move || form.is_filled(BACKUP), render)
}

#[component]
fn OneSupplier() -> impl IntoView {
    let form = Form::current();
    let jobs = Jobs::start(form);
    let expected = Signal::derive(move || jobs.solved(expected_figures));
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
            <SiteInputs series=jobs.series supplier="Supplier" terms_hint="With any of these, the answer is a min and a max." />
            <div class="details">
                <charts::Charts jobs />
                <decisions::OrderToday jobs />
                <decisions::WhatIf jobs />
                <second_supplier::SecondSupplier jobs />
                <Fold id="watch" holds="seed" title="Watch it run"><Watch expected /></Fold>
            </div>
        </div>
    }
}

fn expected_figures(solved: Solved) -> Expected {
    let level = solved.shown_level();
    Expected {
        cost: level.cost,
        service_level: level.service_level,
        fill_rate: level.fill_rate,
        cycle_service: level.replenishment_cycle_service,
        review_period_service: solved.counts_review_periods().then_some(level.cycle_service_level),
        is_simulated: level.cost_error.is_some(),
    }
}
