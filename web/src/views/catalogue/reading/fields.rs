//! The fields that are read from a file, each with its column and a few values. The doubtful ones come first.

use std::rc::Rc;

use basestock_import::{ColumnChoice, Layout, Preview, Role};
use basestock_planning::{FileReading, Slot};
use leptos::prelude::*;

use super::cells::with_choice;
use super::roles::{needed_roles, roles_for};
use super::side_effects::RolesBefore;
use crate::form::Files;
use crate::views::catalogue::menu::{Options, list, options};

/// A field with more columns, as the demand of a grid has, gets one row for all of them.
const MOST_ROWS_OF_A_FIELD: usize = 4;

struct FieldRows<'a> {
    files: Files,
    slot: Slot,
    read: &'a FileReading,
    preview: &'a Preview,
    before: RolesBefore,
}

/// A row of the table, and whether it needs the user's attention.
type Row = (bool, AnyView);

pub fn fields(files: Files, slot: Slot, read: &FileReading, before: RolesBefore) -> Option<AnyView> {
    let preview = read.preview.as_ref().filter(|preview| !preview.columns.is_empty())?;
    let table = FieldRows { files, slot, read, preview, before };
    let columns_with = |role| (0..preview.columns.len()).filter(move |&index| preview.columns[index].role == role);
    let mut rows = Vec::new();
    for (role, label) in roles_for(slot) {
        match columns_with(role).collect::<Vec<_>>()[..] {
            ref unused if role == Role::Ignored => rows.extend(unused.iter().filter_map(|&index| table.unused(index))),
            [] if table.lacks(role) => rows.push(table.field(role, label, None)),
            ref many if many.len() > MOST_ROWS_OF_A_FIELD => rows.push(table.many_columns(label, many)),
            ref few => rows.extend(few.iter().map(|&index| table.field(role, label, Some(index)))),
        }
    }
    rows.sort_by_key(|(is_doubtful, _)| !is_doubtful);
    let rows: Vec<AnyView> = rows.into_iter().map(|(_, row)| row).collect();
    let table = view! {
        <table class="fields" aria-label="Fields and their columns">
            <thead><tr><th scope="col">"Field"</th><th scope="col">"Column"</th><th scope="col">"Some of its values"</th></tr></thead>
            <tbody>{rows}</tbody>
        </table>
    };
    Some(table.into_any())
}

impl FieldRows<'_> {
    /// Whether the file needs this field, and has no other that would do in its place.
    fn lacks(&self, role: Role) -> bool {
        let is_found = |role: &Role| self.preview.columns.iter().any(|column| column.role == *role);
        needed_roles(self.slot, self.preview.layout).iter().any(|any| any[0] == role && !any.iter().any(is_found))
    }

    fn doubt(&self, index: usize) -> Option<String> {
        self.read.doubts.iter().find(|doubt| doubt.column == Some(index)).map(|doubt| doubt.message.clone())
    }

    /// Returns a function that gives columns their roles. The last of them is the one that the user has picked.
    fn chooser(&self) -> impl Fn(&[ColumnChoice]) + use<> {
        let Self { files, slot, before, .. } = *self;
        let is_order_lines = self.preview.layout == Some(Layout::OrderLines);
        let roles: Rc<[Role]> = self.preview.columns.iter().map(|column| column.role).collect();
        move |choices| {
            for &choice in choices {
                before.note(&roles, choice.index);
                files.change_options(slot, |options| {
                    options.columns = with_choice(&options.columns, choice, is_order_lines)
                });
            }
        }
    }

    fn field(&self, role: Role, label: &'static str, column: Option<usize>) -> Row {
        let offered = self
            .preview
            .columns
            .iter()
            .enumerate()
            .filter(|&(index, _)| index < self.read.samples.len() || Some(index) == column);
        let columns = options("No column", offered.map(|(index, column)| (index, column.name.clone())));
        let choose = self.chooser();
        let pick = move |picked: Option<usize>| {
            let old = column.map(|index| ColumnChoice { index, role: Role::Ignored });
            choose(&old.into_iter().chain(picked.map(|index| ColumnChoice { index, role })).collect::<Vec<_>>());
        };
        let rank =
            column.map_or(0, |own| self.preview.columns[..own].iter().filter(|other| other.role == role).count());
        let id = format!("field-{}-{}-{rank}", self.slot as u8, role.name());
        let menu = list(format!("Column for “{label}”"), id, columns, column, pick);
        let doubt = column.map_or(Some("No column has been found for it.".to_owned()), |index| self.doubt(index));
        self.row(label.into_any(), menu, column, doubt)
    }

    fn many_columns(&self, label: &'static str, columns: &[usize]) -> Row {
        let [first, last] = [columns[0], columns[columns.len() - 1]].map(|index| &self.preview.columns[index].name);
        let range = format!("{} columns, from “{first}” to “{last}”", columns.len());
        self.row(
            label.into_any(),
            range.into_any(),
            Some(columns[0]),
            columns.iter().find_map(|&index| self.doubt(index)),
        )
    }

    /// An unused column has a row only if it looks important.
    fn unused(&self, index: usize) -> Option<Row> {
        let doubt = self.doubt(index)?;
        let name = self.preview.columns[index].name.clone();
        let roles: Options<Role> =
            roles_for(self.slot).into_iter().map(|(role, label)| (Some(role), label.to_owned())).collect();
        let choose = self.chooser();
        let pick = move |role: Option<Role>| choose(role.map(|role| ColumnChoice { index, role }).as_slice());
        let menu = list(
            format!("Field for “{name}”"),
            format!("unused-{}-{index}", self.slot as u8),
            roles,
            Some(Role::Ignored),
            pick,
        );
        Some(self.row(menu, name.into_any(), Some(index), Some(doubt)))
    }

    fn row(&self, field: AnyView, column: AnyView, index: Option<usize>, doubt: Option<String>) -> Row {
        let samples = index.and_then(|index| self.read.samples.get(index)).into_iter().flatten();
        let samples = samples.map(|sample| view! { <span class="sample">{sample.clone()}</span>" " }).collect_view();
        let is_doubtful = doubt.is_some();
        let row = view! {
            <tr class:doubtful=is_doubtful>
                <th scope="row">{field}</th>
                <td>{column}</td>
                <td>{samples}{doubt.map(|doubt| view! { <small>{doubt}</small> })}</td>
            </tr>
        };
        (is_doubtful, row.into_any())
    }
}
