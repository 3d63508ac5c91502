//! Recognizes dates that were exported as the UTC time of local midnight.
//!
//! East of Greenwich that time falls on the day before: 1 April in London becomes `2024-03-31T23:00:00Z`.

use std::collections::BTreeSet;

use super::day::iso_date;
use super::parse::parse;

pub const LOCAL_MIDNIGHT_NOTE: &str =
    "The times are all local midnight in UTC, so those before midnight were read as the next day.";
const MINUTES_IN_A_DAY: i64 = 24 * 60;
/// Midnight in New Zealand's summer, the earliest in common use.
const EARLIEST_MIDNIGHT: i64 = 11 * 60;
const NOON: i64 = 12 * 60;

/// The minute of the day of a time stamp in UTC that falls on a whole quarter of an hour.
fn utc_minute(text: &str) -> Option<i64> {
    let seconds = match text.parse::<i64>() {
        Ok(unix) if text.len() == 10 => unix % 86_400,
        Ok(unix) if text.len() == 13 && unix % 1000 == 0 => unix / 1000 % 86_400,
        Ok(_) => return None,
        Err(_) => {
            let local =
                ["Z", "+00:00", "+0000", "+00", "UTC", "GMT"].iter().find_map(|zone| text.strip_suffix(zone))?;
            let mut parts =
                local.trim_end().rsplit(['T', ' ']).next()?.split([':', '.']).map(|part| part.parse::<i64>().ok());
            let (hour, minute) = (parts.next()??, parts.next()??);
            parts
                .all(|rest| rest == Some(0))
                .then(|| hour.checked_mul(3600)?.checked_add(minute.checked_mul(60)?))??
        }
    };
    ((0..86_400).contains(&seconds) && seconds % 900 == 0).then_some(seconds / 60)
}

/// Whether all time stamps have one time of day, or two that are an hour apart as summer time makes them, and some are
/// late enough to be the midnight that starts the next day.
pub fn are_local_midnights<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let dated = texts.filter(|text| text.starts_with(|first: char| first.is_ascii_digit()));
    let Some(minutes) = dated.map(utc_minute).collect::<Option<BTreeSet<i64>>>() else { return false };
    match minutes.into_iter().collect::<Vec<_>>()[..] {
        // Noon is often chosen for a date precisely because it is the same day everywhere.
        [only] => only > NOON,
        [earlier, later] => later >= NOON && [60, MINUTES_IN_A_DAY - 60].contains(&(later - earlier)),
        _ => false,
    }
}

/// The local date of such a time stamp.
pub fn local_date(text: &str) -> Option<String> {
    let is_day_before = utc_minute(text)? >= EARLIEST_MIDNIGHT;
    Some(iso_date(parse(text)?.day()? + i32::from(is_day_before)))
}
