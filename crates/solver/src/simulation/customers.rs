//! Customer demand at a location, and whether unmet demand is backordered or lost.

use super::location::Location;
use super::replenishment::ReplenishmentCycle;
use crate::demand::{Demand, Sampler};
use crate::policy::Policy;
use crate::probability::random::Random;

/// One period's demand at one location, and how much of it was met.
#[derive(Clone, Copy, Debug, Default)]
pub struct DemandOutcome {
    pub demand: u64,
    /// The part of it that was not met at once.
    pub unmet: u64,
    /// Whether the period counts against the service level.
    pub is_short: bool,
    pub shortage_cost: f64,
}

/// What customers do when stock is short.
pub trait Customers {
    fn buy<P: Policy>(&self, demand: u64, location: &mut Location<P>) -> DemandOutcome;
}

/// Unmet demand is backordered, at a cost for each unit and period.
#[derive(Clone, Copy, Debug)]
pub struct Backordering {
    pub backorder_cost: f64,
}

impl Customers for Backordering {
    #[inline]
    fn buy<P: Policy>(&self, demand: u64, location: &mut Location<P>) -> DemandOutcome {
        location.serve(demand);
        let backorders = location.stock.owed;
        DemandOutcome {
            demand,
            unmet: backorders.min(demand),
            is_short: backorders > 0,
            shortage_cost: self.backorder_cost * backorders as f64,
        }
    }
}

/// Unmet demand is either all backordered or all lost.
#[derive(Clone, Copy, Debug)]
pub enum ShortageResponse {
    Wait(Backordering),
    /// Unmet demand is lost, at a cost for each unit.
    Leave {
        lost_sale_cost: f64,
    },
}

impl ShortageResponse {
    pub fn new(shortage_cost: f64, leave: bool) -> Self {
        if leave {
            Self::Leave { lost_sale_cost: shortage_cost }
        } else {
            Self::Wait(Backordering { backorder_cost: shortage_cost })
        }
    }
}

impl Customers for ShortageResponse {
    #[inline]
    fn buy<P: Policy>(&self, demand: u64, location: &mut Location<P>) -> DemandOutcome {
        match *self {
            Self::Wait(waiting) => waiting.buy(demand, location),
            Self::Leave { lost_sale_cost } => {
                let sold = location.serve(demand.min(location.stock.on_hand));
                let unmet = demand - sold;
                DemandOutcome { demand, unmet, is_short: unmet > 0, shortage_cost: lost_sale_cost * unmet as f64 }
            }
        }
    }
}

/// The customers of one location.
#[derive(Clone, Debug)]
pub struct Market<C> {
    pub location: usize,
    /// The outcome of the last period's demand.
    pub sale: DemandOutcome,
    pub replenishment: ReplenishmentCycle,
    customers: C,
    demand: Sampler,
    random: Random,
}

impl<C: Customers> Market<C> {
    pub fn new(location: usize, demand: &Demand, customers: C, random: Random) -> Self {
        Self::drawing_from(location, Sampler::new(demand), customers, random)
    }

    pub fn drawing_from(location: usize, demand: Sampler, customers: C, random: Random) -> Self {
        Self {
            location,
            sale: DemandOutcome::default(),
            replenishment: ReplenishmentCycle::default(),
            customers,
            demand,
            random,
        }
    }

    #[inline]
    pub fn serve_demand<P: Policy>(&mut self, locations: &mut [Location<P>]) {
        let demand = self.demand.draw(&mut self.random);
        let location = &mut locations[self.location];
        self.replenishment.receive(location.received > 0);
        self.sale = self.customers.buy(demand, location);
        self.replenishment.sell(self.sale.is_short);
    }
}
