//! The list of lessons and experiments.

use basestock_study::topics::{BENCHMARKS, TOPICS, Topic};
use leptos::prelude::*;

use super::topic_link::TopicLink;

#[component]
pub fn Contents(is_unknown: bool) -> impl IntoView {
    let notice = "This release has no topic by the name in that link. These are the ones it has.";
    view! {
        <div class="contents">
            {is_unknown.then(|| view! { <p class="notice">{notice}</p> })}
            <div>
                <h2>"Learn why, or check the published work"</h2>
                <p class="hint">
                    "Each lesson is a question, a picture to play with and an exercise. Each experiment repeats a \
                     part of the dissertation or of a paper in your browser, and sets its printed figures beside ours."
                </p>
            </div>
            <Section chapter=0 title="Lessons" />
            <Section chapter=2 title="Chapter 2: one site" />
            <Section chapter=3 title="Chapter 3: approximations" />
            <Section chapter=4 title="Chapter 4: two stages" />
            <Section chapter=BENCHMARKS title="Benchmarks from other work" />
        </div>
    }
}

#[component]
fn Section(chapter: u8, title: &'static str) -> impl IntoView {
    let entries = TOPICS.iter().filter(|topic| topic.chapter == chapter).map(entry).collect_view();
    view! { <section><h3>{title}</h3><ul>{entries}</ul></section> }
}

fn entry(topic: &'static Topic) -> impl IntoView {
    view! {
        <li>
            <TopicLink topic=Some(topic)><b>{topic.title}</b><span class="hint">{topic.about}</span></TopicLink>
        </li>
    }
}
