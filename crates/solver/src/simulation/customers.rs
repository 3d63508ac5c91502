//! Demand at a location, and what becomes of the part that finds no stock.

use super::location::Location;
use crate::demand::{Demand, Sampler};
use crate::policy::Policy;
use crate::probability::random::Random;

/// One period's demand at one location, and how it fared.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sale {
    pub demand: u64,
    /// The part of it that was not met at once.
    pub unmet: u64,
    /// Whether the period counts against the service level.
    pub is_short: bool,
    pub shortage_cost: f64,
}

/// What customers do when stock is short.
pub trait Customers {
    fn buy<P: Policy>(&self, demand: u64, location: &mut Location<P>) -> Sale;
}

/// Customers who wait, at a cost for each unit and period.
#[derive(Clone, Copy, Debug)]
pub struct Waiting {
    pub backorder_cost: f64,
}

impl Customers for Waiting {
    #[inline]
    fn buy<P: Policy>(&self, demand: u64, location: &mut Location<P>) -> Sale {
        location.serve(demand);
        let backorders = location.stock.owed;
        Sale {
            demand,
            unmet: backorders.min(demand),
            is_short: backorders > 0,
            shortage_cost: self.backorder_cost * backorders as f64,
        }
    }
}

/// The customers of one location.
#[derive(Clone, Debug)]
pub struct Market<C> {
    pub location: usize,
    /// That of the last period.
    pub sale: Sale,
    customers: C,
    demand: Sampler,
    random: Random,
}

impl<C: Customers> Market<C> {
    pub fn new(location: usize, demand: &Demand, customers: C, random: Random) -> Self {
        Self { location, sale: Sale::default(), customers, demand: Sampler::new(demand), random }
    }

    #[inline]
    pub fn trade<P: Policy>(&mut self, locations: &mut [Location<P>]) {
        let demand = self.demand.draw(&mut self.random);
        self.sale = self.customers.buy(demand, &mut locations[self.location]);
    }
}
