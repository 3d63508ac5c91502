//! How a site decides what to order.

mod base_stock;
mod rule;

pub(crate) use self::base_stock::BaseStock;
pub use self::base_stock::order_quantity;
pub(crate) use self::rule::{Policy, Stock};
