//! A buyer's acceptance of an order that was held for review.

use basestock::limits::MAX_AMOUNT;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::schema::{Declared, Range};

/// It releases the item's order only while that is of this quantity. Unlike an override, it never changes an order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify, Declared)]
pub struct AcceptedOrder {
    #[input(label = "Name")]
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Location")]
    pub location: Option<String>,
    #[input(label = "Quantity", range = Range::Closed(0.0, MAX_AMOUNT))]
    pub quantity: u64,
    /// If this is given, the acceptance also lapses once the catalogue's `last_period` is another.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Last period of the sales")]
    pub last_period: Option<String>,
}
