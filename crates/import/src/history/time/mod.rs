//! Assigns each date or period label to its position in the history.

mod axis;
mod calendar;
mod date_columns;
mod headings;
mod numbered;
mod spacing;
mod timeline;
mod week_numbers;
mod years;

pub use axis::{Axis, Placement, Timeline};
pub use date_columns::DateColumns;
pub use headings::{PeriodHeading, heading_pattern, period_headings};
