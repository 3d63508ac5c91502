//! The table of levels, a page at a time.

use basestock_catalogue::{Heading, Kind, PAGE_ROWS, Row, TablePage};
use basestock_scenario::text;
use leptos::ev::MouseEvent;
use leptos::prelude::*;
use serde_json::Value;

use super::jobs::Jobs;
use super::menu::list;
use crate::browser::opens_elsewhere;
use crate::form::{Files, Form};
use crate::format::{Period, amount, decimals, share, units, whole};
use crate::keeping::{Keeper, link};
use crate::{browser, embed};

const FILTERS: [(&str, &str); 3] = [("", "All items"), ("flagged", "Flagged"), ("unavailable", "Without a level")];

pub fn card(jobs: Jobs) -> Option<impl IntoView> {
    if !embed::offer("levels", "The table of levels".into()) {
        return None;
    }
    let files = jobs.files;
    let form = Form::current();
    let keeper = Keeper::current();
    let asked = move |key: &str| files.query.read()[key].as_str().unwrap_or("").to_owned();
    let show_only = move |only| ask(files, "only", only);
    let filter = move || list("Show".to_owned(), "rows-shown".to_owned(), &FILTERS, &asked("only"), show_only);
    let export = move |format| files.export.set(Some(format));
    Some(view! {
        <section class="card stack" aria-label="Levels" hidden=move || jobs.rows.answer.read().is_none()>
            <div class="bar">
                <input
                    type="search"
                    placeholder="Search items"
                    aria-label="Search items"
                    prop:value=move || asked("search")
                    on:input:target=move |event| ask(files, "search", event.target().value().into())
                />
                {filter}
                <span class="controls">
                    {super::exports::scope(jobs)}
                    <button on:click=move |_| export("csv")>"Export CSV"</button>
                    <button on:click=move |_| export("xlsx")>"Export Excel"</button>
                </span>
            </div>
            <div class="scroll levels" tabindex="0" class:stale=move || jobs.rows.progress.is_stale()>
                <table aria-label="Level of each item">
                    {move || jobs.rows.map(|_, page| contents(page, jobs, form, keeper))}
                </table>
            </div>
            {move || jobs.rows.map(|scenario, page| pager(files, page, Period::of(scenario.common().period)))}
        </section>
    })
}

/// Any change but a turn of the page goes back to the first.
fn ask(files: Files, key: &str, value: Value) {
    files.query.update(|query| {
        query["page"] = Value::Null;
        query[key] = value;
    });
}

fn contents(page: &TablePage, jobs: Jobs, form: Form, keeper: Keeper) -> impl IntoView + use<> {
    let name = heading(form.files, "name", "Item");
    let location = page.has_locations.then(|| heading(form.files, "location", "Location"));
    let figures = page.columns.iter().map(|column| heading(form.files, &column.key, &column.label)).collect_view();
    let rows = page.rows.iter().map(|shown| row(shown, page, jobs, form, keeper)).collect_view();
    view! {
        <thead><tr>{name}{location}{figures}</tr></thead>
        <tbody>{rows}</tbody>
    }
}

fn heading(files: Files, key: &str, label: &str) -> impl IntoView + use<> {
    let query = files.query.get_untracked();
    let is_sorted = query["sort"] == key;
    let is_descending = query["descending"] == true;
    let is_location = key == "location";
    // Names start from A, and figures from the largest.
    let will_descend = if is_sorted { !is_descending } else { key != "name" && !is_location };
    let key = key.to_owned();
    let sort = move |_| {
        ask(files, "descending", will_descend.into());
        ask(files, "sort", key.as_str().into());
    };
    let order = is_sorted.then_some(if is_descending { "descending" } else { "ascending" });
    view! {
        <th scope="col" class:place=is_location aria-sort=order>
            <button on:click=sort>{label.to_owned()}</button>
        </th>
    }
}

