//! What a planner should be told about the catalogue's dates.

use basestock_scenario::CatalogueScenario;

use crate::data::{Calendar, Timeline};
use crate::notice::Notice;

/// A gap between the sales and today is long if it has at least this many days and this many periods.
const LONG_GAP_DAYS: f64 = 28.0;
const LONG_GAP_PERIODS: u32 = 2;

pub fn of(scenario: &CatalogueScenario) -> Vec<Notice> {
    let timeline = Timeline::of(scenario);
    let lines = scenario.items.iter().filter_map(|item| item.stock.as_ref()?.open_orders.as_ref()).flatten();
    let overdue = lines.filter(|line| line.due.is_some() && line.due < timeline.today).count();
    let overdue = (overdue > 0).then_some(Notice::OverdueOrders { lines: overdue });
    end_of_sales(scenario, timeline).into_iter().chain(overdue).collect()
}

fn end_of_sales(scenario: &CatalogueScenario, timeline: Timeline) -> Option<Notice> {
    let calendar = Calendar::of(scenario);
    let last_period = scenario.dates.last_period.clone()?;
    if timeline.periods_since_sales().is_none() {
        return (timeline.today.is_some() && scenario.forecast.is_some()).then_some(Notice::GapUnknown { last_period });
    }
    if timeline.is_last_period_open() {
        return Some(Notice::LastPeriodNotOver { last_period });
    }
    let periods = timeline.skipped_periods();
    let is_long = periods >= LONG_GAP_PERIODS && f64::from(periods) * calendar.days_in_a_period() >= LONG_GAP_DAYS;
    is_long.then_some(Notice::LongGap { last_period, periods: periods as usize, calendar })
}
