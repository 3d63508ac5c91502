//! Reads a list of dated events that change demand, such as campaigns, trade fairs and closures.

mod read;
mod roles;
mod uplifts;

pub use read::read_events;
pub use roles::{lists_events, may_list_events};
