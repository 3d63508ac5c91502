//! The table of levels, a page at a time.

use basestock_catalogue::{Heading, Kind, PAGE_ROWS, Row, TablePage};
use basestock_scenario::text;
use leptos::{ev::MouseEvent, prelude::*};
use serde_json::Value;

use super::jobs::Jobs;
use super::menu::{button, list};
use crate::browser::opens_elsewhere;
use crate::form::{Files, Form};
use crate::format::{Period, amount, decimals, share, units, whole};
use crate::keeping::{Keeper, link};
use crate::{browser, embed};

const FILTERS: [(&str, &str); 3] = [("", "All items"), ("flagged", "Flagged"), ("unavailable", "Without a level")];

pub fn card(jobs: Jobs) -> Option<AnyView> {
    let (files, form, keeper) = (jobs.files, Form::current(), Keeper::current());
    let asked = move |key: &str| files.query.read()[key].as_str().unwrap_or("").to_owned();
    let filter = move || {
        list(
            "Show".to_owned(),
            "rows-shown".to_owned(),
            &FILTERS,
            &asked("only"),
            Box::new(move |only| ask(files, "only", only)),
        )
    };
    let exports = [("Export CSV", "csv"), ("Export Excel", "xlsx")]
        .map(|(label, format)| button(label, false, Box::new(move || files.export.set(Some(format)))));
    let table = move || {
        jobs.rows.map(|_, page| {
            let name = Heading { key: "name".to_owned(), label: "Item".to_owned(), kind: Kind::Whole };
            let headings = [&name].into_iter().chain(&page.columns).map(|column| heading(files, column)).collect_view();
            let rows = page.rows.iter().map(|shown| row(shown, &page.columns, form, keeper)).collect_view();
            view! { <thead><tr>{headings}</tr></thead><tbody>{rows}</tbody> }
        })
    };
    embed::offer("levels", "The table of levels".into()).then(|| {
        view! {
            <section class="card stack" aria-label="Levels" hidden=move || jobs.rows.answer.read().is_none()>
                <div class="bar">
                    <input type="search" placeholder="Search items" aria-label="Search items" prop:value=move || asked("search") on:input:target=move |event| ask(files, "search", event.target().value().into()) />
                    {filter}
                    <span class="controls">{exports}</span>
                </div>
                <div class="scroll levels" tabindex="0" class:stale=move || jobs.rows.progress.is_stale()>
                    <table aria-label="Level of each item">{table}</table>
                </div>
                {move || jobs.rows.map(|scenario, page| pager(files, page, Period::of(scenario.common().period)))}
            </section>
        }
        .into_any()
    })
}

/// Any change but a turn of the page goes back to the first.
fn ask(files: Files, key: &str, value: Value) {
    files.query.update(|query| {
        query["page"] = Value::Null;
        query[key] = value;
    });
}

fn heading(files: Files, Heading { key, label, .. }: &Heading) -> AnyView {
    let (key, query) = (key.clone(), files.query.get_untracked());
    let order = (query["sort"] == *key).then(|| query["descending"] == true);
    let sort = move || {
        // Names start from A, and figures from the largest.
        ask(files, "descending", order.map_or(key != "name", |is_descending| !is_descending).into());
        ask(files, "sort", key.as_str().into());
    };
    let order = order.map(|is_descending| if is_descending { "descending" } else { "ascending" });
    view! { <th scope="col" aria-sort=order>{button(label, false, Box::new(sort))}</th> }.into_any()
}

fn row(row: &Row, columns: &[Heading], form: Form, keeper: Keeper) -> AnyView {
    let figure = |(figure, column): (&Option<f64>, &Heading)| view! { <td>{figure.map(|value| shown(value, column.kind)).unwrap_or_default()}</td> };
    let figures = match &row.figures[..] {
        [] => view! { <td class="reason" colspan=columns.len().max(1).to_string()>{format!("No level: {}", row.remarks)}</td> }.into_any(),
        figures => figures.iter().zip(columns).map(figure).collect_view().into_any(),
    };
    let flags: Vec<_> = row.flags.iter().map(|flag| flag.replace('_', " ")).collect();
    let remarks = (!row.figures.is_empty() && !row.remarks.is_empty()).then(|| {
        let flags = if flags.is_empty() { "note".to_owned() } else { flags.join(", ") };
        view! { <details class="flag"><summary>{flags}</summary>{row.remarks.clone()}</details> }
    });
    view! { <tr><th scope="row">{name(row, form, keeper)}<small>{row.description.clone()}</small>{remarks}</th>{figures}</tr> }.into_any()
}

/// A link to the item in One site. An embedded copy has no way back from there, so it opens a tab.
fn name(row: &Row, form: Form, keeper: Keeper) -> AnyView {
    let site = row.site.as_deref().and_then(|json| text::read(json).ok());
    let Some(site) = site.filter(|_| !(embed::is_on() && browser::is_sandboxed())) else {
        return row.name.clone().into_any();
    };
    let address = link::address("", &site).unwrap_or_else(|| "#".to_owned());
    let open = move |event: MouseEvent| {
        if !(embed::is_on() || opens_elsewhere(&event)) {
            event.prevent_default();
            keeper.step(|| form.open_item(&site));
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    view! { <a href=address target=embed::is_on().then_some("_blank") on:click=open>{row.name.clone()}</a> }.into_any()
}

fn shown(value: f64, kind: Kind) -> String {
    match kind {
        Kind::Change if value > 0.0 => format!("+{}", decimals(value, 0)),
        Kind::Whole | Kind::Change => decimals(value, 0),
        Kind::Units if value.abs() < 10_000.0 => decimals(value, 1),
        Kind::Units => units(value),
        Kind::Amount => amount(value),
        Kind::Share => share(value),
    }
}

fn pager(files: Files, &TablePage { matches, page, ref rows, .. }: &TablePage, period: Period) -> AnyView {
    let (first, last) = (page * PAGE_ROWS + 1, page * PAGE_ROWS + rows.len());
    let [first, end, all] = [first, last, matches].map(|count| whole(count as u64));
    let place = match matches {
        0 => "No item matches.".to_owned(),
        _ => format!("{first} to {end} of {all}. Costs are per {period}. An item's name opens it in One site."),
    };
    let turn = |label, to: usize, is_end| button(label, is_end, Box::new(move || ask(files, "page", to.into())));
    view! {
        <div class="bar">
            <p class="hint" role="status">{place}</p>
            <span class="controls" hidden={matches <= PAGE_ROWS}>{turn("Previous", page.saturating_sub(1), page == 0)}{turn("Next", page + 1, last == matches)}</span>
        </div>
    }
    .into_any()
}
