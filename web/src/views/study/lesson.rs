//! A lesson's page: its question above the figures, and its exercise, explanation and link to the next lesson below
//! them.

use basestock_study::report::StudyReport;
use basestock_study::topics::{TOPICS, Topic};
use leptos::prelude::*;

use super::exercise::PredictThenCheck;
use super::topic_link::TopicLink;
use crate::embed::{self, Hidden};
use crate::engine::Job;
use crate::widgets::Status;

#[component]
pub fn Heading(topic: &'static Topic, job: Job<StudyReport>) -> impl IntoView {
    view! {
        <div class="headline">
            <div class="verdict"><div><h2>{topic.title}</h2><p>{topic.about}</p></div></div>
            <Status jobs=vec![job.progress] />
        </div>
    }
}

/// The lesson's title and question, for an exercise. The card that usually holds them is hidden there.
pub fn question_in_exercise(topic: &'static Topic) -> Option<impl IntoView> {
    (embed::hides(Hidden::Answer) && !embed::hides(Hidden::Summary))
        .then(|| view! { <section class="card lesson-question"><h2>{topic.title}</h2><p>{topic.about}</p></section> })
}

#[component]
pub fn Lesson(topic: &'static Topic, job: Job<StudyReport>) -> impl IntoView {
    let has_exercise = embed::offer(embed::LESSON_QUESTION, "Predict, then check".into());
    let finding = move || job.map(|_, report| report.finding.clone());
    let note = |note: &String| view! { <p>{note.clone()}</p> };
    let notes = move || job.map(|_, report| report.notes.iter().map(note).collect_view());
    view! {
        {has_exercise.then(|| view! { <PredictThenCheck job /> })}
        <section class="card stack explanation">
            <h3>"What the picture shows"</h3>
            <p class="finding" class:stale=move || job.progress.is_stale()>{finding}</p>
            <div class="prose">{notes}</div>
        </section>
        {(!embed::is_on()).then(|| next_link(topic))}
    }
}

/// The link to the next topic. The last lesson links to the first experiment.
fn next_link(topic: &Topic) -> Option<impl IntoView + use<>> {
    let next = TOPICS.iter().skip_while(|other| other.id != topic.id).nth(1)?;
    let lead_in = if next.chapter == 0 { "Next: " } else { "Next, the first experiment: " };
    Some(view! {
        <p class="next">
            <TopicLink topic=Some(next)>{lead_in}{next.title}<span aria-hidden="true">" →"</span></TopicLink>
        </p>
    })
}
