//! The forecast of total demand over any range of future periods.

use alloc::vec::Vec;

use libm::ceil;

use super::distribution::DemandDistribution;
use super::stock::Stock;
use super::terms::PlanTerms;
use crate::forecast::time_series::PeriodForecast;
use crate::probability::normal::Normal;
use crate::probability::sqrt;

/// The forecast is computed for this many periods beyond the lead time. Later periods are given the mean of those.
const MAX_PERIODS_BEYOND_LEAD_TIME: usize = 400;
/// A lot is sized for the demand of at most this many periods, or of one review period if that is longer.
const MAX_LOT_PERIODS: usize = 91;
/// Demand falls after the protection interval if it is then below this share of what it was.
const FALLING_SHARE: f64 = 0.5;
/// Stock that outlasts the protection interval is charged for at most this many further periods.
const LATER_PERIODS: usize = 13;

/// Sums of the periods' means, variances and standard deviations, from which the moments of any range of periods
/// follow.
#[derive(Clone, Copy, Default)]
struct Sums {
    mean: f64,
    variance: f64,
    sd: f64,
}

impl Sums {
    fn plus(self, other: Self, times: f64) -> Self {
        Self {
            mean: self.mean + times * other.mean,
            variance: self.variance + times * other.variance,
            sd: self.sd + times * other.sd,
        }
    }
}

pub struct CumulativeForecast {
    /// The sums over the first 0, 1, 2 and more periods.
    sums: Vec<Sums>,
    correlation: f64,
    pub is_whole: bool,
    /// The demand of an average review period among those that today's lot will serve.
    pub lot_demand: DemandDistribution,
    /// If demand falls after the protection interval, the stock that would be worth keeping for the next period, for
    /// the next two, and so on. It is empty otherwise, and under a service goal.
    pub later_needs: Vec<f64>,
}

/// The moments of the total sales up to some period, which the available stock may limit.
#[derive(Clone, Copy, Default)]
pub struct CumulativeSales {
    pub mean: f64,
    pub variance: f64,
    /// The sum of the periods' standard deviations, each reduced by the probability of a stock-out since then. It gives
    /// the covariance with later demand.
    sd: f64,
    /// The stock on hand at the start, with all receipts since then.
    pub supplied: f64,
    /// The probability that all of it has been sold.
    pub stockout: f64,
    /// The mean of the sales if the last period's stock had not limited them.
    unlimited_mean: f64,
    /// Their `sd` divided by their variance, from which the regression of later demand on them follows.
    slope: f64,
    /// If it is known whether stock was left, the expected excess of those unlimited sales over their mean.
    excess: f64,
    /// The variance of that excess between the two cases.
    excess_variance: f64,
}

impl CumulativeSales {
    /// The sales on the condition that some stock is left, and on the condition that none is. The latter leave out the
    /// `supplied` units, which are then certain to have been sold.
    pub fn split(self) -> (Self, Self) {
        let in_stock = 1.0 - self.stockout;
        let left = self.supplied - self.mean;
        let left_if_any = (left / in_stock).clamp(0.0, self.supplied.max(0.0));
        let mean = self.supplied - left_if_any;
        let variance = ((self.variance + left * left) / in_stock - left_if_any * left_if_any).max(0.0);
        let excess = (mean - self.unlimited_mean).min(0.0);
        let excess_if_none = -excess * in_stock / self.stockout;
        let excess_variance = -excess * excess_if_none;
        (
            Self { mean, variance, sd: self.slope * variance, excess, excess_variance, ..self },
            Self { mean: 0.0, variance: 0.0, sd: 0.0, excess: excess_if_none, excess_variance, ..self },
        )
    }
}

/// The forecast while its periods are still being added.
struct Builder<I> {
    forecast: CumulativeForecast,
    coming: I,
}

impl<I: Iterator<Item = PeriodForecast>> Builder<I> {
    fn extend_to(&mut self, periods: usize) {
        let sums = &mut self.forecast.sums;
        let mut total = sums[sums.len() - 1];
        for PeriodForecast { mean, variance, .. } in self.coming.by_ref().take((periods + 1).saturating_sub(sums.len()))
        {
            total = total.plus(Sums { mean, variance, sd: sqrt(variance) }, 1.0);
            sums.push(total);
        }
    }

    /// The lot serves as many whole `cycle`s as it takes for the cost of holding it to reach the cost of an order
    /// (part-period balancing). For daily sales a cycle is a week, so that the weekday of its arrival hardly matters.
    fn lot_demand(&mut self, terms: &PlanTerms, cycle: usize) -> DemandDistribution {
        let arrival = terms.protection_interval.lead_time_without_outages - 1;
        let review = terms.review;
        self.extend_to(arrival + review);
        if !terms.has_lots() {
            return self.forecast.between(arrival as f64, (arrival + review) as f64);
        }
        let affordable = terms.order_cost() / terms.lot_holding_cost();
        let mut served = review.next_multiple_of(cycle);
        let mut part_periods = 0.0;
        for periods in 1..=MAX_LOT_PERIODS {
            self.extend_to(arrival + periods);
            let [earlier, later] = [periods - 1, periods].map(|count| self.forecast.sums[arrival + count].mean);
            part_periods += (periods as f64 - 0.5) * (later - earlier);
            if part_periods >= affordable {
                break;
            }
            served = served.max(periods - periods % cycle);
        }
        self.extend_to(arrival + served);
        let sums = &self.forecast.sums;
        let total = sums[arrival + served].plus(sums[arrival], -1.0);
        let average = Sums::default().plus(total, review as f64 / served as f64);
        let cross_products = (average.sd * average.sd - average.variance).max(0.0);
        let variance = average.variance.max(0.0) + self.forecast.correlation * cross_products;
        DemandDistribution::new(average.mean.max(0.0), variance, self.forecast.is_whole)
    }

