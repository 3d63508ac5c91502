//! Reads a list of open purchase orders, with a line for each item on each order.

mod read;
mod roles;
mod statuses;

pub use read::read_open_orders;
