//! Reads a list of items with their values or their stock.

mod doubts;
mod read;
mod roles;
mod rows;
mod stock;

pub use read::{read_item_list, read_items};
pub use roles::{ItemList, assign_keys, assign_roles, has_lots};
