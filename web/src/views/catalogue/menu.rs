//! Controls for what is not a text of the form.

use leptos::prelude::*;
use serde_json::Value;

/// A drop-down list of values with their labels. The empty value is null.
pub fn list(name: String, id: String, options: &[(&str, &str)], chosen: &str, pick: Box<dyn Fn(Value)>) -> AnyView {
    let option = |&(value, label): &(&str, &str)| view! { <option value=value.to_owned() prop:selected={value == chosen}>{label.to_owned()}</option> };
    let change = move |value: String| pick(if value.is_empty() { Value::Null } else { value.into() });
    view! { <select id=id aria-label=name on:change:target=move |event| change(event.target().value())>{options.iter().map(option).collect_view()}</select> }.into_any()
}

/// A list under its label. `is_asked` marks it as the one to answer.
pub fn menu(
    label: &str,
    id: String,
    options: &[(&str, &str)],
    chosen: &Value,
    is_asked: bool,
    pick: Box<dyn Fn(Value)>,
) -> AnyView {
    let chosen = chosen.as_u64().map_or_else(|| chosen.as_str().unwrap_or("").to_owned(), |number| number.to_string());
    view! {
        <div class="field" class:asked=is_asked>
            <label for=id.clone()>{label.to_owned()}</label>
            {list(label.to_owned(), id.clone(), options, &chosen, pick)}
        </div>
    }
    .into_any()
}

pub fn button(label: &str, is_disabled: bool, press: Box<dyn Fn()>) -> AnyView {
    view! { <button disabled=is_disabled on:click=move |_| press()>{label.to_owned()}</button> }.into_any()
}

pub fn notes(sentences: &[String]) -> AnyView {
    let listed = sentences.iter().map(|sentence| view! { <li>{sentence.clone()}</li> }).collect_view();
    view! { <ul class="notes" hidden=sentences.is_empty()>{listed}</ul> }.into_any()
}
