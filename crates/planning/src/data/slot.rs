//! The kinds of file that a catalogue is made from.

use serde::{Deserialize, Serialize};

/// A place for one of the user's files. The serialized names are stored in browsers and in saved files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Slot {
    Sales,
    Values,
    Deliveries,
    InStock,
    /// It may hold any item values too, and they then take precedence.
    Stock,
    OpenOrders,
    Events,
}

impl Slot {
    pub const ALL: [Self; 7] =
        [Self::Sales, Self::Values, Self::Deliveries, Self::InStock, Self::Stock, Self::OpenOrders, Self::Events];

    pub const IN_PAGE_ORDER: [Self; 7] =
        [Self::Sales, Self::Stock, Self::OpenOrders, Self::Values, Self::Deliveries, Self::InStock, Self::Events];

    pub fn title(self) -> &'static str {
        match self {
            Self::Sales => "Sales history",
            Self::Values => "Item values",
            Self::Deliveries => "Supplier records",
            Self::InStock => "In-stock flags",
            Self::Stock => "Today's stock",
            Self::OpenOrders => "Open purchase orders",
            Self::Events => "Events",
        }
    }

    /// What `readCatalogue` calls this kind of file.
    pub fn api_name(self) -> &'static str {
        match self {
            Self::Sales => "sales",
            Self::Values => "item_values",
            Self::Deliveries => "deliveries",
            Self::InStock => "in_stock",
            Self::Stock => "stock",
            Self::OpenOrders => "open_orders",
            Self::Events => "events",
        }
    }
}
