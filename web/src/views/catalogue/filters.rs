//! The search and the lists that narrow the table.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::jobs::Jobs;
use super::menu::list;
use crate::browser;
use crate::form::Files;

pub const TABLE_ID: &str = "items-table";

const KINDS: [(&str, &str); 7] = [
    ("", "All items"),
    ("to_order", "To order"),
    ("runs_out", "Run out before delivery"),
    ("overridden", "Overridden"),
    ("flagged", "Flagged"),
    ("without_stock", "Without today's stock"),
    ("unavailable", "Without a level"),
];

/// Each with its key in the query, its name, and the choice that leaves nothing out.
const FACETS: [(&str, &str, &str); 5] = [
    ("supplier", "Filter by supplier", "All suppliers"),
    ("location", "Filter by location", "All locations"),
    ("group", "Filter by group", "All groups"),
    ("class", "Filter by ABC class", "All classes"),
    ("flag", "Filter by flag", "All flags"),
];

pub fn controls(jobs: Jobs) -> impl IntoView {
    let files = jobs.files;
    let asked = move |key: &'static str| Memo::new(move |_| files.query.read()[key].as_str().unwrap_or("").to_owned());
    let search = asked("search");
    let only = asked("only");
    let kinds = move || {
        list("Show".to_owned(), "rows-shown".to_owned(), &KINDS, &only.get(), move |kind| files.ask("only", kind))
    };
    let facet = move |(key, name, all): (&'static str, &'static str, &'static str)| {
        let chosen = asked(key);
        let values = Memo::new(move |_| values_of(jobs, key, chosen.get()));
        move || {
            let values = values.get();
            let labels: Vec<String> = values
                .iter()
                .map(|value| if key == "flag" { value.replace('_', " ") } else { value.clone() })
                .collect();
            let named = values.iter().zip(&labels).map(|(value, label)| (value.as_str(), label.as_str()));
            let options: Vec<_> = [("", all)].into_iter().chain(named).collect();
            let pick = move |value| files.ask(key, value);
            (!values.is_empty()).then(|| list(name.to_owned(), format!("rows-by-{key}"), &options, &chosen.get(), pick))
        }
    };
    view! {
        <input
            type="search"
            placeholder="Search items"
            aria-label="Search items"
            prop:value=search
            on:input:target=move |event| files.ask("search", event.target().value().into())
        />
        {kinds}
        {FACETS.map(facet)}
    }
}

/// A choice that the files no longer offer stays in its list, so that no filter is at work unseen.
fn values_of(jobs: Jobs, key: &str, chosen: String) -> Vec<String> {
    let offered = jobs
        .summary
        .map(|_, summary| summary.today.facets.iter().find(|facet| facet.key == key).map(|facet| facet.values.clone()));
    let mut values = offered.flatten().unwrap_or_default();
    if !chosen.is_empty() && !values.contains(&chosen) {
        values.push(chosen);
    }
    values
}

/// Puts this query in place of the table's, and goes there.
pub fn show(files: Files, query: Value) {
    files.query.set(query);
    browser::focus(TABLE_ID);
    if let Some(table) = document().get_element_by_id(TABLE_ID) {
        table.scroll_into_view();
    }
}

/// A button that shows one kind of row.
pub fn shortcut(files: Files, label: &'static str, kind: &'static str) -> AnyView {
    view! { <button class="quiet" on:click=move |_| show(files, json!({ "only": kind }))>{label}</button> }.into_any()
}
