//! Parses dates and period labels in the many forms in which people write them.

mod day;
mod local_midnight;
mod misconverted;
mod order;
mod parse;
mod stamp;
mod time_of_day;

#[cfg(feature = "files")]
pub use day::SERIAL_OF_EPOCH;
pub use day::{date, day, has_week_53, iso_date, monday, month_count, parts};
pub use local_midnight::{LOCAL_MIDNIGHT_NOTE, are_local_midnights, local_date};
pub use misconverted::{correction_note, restore_misconverted};
pub use order::resolve_order;
pub use parse::{parse, parse_among_words};
pub use stamp::Stamp;
pub use time_of_day::without_time;