    fn later_needs(&mut self, terms: &PlanTerms, cycle: usize) -> Vec<f64> {
        let end = terms.protection_interval.lead_time_without_outages + terms.review - 1;
        let compared = terms.review.next_multiple_of(cycle);
        self.extend_to(end + compared);
        let rate =
            |from: usize, to: usize| (self.forecast.sums[to].mean - self.forecast.sums[from].mean) / (to - from) as f64;
        if rate(end, end + compared) >= FALLING_SHARE * rate(end.saturating_sub(compared), end) {
            return Vec::new();
        }
        self.extend_to(end + LATER_PERIODS * compared);
        let z = Normal::rough_z(terms.shifted_target(0.0)).max(0.0);
        let need = |periods: usize| {
            let demand = self.forecast.add_demand(CumulativeSales::default(), end as f64, (end + periods) as f64);
            demand.mean + z * sqrt(demand.variance)
        };
        (1..=LATER_PERIODS * compared).map(need).collect()
    }
}

impl CumulativeForecast {
    /// `coming` must not end. `cycle` is 7 for daily sales, and otherwise 1.
    pub fn new(
        coming: impl Iterator<Item = PeriodForecast>,
        correlation: f64,
        is_whole: bool,
        terms: &PlanTerms,
        cycle: usize,
    ) -> Self {
        let interval = &terms.protection_interval;
        let periods =
            (ceil(interval.longest()) as usize).min(interval.longest_lead_time + MAX_PERIODS_BEYOND_LEAD_TIME);
        let mut sums = Vec::with_capacity(periods + cycle + 1);
        sums.push(Sums::default());
        let lot_demand = DemandDistribution::new(0.0, 0.0, is_whole);
        let forecast = Self { sums, correlation, is_whole, lot_demand, later_needs: Vec::new() };
        let mut builder = Builder { forecast, coming };
        builder.extend_to(periods);
        let lot_demand = builder.lot_demand(terms, cycle);
        let later_needs = if terms.has_cost_goal() { builder.later_needs(terms, cycle) } else { Vec::new() };
        Self { lot_demand, later_needs, ..builder.forecast }
    }

    pub fn mean_over_first(&self, periods: f64) -> f64 {
        self.sums_over_first(periods).mean
    }

    fn sums_over_first(&self, periods: f64) -> Sums {
        let last = self.sums.len() - 1;
        let whole = periods as usize;
        if whole >= last {
            return Sums::default().plus(self.sums[last], periods / last as f64);
        }
        let next = self.sums[whole + 1].plus(self.sums[whole], -1.0);
        self.sums[whole].plus(next, periods - whole as f64)
    }

    /// The total of what was `sold` in the first `from` periods and the demand from then until `to`.
    pub fn add_demand(&self, sold: CumulativeSales, from: f64, to: f64) -> CumulativeSales {
        let rest = self.sums_over_first(to).plus(self.sums_over_first(from), -1.0);
        let cross_products = (rest.sd * rest.sd - rest.variance).max(0.0) + 2.0 * sold.sd * rest.sd;
        // Errors are correlated, so a stock-out makes later demand likely to be high as well.
        let coefficient = self.correlation * rest.sd * sold.slope;
        let explained = (coefficient * coefficient * sold.excess_variance).min(rest.variance.max(0.0));
        CumulativeSales {
            mean: sold.mean + (rest.mean + coefficient * sold.excess).max(0.0),
            variance: sold.variance + rest.variance.max(0.0) - explained + self.correlation * cross_products,
            sd: sold.sd + rest.sd,
            ..sold
        }
    }

    /// The demand from period `from` until `to`.
    pub fn between(&self, from: f64, to: f64) -> DemandDistribution {
        let demand = self.add_demand(CumulativeSales::default(), from, to);
        DemandDistribution::new(demand.mean, demand.variance, self.is_whole)
    }

    /// Projects the cumulative sales under lost sales, period by period, until today's order arrives.
    pub fn project_sales(&self, stock: &Stock, delivery_time: usize) -> Vec<CumulativeSales> {
        let mut by_period = Vec::with_capacity(delivery_time + 1);
        let mut sold = CumulativeSales::default();
        let mut supplied = stock.net;
        by_period.push(sold);
        for period in 0..delivery_time {
            supplied += stock.due_in(period, delivery_time);
            let demand = self.add_demand(sold, period as f64, (period + 1) as f64);
            let sales = DemandDistribution::new(demand.mean, demand.variance, self.is_whole).sales(supplied);
            sold = CumulativeSales {
                mean: sales.mean,
                variance: sales.variance,
                sd: demand.sd * sales.in_stock,
                supplied,
                stockout: 1.0 - sales.in_stock,
                unlimited_mean: demand.mean,
                slope: demand.sd / demand.variance.max(f64::MIN_POSITIVE),
                ..CumulativeSales::default()
            };
            by_period.push(sold);
        }
        by_period
    }
}
