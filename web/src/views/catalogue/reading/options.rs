//! The menus that override what was guessed of a file as a whole.

use basestock_catalogue::Slot;
use basestock_import::{DateOrder, DecimalMark, ENCODINGS, Layout, Preview};
use leptos::prelude::*;
use serde_json::Value;

use crate::form::Files;
use crate::views::catalogue::menu::menu;

const GUESS: (&str, &str) = ("", "From the file");

/// `asked` is the option that would settle an open question.
pub fn options(files: Files, slot: Slot, preview: &Preview, asked: &str) -> impl IntoView + use<> {
    let chosen = files.source(slot)["options"].take();
    let control = |label, key: &'static str, unchosen: &str, choices: Vec<(&str, &str)>| {
        let pick = move |value: Value| {
            let line = value.as_str().and_then(|text| text.parse::<u32>().ok()).filter(|_| key == "header_line");
            files.set_option(slot, key, line.map_or(value, Value::from));
        };
        let is_asked = key == asked;
        let unchosen = match (chosen[key].is_null(), is_asked) {
            (true, true) => ("", "Choose…"),
            (true, false) if !unchosen.is_empty() => ("", unchosen),
            _ => GUESS,
        };
        let choices: Vec<(&str, &str)> = [unchosen].into_iter().chain(choices).collect();
        menu(label, format!("{key}-{}", slot as u8), &choices, &chosen[key], is_asked, pick)
    };
    let found = |what: Option<&str>| what.map(|what| format!("Found: {what}")).unwrap_or_default();

    let sheets = preview.sheets.iter().map(|name| (name.as_str(), name.as_str())).collect();
    let has_sheets = preview.sheets.len() > 1 || asked == "sheet";
    let sheet = has_sheets.then(|| control("Sheet", "sheet", &found(preview.sheet.as_deref()), sheets));

    let layouts = Layout::ALL.iter().map(|&layout| (layout.name(), layout_label(layout))).collect();
    let found_layout = preview.layout.map(|layout| layout_label(layout).to_lowercase());
    let layout = matches!(slot, Slot::Sales | Slot::InStock)
        .then(|| control("Layout", "layout", &found(found_layout.as_deref()), layouts));

    let numbers: Vec<String> = preview.rows.iter().map(|row| row.line.to_string()).collect();
    let lines = [("0", "None")].into_iter().chain(numbers.iter().map(|line| (line.as_str(), line.as_str()))).collect();
    let header = control("Headings on line", "header_line", "", lines);

    let orders = DateOrder::ALL.iter().map(|&order| (order.name(), order_label(order))).collect();
    let dates = (!matches!(slot, Slot::Values | Slot::Stock)).then(|| control("Dates", "date_order", "", orders));

    let marks = DecimalMark::ALL.iter().map(|&mark| (mark.name(), mark_label(mark))).collect();
    let mark = control("Decimal mark", "decimal_mark", "", marks);

    let language = ENCODINGS.iter().find(|(label, _)| Some(*label) == preview.encoding.as_deref());
    let found_encoding = found(language.map(|(_, language)| *language));
    let is_text = preview.sheets.is_empty();
    let encoding = is_text.then(|| control("Encoding", "encoding", &found_encoding, ENCODINGS.to_vec()));
    view! { <div class="menus">{sheet}{layout}{header}{dates}{mark}{encoding}</div> }
}

fn layout_label(layout: Layout) -> &'static str {
    match layout {
        Layout::ItemsInRows => "An item a row",
        Layout::ItemsInColumns => "An item a column",
        Layout::OrderLines => "Order lines",
    }
}

fn order_label(order: DateOrder) -> &'static str {
    match order {
        DateOrder::Dmy => "Day, month, year",
        DateOrder::Mdy => "Month, day, year",
        DateOrder::Ymd => "Year, month, day",
    }
}

fn mark_label(mark: DecimalMark) -> &'static str {
    match mark {
        DecimalMark::Point => "Point: 1,200.5",
        DecimalMark::Comma => "Comma: 1.200,5",
    }
}
