//! The list of lessons and experiments.

use basestock_scenario::{Scenario, VERSION};
use basestock_study::topics::{TOPICS, Topic};
use leptos::{ev::MouseEvent, prelude::*};
use serde_json::json;

use crate::browser::opens_elsewhere;
use crate::form::keys::{TOPIC, setting_key};
use crate::form::{Form, default_setting};
use crate::keeping::{Keeper, link};

const SECTIONS: [(u8, &str); 4] =
    [(0, "Lessons"), (2, "Chapter 2: one site"), (3, "Chapter 3: approximations"), (4, "Chapter 4: two stages")];

#[component]
pub fn Contents(is_unknown: bool) -> impl IntoView {
    let entry = |topic: &'static Topic| view! { <li><TopicLink topic=Some(topic)><b>{topic.title}</b><span class="hint">{topic.about}</span></TopicLink></li> };
    let section = |(chapter, title): (u8, &'static str)| {
        view! { <section><h3>{title}</h3><ul>{TOPICS.iter().filter(|topic| topic.chapter == chapter).map(entry).collect_view()}</ul></section> }
    };
    view! {
        <div class="contents">
            {is_unknown.then(|| view! { <p class="notice">"This release has no topic by the name in that link. These are the ones it has."</p> })}
            <div>
                <h2>"Learn why, or check the published work"</h2>
                <p class="hint">
                    "Each lesson is a question, a picture to play with and an exercise. Each experiment repeats a part of the \
                     dissertation in your browser, and sets its printed figures beside ours."
                </p>
            </div>
            {SECTIONS.map(section)}
        </div>
    }
}

/// Goes to a topic with its own settings, or to the list.
#[component]
pub fn TopicLink(topic: Option<&'static Topic>, children: Children) -> impl IntoView {
    let (form, keeper, id) = (Form::current(), Keeper::current(), topic.map(|topic| topic.id));
    let address = Scenario::read(&json!({ "version": VERSION, "model": "study", "topic": id }))
        .ok()
        .and_then(|scenario| link::encode(&scenario));
    let go = move |event: MouseEvent| {
        if opens_elsewhere(&event) {
            return;
        }
        event.prevent_default();
        let settings = topic.iter().flat_map(|topic| {
            topic.settings.iter().map(|setting| (setting_key(setting), default_setting(topic.id, setting.name)))
        });
        let texts: Vec<_> = settings.chain([(TOPIC.to_owned(), id.map(str::to_owned))]).collect();
        keeper
            .step(|| form.set_all(texts.iter().map(|(key, text)| (key.clone(), text.as_deref().unwrap_or_default()))));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    view! { <a href=address on:click=go>{children()}</a> }
}
