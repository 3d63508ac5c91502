//! Text that is pasted from a spreadsheet or typed: one item's past demand, or a table of stores or parts.
//!
//! A history with dates is read like a file. Text without dates is searched for a single list of numbers. A paste has no
//! options with which to resolve an ambiguity, so ambiguous text is refused.

mod heading_time;
mod headings;
mod list;
mod read;
mod separator;
mod series;
mod spacing;
mod table;
mod warnings;

pub use heading_time::HeadingTime;
pub use headings::{Heading, LocationField};
pub use list::PastedHistory;
pub use read::{read_pasted_history, read_undated_history};
pub use spacing::Spacing;
pub use table::{PastedTable, plain_figure, read_pasted_table};
