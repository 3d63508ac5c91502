//! How a site decides what to order.

mod base_stock;
mod min_max;
mod rule;

pub(crate) use self::base_stock::BaseStock;
pub use self::base_stock::order_quantity;
pub use self::min_max::Rule;
pub(crate) use self::min_max::{Lots, MinMax};
pub(crate) use self::rule::{Policy, Stock};