fn row(row: &Row, page: &TablePage, jobs: Jobs, form: Form, keeper: Keeper) -> impl IntoView + use<> {
    let name = if row.has_forecast { picture_button(row, jobs) } else { name(row, form, keeper) };
    let has_orders_first = page.columns.first().is_some_and(|column| column.key == "order");
    let main_column = if has_orders_first { "order" } else { "level" };
    let has_level = !row.figures.is_empty();
    let location = page.has_locations.then(|| view! { <td class="place">{row.location.clone()}</td> });
    let figure = |(figure, column): (&Option<f64>, &Heading)| {
        let text = figure.map(|value| shown(value, column.kind)).unwrap_or_default();
        view! { <td class:level={column.key == main_column}>{text}</td> }
    };
    let figures = row.figures.iter().zip(&page.columns).map(figure).collect_view();
    let reason = (!has_level).then(|| {
        let span = page.columns.len().max(1).to_string();
        view! { <td class="reason" colspan=span>{format!("No level: {}", row.remarks)}</td> }
    });
    let remarks = (has_level && !row.remarks.is_empty()).then(|| {
        let flags = if row.flags.is_empty() { "note".to_owned() } else { row.flags.join(", ").replace('_', " ") };
        view! { <details class="flag"><summary>{flags}</summary>{row.remarks.clone()}</details> }
    });
    view! {
        <tr>
            <th scope="row">{name}<small>{row.description.clone()}</small>{remarks}</th>
            {location}
            {figures}
            {reason}
        </tr>
    }
}

fn picture_button(row: &Row, jobs: Jobs) -> AnyView {
    let index = row.index;
    let title = row.location.as_ref().map_or(row.name.clone(), |location| format!("{} at {location}", row.name));
    let open = move |_| jobs.pictured.set(Some((index, title.clone())));
    view! { <button class="name" aria-haspopup="dialog" on:click=open>{row.name.clone()}</button> }.into_any()
}

/// A link to the item in One site. An embedded copy has no way back from there, so it opens a tab.
fn name(row: &Row, form: Form, keeper: Keeper) -> AnyView {
    let can_leave = !(embed::is_on() && browser::is_sandboxed());
    let site = row.site.as_deref().and_then(|json| text::read(json).ok());
    let Some(site) = site.filter(|_| can_leave) else { return row.name.clone().into_any() };
    let address = link::address("", &site).unwrap_or_else(|| "#".to_owned());
    let open = move |event: MouseEvent| {
        if !(embed::is_on() || opens_elsewhere(&event)) {
            event.prevent_default();
            keeper.step(|| form.open_item(&site));
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    let target = embed::is_on().then_some("_blank");
    view! { <a href=address target=target on:click=open>{row.name.clone()}</a> }.into_any()
}

fn shown(value: f64, kind: Kind) -> String {
    match kind {
        Kind::Change if value > 0.0 => format!("+{}", decimals(value, 0)),
        Kind::Whole | Kind::Change => decimals(value, 0),
        Kind::Count | Kind::Units if value.abs() < 10_000.0 => decimals(value, 1),
        Kind::Count | Kind::Units => units(value),
        Kind::Amount => amount(value),
        Kind::Share => share(value),
    }
}

fn pager(files: Files, table: &TablePage, period: Period) -> impl IntoView + use<> {
    let TablePage { matches, page, .. } = *table;
    let first = page * PAGE_ROWS + 1;
    let last = page * PAGE_ROWS + table.rows.len();
    let span = format!("{} to {} of {}", whole(first as u64), whole(last as u64), whole(matches as u64));
    let has_forecast = table.rows.iter().any(|row| row.has_forecast);
    let opens = if has_forecast { "shows its forecast and its order" } else { "opens it in One site" };
    let place = match matches {
        0 => "No item matches.".to_owned(),
        _ => format!("{span}. Costs are per {period}. An item's name {opens}."),
    };
    let turn_to = move |page: usize| ask(files, "page", page.into());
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
