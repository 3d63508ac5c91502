//! Simulates one item's inventory on its actual sales, with random supplier failures.

use super::cumulative::CumulativeForecast;
use super::order::OrderDecision;
use super::stock::Stock;
use super::terms::PlanTerms;
use crate::forecast::totals::{PeriodResult, ReplayTotals};
use crate::probability::random::Random;
use crate::supply::Link;

/// The rounding error allowed when a sum of fractional demands is compared with the stock.
const ROUNDING: f64 = 1e-9;

/// The outcome of a review.
#[derive(Clone, Copy)]
pub struct Order {
    pub level: f64,
    pub quantity: f64,
}

pub struct ItemSimulation<'a> {
    terms: &'a PlanTerms,
    link: Link,
    pub stock: Stock,
    level: f64,
    period: usize,
    pub totals: ReplayTotals,
    /// The sum of the costs of the counted periods.
    pub total_cost: f64,
    /// The sum of the order-up-to levels of the counted periods.
    pub total_level: f64,
}

impl<'a> ItemSimulation<'a> {
    /// Starts with `level` on the shelf. The periods before the first order can come are not counted.
    pub fn new(terms: &'a PlanTerms, level: f64, seed: u64) -> Self {
        let mut supply = terms.supply.clone();
        supply.review = terms.review as u64;
        let link = Link::new(supply, Random::new(seed)).with_deliveries(&terms.conditions.deliveries);
        let stock = Stock { net: level, ..Stock::default() };
        Self {
            terms,
            link,
            stock,
            level,
            period: 0,
            totals: ReplayTotals::default(),
            total_cost: 0.0,
            total_level: 0.0,
        }
    }

    pub fn is_review(&self) -> bool {
        self.period.is_multiple_of(self.terms.review)
    }

    /// The order for the current stock, at the level where the goal's service measure reaches `target`.
    pub fn order(&self, forecast: &CumulativeForecast, target: f64) -> Order {
        let decision = OrderDecision::new(self.terms, forecast, Some(&self.stock));
        let level = decision.level(target);
        Order { level, quantity: decision.quantity(level, &self.stock) }
    }

    /// Simulates one period. `order` is given at a review. A period whose `demand` is missing is not counted.
    pub fn advance(&mut self, order: Option<Order>, demand: f64) {
        let quantity = self.place(order);
        self.receive();
        let wanted = if demand.is_nan() { 0.0 } else { demand };
        let met = self.stock.net.clamp(0.0, wanted);
        self.stock.net -= if self.terms.loses_sales() { met } else { wanted };
        let short = if self.terms.loses_sales() { wanted - met } else { (-self.stock.net).max(0.0) };
        let since_first_arrival = self.period.checked_sub(self.terms.protection_interval.lead_time_without_outages - 1);
        self.period += 1;

        let Some(since_first_arrival) = since_first_arrival.filter(|_| !demand.is_nan()) else { return };
        let on_hand = self.stock.net.max(0.0);
        let ordering_cost = if quantity > 0.0 { self.terms.order_cost() } else { 0.0 };
        self.total_cost += self.terms.holding_cost * on_hand + self.terms.goal.backorder_cost() * short + ordering_cost;
        self.total_level += self.level;
        let is_served = short <= ROUNDING * (1.0 + wanted);
        let ends_cycle = (since_first_arrival + 1).is_multiple_of(self.terms.review);
        self.totals.add(PeriodResult { demand, met, on_hand, short, is_served, ends_cycle });
    }

    fn place(&mut self, order: Option<Order>) -> f64 {
        self.link.continue_spell();
        let Some(Order { level, quantity }) = order else {
            self.link.idle();
            return 0.0;
        };
        self.level = level;
        self.link.ship(quantity as u64);
        let lead_time = self.terms.protection_interval.lead_time_without_outages;
        self.stock.arriving.resize(lead_time, 0.0);
        self.stock.arriving[lead_time - 1] += quantity;
        quantity
    }

    /// Receives this period's delivery. The buyer expects each order after the usual lead time, and expects an overdue
    /// order in the coming period.
    fn receive(&mut self) {
        let mut delivered = self.link.deliver() as f64;
        self.stock.net += delivered;
        let arriving = &mut self.stock.arriving;
        for due in arriving.iter_mut() {
            let part = due.min(delivered);
            *due -= part;
            delivered -= part;
        }
        if arriving.len() > 1 {
            let overdue = arriving.remove(0);
            arriving[0] += overdue;
        }
    }
}
