//! Why is this so, and does the published work hold?

mod contents;
mod exercise;
mod figures;
mod settings;

use std::sync::Arc;

use basestock_scenario::Scenario;
use basestock_study::report::{InputMoments, StudyReport, Table};
use basestock_study::topics::{self, Topic};
use leptos::prelude::*;
use serde_json::Value;

use self::contents::{Contents, TopicLink};
use self::figures::figures;
use crate::embed;
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::form::keys::TOPIC;
use crate::format::decimals;
use crate::widgets::{DataTable, Fold, Status, switch, texts};

#[component]
pub fn Study() -> impl IntoView {
    let id = Form::current().watch(TOPIC);
    switch(
        move || id.get(),
        |id| match topics::find(&id) {
            Some(topic) => view! { <Page topic /> }.into_any(),
            None => view! { <Contents is_unknown=!id.is_empty() /> }.into_any(),
        },
    )
}

#[component]
fn Page(topic: &'static Topic) -> impl IntoView {
    let form = Form::current();
    let asks =
        move |scenario: &Arc<Scenario>| scenario.study().is_ok_and(|study| study.topic.as_deref() == Some(topic.id));
    let job =
        Job::<StudyReport>::new(Lane::Answers, "study", move || Some((form.scenario.get().filter(asks)?, Value::Null)));
    let is_stale = Signal::derive(move || job.progress.is_stale());
    let (is_lesson, about) = (topic.chapter == 0, topic.about);
    let about =
        if is_lesson { about.to_owned() } else { format!("Chapter {} of the dissertation: {about}.", topic.chapter) };
    let notes = move |report: &StudyReport| {
        report.notes.iter().map(|note| view! { <p class:hint=!is_lesson>{note.clone()}</p> }).collect_view()
    };
    let table = |table: &Table| {
        let Table { title, columns, rows } = table.clone();
        view! { <section class="card stack"><h3>{title.clone()}</h3><DataTable name=title columns rows /></section> }
    };
    let moments = |report: &StudyReport| {
        let row = |input: &InputMoments| {
            let figures = [Some(input.mean), Some(input.sd), Some(input.cv), input.skewness];
            [input.name.clone()]
                .into_iter()
                .chain(figures.map(|figure| figure.map_or("–".to_owned(), |figure| decimals(figure, 3))))
                .collect()
        };
        view! { <DataTable name="Input distributions" columns=texts(["Distribution", "Mean", "SD", "CV", "Skewness"]) rows=report.moments.iter().map(row).collect() /> }
    };
    view! {
        <div class="layout study">
            <div class="answer card">
                <div class="headline">
                    <div class="verdict">
                        <div>
                            <h2>{topic.title}</h2>
                            <p class="wide-only">{about.clone()}</p>
                        </div>
                    </div>
                    <p class="finding" class:stale=is_stale>{move || job.map(|_, report| report.finding.clone())}</p>
                    <Status jobs=vec![job.progress] />
                </div>
                <div class="summary">
                    <p class="narrow-only"><b>{about.clone()}</b></p>
                    <div class="prose">{move || job.map(|_, report| notes(report))}</div>
                </div>
            </div>
            <section class="inputs card lockable" aria-label="Inputs">
                {(!embed::is_on()).then(|| view! { <div class="group"><TopicLink topic=None>"← All lessons and experiments"</TopicLink></div> })}
                <settings::Settings topic />
            </section>
            <div class="details">
                {embed::offer("figures", "Figures".into()).then(|| figures(job, |report| &report.figures))}
                {(is_lesson && embed::offer("exercise", "Predict, then check".into())).then(|| view! { <exercise::PredictThenCheck job /> })}
                {(!is_lesson && embed::offer("tables", "Tables".into())).then(|| view! {
                    <div class="stack" class:stale=is_stale>{move || job.map(|_, report| report.tables.iter().map(table).collect_view())}</div>
                })}
                {(!is_lesson).then(|| view! {
                    <Fold id="distributions" title="Input distributions" is_open=RwSignal::new(true)>
                        {move || job.map(|_, report| moments(report))}
                        {figures(job, |report| &report.inputs)}
                    </Fold>
                })}
            </div>
        </div>
    }
}
