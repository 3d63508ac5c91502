//! A topic's settings.

use basestock_scenario::schema::{Input, Slider};
use basestock_study::topics::{BACKLOG_CAP, Setting, Topic};
use leptos::prelude::*;

use crate::form::Form;
use crate::form::keys::setting_key;
use crate::inputs::{Field, Group, SeedInput, segments};

#[component]
pub fn Settings(topic: &'static Topic) -> impl IntoView {
    let draws_at_random = topic.chapter == 3 && topic.id != "cost-and-penalty";
    view! {
        <Group title=if topic.chapter == 0 { "Try it" } else { "Settings" }>
            {topic.settings.iter().map(|setting| input(setting, topic.chapter == 0)).collect_view()}
            {draws_at_random.then(SeedInput)}
            <p class="hint">"Costs are per unit per period, with a holding cost of 1 where customers are served."</p>
        </Group>
    }
}

fn input(setting: &'static Setting, has_slider: bool) -> AnyView {
    let (form, key, Setting { name, label, low, high, .. }) = (Form::current(), setting_key(setting), *setting);
    if setting.default.len() > 1 {
        return view! { <div class="list"><Field key label hint="A list, with spaces between." /></div> }.into_any();
    }
    if name == BACKLOG_CAP {
        let (text, picked) = (form.watch(&key), key.clone());
        let chosen = Memo::new(move |_| ["0", "25"].into_iter().find(|cap| **cap == *text.get()).unwrap_or_default());
        let ways = segments(
            &key,
            "How costs are found",
            vec![("0", "Exactly"), ("25", "With caps of 25")],
            chosen,
            move |cap| form.set(&picked, cap),
        );
        return view! { {ways}<Field key label hint="Caps can take a minute." /> }.into_any();
    }
    let slider = has_slider.then_some(match name {
        "reliability" => Slider::Share { name: "Adjust reliability", low },
        "level" => Slider::Logarithmic { name: "Adjust the level", low: 10.0, high },
        "mean" => Slider::Logarithmic { name: "Adjust the mean", low, high },
        "sd" => Slider::Logarithmic { name: "Adjust the spread", low, high },
        _ => Slider::Logarithmic { name: "Adjust the cost", low, high },
    });
    view! { <Field key label input=Input { slider, ..Input::PLAIN } /> }.into_any()
}
