//! What was understood of a file, with controls to change it.

use basestock_catalogue::{FileReading, Slot};
use basestock_import::{Column, Layout, Preview, PreviewRow};
use leptos::prelude::*;
use serde_json::{Value, json};

use super::menu::{button, list, menu, notes};
use super::{jobs::Jobs, picker::WORDS};
use crate::browser;
use crate::form::Files;
use crate::keeping::Keeper;
use crate::widgets::Fold;

/// Ordered so that each kind of file takes a stretch of them.
const ROLES: [(&str, &str); 19] = [
    ("quantity", "Demand"),
    ("date", "Date"),
    ("year", "Year"),
    ("item", "Item"),
    ("description", "Description"),
    ("unit_price", "Unit price"),
    ("holding_cost", "Holding cost"),
    ("holding_rate", "Holding rate"),
    ("backorder_cost", "Backorder cost"),
    ("service_target", "Service target"),
    ("current_level", "Current level"),
    ("on_hand", "On hand"),
    ("on_order", "On order"),
    ("delivery_time", "Delivery time"),
    ("supplier", "Supplier"),
    ("ignored", "Not used"),
    ("order_date", "Order date"),
    ("receipt_date", "Receipt date"),
    ("outcome", "Delivered or missed"),
];
const GUESS: (&str, &str) = ("", "From the file");
const LAYOUTS: [(&str, &str); 4] = [
    GUESS,
    ("items_in_rows", "An item a row"),
    ("items_in_columns", "An item a column"),
    ("order_lines", "Order lines"),
];
const DATE_ORDERS: [(&str, &str); 4] =
    [GUESS, ("dmy", "Day, month, year"), ("mdy", "Month, day, year"), ("ymd", "Year, month, day")];
const DECIMAL_MARKS: [(&str, &str); 3] = [GUESS, ("point", "Point: 1,200.5"), ("comma", "Comma: 1.200,5")];

pub fn card(jobs: Jobs, slot: Slot) -> AnyView {
    let (files, keeper, is_open) = (jobs.files, Keeper::current(), RwSignal::new(false));
    let name =
        Memo::new(move |_| files.source(slot)["name"].as_str().filter(|name| !name.is_empty()).map(str::to_owned));
    let read = Memo::new(move |_| jobs.reading.map(|_, reading| reading.files[slot as usize].clone()).flatten());
    let is_shown = Memo::new(move |_| name.read().is_some());
    let is_asked = Memo::new(move |_| read.read().as_ref().is_some_and(|read| read.open_question.is_some()));
    let has_cells = Memo::new(move |_| read.read().as_ref().is_some_and(|read| read.preview.is_some()));
    let id = move || format!("reading-{}", slot as u8);
    Effect::new(move || {
        if is_asked.get() {
            is_open.set(true);
            // The card may be far from where the file was dropped. Someone who is already in it keeps their place.
            if document().query_selector(".reading :focus").is_ok_and(|focused| focused.is_none()) {
                request_animation_frame(move || browser::focus(&id()));
            }
        }
    });
    let found = move || {
        let FileReading { summary, open_question, notes: mut sentences, .. } = read.get()?;
        if slot == Slot::Sales && open_question.is_none() && !files.shows_period.get() {
            sentences.push("The file does not show how long a period is. Check “Count time by the”.".to_owned());
        }
        Some(
            view! { <p class:question=open_question.is_some() role=open_question.is_some().then_some("alert")>{summary}</p>{notes(&sentences)} },
        )
    };
    let cells = move || {
        let FileReading { open_question, preview, .. } = read.get()?;
        let (preview, options) = (preview?, files.source(slot)["options"].take());
        Some((
            controls(files, slot, &preview, &options, &open_question.unwrap_or_default()),
            grid(files, slot, &preview, &options),
        ))
    };
    let title = WORDS[slot as usize].0;
    let content = move || {
        let remove = Box::new(move || keeper.step(|| files.attach(slot, None, "")));
        view! {
            <section class="card stack reading" id=id() tabindex="-1" aria-label=title>
                <div class="bar"><h2>{title}": "{name}</h2>{(slot != Slot::Sales).then(|| button("Remove", false, remove))}</div>
                {found}
                <div hidden=move || !has_cells.get()>
                    <Fold title="Check or change how it is read" class="twin" is_open>{cells}</Fold>
                </div>
            </section>
        }
    };
    (move || is_shown.get().then(content)).into_any()
}

