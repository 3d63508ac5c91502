//! Finds the length of a history's own periods from the distances between its dates.

use crate::dates::{self, month_count};
use crate::options::Period;

/// A gap is regular if it is within this share of the median gap. That allows for half-months and for holidays.
const GAP_TOLERANCE: f64 = 0.26;
/// The lengths of the months in a 4-4-5 or a similar calendar, with the one that takes a year's 53rd week.
const RETAIL_MONTHS: [i32; 3] = [28, 35, 42];
/// Fewer gaps between the dates of order lines can be alike by chance.
const FEWEST_GAPS_OF_A_PATTERN: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    /// The periods divide the calendar, so one that the file does not list can be told.
    Calendar(Period),
    /// Each date that the file lists is one period, of about this length if it has a name.
    Listed(Option<Period>),
    RetailMonths,
}

impl Spacing {
    /// `days` are distinct and sorted. `stated` is the period that all labels name, as `Jan-24` does.
    pub fn of(days: &[i32], stated: Option<Period>, is_order_lines: bool) -> Self {
        let mut gaps: Vec<i32> = days.windows(2).map(|pair| pair[1] - pair[0]).collect();
        gaps.sort_unstable();
        // Two or three order lines can be far apart by chance.
        let is_exact = stated.is_none() && (gaps.first() == gaps.last() || are_on_one_date(days));
        let fewest_gaps = if is_order_lines { 3 - usize::from(is_exact) } else { 1 };
        let long = (gaps.len() >= fewest_gaps).then(|| longer_than_a_week(days, &gaps, stated));
        let may_be_sparse = stated.is_some() || (gaps.len() < FEWEST_GAPS_OF_A_PATTERN && gaps.first() != gaps.last());
        let long = long.flatten().filter(|&long| !(is_order_lines && may_be_sparse && long == Self::Listed(None)));
        long.unwrap_or_else(|| match (is_order_lines, stated) {
            (true, Some(stated)) => Self::Calendar(stated),
            (true, None) => Self::Calendar(period_of_lines(days, &gaps)),
            (false, _) => period_of_grid(days, &gaps, stated).map_or(Self::Listed(None), Self::Calendar),
        })
    }

    /// Order lines that are only roughly a month or some other time apart are days, if the user chooses what to sum by.
    pub fn to_sum_by(self, chosen: Option<Period>) -> Self {
        let is_rough = matches!(self, Self::Listed(None | Some(Period::Month)));
        let is_sum = matches!(chosen, Some(Period::Day | Period::Week | Period::Month));
        if is_rough && is_sum { Self::Calendar(Period::Day) } else { self }
    }

    pub fn period(self) -> Option<Period> {
        match self {
            Self::Calendar(period) => Some(period),
            Self::Listed(period) => period,
            Self::RetailMonths => Some(Period::Month),
        }
    }
}

/// If three quarters of the gaps are those of fortnights, retail months or quarters, the day after the first other gap.
pub fn break_in_long_periods(days: &[i32]) -> Option<i32> {
    let count = days.len().checked_sub(1).filter(|&count| count >= FEWEST_GAPS_OF_A_PATTERN)?;
    [&[14][..], &RETAIL_MONTHS, &[89, 90, 91, 92, 98]].into_iter().find_map(|usual| {
        let breaks = || days.windows(2).filter(|pair| !usual.contains(&(pair[1] - pair[0])));
        breaks().next().filter(|_| breaks().count() * 4 <= count).map(|pair| pair[1])
    })
}

pub fn is_each_in_own_month(days: &[i32]) -> bool {
    days.is_sorted_by(|&earlier, &later| month_count(earlier) < month_count(later))
}

/// Whether all days are on one day of the month, or at its end.
fn are_on_one_date(days: &[i32]) -> bool {
    let all_on = |date: i32, shift: i32| days.iter().all(|day| dates::parts(day + shift).day == date);
    all_on(1, 1) || all_on(dates::parts(days[0]).day, 0)
}

fn median(sorted_gaps: &[i32]) -> Option<i32> {
    sorted_gaps.get(sorted_gaps.len().saturating_sub(1) / 2).copied()
}

fn longer_than_a_week(days: &[i32], gaps: &[i32], stated: Option<Period>) -> Option<Spacing> {
    let usual = median(gaps).filter(|&usual| usual > 7)?;
    let is_even = gaps.iter().all(|&gap| (f64::from(gap) / f64::from(usual) - 1.0).abs() <= GAP_TOLERANCE);
    if !are_on_one_date(days) && stated != Some(Period::Month) {
        let in_whole_periods =
            |period: &Period| f64::from(usual) == period.days() && gaps.iter().all(|gap| gap % usual == 0);
        if let Some(period) = [Period::Fortnight, Period::FourWeeks].into_iter().find(in_whole_periods) {
            return Some(Spacing::Calendar(period));
        }
        // A year of 53 weeks has one fortnight of three.
        if gaps.iter().all(|gap| [14, 21].contains(gap))
            && gaps.iter().filter(|&&gap| gap > 14).count() * 8 <= gaps.len()
        {
            return Some(Spacing::Listed(Some(Period::Fortnight)));
        }
        if gaps.iter().all(|gap| RETAIL_MONTHS.contains(gap)) && gaps.len() > 1 {
            // One month in three has five weeks. Among four-week periods, only one in about seventy has.
            let are_months = gaps.iter().filter(|&&gap| gap > 28).count() * 5 >= gaps.len();
            return Some(if are_months { Spacing::RetailMonths } else { Spacing::Listed(Some(Period::FourWeeks)) });
        }
    }
    let is_whole_quarters = |&gap: &i32| {
        let quarters = f64::from(gap) / Period::Quarter.days();
        quarters > 0.5 && (quarters - quarters.round()).abs() < 0.1
    };
    match usual {
        84..=98 if gaps.iter().all(is_whole_quarters) => Some(Spacing::Calendar(Period::Quarter)),
        26..=35 if is_each_in_own_month(days) => is_even.then_some(Spacing::Calendar(Period::Month)),
        _ if !is_even || gaps.len() < 3 => None,
        14 => Some(Spacing::Listed((gaps[gaps.len() * 3 / 4] == 14).then_some(Period::Fortnight))),
        28..=31 => Some(Spacing::Listed(Some(Period::Month))),
        _ => Some(Spacing::Listed(None)),
    }
}

fn period_of_lines(days: &[i32], gaps: &[i32]) -> Period {
    let is_month_edge = [days[0], days[0] + 1].into_iter().any(|day| dates::parts(day).day == 1);
    if are_on_one_date(days) && gaps.len() >= if is_month_edge { 1 } else { 2 } {
        Period::Month
    } else if gaps.len() > 1 && gaps.iter().all(|gap| gap % 7 == 0) {
        Period::Week
    } else {
        Period::Day
    }
}

fn period_of_grid(days: &[i32], gaps: &[i32], stated: Option<Period>) -> Option<Period> {
    let Some(usual) = median(gaps) else { return stated };
    match usual {
        1 => Some(Period::Day),
        7 if gaps[0] >= 5 => Some(Period::Week),
        28..=35 if is_each_in_own_month(days) => Some(Period::Month),
        _ => None,
    }
}
