//! Places the end of the sales, today and any due date on one scale of periods.

use basestock::limits::MAX_OBSERVATIONS;
use basestock_scenario::{CalendarDate, CatalogueScenario, PeriodLength};
use jiff::Span;
use jiff::civil::Date;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    period: Option<PeriodLength>,
    /// The first day of the last period of the sales.
    last_start: Option<Date>,
    pub today: Option<CalendarDate>,
}

impl Timeline {
    pub fn of(scenario: &CatalogueScenario) -> Self {
        let period = scenario.common.period;
        let is_in_months = matches!(period, Some(PeriodLength::Month | PeriodLength::Quarter));
        // With weeks, a label such as "2026-11" is a week's number and no month.
        let first_of_month = |label: &str| CalendarDate::parse(&format!("{label}-01")).filter(|_| is_in_months);
        let start = |label: &str| CalendarDate::parse(label).or_else(|| first_of_month(label));
        let last_start = scenario.dates.last_period.as_deref().and_then(start).map(|day| day.0);
        Self { period, last_start, today: scenario.dates.today }
    }

    /// The time from the end of the sales to today, in periods. It is negative while their last period is not over.
    pub fn periods_since_sales(self) -> Option<f64> {
        Some(self.today?.days_since(CalendarDate(self.first_day_of(0)?)) / self.period?.days())
    }

    /// The first day of a period, if the sales have dates. The period after the history is 0, and its last is −1.
    pub fn first_day_of(self, period: i64) -> Option<Date> {
        let length = self.period?;
        let since_last = match length {
            PeriodLength::Month => Span::new().try_months(period + 1),
            PeriodLength::Quarter => Span::new().try_months(3 * (period + 1)),
            PeriodLength::Day | PeriodLength::Week | PeriodLength::Fortnight | PeriodLength::FourWeeks => {
                Span::new().try_days((period + 1) * length.days() as i64)
            }
        };
        self.last_start?.checked_add(since_last.ok()?).ok()
    }

    /// The time from the end of the sales to the start of a day, in periods.
    pub fn position_of(self, day: Date) -> Option<f64> {
        let days_since = |start: Date| CalendarDate(day).days_since(CalendarDate(start));
        let mut period = (days_since(self.first_day_of(0)?) / self.period?.days()).floor() as i64;
        // Months differ in length, so the estimate may be off by one. At the end of the calendar it has to do.
        let start_of = |period: i64| self.first_day_of(period).map(days_since);
        period += i64::from(start_of(period + 1).is_some_and(|days| days >= 0.0));
        period -= i64::from(start_of(period).is_some_and(|days| days < 0.0));
        let share = start_of(period).zip(start_of(period + 1)).map_or(0.0, |(since, next)| since / (since - next));
        Some(period as f64 + share)
    }

    /// Without a dated last period, the coming period is taken to start today.
    pub fn starting_today_if_undated(self) -> Self {
        let from_today = || Self { last_start: Some(self.today?.0), ..self }.first_day_of(-2);
        Self { last_start: self.last_start.or_else(from_today), ..self }
    }

    /// Whether the last period of the sales ends after today.
    pub fn is_last_period_open(self) -> bool {
        // A retail month of four weeks ends up to three days before a calendar month would.
        let is_retail = matches!(self.period, Some(PeriodLength::Month | PeriodLength::Quarter))
            && self.last_start.is_some_and(|day| day.day() > 1);
        let days = self.periods_since_sales().zip(self.period).map(|(periods, period)| periods * period.days());
        days.is_some_and(|days| days < if is_retail { -3.5 } else { 0.0 })
    }

    /// The whole periods that a forecast passes over to start from today.
    pub fn skipped_periods(self) -> u32 {
        self.periods_since_sales().map_or(0.0, f64::round).clamp(0.0, MAX_OBSERVATIONS as f64) as u32
    }

    /// Each 53rd week or 29 February from the start of a history of this length to a year after today. The period after
    /// the history is 0.
    pub fn leap_periods(self, history_length: usize) -> Vec<i32> {
        let Some((period, last_start)) = self.period.zip(self.last_start) else { return Vec::new() };
        let is_leap = |&distance: &i32| {
            let days = Span::new().try_days(i64::from(distance + 1) * period.days() as i64);
            let Ok(start) = days.and_then(|days| last_start.checked_add(days)) else { return false };
            match period {
                PeriodLength::Day => (start.month(), start.day()) == (2, 29),
                // A week that starts on a Sunday has most of its days in the ISO week that starts a day later.
                PeriodLength::Week => start.tomorrow().is_ok_and(|day| day.iso_week_date().week() == 53),
                PeriodLength::Fortnight | PeriodLength::FourWeeks | PeriodLength::Month | PeriodLength::Quarter => {
                    false
                }
            }
        };
        let end = self.skipped_periods() as i32 + (PeriodLength::DAYS_IN_A_YEAR / period.days()).ceil() as i32;
        (-(history_length as i32)..end).filter(is_leap).collect()
    }

    /// The time from today to a date, in periods. It is 0 for an earlier date.
    pub fn periods_until(self, day: CalendarDate) -> Option<f64> {
        Some(day.days_since(self.today?).max(0.0) / self.period?.days())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timeline(period: PeriodLength, last_start: &str, today: &str) -> Timeline {
        let last_start = CalendarDate::parse(last_start).map(|day| day.0);
        Timeline { period: Some(period), last_start, today: CalendarDate::parse(today) }
    }

    #[test]
    fn the_gap_counts_from_the_end_of_the_last_period() {
        let skipped = |period, last_start, today| timeline(period, last_start, today).skipped_periods();
        assert_eq!(skipped(PeriodLength::Week, "2026-12-14", "2026-12-21"), 0);
        assert_eq!(skipped(PeriodLength::Week, "2026-12-14", "2026-12-28"), 1);
        assert_eq!(skipped(PeriodLength::Week, "2026-12-14", "2026-11-01"), 0);
        assert_eq!(skipped(PeriodLength::Month, "2026-01-01", "2026-05-03"), 3);
    }

    #[test]
    fn a_day_is_placed_by_the_length_of_its_own_month() {
        let months = timeline(PeriodLength::Month, "2026-01-01", "2026-02-01");
        let position = |day| months.position_of(CalendarDate::parse(day).unwrap().0).unwrap();
        assert_eq!(["2026-02-15", "2026-03-01", "2025-12-01", "2025-11-16"].map(position), [0.5, 1.0, -2.0, -2.5]);
        let undated = timeline(PeriodLength::Week, "", "2026-02-02").starting_today_if_undated();
        assert_eq!(undated.position_of(jiff::civil::date(2026, 2, 9)), Some(1.0));
    }

    #[test]
    fn leap_periods_are_those_of_the_calendar() {
        // The weeks of 28 December 2020 and 28 December 2026 are 313 weeks apart, and both are a 53rd week.
        assert_eq!(timeline(PeriodLength::Week, "2026-12-14", "2026-12-21").leap_periods(400), [-312, 1]);
        assert_eq!(timeline(PeriodLength::Day, "2024-03-01", "2024-03-02").leap_periods(400), [-2]);
    }
}
