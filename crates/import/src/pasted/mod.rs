//! One item's past demand, pasted from a spreadsheet or typed.

mod dated;
mod read;
mod separator;
mod series;

pub use read::{History, read_pasted_history, read_pasted_history_per};
