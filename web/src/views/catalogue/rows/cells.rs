//! One figure of a row.

use basestock_planning::{ColumnId, Heading, Kind, OverrideField, ReviewState, Row, TablePage};
use leptos::prelude::*;

use crate::format::in_column;
use crate::views::catalogue::jobs::{Jobs, may_override};

/// The field of an override that a column shows, if there is one.
fn field_of(column: ColumnId) -> Option<OverrideField> {
    let editable = [
        (ColumnId::Order, OverrideField::Order),
        (ColumnId::Forecast, OverrideField::Forecast),
        (ColumnId::Min, OverrideField::ReorderPoint),
        (ColumnId::Level, OverrideField::BaseStock),
    ];
    editable.into_iter().find(|(id, _)| *id == column).map(|(_, field)| field)
}

pub fn figure(jobs: Jobs, row: &Row, page: &TablePage, place: usize, may_edit: bool) -> AnyView {
    let column = &page.columns[place];
    let Some(value) = row.figures[place] else { return view! { <td></td> }.into_any() };
    let text = shown(value, column);
    let field = field_of(column.id);
    let is_set = field.zip(row.overridden.as_ref()).is_some_and(|(field, entry)| field.value_in(entry).is_some());
    let main_column = if page.position(ColumnId::Order).is_some() { ColumnId::Order } else { ColumnId::Level };
    let review = row.review.filter(|_| column.id == ColumnId::Order);
    let mark =
        review.map(|state| view! { <small>{if state == ReviewState::Held { "held" } else { "accepted" }}</small> });
    let class = if is_set {
        "set"
    } else if row.review == Some(ReviewState::Held) && matches!(column.id, ColumnId::Order | ColumnId::OrderValue) {
        "held"
    } else if column.id == main_column {
        if column.id == ColumnId::Order && value == 0.0 { "level nothing" } else { "level" }
    } else if column.id == ColumnId::Shortage {
        "short"
    } else {
        ""
    };
    let Some(field) = field.filter(|_| may_edit && may_override()) else {
        return view! { <td class=class>{text}{mark}</td> }.into_any();
    };
    let action = if is_set { "Overridden. Change" } else { "Override" };
    let label = format!("{text}. {action} “{}” of {}", column.label, row.key());
    let row = row.clone();
    let edit = move |_| jobs.edited.set(Some((row.clone(), Some(field))));
    view! {
        <td class=class>
            <button class="edit" aria-haspopup="dialog" aria-label=label title="Override" on:click=edit>{text}</button>
            {mark}
        </td>
    }
    .into_any()
}

fn shown(value: f64, column: &Heading) -> String {
    let places = column.decimals;
    match column.kind {
        Kind::Change if value > 0.0 => format!("+{}", in_column(value, places)),
        // A share below 100% must not be rounded up to it.
        Kind::Share if (0.9995..1.0 - 1e-9).contains(&value) => ">99.9%".to_owned(),
        Kind::Share => in_column(100.0 * value, places) + "%",
        Kind::Whole | Kind::Change | Kind::Count | Kind::Units | Kind::Amount => in_column(value, places),
    }
}
