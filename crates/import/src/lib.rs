//! Reads numbers and demand histories as people type and paste them.

mod history;
mod number;

pub use history::{History, read_pasted_history};
pub use number::{DecimalMark, Number, read_number, write_number};
