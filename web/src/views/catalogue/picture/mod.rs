//! One item's history, its forecast, and its order in words.

mod plot;
mod steps;

use basestock_catalogue::Picture;
use basestock_scenario::Scenario;
use leptos::prelude::*;
use serde_json::json;

use super::jobs::{Jobs, joined};
use crate::chart::Chart;
use crate::engine::{Job, Lane};
use crate::format::Period;
use crate::widgets::{Dialog, Working, switch, warnings};

pub fn dialog(jobs: Jobs) -> AnyView {
    let render = move |pictured: Option<(usize, String)>| {
        let Some((index, title)) = pictured else { return ().into_any() };
        view! { <Dialog title on_close=move |()| jobs.pictured.set(None)>{content(jobs, index)}</Dialog> }.into_any()
    };
    switch(move || jobs.pictured.get(), render)
}

fn content(jobs: Jobs, index: usize) -> impl IntoView {
    let job = Job::<Option<Picture>>::new(Lane::Catalogue, "picture", move || {
        jobs.asked.get().map(|(defaults, request)| (defaults, joined(request, json!({ "item": index }))))
    });
    let plot = Signal::derive(move || made(job, plot::plot));
    let caption = Signal::derive(move || made(job, plot::caption).unwrap_or_default());
    let words = |picture: &Picture, period: Period| {
        let steps = steps::steps(picture, period).into_iter().map(|step| view! { <li>{step}</li> }).collect_view();
        view! {
            <p class="finding">{steps::verdict(picture)}</p>
            {warnings(&picture.warnings)}
            <ol>{steps}</ol>
        }
        .into_any()
    };
    view! {
        <div class="stack picture">
            <Working jobs=vec![job.progress, jobs.summary.progress, jobs.reading.progress] />
            <Chart title="Sales and forecast" caption plot is_stale=Signal::derive(move || job.progress.is_stale()) />
            {move || made(job, words)}
        </div>
    }
}

fn made<T>(job: Job<Option<Picture>>, make: impl FnOnce(&Picture, Period) -> T) -> Option<T> {
    let with_period = |scenario: &Scenario, picture: &Option<Picture>| {
        Some(make(picture.as_ref()?, Period::of(scenario.common().period)))
    };
    job.map(with_period).flatten()
}
