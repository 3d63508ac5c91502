//! Calendar arithmetic. A day is represented as the number of days since Monday 1 January 1900.

use jiff::{SignedDuration, civil};

const EPOCH: civil::Date = civil::date(1900, 1, 1);
/// Excel's serial number for the epoch. It is 2 rather than 1 because Excel treats 1900 as a leap year.
pub const SERIAL_OF_EPOCH: i32 = 2;

pub struct Parts {
    pub year: i32,
    pub month: i32,
    pub day: i32,
}

pub fn day(year: i32, month: i32, day: i32) -> Option<i32> {
    let year = year.try_into().ok()?;
    let month = month.try_into().ok()?;
    let day = day.try_into().ok()?;
    let date = civil::Date::new(year, month, day).ok()?;
    Some((date.duration_since(EPOCH).as_secs() / 86_400) as i32)
}

/// The Monday of an ISO week. Week 0 lies in the previous year, and a week past the year's last in the next.
pub fn monday(year: i32, week: i32) -> Option<i32> {
    let fourth = day(year, 1, 4)?;
    let first_monday = fourth - fourth.rem_euclid(7);
    (0..=54).contains(&week).then(|| first_monday + 7 * (week - 1))
}

pub fn has_week_53(year: i32) -> bool {
    monday(year, 53) != monday(year + 1, 1)
}

pub fn date(day: i32) -> civil::Date {
    EPOCH.saturating_add(SignedDuration::from_hours(i64::from(day) * 24))
}

pub fn parts(day: i32) -> Parts {
    let date = date(day);
    Parts { year: date.year().into(), month: date.month().into(), day: date.day().into() }
}

/// A number that rises by one with each month.
pub fn month_count(day: i32) -> i32 {
    let date = parts(day);
    date.year * 12 + date.month
}

pub fn iso_date(day: i32) -> String {
    let Parts { year, month, day } = parts(day);
    format!("{year:04}-{month:02}-{day:02}")
}

/// Two-digit years run from 1970 to 2069.
pub fn full_year(short: i32) -> i32 {
    if short < 70 { short + 2000 } else { short + 1900 }
}
