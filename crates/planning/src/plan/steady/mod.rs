//! Plans an item as a single site, with steady demand that is fitted to its sales history.

pub mod fit;
mod item;
mod levels;

pub use self::fit::pooled_rule;
pub use self::item::{order, plan_item, without_demand};
