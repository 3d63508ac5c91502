//! What an experiment shows below its figures.

use basestock_study::report::{InputMoments, StudyReport, Table};
use leptos::prelude::*;

use super::figures::figures;
use crate::embed;
use crate::engine::Job;
use crate::format::decimals;
use crate::widgets::{DataTable, Fold, texts};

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
