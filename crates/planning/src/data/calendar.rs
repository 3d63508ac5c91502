//! Converts between the periods of the sales, other units of time, and dates.

use basestock_import::{Period, TimeUnit};
use basestock_scenario::{CatalogueScenario, PeriodLength};
use jiff::Span;
use jiff::civil::{Date, date};
use serde::{Deserialize, Serialize};

/// A time that exceeds a whole number of days by less than this is a rounding error, and must not add a day.
const ROUNDING_DAYS: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calendar {
    /// The length of a period of the sales, if it is known.
    pub period: Option<PeriodLength>,
}

impl Calendar {
    pub fn of(scenario: &CatalogueScenario) -> Self {
        Self { period: scenario.common.period }
    }

    /// Such as "week", or just "period".
    pub fn period_name(self) -> &'static str {
        self.period.map_or("period", PeriodLength::noun)
    }

    /// A period of unknown length counts as 1 day.
    pub fn days_in_a_period(self) -> f64 {
        self.period.map_or(1.0, PeriodLength::days)
    }

    pub fn periods_in_a_year(self) -> Option<f64> {
        self.period.map(|period| PeriodLength::DAYS_IN_A_YEAR / period.days())
    }

    /// The calendar days in one `unit`. Without a unit, a period is meant.
    pub fn days_in(self, unit: Option<TimeUnit>) -> f64 {
        match unit {
            None => self.days_in_a_period(),
            Some(TimeUnit::Hour) => 1.0 / 24.0,
            Some(TimeUnit::Day) => 1.0,
            Some(TimeUnit::WorkingDay) => 7.0 / 5.0,
            Some(TimeUnit::Week) => PeriodLength::Week.days(),
            Some(TimeUnit::Month) => PeriodLength::Month.days(),
            Some(TimeUnit::Year) => PeriodLength::DAYS_IN_A_YEAR,
        }
    }

    /// Converts a length of time to periods.
    pub fn in_periods(self, time: f64, unit: Option<TimeUnit>) -> f64 {
        time * self.days_in(unit) / self.days_in_a_period()
    }

    /// Converts an amount per `unit` of time to an amount per period.
    pub fn per_period(self, amount: f64, unit: Option<TimeUnit>) -> f64 {
        amount * (self.days_in_a_period() / self.days_in(unit))
    }

    /// The date that is `periods` after `start`, rounded up to a whole day. Returns `None` if the length of a period is
    /// not known.
    pub fn date_after(self, start: Date, periods: f64) -> Option<Date> {
        let days = (periods * self.period?.days() - ROUNDING_DAYS).ceil();
        start.checked_add(Span::new().try_days(days as i64).ok()?).ok()
    }
}

pub fn period_length(period: Period) -> PeriodLength {
    match period {
        Period::Day => PeriodLength::Day,
        Period::Week => PeriodLength::Week,
        Period::Fortnight => PeriodLength::Fortnight,
        Period::FourWeeks => PeriodLength::FourWeeks,
        Period::Month => PeriodLength::Month,
        Period::Quarter => PeriodLength::Quarter,
    }
}

/// The form in which the workbook writer takes a date.
pub fn days_since_1970(day: Date) -> f64 {
    (day.duration_since(date(1970, 1, 1)).as_hours() / 24) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_due_date_is_rounded_up_to_a_whole_day_and_crosses_a_leap_day() {
        let weeks = Calendar { period: Some(PeriodLength::Week) };
        let ten_days = weeks.in_periods(10.0, Some(TimeUnit::Day));
        assert_eq!(weeks.date_after(date(2024, 2, 25), ten_days), Some(date(2024, 3, 6)));
        assert_eq!(weeks.date_after(date(2024, 2, 25), 0.5), Some(date(2024, 2, 29)));
        assert_eq!(Calendar { period: None }.date_after(date(2024, 2, 25), 1.0), None);
        assert_eq!(days_since_1970(date(2000, 1, 1)), 10_957.0);
    }
}
