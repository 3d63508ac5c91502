//! The dates of the holidays that move from one year to the next.

use jiff::Span;
use jiff::civil::{Date, Weekday, date};

/// The first year of both tables.
const FIRST_TABLED_YEAR: i16 = 2001;
/// The month and day of Chinese New Year, up to 2050.
const CHINESE_NEW_YEAR: [i16; 50] = [
    124, 212, 201, 122, 209, 129, 218, 207, 126, 214, 203, 123, 210, 131, 219, 208, 128, 216, 205, 125, 212, 201, 122,
    210, 129, 217, 206, 126, 213, 203, 123, 211, 131, 219, 208, 128, 215, 204, 124, 212, 201, 122, 210, 130, 217, 206,
    126, 214, 202, 123,
];
/// The month and day of Diwali in India, up to 2035.
const DIWALI: [i16; 35] = [
    1114, 1104, 1025, 1112, 1101, 1021, 1109, 1028, 1017, 1105, 1026, 1113, 1103, 1023, 1111, 1030, 1019, 1107, 1027,
    1114, 1104, 1024, 1112, 1031, 1020, 1108, 1029, 1017, 1105, 1026, 1114, 1102, 1022, 1110, 1030,
];
/// The mean length of twelve lunar months, in days. Eid al-Fitr is within a day or two of a multiple of it.
const LUNAR_YEAR: f64 = 354.367_07;
const KNOWN_EID: Date = date(2024, 4, 10);
pub const DAYS_OF_RAMADAN: i64 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holiday {
    /// Easter Sunday in the Western churches.
    Easter,
    /// The fourth Thursday of November, as in the United States.
    Thanksgiving,
    ChineseNewYear,
    EidAlFitr,
    Diwali,
}

impl Holiday {
    pub const ALL: [Self; 5] = [Self::Easter, Self::Thanksgiving, Self::ChineseNewYear, Self::EidAlFitr, Self::Diwali];

    pub fn name(self) -> &'static str {
        match self {
            Self::Easter => "Easter",
            Self::Thanksgiving => "Thanksgiving",
            Self::ChineseNewYear => "Chinese New Year",
            Self::EidAlFitr => "Eid al-Fitr",
            Self::Diwali => "Diwali",
        }
    }

    /// Its dates from `first` to `last`, as far as they are known.
    pub fn dates(self, first: Date, last: Date) -> Vec<Date> {
        let years = first.year()..=last.year();
        let mut dates: Vec<Date> = match self {
            Self::Easter => years.filter_map(easter).collect(),
            Self::Thanksgiving => years.filter_map(thanksgiving).collect(),
            Self::ChineseNewYear => years.filter_map(|year| tabled(&CHINESE_NEW_YEAR, year)).collect(),
            Self::Diwali => years.filter_map(|year| tabled(&DIWALI, year)).collect(),
            Self::EidAlFitr => {
                let lunar_years =
                    |day: Date| (day.duration_since(KNOWN_EID).as_hours() as f64 / 24.0 / LUNAR_YEAR) as i32;
                (lunar_years(first) - 1..=lunar_years(last) + 1).filter_map(eid_al_fitr).collect()
            }
        };
        dates.retain(|day| (first..=last).contains(day));
        dates
    }
}

pub fn days_after(day: Date, days: i64) -> Option<Date> {
    day.checked_add(Span::new().try_days(days).ok()?).ok()
}

/// The first Sunday after the ecclesiastical full moon of spring, which follows from the year's Gregorian epact.
fn easter(year: i16) -> Option<Date> {
    let golden_number = i64::from(year) % 19 + 1;
    let century = i64::from(year) / 100 + 1;
    let dropped_leap_days = 3 * century / 4 - 12;
    let moon_correction = (8 * century + 5) / 25 - 5;
    let mut epact = (11 * golden_number + 20 + moon_correction - dropped_leap_days).rem_euclid(30);
    if epact == 24 || (epact == 25 && golden_number > 11) {
        epact += 1;
    }
    let full_moon = days_after(Date::new(year, 3, 21).ok()?, (23 - epact).rem_euclid(30))?;
    full_moon.nth_weekday(1, Weekday::Sunday).ok()
}

fn thanksgiving(year: i16) -> Option<Date> {
    Date::new(year, 11, 1).ok()?.nth_weekday_of_month(4, Weekday::Thursday).ok()
}

fn tabled(table: &[i16], year: i16) -> Option<Date> {
    let entry = table.get(usize::try_from(year - FIRST_TABLED_YEAR).ok()?)?;
    Date::new(year, (entry / 100) as i8, (entry % 100) as i8).ok()
}

fn eid_al_fitr(lunar_years: i32) -> Option<Date> {
    days_after(KNOWN_EID, (f64::from(lunar_years) * LUNAR_YEAR).round() as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_year(holiday: Holiday, year: i16) -> Vec<Date> {
        holiday.dates(date(year, 1, 1), date(year, 12, 31))
    }

    #[test]
    fn the_dates_are_those_of_published_calendars() {
        // These include the earliest and the latest Easter of recent centuries, and both exceptions to the epact.
        for (year, month, day) in
            [(1818, 3, 22), (1954, 4, 18), (1981, 4, 19), (2008, 3, 23), (2024, 3, 31), (2038, 4, 25)]
        {
            assert_eq!(in_year(Holiday::Easter, year), [date(year, month, day)]);
        }
        assert_eq!(in_year(Holiday::Thanksgiving, 2024), [date(2024, 11, 28)]);
        assert_eq!(in_year(Holiday::ChineseNewYear, 2027), [date(2027, 2, 6)]);
        assert_eq!(in_year(Holiday::Diwali, 2026), [date(2026, 11, 8)]);
        assert_eq!(in_year(Holiday::EidAlFitr, 2022), [date(2022, 5, 2)]);
        assert_eq!(in_year(Holiday::EidAlFitr, 2033).len(), 2);
        assert_eq!(in_year(Holiday::Diwali, 1990), []);
    }

    #[test]
    fn each_tabled_date_is_twelve_or_thirteen_lunar_months_after_the_one_before() {
        for holiday in [Holiday::ChineseNewYear, Holiday::Diwali] {
            for pair in holiday.dates(date(2001, 1, 1), date(2050, 12, 31)).windows(2) {
                let days = pair[1].duration_since(pair[0]).as_hours() / 24;
                assert!((353..=356).contains(&days) || (382..=385).contains(&days), "{pair:?}");
            }
        }
    }
}
