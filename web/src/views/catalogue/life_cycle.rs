//! The inputs of an override that say whether an item is discontinued, replaces another or sells like another.

use basestock_scenario::Override;
use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use serde_json::Value;

#[derive(Clone, PartialEq)]
pub struct LifeCycle {
    is_discontinued: bool,
    /// The names of the item that it replaces and of the one that it sells like. A blank name is none.
    names: [String; 2],
}

const NAME_FIELDS: [(&str, &str); 2] = [("replaces", "Replaces the item"), ("like", "Sells like the item")];

impl LifeCycle {
    /// What an override says, or else what the files say.
    pub fn of(entry: Option<&Override>, from_files: &Override) -> Self {
        let entry = entry.unwrap_or(from_files);
        let names = [(&entry.replaces, &from_files.replaces), (&entry.like, &from_files.like)];
        Self {
            is_discontinued: entry.discontinued.or(from_files.discontinued) == Some(true),
            names: names.map(|(own, other)| own.as_ref().or(other.as_ref()).cloned().unwrap_or_default()),
        }
    }

    /// Adds to an override whatever differs from the files, so that the rest goes on following them.
    pub fn write(&self, entry: &mut Value, from_files: &Self) {
        if self.is_discontinued != from_files.is_discontinued {
            entry["discontinued"] = self.is_discontinued.into();
        }
        for (((key, _), name), from_files) in NAME_FIELDS.into_iter().zip(&self.names).zip(&from_files.names) {
            if name.trim() != from_files.trim() {
                entry[key] = name.trim().into();
            }
        }
    }
}

pub fn inputs(
    typed: StoredValue<LifeCycle>,
    has_focus: bool,
    on_key: impl Fn(KeyboardEvent) + Copy + 'static,
) -> AnyView {
    let name_field = |(place, (key, label)): (usize, (&str, &'static str))| {
        let id = format!("override-{key}");
        view! {
            <div class="field other-item">
                <label for=id.clone()>{label}</label>
                <input
                    type="text"
                    autocomplete="off"
                    id=id
                    value=typed.read_value().names[place].clone()
                    on:input:target=move |event| typed.write_value().names[place] = event.target().value()
                    on:keydown=on_key
                />
            </div>
        }
    };
    view! {
        <label class="tick">
            <input
                type="checkbox"
                autofocus=has_focus
                checked=typed.read_value().is_discontinued
                on:change:target=move |event| typed.write_value().is_discontinued = event.target().checked()
                on:keydown=on_key
            />
            "Discontinued: do not order it again"
        </label>
        {NAME_FIELDS.into_iter().enumerate().map(name_field).collect_view()}
        <p class="hint">"Either item lends its sales history to this one. A replaced item is not ordered again, and its stock is used first."</p>
    }
    .into_any()
}
