//! Controls for what is not a text of the form.

use leptos::prelude::*;
use serde_json::Value;

/// A drop-down list of values with their labels. The empty value is null.
pub fn list<Pick: Fn(Value) + 'static>(
    name: String,
    id: String,
    options: &[(&str, &str)],
    chosen: &str,
    pick: Pick,
) -> impl IntoView + use<Pick> {
    let option = |&(value, label): &(&str, &str)| {
        view! { <option value=value.to_owned() prop:selected={value == chosen}>{label.to_owned()}</option> }
    };
    let options = options.iter().map(option).collect_view();
    let change = move |value: String| pick(if value.is_empty() { Value::Null } else { value.into() });
    view! {
        <select id=id aria-label=name on:change:target=move |event| change(event.target().value())>{options}</select>
    }
}

/// A list under its label. `is_asked` marks it as the one to answer.
pub fn menu<Pick: Fn(Value) + 'static>(
    label: &str,
    id: String,
    options: &[(&str, &str)],
    chosen: &Value,
    is_asked: bool,
    pick: Pick,
) -> impl IntoView + use<Pick> {
    let chosen = match chosen.as_u64() {
        Some(number) => number.to_string(),
        None => chosen.as_str().unwrap_or("").to_owned(),
    };
    let list = list(label.to_owned(), id.clone(), options, &chosen, pick);
    view! {
        <div class="field" class:asked=is_asked>
            <label for=id>{label.to_owned()}</label>
            {list}
        </div>
    }
}

pub fn notes(sentences: &[String]) -> impl IntoView + use<> {
    let listed = sentences.iter().map(|sentence| view! { <li>{sentence.clone()}</li> }).collect_view();
    view! { <ul class="notes" hidden=sentences.is_empty()>{listed}</ul> }
}
