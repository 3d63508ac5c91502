//! What the position must provide for: the demand of the periods covered, less what is lost before an order can help.

use alloc::vec::Vec;

use libm::{ceil, floor};

use super::cover::{Case, Cover};
use super::law::Law;
use super::stock::Stock;
use crate::forecast::outlook::Expected;
use crate::probability::sqrt;

/// Periods this far beyond the lead time are taken to be like the mean of those before.
const FORESEEN: usize = 400;

/// Sums over the coming periods, from which the moments of any stretch follow.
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

/// The forecast of the coming periods.
pub struct Ahead {
    /// Over the first 0, 1, 2 … periods.
    sums: Vec<Sums>,
    correlation: f64,
    pub is_whole: bool,
}

/// What has been sold from a limited shelf by some period.
#[derive(Clone, Copy, Default)]
struct Sold {
    mean: f64,
    variance: f64,
    /// The sum of the periods' standard deviations, as far as their errors still show in the sales.
    sd: f64,
}

impl Ahead {
    pub fn new(coming: impl Iterator<Item = Expected>, correlation: f64, is_whole: bool, cover: &Cover) -> Self {
        let periods = (ceil(cover.longest()) as usize).min(cover.longest_lead_time + FORESEEN);
        let mut sums = Vec::with_capacity(periods + 1);
        let mut total = Sums::default();
        sums.push(total);
        for Expected { mean, variance, .. } in coming.take(periods) {
            total = total.plus(Sums { mean, variance, sd: sqrt(variance) }, 1.0);
            sums.push(total);
        }
        Self { sums, correlation, is_whole }
    }

    fn first(&self, periods: f64) -> Sums {
        let last = self.sums.len() - 1;
        let whole = floor(periods) as usize;
        if whole >= last {
            return Sums::default().plus(self.sums[last], periods / last as f64);
        }
        let next = self.sums[whole + 1].plus(self.sums[whole], -1.0);
        self.sums[whole].plus(next, periods - whole as f64)
    }

    /// What was `sold` in the first `from` periods, and the demand from then until `to`.
    fn after(&self, sold: Sold, from: f64, to: f64) -> Sold {
        let rest = self.first(to).plus(self.first(from), -1.0);
        let between_periods = (rest.sd * rest.sd - rest.variance).max(0.0) + 2.0 * sold.sd * rest.sd;
        Sold {
            mean: sold.mean + rest.mean.max(0.0),
            variance: sold.variance + rest.variance.max(0.0) + self.correlation * between_periods,
            sd: sold.sd + rest.sd,
        }
    }

    /// The demand from period `from` until `to`.
    pub fn between(&self, from: f64, to: f64) -> Law {
        let demand = self.after(Sold::default(), from, to);
        Law::new(demand.mean, demand.variance, self.is_whole)
    }

    /// Runs the shelf through the `wait` periods before today's order comes, never below 0.
    fn run_shelf(&self, stock: &Stock, wait: usize) -> Vec<Sold> {
        let mut by_period = Vec::with_capacity(wait + 1);
        let mut sold = Sold::default();
        let mut supplied = stock.net;
        by_period.push(sold);
        for period in 0..wait {
            supplied += stock.due_in(period, wait);
            let wanted = self.after(sold, period as f64, (period + 1) as f64);
            let sales = Law::new(wanted.mean, wanted.variance, self.is_whole).sales(supplied);
            sold = Sold { mean: sales.mean, variance: sales.variance, sd: wanted.sd * sales.left };
            by_period.push(sold);
        }
        by_period
    }
}

/// A distribution for each case of the periods covered.
#[derive(Clone)]
pub struct Mixture(Vec<Component>);

#[derive(Clone, Copy)]
struct Component {
    weight: f64,
    law: Law,
    /// Units in the position that come too late for this case.
    late: f64,
}

impl Mixture {
    fn sum(&self, figure: impl Fn(&Component) -> f64) -> f64 {
        self.0.iter().map(|part| part.weight * figure(part)).sum()
    }

    pub fn below(&self, level: f64) -> f64 {
        self.sum(|part| part.law.below(level - part.late))
    }

    pub fn loss(&self, level: f64) -> f64 {
        self.sum(|part| part.law.loss(level - part.late))
    }

    pub fn mean(&self) -> f64 {
        self.sum(|part| part.law.mean + part.late)
    }

    pub fn variance(&self) -> f64 {
        let mean = self.mean();
        self.sum(|part| {
            let distance = part.law.mean + part.late - mean;
            part.law.variance + distance * distance
        })
    }
}

/// The need of one item on one day.
pub struct Need<'a> {
    pub ahead: &'a Ahead,
    cover: &'a Cover,
    stock: Option<&'a Stock>,
    /// By each period before today's order comes. Only the first, which is nothing, where no sale is lost.
    sold: Vec<Sold>,
    /// Units that come after this many periods are no help to today's order.
    reach: usize,
}

impl<'a> Need<'a> {
    pub fn new(ahead: &'a Ahead, cover: &'a Cover, review: usize, stock: Option<&'a Stock>, loses_sales: bool) -> Self {
        let sold = match stock {
            Some(stock) if loses_sales => ahead.run_shelf(stock, cover.usual_lead_time - 1),
            _ => alloc::vec![Sold::default()],
        };
        Self { ahead, cover, stock, sold, reach: cover.longest_lead_time + review - 1 }
    }

    /// Units on order that come after the periods covered.
    pub fn arriving_later(&self) -> f64 {
        self.stock.map_or(0.0, |stock| stock.due_from(self.reach))
    }

    /// The demand that is expected to be lost before today's order comes.
    pub fn lost_before_arrival(&self) -> f64 {
        let wait = self.sold.len() - 1;
        (self.ahead.first(wait as f64).mean - self.sold[wait].mean).max(0.0)
    }

    /// The demand that is expected in the periods covered, whether it is lost or not.
    pub fn demand_covered(&self) -> f64 {
        self.cover.any_period.iter().map(|case| case.weight * self.ahead.first(case.periods).mean).sum()
    }

    pub fn any_period(&self) -> Mixture {
        self.over(&self.cover.any_period, 0.0)
    }

    pub fn cycle_end(&self) -> Mixture {
        self.over(&self.cover.cycle_end, 0.0)
    }

    /// As [`any_period`](Self::any_period), without the last period's demand.
    pub fn before_last_period(&self) -> Mixture {
        self.over(&self.cover.any_period, 1.0)
    }

    fn over(&self, cases: &[Case], fewer: f64) -> Mixture {
        let component = |case: &Case| {
            let wait = (case.periods as usize).saturating_sub(1).min(self.sold.len() - 1);
            let periods = case.periods - fewer;
            let need = self.ahead.after(self.sold[wait], wait as f64, periods);
            let per_period = self.ahead.first(case.periods).mean / case.periods;
            let variance = need.variance + case.variance * per_period * per_period;
            let in_time = (ceil(case.periods) as usize).clamp(self.cover.longest_lead_time, self.reach);
            let late = self.stock.map_or(0.0, |stock| stock.due_from(in_time)) - self.arriving_later();
            Component { weight: case.weight, law: Law::new(need.mean, variance, self.ahead.is_whole), late }
        };
        Mixture(cases.iter().map(component).collect())
    }
}
