//! Finds the first day of a history's last period, from which a catalogue counts the time until today.

use jiff::ToSpan;
use jiff::civil::Weekday;

use super::time::Timeline;
use crate::columns::Columns;
use crate::dates::{self, Stamp};
use crate::options::{DatedBy, Period, Role};
use crate::words;

/// Returns `None` where the period's own name is that day, or where the day is not known. `known` is what the user or the
/// heading says about the dates, or else what the sales show.
pub fn first_day(columns: &mut Columns, timeline: &Timeline, place: usize, known: Option<DatedBy>) -> Option<String> {
    let name = timeline.names.get(place)?;
    if let Some(Stamp::Quarter(year, quarter)) = dates::parse(name) {
        // A fiscal year may start in any month.
        let first = dates::day(year, 3 * quarter - 2, 1).filter(|_| !name.contains(['F', 'f']))?;
        return Some(dates::iso_date(first));
    }
    let label = timeline.first_label_at(place).filter(|_| timeline.is_dated_by_one_day)?;
    let date = dates::date(timeline.ranks[label]?);
    let dated_by = known.unwrap_or_else(|| by_weekday(columns, date.weekday()));
    columns.findings.dated_by = Some(dated_by);
    let period = timeline.period?;
    let length = match period {
        Period::Month => 1.month(),
        Period::Quarter => 3.months(),
        Period::Day | Period::Week | Period::Fortnight | Period::FourWeeks => (period.days() as i32).days(),
    };
    let first = match dated_by {
        DatedBy::FirstDay => date,
        DatedBy::LastDay => date.tomorrow().ok()?.checked_sub(length).ok()?,
    };
    Some(format!("{:04}-{:02}-{:02}", first.year(), first.month(), first.day()))
}

pub fn by_heading(columns: &Columns) -> Option<DatedBy> {
    let column = columns.find(Role::Date).or(columns.find(Role::Quantity))?;
    let has = |list| words::has_word(columns.table.heading(column), list);
    if has("end ends ending ended ende fin fine") {
        Some(DatedBy::LastDay)
    } else {
        has("start starts starting begin beginning commencing beginn debut inicio").then_some(DatedBy::FirstDay)
    }
}

/// Weeks mostly start on Monday or Sunday, and end on Friday, Saturday or Sunday.
pub fn usual_for(weekday: Weekday) -> DatedBy {
    if matches!(weekday, Weekday::Friday | Weekday::Saturday) { DatedBy::LastDay } else { DatedBy::FirstDay }
}

fn by_weekday(columns: &mut Columns, weekday: Weekday) -> DatedBy {
    let dated_by = usual_for(weekday);
    if weekday != Weekday::Monday {
        let day = if dated_by == DatedBy::LastDay { "last" } else { "first" };
        columns.doubt_about_file(format!(
            "Each date is taken as the {day} day of its period. If that is wrong, the forecast is one period off."
        ));
    }
    dated_by
}
