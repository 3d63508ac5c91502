//! The net requirement that the inventory position must cover: the demand over the protection interval, less the sales
//! that are lost before today's order can arrive.

use alloc::vec::Vec;

use libm::ceil;

use super::cumulative::{CumulativeForecast, CumulativeSales};
use super::distribution::DemandDistribution;
use super::protection_interval::{Bin, ProtectionInterval};
use super::stock::Stock;

/// A component of a mixture is left out if it is less probable than this.
const NEGLIGIBLE: f64 = 1e-9;

/// A mixture of demand distributions, with one or two components for each bin of the protection interval.
#[derive(Clone)]
pub struct Mixture(Vec<Component>);

#[derive(Clone, Copy)]
struct Component {
    weight: f64,
    distribution: DemandDistribution,
    /// The part of the requirement that is certain: the units on order that count in the inventory position but arrive
    /// too late for this bin, and the stock that has been sold if it ran out before today's order came.
    fixed: f64,
}

impl Mixture {
    fn sum(&self, figure: impl Fn(&Component) -> f64) -> f64 {
        self.0.iter().map(|part| part.weight * figure(part)).sum()
    }

    pub fn cdf(&self, level: f64) -> f64 {
        self.sum(|part| part.distribution.cdf(level - part.fixed))
    }

    pub fn loss(&self, level: f64) -> f64 {
        self.sum(|part| part.distribution.loss(level - part.fixed))
    }

    pub fn mean(&self) -> f64 {
        self.sum(|part| part.distribution.mean + part.fixed)
    }

    pub fn variance(&self) -> f64 {
        let mean = self.mean();
        self.sum(|part| {
            let distance = part.distribution.mean + part.fixed - mean;
            part.distribution.variance + distance * distance
        })
    }
}

/// The net requirement of one item at one review.
pub struct NetRequirement<'a> {
    pub forecast: &'a CumulativeForecast,
    interval: &'a ProtectionInterval,
    stock: Option<&'a Stock>,
    /// The cumulative sales at the start of each period until today's order arrives. With backorders there is only the
    /// first entry, which is 0.
    sold: Vec<CumulativeSales>,
    /// Units that arrive after this many periods do not reduce today's order.
    last_useful_period: usize,
}

impl<'a> NetRequirement<'a> {
    pub fn new(
        forecast: &'a CumulativeForecast,
        interval: &'a ProtectionInterval,
        review: usize,
        stock: Option<&'a Stock>,
        loses_sales: bool,
    ) -> Self {
        let sold = match stock {
            Some(stock) if loses_sales => forecast.project_sales(stock, interval.lead_time_without_outages - 1),
            _ => alloc::vec![CumulativeSales::default()],
        };
        Self { forecast, interval, stock, sold, last_useful_period: interval.longest_lead_time + review - 1 }
    }

    /// The units on order that arrive after the protection interval.
    pub fn arriving_later(&self) -> f64 {
        self.stock.map_or(0.0, |stock| stock.due_from(self.last_useful_period))
    }

    /// The demand that is expected to be lost before today's order comes.
    pub fn lost_before_arrival(&self) -> f64 {
        let delivery_time = self.sold.len() - 1;
        (self.forecast.mean_over_first(delivery_time as f64) - self.sold[delivery_time].mean).max(0.0)
    }

    /// The sales that are expected before today's order comes, under lost sales. It is 0 with backorders.
    pub fn sold_before_arrival(&self) -> f64 {
        self.sold[self.sold.len() - 1].mean
    }

    /// The expected demand over the protection interval, whether it is lost or not.
    pub fn expected_demand(&self) -> f64 {
        self.interval.any_period.iter().map(|bin| bin.weight * self.forecast.mean_over_first(bin.periods)).sum()
    }

    pub fn any_period(&self) -> Mixture {
        self.mixture(&self.interval.any_period, 0.0)
    }

    pub fn cycle_end(&self) -> Mixture {
        self.mixture(&self.interval.cycle_end, 0.0)
    }

    /// As [`any_period`](Self::any_period), without the last period's demand.
    pub fn before_last_period(&self) -> Mixture {
        self.mixture(&self.interval.any_period, 1.0)
    }

    fn mixture(&self, bins: &[Bin], omitted_periods: f64) -> Mixture {
        let mut components = Vec::with_capacity(2 * bins.len());
        for bin in bins {
            let delivery_time = (bin.periods as usize).saturating_sub(1).min(self.sold.len() - 1);
            let per_period = self.forecast.mean_over_first(bin.periods) / bin.periods;
            let in_time = (ceil(bin.periods) as usize).clamp(self.interval.longest_lead_time, self.last_useful_period);
            let late = self.stock.map_or(0.0, |stock| stock.due_from(in_time)) - self.arriving_later();
            let mut add = |probability: f64, sold: CumulativeSales, fixed: f64| {
                let total = self.forecast.add_demand(sold, delivery_time as f64, bin.periods - omitted_periods);
                let variance = total.variance + bin.variance * per_period * per_period;
                let distribution = DemandDistribution::new(total.mean, variance, self.forecast.is_whole);
                components.push(Component { weight: bin.weight * probability, distribution, fixed: fixed + late });
            };
            // Sales can never exceed the stock, which a single distribution with their moments would allow. More stock
            // could then raise the order.
            let sold = self.sold[delivery_time];
            if sold.stockout < NEGLIGIBLE {
                add(1.0, sold, 0.0);
            } else if sold.stockout > 1.0 - NEGLIGIBLE {
                add(1.0, CumulativeSales::default(), sold.supplied);
            } else {
                let (if_in_stock, if_out_of_stock) = sold.split();
                add(1.0 - sold.stockout, if_in_stock, 0.0);
                add(sold.stockout, if_out_of_stock, sold.supplied);
            }
        }
        Mixture(components)
    }
}
