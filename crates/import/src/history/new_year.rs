//! Finds from the sales whether a week 53 is a whole week, or only a part of the week of 1 January.
//!
//! The labels cannot always tell. Excel gives every year a week 53, ISO gives one to some years, and a fiscal calendar
//! gives one to others.

use super::context::Context;
use super::series::Gathered;
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::Weeks;

/// The typical week is the median of up to this many on either side.
const NEIGHBOURS: usize = 5;
/// Above this many typical weeks of sales, week 53 and week 1 together are two weeks.
const TWO_WEEKS: f64 = 1.6;
/// Below this many they may be one week, or two weeks of a holiday slump.
const MAYBE_ONE_WEEK: f64 = 1.3;
/// They are one week if they are within this share of a typical one, and are divided as its days are.
const TOLERANCE: f64 = 0.15;

/// Sets [`Context::found_weeks`] if the weeks are numbered in another way than was assumed, or fails if that is unclear.
pub fn check_week_53(context: &mut Context, gathered: &Gathered) -> Result<()> {
    let timeline = &gathered.timeline;
    if timeline.weeks_53.is_empty() {
        return Ok(());
    }
    let sums = gathered.sums();
    for week in &timeline.weeks_53 {
        let end = week.place + if week.is_joined { 1 } else { 2 };
        let Some(parts) = sums.get(week.place..end) else { continue };
        let around =
            [&sums[week.place.saturating_sub(NEIGHBOURS)..week.place], &sums[end..sums.len().min(end + NEIGHBOURS)]];
        let mut around: Vec<f64> = around.concat().into_iter().filter(|&sum| sum > 0.0).collect();
        around.sort_by(f64::total_cmp);
        let Some(typical) = around.get(around.len() / 2).filter(|_| around.len() > 2) else { continue };
        let together: f64 = parts.iter().sum();
        let weeks = together / typical;
        if week.is_joined {
            context.found_weeks = context.found_weeks.or((weeks > TWO_WEEKS).then_some(Weeks::Fiscal));
        } else if (weeks - 1.0).abs() <= TOLERANCE && (0.5..=0.85).contains(&(parts[0] / together)) {
            // In a year with an ISO week 53, four or five days of the split week fall in the old year.
            context.found_weeks = Some(Weeks::Split);
        } else if weeks < MAYBE_ONE_WEEK && parts[0] > 0.0 && context.columns.uses_all_evidence() {
            let doubt =
                format!("{} and the week after it together sold about as much as one week.", quoted(&week.label));
            return Err(error(
                "weeks",
                doubt + " Excel splits the week of 1 January in two. Choose how the weeks are numbered.",
            ));
        }
    }
    Ok(())
}
