//! The first lines of a file, with a menu of roles over each column.

use basestock_catalogue::Slot;
use basestock_import::{Column, ColumnChoice, Layout, Preview, PreviewRow, Role};
use leptos::prelude::*;
use serde_json::{Value, json};

use crate::form::Files;
use crate::views::catalogue::menu::list;

const IN_SALES: &[Role] = &[Role::Quantity, Role::Date, Role::Year, Role::Movement, Role::InStock];
const OF_FLAGS: &[Role] = &[Role::Quantity, Role::Date, Role::Year, Role::Item, Role::Location];
const OF_ITEMS: &[Role] = &[
    Role::Item,
    Role::Location,
    Role::Description,
    Role::Group,
    Role::UnitPrice,
    Role::HoldingCost,
    Role::HoldingRate,
    Role::BackorderCost,
    Role::LostSaleCost,
    Role::ServiceTarget,
    Role::CurrentLevel,
    Role::ReorderPoint,
    Role::OnHand,
    Role::OnOrder,
    Role::OrderCost,
    Role::MinimumOrder,
    Role::PackSize,
    Role::DeliveryTime,
    Role::Supplier,
];
const OF_DELIVERIES: &[Role] = &[
    Role::Supplier,
    Role::OrderDate,
    Role::ReceiptDate,
    Role::PromisedDate,
    Role::DeliveryTime,
    Role::Outcome,
    Role::Date,
];

/// While `is_asked`, a column without a role is undecided, so that "Not used" can be an answer too.
pub fn cells(files: Files, slot: Slot, preview: &Preview, is_asked: bool) -> impl IntoView + use<> {
    let widest_row = preview.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let width = widest_row.min(preview.columns.len());
    let chosen: Vec<ColumnChoice> =
        serde_json::from_value(files.source(slot)["options"]["columns"].take()).unwrap_or_default();
    let is_order_lines = preview.layout == Some(Layout::OrderLines);
    let role_menu = |(index, column): (usize, &Column)| {
        let is_undecided =
            is_asked && column.role == Role::Ignored && chosen.iter().all(|choice| choice.index != index);
        let mut options = roles_for(slot);
        if is_undecided {
            options.insert(0, ("", "Choose…"));
        }
        let earlier = chosen.clone();
        let pick = move |role: Value| {
            if let Ok(role) = serde_json::from_value(role) {
                let choices = with_choice(&earlier, ColumnChoice { index, role }, is_order_lines);
                files.set_option(slot, "columns", json!(choices));
            }
        };
        let label = format!("Column {}, {}, holds", index + 1, column.name);
        let id = format!("role-{}-{index}", slot as u8);
        let shown = if is_undecided { "" } else { column.role.name() };
        view! { <td class:unused={column.role == Role::Ignored}>{list(label, id, &options, shown, pick)}</td> }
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
fn with_choice(earlier: &[ColumnChoice], choice: ColumnChoice, is_order_lines: bool) -> Vec<ColumnChoice> {
    let is_shared = choice.role.is_shared() && !(is_order_lines && choice.role == Role::Quantity);
    let mut choices = earlier.to_vec();
    choices.retain(|other| other.index != choice.index && (is_shared || other.role != choice.role));
    choices.push(choice);
    choices
}

fn roles_for(slot: Slot) -> Vec<(&'static str, &'static str)> {
    let roles = match slot {
        Slot::Sales => [IN_SALES, OF_ITEMS].concat(),
        Slot::InStock => OF_FLAGS.to_vec(),
        Slot::Values | Slot::Stock => OF_ITEMS.to_vec(),
        Slot::Deliveries => OF_DELIVERIES.to_vec(),
    };
    // A file of flags has them where sales have their quantities.
    let shown = |role| if slot == Slot::InStock && role == Role::Quantity { Role::InStock } else { role };
    roles.into_iter().chain([Role::Ignored]).map(|role| (role.name(), label(shown(role)))).collect()
}

fn label(role: Role) -> &'static str {
    match role {
        Role::Item => "Item",
        Role::Location => "Location",
        Role::Description => "Description",
        Role::Group => "Group",
        Role::Date => "Date",
        Role::Year => "Year",
        Role::Quantity => "Demand",
        Role::Movement => "Kind of movement",
        Role::HoldingCost => "Holding cost",
        Role::UnitPrice => "Unit price",
        Role::HoldingRate => "Holding rate",
        Role::BackorderCost => "Backorder cost",
        Role::ServiceTarget => "Service target",
        Role::DeliveryTime => "Delivery time",
        Role::Supplier => "Supplier",
        Role::CurrentLevel => "Current level (max)",
        Role::ReorderPoint => "Reorder point (min)",
        Role::OnHand => "On hand",
        Role::OnOrder => "On order",
        Role::MinimumOrder => "Minimum order",
        Role::PackSize => "Pack size",
        Role::OrderCost => "Cost of an order",
        Role::LostSaleCost => "Cost of a lost sale",
        Role::OrderDate => "Order date",
        Role::ReceiptDate => "Receipt date",
        Role::PromisedDate => "Promised date",
        Role::Outcome => "Delivered or missed",
        Role::InStock => "In stock, yes or no",
        Role::Ignored => "Not used",
    }
}
