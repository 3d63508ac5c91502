//! Why is this so, and does the published work hold?

mod contents;
mod exercise;
mod experiment;
mod figures;
mod settings;
mod topic_link;

use std::sync::Arc;

use basestock_scenario::Scenario;
use basestock_study::report::StudyReport;
use basestock_study::topics::{self, Topic};
use leptos::prelude::*;
use serde_json::Value;

use self::contents::Contents;
use self::exercise::PredictThenCheck;
use self::figures::figures;
use self::topic_link::TopicLink;
use crate::embed;
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::form::keys::TOPIC;
use crate::widgets::{Status, switch};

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
    let is_of_topic =
        move |scenario: &Arc<Scenario>| scenario.study().is_ok_and(|study| study.topic.as_deref() == Some(topic.id));
    let input = move || Some((form.scenario.get().filter(is_of_topic)?, Value::Null));
    let job = Job::<StudyReport>::new(Lane::Answers, "study", input);
    let is_lesson = topic.chapter == 0;
    let about = if is_lesson {
        topic.about.to_owned()
    } else {
        format!("Chapter {} of the dissertation: {}.", topic.chapter, topic.about)
    };
    let finding = move || job.map(|_, report| report.finding.clone());
    let note = move |note: &String| view! { <p class:hint=!is_lesson>{note.clone()}</p> };
    let notes = move || job.map(|_, report| report.notes.iter().map(note).collect_view());
    let way_back = (!embed::is_on()).then(|| {
        view! { <div class="group"><TopicLink topic=None>"← All lessons and experiments"</TopicLink></div> }
    });
    let charts = embed::offer("figures", "Figures".into()).then(|| figures(job, |report| &report.figures));
    let has_exercise = is_lesson && embed::offer("exercise", "Predict, then check".into());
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
                    <p class="finding" class:stale=move || job.progress.is_stale()>{finding}</p>
                    <Status jobs=vec![job.progress] />
                </div>
                <div class="summary">
                    <p class="narrow-only"><b>{about.clone()}</b></p>
                    <div class="prose">{notes}</div>
                </div>
            </div>
            <section class="inputs card" aria-label="Inputs">
                {way_back}
                <settings::Settings topic />
            </section>
            <div class="details">
                {charts}
                {has_exercise.then(|| view! { <PredictThenCheck job /> })}
                {(!is_lesson).then(|| view! { <experiment::Tables job /><experiment::Distributions job /> })}
            </div>
        </div>
    }
}
