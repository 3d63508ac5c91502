//! One item's order as a sum, and its history and forecast as a chart.

mod plot;
mod steps;

use basestock_planning::{Call, ItemDetail};
use leptos::prelude::*;

use super::jobs::Jobs;
use super::notices::notes;
use crate::chart::Chart;
use crate::engine::Job;
use crate::widgets::{Dialog, JobProgress, switch, warnings};

pub fn dialog(jobs: Jobs) -> AnyView {
    let render = move |detailed: Option<(usize, String)>| {
        let Some((index, title)) = detailed else { return ().into_any() };
        view! { <Dialog title on_close=move |()| jobs.detailed.set(None)>{content(jobs, index)}</Dialog> }.into_any()
    };
    switch(move || jobs.detailed.get(), render)
}

fn content(jobs: Jobs, index: usize) -> impl IntoView {
    let job = jobs.call::<Option<ItemDetail>>(Call::ItemDetail { index });
    let plot = Signal::derive(move || with_detail(job, |detail| plot::plot(&detail.chart)));
    let caption = Signal::derive(move || with_detail(job, |detail| detail.chart.caption.clone()).unwrap_or_default());
    let verdict =
        |detail: &ItemDetail| view! { <p class="finding">{detail.verdict.clone()}</p>{warnings(&detail.warnings)} };
    view! {
        <div class="stack picture">
            <JobProgress jobs=vec![job.progress, jobs.summary.progress, jobs.reading.progress] />
            {move || with_detail(job, verdict)}
            <Chart title="Sales and forecast" caption plot is_stale=Signal::derive(move || job.progress.is_stale()) />
            {move || with_detail(job, |detail| notes(&detail.chart.mark_descriptions))}
            {move || with_detail(job, steps::steps)}
        </div>
    }
}

fn with_detail<T>(job: Job<Option<ItemDetail>>, make: impl FnOnce(&ItemDetail) -> T) -> Option<T> {
    job.map(|_, detail| detail.as_ref().map(make)).flatten()
}
