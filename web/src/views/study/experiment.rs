//! An experiment: its finding above the figures, and its tables below them.

use basestock_study::report::{InputMoments, StudyReport, Table};
use basestock_study::topics::{BENCHMARKS, Topic};
use leptos::prelude::*;

use super::figures::figures;
use crate::embed;
use crate::engine::Job;
use crate::format::decimals;
use crate::widgets::{DataTable, Fold, Status, texts};

#[component]
pub fn Heading(topic: &'static Topic, job: Job<StudyReport>) -> impl IntoView {
    let about = match topic.chapter {
        BENCHMARKS => format!("{}.", topic.about),
        chapter => format!("Chapter {chapter} of the dissertation: {}.", topic.about),
    };
    let finding = move || job.map(|_, report| report.finding.clone());
    let note = |note: &String| view! { <p class="hint">{note.clone()}</p> };
    let notes = move || job.map(|_, report| report.notes.iter().map(note).collect_view());
    view! {
        <div class="headline">
            <div class="verdict"><div><h2>{topic.title}</h2><p class="wide-only">{about.clone()}</p></div></div>
            <p class="finding" class:stale=move || job.progress.is_stale()>{finding}</p>
            <Status jobs=vec![job.progress] />
        </div>
        <div class="summary">
            <p class="narrow-only"><b>{about.clone()}</b></p>
            <div class="prose">{notes}</div>
        </div>
    }
}

#[component]
pub fn Tables(job: Job<StudyReport>) -> impl IntoView {
    let tables = move || job.map(|_, report| report.tables.iter().map(table).collect_view());
    embed::offer("tables", "Tables".into())
        .then(|| view! { <div class="stack" class:stale=move || job.progress.is_stale()>{tables}</div> })
}

fn table(table: &Table) -> impl IntoView + use<> {
    let Table { title, columns, rows } = table.clone();
    view! { <section class="card stack"><h3>{title.clone()}</h3><DataTable name=title columns rows /></section> }
}

#[component]
pub fn Distributions(job: Job<StudyReport>) -> impl IntoView {
    view! {
        <Fold id="distributions" title="Input distributions" is_open=RwSignal::new(true)>
            {move || job.map(|_, report| moments(report))}
            {figures(job, |report| &report.inputs)}
        </Fold>
    }
}

fn moments(report: &StudyReport) -> impl IntoView + use<> {
    let row = |input: &InputMoments| {
        let skewness = input.skewness.map_or("–".to_owned(), |skewness| decimals(skewness, 3));
        vec![input.name.clone(), decimals(input.mean, 3), decimals(input.sd, 3), decimals(input.cv, 3), skewness]
    };
    let columns = texts(["Distribution", "Mean", "SD", "CV", "Skewness"]);
    let rows = report.moments.iter().map(row).collect();
    view! { <DataTable name="Input distributions" columns rows /> }
}
