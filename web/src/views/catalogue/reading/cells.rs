//! The first lines of a file, with a menu of roles over each column.

use std::rc::Rc;

use basestock_import::{Column, ColumnChoice, Layout, Preview, PreviewRow, Role};
use basestock_planning::Slot;
use leptos::prelude::*;

use super::roles::roles_for;
use super::side_effects::RolesBefore;
use crate::form::Files;
use crate::views::catalogue::menu::{Options, list};

/// While `is_asked`, a column without a role is undecided, so that "Not used" can be an answer too.
pub fn cells(
    files: Files,
    slot: Slot,
    preview: &Preview,
    is_asked: bool,
    before: RolesBefore,
) -> impl IntoView + use<> {
    let widest_row = preview.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let width = widest_row.min(preview.columns.len());
    let chosen = files.options(slot).columns;
    let is_order_lines = preview.layout == Some(Layout::OrderLines);
    let roles: Rc<[Role]> = preview.columns.iter().map(|column| column.role).collect();
    let role_menu = |(index, column): (usize, &Column)| {
        let is_undecided =
            is_asked && column.role == Role::Ignored && chosen.iter().all(|choice| choice.index != index);
        let mut options: Options<Role> =
            roles_for(slot).into_iter().map(|(role, label)| (Some(role), label.to_owned())).collect();
        if is_undecided {
            options.insert(0, (None, "Choose…".to_owned()));
        }
        let earlier = chosen.clone();
        let roles = roles.clone();
        let pick = move |role: Option<Role>| {
            if let Some(role) = role {
                let choices = with_choice(&earlier, ColumnChoice { index, role }, is_order_lines);
                before.note(&roles, index);
                files.change_options(slot, |options| options.columns = choices);
            }
        };
        let label = format!("Column {}, {}, holds", index + 1, column.name);
        let id = format!("role-{}-{index}", slot as u8);
        let shown = (!is_undecided).then_some(column.role);
        view! { <td class:unused={column.role == Role::Ignored}>{list(label, id, options, shown, pick)}</td> }
    };
    let menus = preview.columns[..width].iter().enumerate().map(role_menu).collect_view();
    let rows = preview.rows.iter().map(|shown| row(shown, width, preview.header_line)).collect_view();
    view! {
        <div class="scroll cells" tabindex="0">
            <table aria-label="The first lines of the file">
                <tr><th scope="row">"Line"</th>{menus}</tr>
                {rows}
            </table>
        </div>
    }
}

fn row(row: &PreviewRow, width: usize, header_line: Option<usize>) -> impl IntoView + use<> {
    let cell = |index: usize| view! { <td>{row.cells.get(index).cloned().unwrap_or_default()}</td> };
    let cells = (0..width).map(cell).collect_view();
    view! {
        <tr class:heading={header_line == Some(row.line)}>
            <th scope="row">{row.line.to_string()}</th>
            {cells}
        </tr>
    }
}

/// Most roles belong to one column, so the column that had it gives it up.
pub fn with_choice(earlier: &[ColumnChoice], choice: ColumnChoice, is_order_lines: bool) -> Vec<ColumnChoice> {
    let is_shared = choice.role.allows_several_columns() && !(is_order_lines && choice.role == Role::Quantity);
    let mut choices = earlier.to_vec();
    choices.retain(|other| other.index != choice.index && (is_shared || other.role != choice.role));
    choices.push(choice);
    choices
}
