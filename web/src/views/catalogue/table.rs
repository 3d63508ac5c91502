//! The table of orders and levels, a page at a time.

use basestock_planning::{ExportFormat, PAGE_ROWS, TablePage};
use leptos::prelude::*;

use super::filters::{self, TABLE_ID};
use super::jobs::{Jobs, may_override};
use super::rows::{Rows, Use};
use crate::browser::csv_dialect;
use crate::embed;
use crate::form::Files;
use crate::format::{Period, whole};

pub fn card(jobs: Jobs) -> Option<impl IntoView> {
    if !embed::offer("levels", "The table of levels".into()) {
        return None;
    }
    let files = jobs.files;
    let rows = Rows::new(jobs);
    let export = move |format| files.export.set(Some(format));
    Some(view! {
        <section class="card stack" id=TABLE_ID tabindex="-1" aria-label="Levels" hidden=move || jobs.rows.answer.read().is_none()>
            <div class="bar filters">
                {filters::controls(jobs)}
                <span class="controls">
                    {super::exports::scope(jobs)}
                    <button on:click=move |_| export(ExportFormat::Csv(csv_dialect()))>"Export CSV"</button>
                    <button on:click=move |_| export(ExportFormat::Workbook)>"Export Excel"</button>
                </span>
            </div>
            <div class="scroll items levels" tabindex="0" class:stale=move || jobs.are_rows_stale()>
                <table aria-label="Level of each item">{move || jobs.rows.map(|_, page| rows.of(page, Use::Work))}</table>
            </div>
            {move || jobs.rows.map(|scenario, page| pager(files, page, Period::of(scenario.common().period)))}
        </section>
    })
}

fn pager(files: Files, table: &TablePage, period: Period) -> impl IntoView + use<> {
    let TablePage { matches, page, .. } = *table;
    let first = page * PAGE_ROWS + 1;
    let last = page * PAGE_ROWS + table.rows.len();
    let span = format!("{} to {} of {}", whole(first as u64), whole(last as u64), whole(matches as u64));
    let has_forecast = table.rows.iter().any(|row| row.has_forecast);
    let opens = if has_forecast { "shows why" } else { "opens it in One site" };
    let overrides = if may_override() { " Press an underlined figure to override it." } else { "" };
    let place = match matches {
        0 => "No item matches.".to_owned(),
        _ => format!("{span}. Sales and costs are per {period}. An item's name {opens}.{overrides}"),
    };
    let turn_to = move |page: usize| files.change_query(|query| query.page = page);
    view! {
        <div class="bar">
            <p class="hint" role="status">{place}</p>
            <span class="controls" hidden={matches <= PAGE_ROWS}>
                <button disabled={page == 0} on:click=move |_| turn_to(page.saturating_sub(1))>"Previous"</button>
                <button disabled={last == matches} on:click=move |_| turn_to(page + 1)>"Next"</button>
            </span>
        </div>
    }
}
