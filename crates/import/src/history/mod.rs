//! Demand histories for many items.

mod axis;
mod calendar;
mod grid;
mod layout;
mod lines;
mod read;
mod series;
mod timeline;
mod totals;

pub use read::read_history;
