//! Tables of results, which copy and download as CSV.

use leptos::prelude::*;

use super::Notices;
use crate::export::{File, csv};

/// The first cell of each row is its heading.
#[component]
pub fn DataTable(#[prop(into)] name: String, columns: Vec<String>, rows: Vec<Vec<String>>) -> impl IntoView {
    let is_words = |column: usize| {
        rows.iter().take(20).any(|row| {
            row.get(column)
                .is_some_and(|cell| cell.starts_with(|first: char| first.is_alphabetic() || "✓✗".contains(first)))
        })
    };
    let sides: Vec<_> = (0..columns.len()).map(|column| is_words(column).then_some("words")).collect();
    let row = |cells: &Vec<String>| {
        let others = cells.iter().zip(&sides).skip(1).map(|(cell, &side)| view! { <td class=side>{cell.clone()}</td> });
        view! { <tr><th scope="row">{cells.first().cloned()}</th>{others.collect_view()}</tr> }
    };
    let head = columns
        .iter()
        .zip(&sides)
        .map(|(name, &side)| view! { <th scope="col" class=side>{name.clone()}</th> })
        .collect_view();
    let body = rows.iter().map(row).collect_view();
    let all: Vec<Vec<String>> = [columns].into_iter().chain(rows).collect();
    view! {
        <div>
            <div class="scroll" tabindex="0">
                <table><caption class="unseen">{name.clone()}</caption><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>
            </div>
            <TableTools name rows=Callback::new(move |()| all.clone()) />
        </div>
    }
}

/// `rows` starts with the headings.
#[component]
pub fn TableTools(#[prop(into)] name: String, rows: Callback<(), Vec<Vec<String>>>) -> impl IntoView {
    let notices = Notices::current();
    let label = format!("Export {name}");
    let copy = move |_| notices.copy("The table", csv(&rows.run(())).into_text());
    let download = move |_| notices.download(File::text(&name, "csv", csv(&rows.run(())).into_file()));
    view! {
        <div class="tools" role="group" aria-label=label>
            <button on:click=copy>"Copy"</button>
            <button on:click=download>"CSV"</button>
        </div>
    }
}
