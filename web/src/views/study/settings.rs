//! A topic's settings.

use basestock_scenario::schema::{Input, Slider};
use basestock_study::topics::{BACKLOG_CAP, Setting, Topic};
use leptos::prelude::*;

use crate::form::Form;
use crate::form::keys::setting_key;
use crate::inputs::{Field, Group, SeedInput, segments};

#[component]
pub fn Settings(topic: &'static Topic) -> impl IntoView {
    let is_lesson = topic.chapter == 0;
    let draws_at_random = (topic.chapter == 3 && topic.id != "cost-and-penalty") || topic.id == "lost-sales-benchmark";
    view! {
        <Group title=if is_lesson { "Try it" } else { "Settings" }>
            {topic.settings.iter().map(|setting| input(setting, is_lesson)).collect_view()}
            {draws_at_random.then(SeedInput)}
            <p class="hint">"Costs are per unit per period, with a holding cost of 1 where customers are served."</p>
        </Group>
    }
}

fn input(setting: &'static Setting, has_slider: bool) -> AnyView {
    let key = setting_key(setting);
    let label = setting.label;
    if setting.default.len() > 1 {
        view! { <div class="list"><Field key label hint="A list, with spaces between." /></div> }.into_any()
    } else if setting.name == BACKLOG_CAP {
        view! { {usual_caps(&key)}<Field key label hint="Caps can take a minute." /> }.into_any()
    } else {
        let input = Input { slider: (has_slider && setting.low > 0.0).then(|| slider(setting)), ..Input::PLAIN };
        view! { <Field key label input /> }.into_any()
    }
}

fn usual_caps(key: &str) -> impl IntoView + use<> {
    let form = Form::current();
    let text = form.watch(key);
    let chosen = Memo::new(move |_| ["0", "25"].into_iter().find(|cap| **cap == *text.get()).unwrap_or_default());
    let options = vec![("0", "Exactly"), ("25", "With caps of 25")];
    let target = key.to_owned();
    segments(key, "How costs are found", options, chosen, move |cap| form.set(&target, cap))
}

fn slider(&Setting { name, low, high, .. }: &Setting) -> Slider {
    match name {
        "reliability" => Slider::Share { name: "Adjust reliability", low },
        "level" => Slider::Logarithmic { name: "Adjust the level", low: 10.0, high },
        "mean" => Slider::Logarithmic { name: "Adjust the mean", low, high },
        "sd" => Slider::Logarithmic { name: "Adjust the spread", low, high },
        _ => Slider::Logarithmic { name: "Adjust the cost", low, high },
    }
}
