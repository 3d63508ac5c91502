//! One item's past demand, pasted from a spreadsheet or typed.
//!
//! A table with dates goes through the reader of files. Without dates there is only a list of numbers to find, and
//! since nobody can be asked, whatever is doubtful in it is refused.

mod cells;
mod list;
mod read;
mod separator;
mod series;
mod warnings;

pub use cells::read_cells;
pub use list::History;
pub use read::{read_pasted_history, read_pasted_history_per, read_undated_history};
