//! The Study view, with lessons and recomputed published experiments.

mod contents;
mod exercise;
mod experiment;
mod figures;
mod lesson;
mod settings;
mod topic_link;

use std::sync::Arc;

use basestock_scenario::Scenario;
use basestock_study::report::StudyReport;
use basestock_study::topics::{self, Topic};
use leptos::prelude::*;
use serde_json::Value;

use self::contents::Contents;
use self::figures::figures;
use self::topic_link::TopicLink;
use crate::embed;
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::form::keys::TOPIC;
use crate::widgets::switch;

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
    let way_back = (!embed::is_on()).then(|| {
        view! { <div class="group"><TopicLink topic=None>"← All lessons and experiments"</TopicLink></div> }
    });
    let charts = embed::offer("figures", "Figures".into()).then(|| figures(job, |report| &report.figures));
    view! {
        <div class="layout study" class:lesson=is_lesson>
            <div class="answer card">
                {is_lesson.then(|| view! { <lesson::Heading topic job /> })}
                {(!is_lesson).then(|| view! { <experiment::Heading topic job /> })}
            </div>
            <section class="inputs card" aria-label="Inputs">
                {way_back}
                <settings::Settings topic />
            </section>
            <div class="details">
                {is_lesson.then(|| lesson::question_in_exercise(topic))}
                {charts}
                {is_lesson.then(|| view! { <lesson::Lesson topic job /> })}
                {(!is_lesson).then(|| view! { <experiment::Tables job /><experiment::Distributions job /> })}
            </div>
        </div>
    }
}
