//! One figure of a row.

use basestock_catalogue::{Heading, Kind, Row, TablePage};
use leptos::prelude::*;
use serde_json::Value;

use crate::format::in_column;
use crate::views::catalogue::jobs::{Jobs, may_override, title_of_row};

/// Each column that can be overridden, with its key in an override.
const EDITABLE: [(&str, &str); 4] =
    [("order", "order"), ("forecast", "forecast"), ("min", "reorder_point"), ("level", "base_stock")];

/// `set` is the row's override.
pub fn figure(jobs: Jobs, row: &Row, set: &Value, page: &TablePage, place: usize, may_edit: bool) -> AnyView {
    let column = &page.columns[place];
    let Some(value) = row.figures[place] else { return view! { <td></td> }.into_any() };
    let text = shown(value, column);
    let key = EDITABLE.iter().find(|(column_key, _)| *column_key == column.key).map(|(_, key)| *key);
    let is_set = key.is_some_and(|key| !set[key].is_null());
    let has_orders = page.columns.iter().any(|column| column.key == "order");
    let class = match column.key.as_str() {
        _ if is_set => "set",
        "order" if value == 0.0 => "level nothing",
        "order" => "level",
        "level" if !has_orders => "level",
        "short" => "short",
        _ => "",
    };
    let Some(key) = key.filter(|_| may_edit && may_override()) else {
        return view! { <td class=class>{text}</td> }.into_any();
    };
    let action = if is_set { "Overridden. Change" } else { "Override" };
    let label = format!("{text}. {action} “{}” of {}", column.label, title_of_row(row));
    let row = row.clone();
    let edit = move |_| jobs.edited.set(Some((row.clone(), key)));
    view! {
        <td class=class>
            <button class="edit" aria-haspopup="dialog" aria-label=label title="Override" on:click=edit>{text}</button>
        </td>
    }
    .into_any()
}

fn shown(value: f64, column: &Heading) -> String {
    let places = column.decimals;
    match column.kind {
        Kind::Change if value > 0.0 => format!("+{}", in_column(value, places)),
        // What is short of certain must not show as certain.
        Kind::Share if (0.9995..1.0 - 1e-9).contains(&value) => ">99.9%".to_owned(),
        Kind::Share => in_column(100.0 * value, places) + "%",
        Kind::Whole | Kind::Change | Kind::Count | Kind::Units | Kind::Amount => in_column(value, places),
    }
}
