//! One item's shelf in a replay of real sales, with a supplier who fails at random as described.

use super::need::Ahead;
use super::order::Decision;
use super::stock::Stock;
use super::terms::PlanTerms;
use crate::goal::Measure;
use crate::probability::random::Random;
use crate::supply::Link;

/// Sums of fractions that should equal the stock may miss it by this much.
const ROUNDING: f64 = 1e-9;

/// Sums over the periods that were counted.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub periods: f64,
    pub cost: f64,
    pub on_hand: f64,
    pub level: f64,
    pub demand: f64,
    /// Units met at once.
    pub met: f64,
    /// Periods without a shortage.
    pub served: f64,
    pub cycles: f64,
    pub served_cycles: f64,
}

impl Tally {
    /// What a measure counts as done, and what it counts in all.
    pub fn measured(&self, measure: Measure) -> (f64, f64) {
        match measure {
            Measure::ServiceLevel => (self.served, self.periods),
            Measure::CycleServiceLevel => (self.served_cycles, self.cycles),
            Measure::FillRate => (self.met, self.demand),
        }
    }
}

pub struct Trial<'a> {
    terms: &'a PlanTerms,
    link: Link,
    pub stock: Stock,
    level: f64,
    period: usize,
    pub tally: Tally,
}

impl<'a> Trial<'a> {
    /// Starts with `level` on the shelf. The periods before the first order can come are not counted.
    pub fn new(terms: &'a PlanTerms, level: f64, seed: u64) -> Self {
        let mut supply = terms.supply.clone();
        supply.review = terms.review as u64;
        let link = Link::new(supply, Random::new(seed)).with_deliveries(&terms.conditions.deliveries);
        let stock = Stock { net: level, ..Stock::default() };
        Self { terms, link, stock, level, period: 0, tally: Tally::default() }
    }

    pub fn is_review(&self) -> bool {
        self.period.is_multiple_of(self.terms.review)
    }

    /// The level that reaches `share` of the goal's measure on this shelf, and the quantity that follows.
    pub fn order(&self, ahead: &Ahead, share: f64) -> (f64, f64) {
        let decision = Decision::new(self.terms, ahead, Some(&self.stock));
        let level = decision.level(share);
        (level, decision.quantity(level, &self.stock))
    }

    /// Runs a period. At a review, `order` has the level and the quantity. A missing `demand` is not counted.
    pub fn advance(&mut self, order: Option<(f64, f64)>, demand: f64) {
        let quantity = self.place(order);
        self.receive();
        let wanted = if demand.is_nan() { 0.0 } else { demand };
        let met = self.stock.net.clamp(0.0, wanted);
        self.stock.net -= if self.terms.loses_sales() { met } else { wanted };
        let short = if self.terms.loses_sales() { wanted - met } else { (-self.stock.net).max(0.0) };
        let since_first_arrival = self.period.checked_sub(self.terms.cover.usual_lead_time - 1);
        self.period += 1;

        let Some(since_first_arrival) = since_first_arrival.filter(|_| !demand.is_nan()) else { return };
        let on_hand = self.stock.net.max(0.0);
        let is_served = f64::from(short <= ROUNDING * (1.0 + wanted));
        let ordering_cost = if quantity > 0.0 { self.terms.order_cost() } else { 0.0 };
        let tally = &mut self.tally;
        tally.periods += 1.0;
        tally.cost += self.terms.holding_cost * on_hand + self.terms.goal.backorder_cost() * short + ordering_cost;
        tally.on_hand += on_hand;
        tally.level += self.level;
        tally.demand += wanted;
        tally.met += met;
        tally.served += is_served;
        if (since_first_arrival + 1).is_multiple_of(self.terms.review) {
            tally.cycles += 1.0;
            tally.served_cycles += is_served;
        }
    }

    fn place(&mut self, order: Option<(f64, f64)>) -> f64 {
        self.link.continue_spell();
        let Some((level, quantity)) = order else {
            self.link.idle();
            return 0.0;
        };
        self.level = level;
        self.link.ship(quantity as u64);
        let lead_time = self.terms.cover.usual_lead_time;
        self.stock.arriving.resize(lead_time, 0.0);
        self.stock.arriving[lead_time - 1] += quantity;
        quantity
    }

    /// The buyer expects each order after the usual lead time, and one that is overdue in the coming period.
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
