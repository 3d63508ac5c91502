//! What service the stock's value buys, and the levels for a budget.

mod plot;
mod words;

use std::sync::Arc;

use basestock_import::write_number;
use basestock_planning::Call;
use basestock_scenario::report::StockCurve;
use basestock_scenario::{CatalogueScenario, Scenario};
use leptos::prelude::*;

pub use self::words::in_effect;
use super::jobs::Jobs;
use crate::chart::Chart;
use crate::embed;
use crate::engine::{Job, PlanInputs};
use crate::form::Form;
use crate::inputs::Declared;
use crate::widgets::{Fold, JobProgress, opens_with};

const BUDGET: &str = "budget";
const ABOUT: &str = "Each unit of demand counts alike, so the best levels favour cheap items that sell much. \
    An item with a target of its own keeps at least that. Under a forecast, the figures are what the forecast expects, \
    without its safety shift.";

pub fn card(jobs: Jobs) -> impl IntoView {
    let title = "How much service does the stock buy? A budget";
    let is_open = opens_with(&[BUDGET, "least_fill_rate"]);
    view! { <Fold id="budget" title holds=BUDGET is_open>{content(jobs)}</Fold> }
}

fn content(jobs: Jobs) -> impl IntoView {
    // The curve is the same for every budget.
    let inputs = Memo::new(move |_| {
        let PlanInputs { defaults, files, today } = jobs.inputs.get()?;
        let unbudgeted = CatalogueScenario { budget: None, ..defaults.catalogue().ok()?.without_later_decisions() };
        Some(PlanInputs { defaults: Arc::new(Scenario::Catalogue(unbudgeted)), files, today })
    });
    let job = Job::<StockCurve>::planning(move || Some((inputs.get()?, Call::StockCurve)));
    let spent = Memo::new(move |_| jobs.summary.map(|_, summary| summary.budget.clone()).flatten());
    let plot = Signal::derive(move || job.map(|_, curve| plot::of(curve, spent.get().map(|budget| budget.best))));
    let caption = Signal::derive(move || job.map(|_, curve| words::caption(curve)).unwrap_or_default());
    let is_stale = Signal::derive(move || job.progress.is_stale());
    view! {
        <div class="beside budget">
            <div class="stack">
                <Declared key=BUDGET />
                <Declared key="least_fill_rate" />
                <p class="hint">{ABOUT}</p>
            </div>
            <div class="stack">
                <JobProgress jobs=vec![job.progress] />
                <p class:stale=jobs.is_stale() hidden=move || spent.read().is_none()>
                    {move || spent.read().as_ref().map(words::outcome)}
                </p>
                {offers(job)}
                <div hidden=move || job.answer.read().is_none()>
                    <Chart title="Fill rate against stock" caption plot is_stale />
                </div>
            </div>
        </div>
    }
}

/// Buttons that fill in the budget, or empty it.
fn offers(job: Job<StockCurve>) -> impl IntoView {
    let form = Form::current();
    let button = move |label: String, budget: Option<f64>| {
        let text = budget.map(write_number).unwrap_or_default();
        view! { <button on:click=move |_| form.set(BUDGET, &text)>{label}</button> }
    };
    let buttons = move || {
        let offered = job.map(|_, curve| words::offers(curve)).unwrap_or_default();
        let back = form.is_filled(BUDGET).then(|| ("Back to the goal".to_owned(), None));
        let all = offered.into_iter().map(|(label, budget)| (label, Some(budget))).chain(back);
        all.map(|(label, budget)| button(label, budget)).collect_view()
    };
    view! { <div class="offers" hidden=embed::is_locked(BUDGET)>{buttons}</div> }
}
