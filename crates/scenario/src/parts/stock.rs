//! Today's stock, and the order that follows from it.

use basestock::limits::MAX_AMOUNT;
use basestock::{Rule, Terms, order_quantity};
use serde::Serialize;
use tsify::Tsify;

use crate::Error;
use crate::figures::Order;
use crate::schema::{Declared, Input, Range};

const UNITS: Input = Input { range: Range::Closed(0.0, MAX_AMOUNT), default: Some(0.0), ..Input::PLAIN };

/// Units; each is 0 by default.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct Stock {
    #[tsify(optional)]
    #[input(like = UNITS, label = "On hand", hint = "Units on the shelf now.")]
    pub on_hand: f64,
    #[tsify(optional)]
    #[input(like = UNITS, label = "On order", hint = "Ordered and not yet here, missed deliveries included.")]
    pub on_order: f64,
    /// Owed to customers. Where sales are lost, only a catalogue counts it.
    #[tsify(optional)]
    #[input(like = UNITS, label = "Owed to customers", hint = "Backorders that are still to be filled.")]
    pub owed: f64,
}

impl Stock {
    /// The stock that counts towards today's order. Customers who leave are owed nothing, so with lost sales `owed` is
    /// left out, with a warning.
    pub(crate) fn counted(self, has_lost_sales: bool, warnings: &mut Vec<String>) -> Self {
        if !has_lost_sales || self.owed == 0.0 {
            return self;
        }
        warnings.push(format!(
            "Customers who leave are owed nothing, so today's order does not count the {} units that are given as owed.",
            self.owed
        ));
        Self { owed: 0.0, ..self }
    }

    pub(crate) fn order_up_to(self, base_stock: u64) -> Result<Order, Error> {
        let Self { on_hand, on_order, owed } = self;
        let quantity = order_quantity(base_stock, on_hand, on_order, owed).map_err(Error::under("stock"))?;
        Ok(Order { inventory_position: on_hand + on_order - owed, quantity })
    }

    pub fn order_by(self, terms: &Terms, rule: Rule) -> Result<Order, Error> {
        let inventory_position = self.order_up_to(0)?.inventory_position;
        let quantity = terms.order_quantity(rule, inventory_position).map_err(Error::under(""))?;
        Ok(Order { inventory_position, quantity })
    }
}
