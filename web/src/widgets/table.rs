//! Tables of results, which can be copied into a spreadsheet or downloaded as CSV.

use leptos::prelude::*;

use super::Notices;
use crate::browser::csv_dialect;
use crate::export::{File, csv};

/// How many rows are looked at to tell a column of words from one of numbers.
const SAMPLED_ROWS: usize = 20;

/// The first cell of each row is its heading.
#[component]
pub fn DataTable(#[prop(into)] name: String, columns: Vec<String>, rows: Vec<Vec<String>>) -> impl IntoView {
    let classes: Vec<_> = (0..columns.len()).map(|column| holds_words(&rows, column).then_some("words")).collect();
    let heading = |(name, &class): (&String, &Option<&'static str>)| {
        view! { <th scope="col" class=class>{name.clone()}</th> }
    };
    let row = |cells: &Vec<String>| {
        let others = cells.iter().zip(&classes).skip(1);
        let others = others.map(|(cell, &class)| view! { <td class=class>{cell.clone()}</td> }).collect_view();
        view! { <tr><th scope="row">{cells.first().cloned()}</th>{others}</tr> }
    };
    let head = columns.iter().zip(&classes).map(heading).collect_view();
    let body = rows.iter().map(row).collect_view();
    let exported: Vec<Vec<String>> = [columns].into_iter().chain(rows).collect();
    view! {
        <div>
            <div class="scroll" tabindex="0">
                <table>
                    <caption class="unseen">{name.clone()}</caption>
                    <thead><tr>{head}</tr></thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
            <TableTools name rows=Callback::new(move |()| exported.clone()) />
        </div>
    }
}

fn holds_words(rows: &[Vec<String>], column: usize) -> bool {
    let starts_a_word = |first: char| first.is_alphabetic() || "✓✗".contains(first);
    let cells = || rows.iter().take(SAMPLED_ROWS).filter_map(|row| row.get(column));
    let words = cells().filter(|cell| cell.starts_with(starts_a_word)).count();
    let numbers = cells().filter(|cell| cell.starts_with(|first: char| first.is_ascii_digit())).count();
    words > numbers
}

/// The Copy and CSV buttons of a table. `rows` returns the headings followed by the data.
#[component]
pub fn TableTools(#[prop(into)] name: String, rows: Callback<(), Vec<Vec<String>>>) -> impl IntoView {
    let notices = Notices::current();
    let label = format!("Export {name}");
    let copy = move |_| notices.copy("The table", csv(&rows.run(()), csv_dialect().for_clipboard()).into_text());
    let download = move |_| notices.download(File::text(&name, "csv", csv(&rows.run(()), csv_dialect()).into_file()));
    view! {
        <div class="tools" role="group" aria-label=label>
            <button on:click=copy>"Copy"</button>
            <button on:click=download>"CSV"</button>
        </div>
    }
}
