//! Joins the records from all files into one item for each key, and reports every assumption that this takes.

mod assumptions;
mod events;
mod items;
mod listed_values;
mod lookup;
mod open_orders;
mod sales;
mod settings;
mod stock_outs;
mod succession;
mod supplier_names;
mod suppliers;
mod values;

pub use self::items::{Joined, join};
pub use self::settings::JoinSettings;
