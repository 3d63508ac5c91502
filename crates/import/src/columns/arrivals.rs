//! Columns of what is on order, by when it is due: "In transit W+1", "In transit W+2".

use crate::options::TimeUnit;
use crate::words;

/// A later one is more likely a code than a date.
const FURTHEST: usize = 366;

/// How many periods after the coming one a column is due, and in what unit if it says.
pub fn due(heading: &str) -> Option<(usize, Option<TimeUnit>)> {
    let (before, after) = heading.rsplit_once('+')?;
    let after = after.trim_start();
    let digits = after.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(after.len());
    let count: usize = after[..digits].parse().ok().filter(|count| (1..=FURTHEST).contains(count))?;
    let is_month = words::fold(before).rsplit(' ').next() == Some("m");
    Some((count - 1, if is_month { Some(TimeUnit::Month) } else { words::unit(heading) }))
}
