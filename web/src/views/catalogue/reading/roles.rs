//! The roles that each file's columns can have, and what they are called.

use basestock_import::{Layout, Role};
use basestock_planning::Slot;

const KEYS: &[Role] = &[Role::Item, Role::Location];
const IN_SALES: &[Role] = &[
    Role::Date,
    Role::Year,
    Role::Quantity,
    Role::SellingPrice,
    Role::Promotion,
    Role::Movement,
    Role::InStock,
    Role::DaysOutOfStock,
];
const OF_FLAGS: &[Role] = &[Role::Date, Role::Year, Role::Quantity];
const OF_ITEMS: &[Role] = &[
    Role::OnHand,
    Role::Available,
    Role::Committed,
    Role::Blocked,
    Role::OnOrder,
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
    Role::OrderCost,
    Role::MinimumOrder,
    Role::PackSize,
    Role::DeliveryTime,
    Role::Supplier,
];
const OF_LIFE_CYCLE: &[Role] = &[Role::Replaces, Role::ReplacedBy, Role::SellsLike, Role::Discontinued];
const OF_EVENTS: &[Role] =
    &[Role::Event, Role::FirstDay, Role::LastDay, Role::Item, Role::Group, Role::Uplift, Role::Location];
const OF_ORDERS: &[Role] = &[
    Role::Outstanding,
    Role::Ordered,
    Role::Received,
    Role::DueDate,
    Role::OrderDate,
    Role::ReceiptDate,
    Role::OrderNumber,
    Role::Supplier,
    Role::Status,
    Role::Description,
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
        Slot::Sales => [KEYS, IN_SALES, OF_ITEMS].concat(),
        Slot::InStock => [KEYS, OF_FLAGS].concat(),
        Slot::Values | Slot::Stock => [KEYS, OF_ITEMS, OF_LIFE_CYCLE].concat(),
        Slot::OpenOrders => [KEYS, OF_ORDERS].concat(),
        Slot::Deliveries => OF_DELIVERIES.to_vec(),
        Slot::Events => OF_EVENTS.to_vec(),
    };
    // A file of flags has them where sales have their quantities.
    let shown = |role| if slot == Slot::InStock && role == Role::Quantity { Role::InStock } else { role };
    roles.into_iter().chain([Role::Ignored]).map(|role| (role, label(shown(role)))).collect()
}

/// The fields that a kind of file should have. Any one role of each list will do, and the first is the usual one.
pub fn needed_roles(slot: Slot, layout: Option<Layout>) -> &'static [&'static [Role]] {
    match (slot, layout) {
        (Slot::Sales | Slot::InStock, Some(Layout::ItemsInRows)) => &[&[Role::Item], &[Role::Quantity]],
        (Slot::Sales | Slot::InStock, Some(Layout::ItemsInColumns)) => &[&[Role::Date], &[Role::Quantity]],
        (Slot::Sales | Slot::InStock, Some(Layout::OrderLines) | None) => {
            &[&[Role::Item], &[Role::Date], &[Role::Quantity]]
        }
        (Slot::Values, _) => &[&[Role::Item]],
        (Slot::Stock, _) => &[&[Role::Item], &[Role::OnHand, Role::Available]],
        (Slot::OpenOrders, _) => &[&[Role::Item], &[Role::Outstanding, Role::Ordered], &[Role::DueDate]],
        (Slot::Deliveries, _) => &[&[Role::Supplier], &[Role::ReceiptDate, Role::DeliveryTime, Role::Outcome]],
        (Slot::Events, _) => &[&[Role::Event], &[Role::FirstDay]],
    }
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
        Role::DaysOutOfStock => "Days out of stock",
        Role::Committed => "Committed",
        Role::Blocked => "Blocked",
        Role::Available => "Available",
        Role::Outstanding => "Quantity outstanding",
        Role::Ordered => "Quantity ordered",
        Role::Received => "Quantity received",
        Role::DueDate => "Due date",
        Role::OrderNumber => "Order number",
        Role::Status => "Status",
        Role::SellingPrice => "Selling price",
        Role::Promotion => "Promotion",
        Role::Replaces => "Replaces",
        Role::ReplacedBy => "Replaced by",
        Role::SellsLike => "Sells like",
        Role::Discontinued => "Discontinued",
        Role::Event => "Event",
        Role::FirstDay => "First day",
        Role::LastDay => "Last day",
        Role::Uplift => "Uplift",
        Role::Ignored => "Not used",
    }
}
