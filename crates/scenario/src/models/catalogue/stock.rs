//! An item's stock, with the dates of what is on order.

use basestock::limits::{MAX_AMOUNT, MAX_LEAD_TIME};
use serde::Serialize;
use tsify::Tsify;

use super::dates::CalendarDate;
use crate::Error;
use crate::parts::Stock;
use crate::schema::{Declared, Range};

const MAX_OPEN_ORDERS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct ItemStock {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub units: Stock,
    /// In place of `on_order`: the units due at the start of the coming period, the next, and so on.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Arriving", range = Range::Closed(0.0, MAX_AMOUNT), max_entries = MAX_LEAD_TIME as usize)]
    pub arriving: Option<Vec<f64>>,
    /// In place of `on_order`. An order that is due after the protection interval does not reduce today's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Open orders", max_entries = MAX_OPEN_ORDERS)]
    pub open_orders: Option<Vec<OpenOrder>>,
}

/// One line of a purchase order that has not been received in full.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct OpenOrder {
    /// The units that are still to come.
    #[input(label = "Quantity outstanding", range = Range::Closed(0.0, MAX_AMOUNT))]
    pub quantity: f64,
    /// A date such as `2026-12-28`. It needs the catalogue's `today` and `period`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "string")]
    #[input(label = "Due date")]
    pub due: Option<CalendarDate>,
    /// The date on which the order was placed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "string")]
    #[input(label = "Order date")]
    pub placed: Option<CalendarDate>,
    /// The number of the purchase order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Order number")]
    pub reference: Option<String>,
}

impl ItemStock {
    /// The stock without due dates: everything that will arrive counts as on order.
    pub fn undated(&self) -> Stock {
        let by_period = self.arriving.as_ref().map(|units| units.iter().sum());
        let by_line =
            self.open_orders.as_ref().map(|orders| orders.iter().fold(0.0, |sum, order| sum + order.quantity));
        Stock { on_order: by_period.or(by_line).unwrap_or(self.units.on_order), ..self.units }
    }

    /// Checks the open orders, and that the three ways of giving what is on order do not contradict one another.
    pub fn check_on_order(&self) -> Result<(), Error> {
        for (index, order) in self.open_orders.iter().flatten().enumerate() {
            let field = |key: &str| format!("stock.open_orders[{index}].{key}");
            if !(0.0..=MAX_AMOUNT).contains(&order.quantity) {
                let cause = format!("must be from 0 to 1e15, but is {}", order.quantity);
                return Err(Error::new(field("quantity"), cause));
            }
        }
        let list = match (&self.arriving, &self.open_orders) {
            (None, None) => return Ok(()),
            (Some(_), None) => "arriving",
            (None, Some(_)) => "open_orders",
            (Some(_), Some(_)) => return Err(Error::new("stock.arriving", "must be left out beside open_orders")),
        };
        let on_order = self.units.on_order;
        let due = self.undated().on_order;
        if on_order != 0.0 && (on_order - due).abs() > 1e-9 * due {
            let cause = format!("must be left out beside {list}, or be its sum of {due}, but is {on_order}");
            return Err(Error::new("stock.on_order", cause));
        }
        Ok(())
    }
}
