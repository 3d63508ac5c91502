//! The search and the lists that narrow the table.

use basestock_planning::{Facet, Filter, Query};
use leptos::prelude::*;

use super::jobs::Jobs;
use super::menu::{list, name_of, options};
use crate::browser;
use crate::form::Files;

pub const TABLE_ID: &str = "items-table";

const FILTERS: [(Filter, &str); 7] = [
    (Filter::ToOrder, "To order"),
    (Filter::Held, "Held for review"),
    (Filter::RunsOut, "Run out before delivery"),
    (Filter::Overridden, "Overridden"),
    (Filter::Flagged, "Flagged"),
    (Filter::WithoutStock, "Without today's stock"),
    (Filter::Unavailable, "Without a level"),
];

pub fn controls(jobs: Jobs) -> impl IntoView {
    let files = jobs.files;
    let search = Memo::new(move |_| files.query.read().search.clone());
    let only = Memo::new(move |_| files.query.read().only);
    let filters = move || {
        let pick = move |filter| files.change_query(|query| query.only = filter);
        list("Show".to_owned(), "rows-shown".to_owned(), options("All items", FILTERS), only.get(), pick)
    };
    view! {
        <input
            type="search"
            placeholder="Search items"
            aria-label="Search items"
            prop:value=search
            on:input:target=move |event| files.change_query(|query| query.search = event.target().value())
        />
        {filters}
        {Facet::ALL.map(|facet| facet_list(jobs, facet))}
    }
}

fn facet_list(jobs: Jobs, facet: Facet) -> impl IntoView {
    let (name, all) = match facet {
        Facet::Supplier => ("Filter by supplier", "All suppliers"),
        Facet::Location => ("Filter by location", "All locations"),
        Facet::Group => ("Filter by group", "All groups"),
        Facet::Class => ("Filter by ABC class", "All classes"),
        Facet::Flag => ("Filter by flag", "All flags"),
    };
    let chosen = Memo::new(move |_| jobs.files.query.read().facets.get(&facet).cloned());
    let values = Memo::new(move |_| values_of(jobs, facet, chosen.get()));
    let pick = move |value: Option<String>| {
        jobs.files.change_query(|query| {
            query.facets.remove(&facet);
            query.facets.extend(value.map(|value| (facet, value)));
        });
    };
    move || {
        let values = Some(values.get()).filter(|values| !values.is_empty())?;
        let labelled =
            |value: String| (value.clone(), if facet == Facet::Flag { value.replace('_', " ") } else { value });
        let id = format!("rows-by-{}", name_of(&facet));
        Some(list(name.to_owned(), id, options(all, values.into_iter().map(labelled)), chosen.get(), pick))
    }
}

/// A chosen value that the files no longer have stays in the list, so that no filter is in effect without being seen.
fn values_of(jobs: Jobs, facet: Facet, chosen: Option<String>) -> Vec<String> {
    let offered = jobs.summary.map(|_, summary| summary.overview.facets.get(&facet).cloned());
    let mut values = offered.flatten().unwrap_or_default();
    let missing = chosen.filter(|chosen| !values.contains(chosen));
    values.extend(missing);
    values
}

/// Replaces the table's query, and scrolls to the table.
pub fn show(files: Files, query: Query) {
    files.query.set(query);
    browser::focus(TABLE_ID);
    if let Some(table) = document().get_element_by_id(TABLE_ID) {
        table.scroll_into_view();
    }
}

/// A button that shows only the rows that pass a filter.
pub fn shortcut(files: Files, label: &'static str, filter: Filter) -> AnyView {
    let show = move |_| show(files, Query { only: Some(filter), ..Query::default() });
    view! { <button class="quiet" on:click=show>{label}</button> }.into_any()
}
