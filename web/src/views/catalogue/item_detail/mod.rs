//! One item's order as a sum, and its history and forecast as a chart.

mod plot;
mod steps;

use basestock_planning::{Call, ItemDetail, Row};
use leptos::prelude::*;

use super::jobs::{Jobs, may_override};
use super::notices::notes;
use crate::chart::Chart;
use crate::engine::Job;
use crate::widgets::{Dialog, JobProgress, close_dialog, switch, warnings};

pub fn dialog(jobs: Jobs) -> AnyView {
    let render = move |detailed: Option<Row>| {
        let Some(row) = detailed else { return ().into_any() };
        let title = row.key().to_string();
        view! { <Dialog title on_close=move |()| jobs.detailed.set(None)>{content(jobs, row)}</Dialog> }.into_any()
    };
    switch(move || jobs.detailed.get(), render)
}

fn content(jobs: Jobs, row: Row) -> impl IntoView {
    let job = jobs.call::<Option<ItemDetail>>(Call::ItemDetail { index: row.index });
    let edit_life_cycle = move |_| {
        close_dialog(".picture");
        jobs.edited.set(Some((row.clone(), None)));
    };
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
            <p class="remark" hidden=!may_override()>
                "Is it discontinued, or does it replace or sell like another item?"
                <button class="quiet" aria-haspopup="dialog" on:click=edit_life_cycle>"Mark this item"</button>
            </p>
        </div>
    }
}

fn with_detail<T>(job: Job<Option<ItemDetail>>, make: impl FnOnce(&ItemDetail) -> T) -> Option<T> {
    job.map(|_, detail| detail.as_ref().map(make)).flatten()
}
