//! Checks an item's plan against its history, for whatever a buyer would query.

use alloc::vec::Vec;

use libm::ceil;

use super::finding::Finding;
use super::item::PlanItem;
use super::report::ItemPlan;
use crate::forecast::time_series::{ItemForecast, non_missing};
use crate::probability::sqrt;

/// A difference of fewer units than this is not worth a buyer's time.
const MIN_UNITS: f64 = 10.0;
/// A level is far above the sales if it is more than this many times the most that ever sold in as many periods.
const FAR_ABOVE: f64 = 2.0;
/// The level lags behind the latest sales if the two differ by this factor, and by this many standard deviations.
const LAG_RATIO: f64 = 2.0;
const LAG_DEVIATIONS: f64 = 3.0;
/// Last year disagrees with the forecast if the two differ by this factor, and by this many standard deviations.
const DISAGREEMENT_RATIO: f64 = 3.0;
const DISAGREEMENT_DEVIATIONS: f64 = 4.0;
/// A price that is lower by this share is a cut that should change the forecast.
const MIN_PRICE_CUT: f64 = 0.05;
/// The two years' levels are compared over this many periods, or weeks of days, before today.
const COMPARED_PERIODS: usize = 4;

struct Checks<'a> {
    item: &'a PlanItem<'a>,
    forecast: &'a ItemForecast<'a>,
    plan: &'a ItemPlan,
    /// The sales as they were given, from the item's launch on.
    sales: &'a [f64],
    /// The whole periods that today's order covers on average.
    covered: usize,
}

pub fn findings(item: &PlanItem, forecast: &ItemForecast, plan: &ItemPlan) -> Vec<Finding> {
    let read = &item.sales[item.sales.len() - forecast.length()..][forecast.history.before_launch..];
    let sales = &read[read.iter().position(|sale| !sale.is_nan()).unwrap_or(0)..];
    if plan.has_stopped || !sales.iter().any(|&sale| sale > 0.0) {
        return Vec::new();
    }
    let covered = ceil(item.terms.protection_interval.mean_at_cycle_end() - 1e-6) as usize;
    let checks = Checks { item, forecast, plan, sales, covered };
    let recent_change = checks.launch().or_else(|| checks.pause()).or_else(|| checks.change_of_level());
    let recent_change = recent_change.or_else(|| checks.level_behind_sales());
    let season = checks.season().or_else(|| checks.last_year().filter(|_| recent_change.is_none()));
    let size = checks.short_history().or_else(|| checks.far_above_sales()).or_else(|| checks.order_for_years());
    [recent_change, season, size, checks.promotion().or_else(|| checks.unusual_price())].into_iter().flatten().collect()
}

