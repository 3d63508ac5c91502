//! Gives each date or period label its place in the history.

mod axis;
mod calendar;
mod headings;
mod numbered;
mod source;
mod timeline;
mod years;

pub use axis::{Axis, Slot, Timeline};
pub use headings::{PeriodHeading, period_headings};
pub use source::DateColumns;
