//! An editor for values with their probabilities.

use std::sync::Arc;

use leptos::{ev::ClipboardEvent, prelude::*};

use super::field::{NumberBox, Problem};
use crate::form::Form;
use crate::format::share;
use crate::widgets::{When, numbered};
use crate::{browser, embed};

/// Longer tables are shown this many rows at a time.
const PAGE: usize = 50;
const MAX_PASTED_ROWS: usize = 2000;

/// `column` is the list of values under `path`.
#[component]
pub fn ProbabilityTable(path: String, column: &'static str, #[prop(into)] heading: Signal<String>) -> impl IntoView {
    let form = Form::current();
    let is_locked = embed::is_locked(&path);
    let lists = StoredValue::new([format!("{path}.{column}"), format!("{path}.probabilities")]);
    let list = move |column: usize| lists.read_value()[column].clone();
    let cell = move |column, row: usize| format!("{}[{row}]", list(column));
    let (count, most_shown) = (Memo::new(move |_| form.count(&list(0))), RwSignal::new(PAGE));
    let total = move || (0..count.get()).map(|row| form.number(&cell(1, row))).sum::<Option<f64>>();

    let paste = move |event: ClipboardEvent, first_row: usize| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text").ok()).unwrap_or_default();
        let rows = pasted_rows(&text);
        if !is_locked && (1..=MAX_PASTED_ROWS).contains(&rows.len()) {
            event.prevent_default();
            form.set_count(&list(0), first_row + rows.len());
            let cells = (first_row..).zip(rows).flat_map(|(row, texts)| [0, 1].map(|at| (cell(at, row), texts[at])));
            form.set_all(cells);
        }
    };
    let add = move |_| {
        let row = count.get_untracked();
        form.set_count(&list(0), row + 1);
        most_shown.update(|most| *most = (*most).max(row + 1));
        request_animation_frame(move || browser::focus(&cell(0, row)));
    };
    let row = move |row: usize| {
        let names = [format!("Row {}'s value", row + 1), format!("Row {}'s probability", row + 1)];
        let about = [0, 1].map(|at| {
            form.name(&cell(at, row), &names[at]);
            view! { <div id=format!("{}-about", cell(at, row)) class="about"><Problem key=cell(at, row) /></div> }
        });
        view! {
            <NumberBox key=cell(0, row) attr:aria-label=names[0].clone() on:paste=move |event| paste(event, row) />
            <NumberBox key=cell(1, row) attr:aria-label=names[1].clone() />
            <button
                class="remove"
                aria-label=format!("Remove row {}", row + 1)
                disabled=move || is_locked || count.get() == 1
                on:click=move |_| form.remove_entry(&lists.get_value(), row)
            >"×"</button>
            {about}
        }
    };
    view! {
        <div class="rows">
            <span>{heading}</span><span>"Probability"</span><span></span>
            {numbered(Signal::derive(move || count.get().min(most_shown.get())), Arc::new(move |index| row(index).into_any()))}
            <button class="quiet" disabled=is_locked on:click=add>"Add a row"</button>
            <span class="total">{move || total().map(|total| format!("Total {}", share(total)))}</span>
        </div>
        <When is={move || count.get() > most_shown.get()}>
            <button class="quiet" on:click=move |_| *most_shown.write() += PAGE>"Show more rows"</button>
        </When>
        <Problem key=list(0) label="The table" />
        <Problem key=list(1) label="The probabilities" />
    }
}

/// Two columns copied from a spreadsheet, less their headings.
fn pasted_rows(text: &str) -> Vec<[&str; 2]> {
    let rows = text.lines().filter(|line| !line.trim().is_empty()).map(|line| line.split_once(['\t', ';']));
    let rows: Vec<_> = rows.collect::<Option<_>>().unwrap_or_default();
    let is_heading = |row: &(&str, &str)| !row.1.contains(|mark: char| mark.is_ascii_digit());
    rows.into_iter().skip_while(is_heading).map(|(value, probability)| [value.trim(), probability.trim()]).collect()
}