impl Checks<'_> {
    /// Whether something that began this many periods ago is still too new to rely on.
    fn is_recent(&self, periods: usize) -> bool {
        periods < self.forecast.cycles.lasting_change()
    }

    fn launch(&self) -> Option<Finding> {
        let periods = self.sales.len();
        (self.forecast.history.before_launch > 0 && self.is_recent(periods))
            .then_some(Finding::JustLaunched { periods })
    }

    fn pause(&self) -> Option<Finding> {
        let pauses = &self.forecast.history.pauses;
        let last = pauses.last()?;
        let periods = self.forecast.length() - last.end;
        if periods == 0 {
            return Some(Finding::Paused { periods: last.len(), earlier: pauses.len() - 1 });
        }
        let was_long = last.len() >= self.forecast.cycles.min_stoppage();
        (was_long && self.is_recent(periods)).then_some(Finding::Restarted { periods, pause: last.len() })
    }

    fn change_of_level(&self) -> Option<Finding> {
        let length = self.forecast.length();
        let last_known = self.sales.iter().rposition(|sale| !sale.is_nan())?;
        let (sale, since) = (self.sales[last_known], self.sales.len() - last_known);
        if self.forecast.history.outliers.last() == Some(&(length - since)) && self.is_recent(since) {
            return Some(Finding::LastSaleIsOutlier { sale, usual: self.plan.level });
        }
        let shift = self.forecast.fitted.shift?;
        let (before, after) = (shift.before * shift.mean_index(), shift.after() * shift.mean_index());
        // One high period is common. One empty period is not, for an item whose sales made it a surprise.
        let is_clear =
            shift.periods > 1 || self.forecast.fitted.is_reversal || (after == 0.0 && !self.forecast.cycles.is_daily());
        let is_large = (after - before).abs() * shift.periods as f64 >= MIN_UNITS;
        let is_new =
            length - shift.start <= shift.periods.max(self.forecast.cycles.lasting_change()) + 2 * self.closed_days();
        (is_clear && is_large && is_new).then_some(Finding::LevelChanged { periods: shift.periods, before, after })
    }

    /// Small counts can change much without any one period standing out, so the latest periods are also taken together.
    fn level_behind_sales(&self) -> Option<Finding> {
        let ItemForecast { history, cycles, .. } = self.forecast;
        let periods = cycles.min_stoppage();
        let start = history.sales.len().checked_sub(periods)?;
        let earlier = self.forecast.forecasts_from(start).zip(self.forecast.past_demand().skip(start));
        let mut sold = 0.0;
        let mut exposure = 0.0;
        let mut variance = 0.0;
        for (forecast, sale) in earlier.filter(|(_, sale)| !sale.is_nan()) {
            sold += sale;
            exposure += forecast.index * forecast.uplift;
            variance += forecast.variance.max(forecast.mean);
        }
        let expected = self.plan.level * exposure;
        let (low, high) = (sold.min(expected), sold.max(expected));
        let is_far = high > LAG_RATIO * low && high - low > (LAG_DEVIATIONS * sqrt(variance)).max(MIN_UNITS);
        let before = self.forecast.state(start).trend.level * exposure / periods as f64;
        (is_far && before > 0.0).then(|| Finding::LevelChanged { periods, before, after: sold / periods as f64 })
    }

    fn closed_days(&self) -> usize {
        let week = 0..self.forecast.cycles.comparable_step() as i64;
        week.filter(|&day| self.forecast.history.closures.is_closed_weekday(day)).count()
    }

    fn season(&self) -> Option<Finding> {
        let off_season = self.forecast.history.off_season.as_ref()?;
        let today = self.forecast.skipped_periods;
        if (today..today + self.covered).all(|ahead| off_season.includes(ahead as i64, self.forecast.cycles)) {
            let is_selling = off_season.periods.last().is_some_and(|last| last.end < self.forecast.length())
                && self.is_recent(today);
            let units = self.sales[self.sales.len() - 1] * self.plan.periods_covered;
            return Some(if is_selling && units > 0.0 { Finding::SeasonEnds { units } } else { Finding::OutOfSeason });
        }
        if off_season.is_selling_out_of_season {
            return Some(Finding::SeasonMoved);
        }
        (off_season.seasons == 1).then_some(Finding::SeasonSeenOnce)
    }

    /// Compares the forecast with what the coming periods sold in earlier years, scaled by how this year's latest
    /// periods compare with theirs. Both are without the effects of prices and events.
    fn last_year(&self) -> Option<Finding> {
        let ItemForecast { history, cycles, skipped_periods, .. } = self.forecast;
        let year = cycles.year().filter(|_| history.off_season.is_none())?;
        let step = cycles.comparable_step();
        let year = year - year % step;
        let periods = self.covered.next_multiple_of(step);
        let sales = &history.sales;
        let coming = || self.forecast.forecasts_from(sales.len()).take(periods).filter(|at| at.uplift > 0.0);
        let open_periods = coming().count() as f64;
        let forecast: f64 = coming().map(|at| at.mean / at.uplift).sum();
        // A large sale of a year ago may have been a yearly peak, so it counts as it was given.
        let given = &self.item.sales[self.item.sales.len() - sales.len()..];
        let uncleaned = |period: usize| given[period] / history.uplifts.at(period).factor;
        let cleaned = |period: usize| sales[period];
        let mean = |sale: &dyn Fn(usize) -> f64, from: Option<usize>, count: usize| {
            let from = from.filter(|from| from + count <= sales.len())?;
            let known = || (from..from + count).filter(|&period| !sales[period].is_nan());
            (2 * known().count() > count).then(|| known().map(sale).sum::<f64>() / known().count() as f64)
        };
        let compared = COMPARED_PERIODS * step;
        let now = mean(&cleaned, sales.len().checked_sub(compared), compared)?;
        let by_year = |years: usize| {
            let then = mean(&cleaned, sales.len().checked_sub(years * year + compared), compared)?;
            let next = mean(&uncleaned, (sales.len() + skipped_periods).checked_sub(years * year), periods)?;
            Some(open_periods * ((next + 1.0) * (now + 1.0) / (then + 1.0) - 1.0).max(0.0))
        };
        let noise = self.plan.period_sd * sqrt(periods as f64);
        let disagrees = |other: f64| {
            let (low, high) = (other.min(forecast), other.max(forecast));
            high > DISAGREEMENT_RATIO * low && high - low > (DISAGREEMENT_DEVIATIONS * noise).max(2.0 * MIN_UNITS)
        };
        let by_last_year = by_year(1).filter(|&other| disagrees(other))?;
        let is_same_way = |other: f64| disagrees(other) && (other > forecast) == (by_last_year > forecast);
        by_year(2).is_none_or(is_same_way).then_some(Finding::LastYearDisagrees { periods, by_last_year, forecast })
    }

    fn short_history(&self) -> Option<Finding> {
        let periods = self.sales.len();
        ((periods as f64) < self.plan.periods_covered - 1e-6)
            .then_some(Finding::HistoryShorterThanProtectionInterval { periods })
    }

    /// The reorder point is compared, since the lot above it is there to save orders. An unreliable supplier calls for
    /// stock that lasts through its delays.
    fn far_above_sales(&self) -> Option<Finding> {
        let periods = ceil(self.item.terms.protection_interval.upper_quantile((1.0 - self.plan.aim) / 2.0)) as usize;
        let window = periods.clamp(1, self.sales.len());
        let known = |sale: &f64| if sale.is_nan() { self.plan.level } else { *sale };
        let mut total: f64 = self.sales[..window].iter().map(known).sum();
        let mut most = total;
        for (leaving, entering) in self.sales.iter().zip(&self.sales[window..]) {
            total += known(entering) - known(leaving);
            most = most.max(total);
        }
        most *= periods as f64 / window as f64;
        let units = (self.plan.planned.reorder_point + 1) as f64;
        (units > FAR_ABOVE * most && units - most >= MIN_UNITS).then_some(Finding::FarAboveSales {
            units,
            periods,
            most,
        })
    }

    fn order_for_years(&self) -> Option<Finding> {
        let year = self.forecast.cycles.year()?;
        let order = self.plan.order.filter(|_| self.item.terms.has_lots())?;
        let last_year = || non_missing(&self.sales[self.sales.len().saturating_sub(year)..]);
        let rate = (last_year().sum::<f64>() / last_year().count() as f64).max(self.plan.period_mean);
        let (units, yearly) = (order.quantity as f64, rate * year as f64);
        let extra = units - order.shortfall.min(self.plan.expected_demand);
        (extra > FAR_ABOVE * yearly && units >= MIN_UNITS).then_some(Finding::OrderLastsYears { units, yearly })
    }

    fn promotion(&self) -> Option<Finding> {
        let today = self.item.sales.len() + self.forecast.skipped_periods;
        let uplifts = &self.forecast.history.uplifts;
        let is_promoted = self.item.promotions.iter().skip(today).take(self.covered).any(|&share| share > 0.0);
        let last_price = self.item.prices.iter().take(self.item.sales.len()).rfind(|&&price| price > 0.0);
        let is_cut = |price: &f64| *price > 0.0 && last_price.is_some_and(|last| *price < (1.0 - MIN_PRICE_CUT) * last);
        // An event may give the effect instead.
        let has_uplift = self
            .forecast
            .forecasts_from(self.forecast.length())
            .take(self.covered)
            .any(|at| at.uplift > 1.0 + MIN_PRICE_CUT);
        let is_on = |period: usize| self.item.promotions.get(period).is_some_and(|&share| share > 0.0);
        if !uplifts.knows_promotions && is_on(self.item.sales.len() - 1) {
            return (!(today..today + self.covered).all(is_on)).then_some(Finding::OnlySoldOnPromotion);
        }
        let is_unknown = if is_promoted {
            !uplifts.knows_promotions
        } else {
            !uplifts.knows_prices && self.item.prices.iter().skip(today).take(self.covered).any(is_cut)
        };
        (is_unknown && !has_uplift).then_some(Finding::PromotionWithoutHistory)
    }

    fn unusual_price(&self) -> Option<Finding> {
        let length = self.item.sales.len();
        let past = || self.item.prices.iter().take(length).copied().filter(|&price| price > 0.0);
        let mut coming = self.item.prices.iter().skip(length + self.forecast.skipped_periods).take(self.covered);
        let is_outside =
            |price: f64| past().all(|past| price > FAR_ABOVE * past) || past().all(|past| past > FAR_ABOVE * price);
        let price = *coming.find(|&&price| price > 0.0 && is_outside(price))?;
        Some(Finding::UnusualPrice { price, last: past().next_back()? })
    }
}
