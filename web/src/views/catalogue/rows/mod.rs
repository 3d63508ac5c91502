//! Rows of items as a table.

mod cells;
mod history;
mod name;
mod warehouse;

use basestock_planning::{ColumnId, Notice, Row, SortKey, TablePage};
use leptos::prelude::*;

pub use self::history::sparkline;
use self::name::NameCell;
pub use self::name::detail_button;
use self::warehouse::LocationCell;
use super::jobs::Jobs;
use crate::form::Files;

/// How much a table lets the user do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// Every column, to sort by and to override in.
    Work,
    /// An excerpt whose names open their items.
    Follow,
    Read,
}

#[derive(Clone, Copy)]
enum Column {
    Location,
    Supplier,
    History,
    Class,
    /// By its place among the page's columns.
    Figure(usize),
}

/// Draws the tables of one view.
#[derive(Clone, Copy)]
pub struct Rows {
    jobs: Jobs,
    name_cell: NameCell,
    location_cell: LocationCell,
}

impl Rows {
    pub fn new(jobs: Jobs) -> Self {
        Self { jobs, name_cell: NameCell::new(jobs), location_cell: LocationCell::new(jobs) }
    }

    /// A table's head and body.
    pub fn of(self, page: &TablePage, usage: Use) -> AnyView {
        let columns = columns(page, usage);
        let heading = |key, label: &str| heading(self.jobs.files, key, label, usage == Use::Work);
        let headed = |column: &Column| match *column {
            Column::Location => heading(SortKey::Location, "Location"),
            Column::Supplier => heading(SortKey::Supplier, "Supplier"),
            Column::History => view! { <th scope="col" class="place">"Recent sales"</th> }.into_any(),
            Column::Class => heading(SortKey::Class, "ABC"),
            Column::Figure(place) => heading(SortKey::Figure(page.columns[place].id), &page.columns[place].label),
        };
        let headings: Vec<_> = [heading(SortKey::Name, "Item")].into_iter().chain(columns.iter().map(headed)).collect();
        let rows: Vec<_> = page.rows.iter().map(|row| self.row(row, page, &columns, usage)).collect();
        view! { <thead><tr>{headings}</tr></thead><tbody>{rows}</tbody> }.into_any()
    }

    fn row(self, row: &Row, page: &TablePage, columns: &[Column], usage: Use) -> AnyView {
        let text = |text: &Option<String>| view! { <td class="place">{text.clone()}</td> }.into_any();
        let cell = |column: &Column| match *column {
            Column::Location if usage == Use::Work => self.location_cell.cell(row),
            Column::Location => text(&row.location),
            Column::Supplier => text(&row.supplier),
            Column::History => view! { <td class="place">{sparkline(&row.recent)}</td> }.into_any(),
            Column::Class => text(&row.class.map(|class| class.name().to_owned())),
            Column::Figure(place) => cells::figure(self.jobs, row, page, place, usage == Use::Work),
        };
        let mut cells = vec![self.name_cell.cell(row, usage == Use::Read, usage == Use::Work)];
        if row.figures.is_empty() {
            cells.extend(page.has_locations.then(|| text(&row.location)));
            let span = (columns.len() + 1 - cells.len()).max(1).to_string();
            cells
                .push(view! { <td class="reason" colspan=span>{format!("No level: {}", Notice::paragraph(&row.notices))}</td> }.into_any());
        } else {
            cells.extend(columns.iter().map(cell));
        }
        view! { <tr>{cells}</tr> }.into_any()
    }
}

/// The supplier comes after today's order, and the ABC class and the sparkline come after the sales.
fn columns(page: &TablePage, usage: Use) -> Vec<Column> {
    let mut columns: Vec<_> = (0..page.columns.len()).map(Column::Figure).collect();
    let after =
        |ids: &[ColumnId]| page.columns.iter().rposition(|column| ids.contains(&column.id)).map(|place| place + 1);
    if let Some(place) = after(&[ColumnId::AverageSales, ColumnId::YearlyValue]) {
        columns.splice(place..place, [Column::Class, Column::History]);
    }
    if page.has_suppliers && usage != Use::Read {
        columns.insert(after(&[ColumnId::Order, ColumnId::OrderValue]).unwrap_or(0), Column::Supplier);
    }
    if page.has_locations {
        columns.insert(0, Column::Location);
    }
    columns
}

fn heading(files: Files, key: SortKey, label: &str, is_sortable: bool) -> AnyView {
    let is_text = !matches!(key, SortKey::Figure(_));
    if !is_sortable {
        return view! { <th scope="col" class:place=is_text>{label.to_owned()}</th> }.into_any();
    }
    let query = files.query.get_untracked();
    let is_sorted = query.sort == Some(key);
    let is_descending = query.is_descending;
    // Names start from A, and figures from the largest.
    let will_descend = if is_sorted { !is_descending } else { !is_text };
    let sort = move |_| {
        files.change_query(|query| {
            query.sort = Some(key);
            query.is_descending = will_descend;
        });
    };
    let order = is_sorted.then_some(if is_descending { "descending" } else { "ascending" });
    view! {
        <th scope="col" class:place=is_text aria-sort=order>
            <button on:click=sort>{label.to_owned()}</button>
        </th>
    }
    .into_any()
}
