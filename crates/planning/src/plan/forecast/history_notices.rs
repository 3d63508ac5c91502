//! What a planner should be told about the history that an item's forecast is made from.

use basestock::{Finding, ItemPlan};

use crate::data::Calendar;
use crate::forecast_notice::ForecastNotice;
use crate::notice::Notice;

/// With fewer known periods than this, the forecast's variance comes mostly from other items.
const SHORT_HISTORY: usize = 12;
/// After this many missing periods, the last known sales may be out of date.
const LONG_GAP: usize = 6;
/// A run of zeros has made the forecast collapse if its level is below this share of the item's usual sales.
const COLLAPSED_SHARE: f64 = 0.25;
/// The usual sales are the median of this many periods before that run.
const USUAL_PERIODS: usize = 26;

pub fn of(plan: &ItemPlan, observations: &[f64], calendar: Calendar) -> Vec<Notice> {
    let Some(since_sale) = observations.iter().rev().position(|&sale| sale > 0.0) else {
        return vec![Notice::NeverSold { has_forecast: true }];
    };
    let described = |&finding: &Finding| Notice::Forecast(described(finding, plan, calendar));
    let mut notices: Vec<Notice> = plan.findings.iter().map(described).collect();
    if plan.has_stopped {
        notices.push(Notice::Stopped { periods: since_sale });
    } else if since_sale > 0 && notices.is_empty() {
        let usual = usual_sales(&observations[..observations.len() - since_sale]);
        notices.extend((plan.level < COLLAPSED_SHARE * usual).then_some(Notice::Paused { periods: since_sale, usual }));
    }
    if !plan.outliers.is_empty() {
        notices.push(Notice::Outliers { sales: plan.outliers.iter().map(|&period| observations[period]).collect() });
    }
    let gap = observations.iter().rev().take_while(|sale| sale.is_nan()).count();
    if gap >= LONG_GAP && !plan.has_stopped {
        notices.push(Notice::NoRecentSales { periods: gap });
    }
    if plan.observed < SHORT_HISTORY {
        notices.push(Notice::ShortHistory { periods: plan.observed, has_forecast: true });
    }
    notices
}

fn described(finding: Finding, plan: &ItemPlan, calendar: Calendar) -> ForecastNotice {
    match finding {
        Finding::JustLaunched { periods } => ForecastNotice::JustLaunched { periods, calendar },
        Finding::LevelChanged { periods, before, after } => {
            ForecastNotice::LevelChanged { periods, before, after, assumed: plan.period_mean, calendar }
        }
        Finding::LastSaleIsOutlier { sale, usual } => ForecastNotice::LastSaleIsOutlier { sale, usual, calendar },
        Finding::Restarted { periods, pause } => ForecastNotice::Restarted { periods, pause, calendar },
        Finding::Paused { periods, earlier } => ForecastNotice::Paused { periods, earlier, calendar },
        Finding::OutOfSeason => ForecastNotice::OutOfSeason,
        Finding::SeasonEnds { units } => ForecastNotice::SeasonEnds { units },
        Finding::SeasonMoved => ForecastNotice::SeasonMoved,
        Finding::OnlySoldOnPromotion => ForecastNotice::OnlySoldOnPromotion,
        Finding::UnusualPrice { price, last } => ForecastNotice::UnusualPrice { price, last },
        Finding::SeasonSeenOnce => ForecastNotice::SeasonSeenOnce,
        Finding::LastYearDisagrees { periods, by_last_year, forecast } => {
            ForecastNotice::LastYearDisagrees { periods, by_last_year, forecast, calendar }
        }
        Finding::FarAboveSales { units, periods, most } => {
            ForecastNotice::FarAboveSales { units, periods, most, calendar }
        }
        Finding::OrderLastsYears { units, yearly } => ForecastNotice::OrderLastsYears { units, yearly },
        Finding::HistoryShorterThanProtectionInterval { periods } => {
            ForecastNotice::HistoryShorterThanLeadTime { periods, periods_covered: plan.periods_covered, calendar }
        }
        Finding::PromotionWithoutHistory => ForecastNotice::PromotionWithoutHistory,
    }
}

/// `observations` must have a period that is not missing.
fn usual_sales(observations: &[f64]) -> f64 {
    let mut recent: Vec<f64> =
        observations.iter().rev().copied().filter(|sale| !sale.is_nan()).take(USUAL_PERIODS).collect();
    recent.sort_by(f64::total_cmp);
    recent[(recent.len() - 1) / 2]
}
