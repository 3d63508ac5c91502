//! An embedded copy's locked inputs, as a sentence.

use leptos::prelude::*;

use super::listing::{ListedInput, ListedKind, listed_inputs};
use crate::embed;
use crate::form::Form;

#[component]
pub fn LockedInputs() -> impl IntoView {
    let form = Form::current();
    let sentence = move || {
        let listed = listed_inputs(form);
        let locked = listed.iter().filter(|input| embed::is_locked(&input.key) && !input.value.is_empty());
        let clauses: Vec<_> = locked.filter_map(|input| clause(input, form)).collect();
        let (last, others) = clauses.split_last()?;
        let all = if others.is_empty() { last.clone() } else { format!("{} and {last}", others.join(", ")) };
        Some(view! { <p class="given card"><b>"Given: "</b>{all}"."</p> })
    };
    embed::is_folded().then_some(sentence)
}

fn clause(input: &ListedInput, form: Form) -> Option<String> {
    let label = input.label.to_lowercase().replace(": ", "’s ");
    match input.kind {
        ListedKind::Value => Some(format!("{label} {}", input.value)),
        ListedKind::Flag if input.key == "lost_sales" => Some("customers who leave when there is no stock".to_owned()),
        // The label of any other flag is a statement, which holds when the flag is set.
        ListedKind::Flag => Some(format!("“{}”", input.label.to_lowercase())),
        // The labels of a supply's or a goal's inputs imply its type, so only demand needs its type stated.
        ListedKind::Type if input.key.ends_with("demand.type") => {
            let shape = if input.value == "Poisson" { input.value.clone() } else { input.value.to_lowercase() };
            Some(label.replace("demand", &format!("{shape} demand per {}", form.period())))
        }
        ListedKind::Type | ListedKind::Entry => None,
    }
}
