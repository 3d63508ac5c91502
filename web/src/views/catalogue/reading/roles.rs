//! The roles that each file's columns can have, and what they are called.

use basestock_import::Role;
use basestock_planning::Slot;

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

pub fn roles_for(slot: Slot) -> Vec<(Role, &'static str)> {
    let roles = match slot {
        Slot::Sales => [IN_SALES, OF_ITEMS].concat(),
        Slot::InStock => OF_FLAGS.to_vec(),
        Slot::Values | Slot::Stock => OF_ITEMS.to_vec(),
        Slot::Deliveries => OF_DELIVERIES.to_vec(),
    };
    // A file of flags has them where sales have their quantities.
    let shown = |role| if slot == Slot::InStock && role == Role::Quantity { Role::InStock } else { role };
    roles.into_iter().chain([Role::Ignored]).map(|role| (role, label(shown(role)))).collect()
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
        Role::DeliveryTime => "Lead time",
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
