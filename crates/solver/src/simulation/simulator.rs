//! The period loop, for any policy on any network.

use alloc::vec::Vec;

use super::batches::Totals;
use super::customers::{Customers, Market};
use super::location::Location;
use super::topology::Topology;
use crate::policy::Policy;
use crate::supply::Link;

/// The warm-up of a run is this many times as long as the settling time of its links.
pub const WARM_UP_SETTLING_TIMES: u64 = 10;

/// A running simulation of a network.
///
/// Each market and each link has its own random number generator, and draws from it regardless of what is ordered. Two
/// policies that start from the same generators therefore meet the same demands and outages (common random numbers).
#[derive(Clone, Debug)]
pub struct Simulator<T, P, C> {
    pub locations: Vec<Location<P>>,
    pub markets: Vec<Market<C>>,
    topology: T,
    /// Periods between orders.
    review: u64,
    has_varying_lead_times: bool,
    /// The number of periods run, including those that were not counted.
    clock: u64,
}

impl<T: Topology, P: Policy, C: Customers> Simulator<T, P, C> {
    /// Creates the simulator and runs its warm-up. `review` must be the review period of every link's supply.
    pub fn new(topology: T, locations: Vec<Location<P>>, markets: Vec<Market<C>>, review: u64) -> Self {
        let has_varying_lead_times = links(&locations).any(Link::has_spells);
        let mut simulator = Self { locations, markets, topology, review, has_varying_lead_times, clock: 0 };
        simulator.run_uncounted(WARM_UP_SETTLING_TIMES * simulator.settling_time());
        simulator
    }

    /// The approximate number of periods after which the network's state no longer depends on where it started.
    pub fn settling_time(&self) -> u64 {
        self.topology.settling_time(&self.locations)
    }

    /// Runs one counted period, and returns its cost.
    #[inline]
    pub fn step(&mut self) -> f64 {
        if self.has_varying_lead_times {
            self.settle();
        }
        self.advance();
        self.cost()
    }

    /// The last period's contribution to the totals of one market, given that the period cost `cost`.
    #[inline]
    pub fn totals(&self, market: usize, cost: f64) -> Totals {
        let Market { location, sale, replenishment, .. } = self.markets[market];
        let ends_cycle = self.ends_cycle(location);
        Totals {
            cost,
            short_periods: f64::from(sale.is_short),
            cycles: f64::from(ends_cycle),
            short_cycles: f64::from(ends_cycle && sale.is_short),
            replenishments: f64::from(replenishment.has_ended),
            short_replenishments: f64::from(replenishment.has_ended_short),
            demand: sale.demand as f64,
            unmet: sale.unmet as f64,
        }
    }

    /// Whether the last period ended an order cycle, which means that a delivery is due in the next one.
    #[inline]
    pub fn ends_cycle(&self, location: usize) -> bool {
        self.ends_cycle_of(&self.locations[location].inbound)
    }

    /// Whether the last period ended an order cycle of this link.
    #[inline]
    pub fn ends_cycle_of(&self, link: &Link) -> bool {
        self.review == 1 || (self.clock + 1) % self.review == link.lead_time() % self.review
    }

    /// Whether the last period began with a review.
    #[inline]
    pub fn has_just_reviewed(&self) -> bool {
        self.review == 1 || self.clock % self.review == 1
    }

    /// After a lead time changes, stock takes some periods to adjust. This runs those transient periods without
    /// counting them.
    fn settle(&mut self) {
        let mut periods = 0;
        for index in 0..self.locations.len() {
            if let Some(wait) = self.locations[index].continue_spells() {
                periods = periods.max(wait + self.topology.lag_below(&self.locations, index));
            }
        }
        if periods > 0 {
            self.run_uncounted(periods);
        }
    }

    /// Runs whole order cycles, of at least `periods` in all.
    pub fn run_uncounted(&mut self, periods: u64) {
        for _ in 0..periods.next_multiple_of(self.review) {
            self.advance();
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        if self.review == 1 || self.clock.is_multiple_of(self.review) {
            self.topology.order_and_ship(&mut self.locations);
        } else {
            for location in &mut self.locations {
                location.idle();
            }
        }
        for location in &mut self.locations {
            location.receive();
        }
        for market in &mut self.markets {
            market.serve_demand(&mut self.locations);
        }
        self.clock += 1;
    }

    #[inline]
    fn cost(&self) -> f64 {
        let mut cost = 0.0;
        for market in &self.markets {
            cost += market.sale.shortage_cost;
        }
        for (index, location) in self.locations.iter().enumerate() {
            let charged = location.stock.on_hand + self.topology.in_transit_from(&self.locations, index);
            cost += location.holding_cost * charged as f64;
        }
        cost
    }
}

fn links<P: Policy>(locations: &[Location<P>]) -> impl Iterator<Item = &Link> {
    locations.iter().flat_map(Location::links)
}