fn controls(files: Files, slot: Slot, preview: &Preview, options: &Value, asked: &str) -> AnyView {
    let control = |label, key: &'static str, choices: &[(&str, &str)]| {
        let pick = move |value: Value| {
            let line = value.as_str().and_then(|text| text.parse::<u32>().ok()).filter(|_| key == "header_line");
            files.set_option(slot, key, line.map_or(value, Value::from));
        };
        menu(label, format!("{key}-{}", slot as u8), choices, &options[key], key == asked, Box::new(pick))
    };
    let sheets: Vec<_> =
        [GUESS].into_iter().chain(preview.sheets.iter().map(|name| (name.as_str(), name.as_str()))).collect();
    let lines: Vec<_> = preview.rows.iter().map(|row| row.line.to_string()).collect();
    let lines: Vec<_> =
        [GUESS, ("0", "None")].into_iter().chain(lines.iter().map(|line| (line.as_str(), line.as_str()))).collect();
    let mut layouts = LAYOUTS;
    if options["layout"].is_null() {
        layouts[0].1 = match preview.layout {
            Some(Layout::ItemsInRows) => "Found: an item a row",
            Some(Layout::ItemsInColumns) => "Found: an item a column",
            Some(Layout::OrderLines) => "Found: order lines",
            None => "Choose…",
        };
    }
    let menus = [
        (preview.sheets.len() > 1).then(|| control("Sheet", "sheet", &sheets)),
        (slot == Slot::Sales).then(|| control("Layout", "layout", &layouts)),
        Some(control("Headings on line", "header_line", &lines)),
        (slot != Slot::Values).then(|| control("Dates", "date_order", &DATE_ORDERS)),
        Some(control("Decimal mark", "decimal_mark", &DECIMAL_MARKS)),
    ];
    view! { <div class="menus">{menus}</div> }.into_any()
}

fn grid(files: Files, slot: Slot, preview: &Preview, options: &Value) -> AnyView {
    let width = preview.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(preview.columns.len());
    let roles = match slot {
        Slot::Sales => &ROLES[..16],
        Slot::Values => &ROLES[3..16],
        Slot::Deliveries => &[&ROLES[13..], &ROLES[1..2]].concat(),
    };
    let heading = |(index, Column { name, role }): (usize, &Column)| {
        let earlier = options["columns"].as_array().cloned().unwrap_or_default();
        let pick = move |role: Value| {
            // Most roles belong to one column, so the column that had it gives it up.
            let is_shared = role == "quantity" || role == "ignored";
            let others =
                earlier.iter().filter(|choice| choice["index"] != index && (is_shared || choice["role"] != role));
            files.set_option(
                slot,
                "columns",
                others.cloned().chain([json!({ "index": index, "role": role })]).collect(),
            );
        };
        let (label, id) = (format!("Column {}, {name}, holds", index + 1), format!("role-{}-{index}", slot as u8));
        view! { <td>{list(label, id, roles, json!(role).as_str().unwrap_or(""), Box::new(pick))}</td> }
    };
    let row = |PreviewRow { line, cells }: &PreviewRow| {
        let cells = (0..width).map(|index| view! { <td>{cells.get(index).cloned().unwrap_or_default()}</td> });
        view! { <tr class:heading={preview.header_line == Some(*line)}><th scope="row">{line.to_string()}</th>{cells.collect_view()}</tr> }
    };
    view! {
        <div class="scroll cells" tabindex="0">
            <table aria-label="The first lines of the file">
                <tr><th scope="row">"Line"</th>{preview.columns[..width].iter().enumerate().map(heading).collect_view()}</tr>
                {preview.rows.iter().map(row).collect_view()}
            </table>
        </div>
    }
    .into_any()
}
