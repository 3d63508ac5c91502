//! The share of replenishment cycles without a shortage, with backorders and complete deliveries in sequence.
//!
//! Let `y` be the inventory position after the last order that one delivery brings, `W` the demand until the order that
//! the next delivery would bring last, and `T` the demand while that order is in transit. The next delivery brings
//! something if `y − W` is at or below the reorder point `s`, and finds no backorders if `W + T ≤ y`. So the share is
//!
//! ```text
//! [P(W + T ≤ y) − P(W + T ≤ y, y − W > s)] / [1 − P(y − W > s)]
//! ```
//!
//! The second term needs `W` only below `y − s`, however long an outage may last.

use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::lead_time_demand::{LeadTimeDemand, MAX_WORK, check_work};
use crate::limits::TOLERANCE;
use crate::probability::search::first_near;
use crate::supply::Supply;

/// If a smaller share of the delivery days brings anything, the formula would lose its precision to cancellation.
const MIN_DELIVERY_SHARE: f64 = 1e-8;

/// The distributions behind the share of replenishment cycles without a shortage.
#[derive(Clone, Debug)]
pub struct ReplenishmentCycles {
    /// `W`.
    between_deliveries: LeadTimeDemand,
    /// `W + T`.
    until_next_delivery: LeadTimeDemand,
    /// `T` for the orders that do not arrive in their own period, if there are any.
    in_transit: Option<LeadTimeDemand>,
    /// The probability that an order arrives in its own period.
    immediate: f64,
}

impl ReplenishmentCycles {
    /// `known` is any lead-time demand of the same site. Its table is reused where that is possible.
    pub(super) fn new(known: &LeadTimeDemand, supply: &Supply, review: u64) -> Result<Self, Error> {
        let (immediate, in_transit) = supply.time_in_transit();
        Ok(Self {
            between_deliveries: known.with_supply(supply.between_deliveries(review))?,
            until_next_delivery: known.with_supply(supply.until_next_delivery(review))?,
            in_transit: in_transit.map(|supply| known.with_supply(supply)).transpose()?,
            immediate,
        })
    }

    /// `P(W + T ≤ position)`.
    pub fn lasts_until_next_delivery(&mut self, position: i64) -> Result<f64, Error> {
        let Ok(position) = u64::try_from(position) else { return Ok(0.0) };
        Ok(self.until_next_delivery.outcome(position)?.service_level)
    }

    /// `P(T ≤ position)`.
    pub fn lasts_through_transit(&mut self, position: i64) -> Result<f64, Error> {
        let Ok(position) = u64::try_from(position) else { return Ok(0.0) };
        let Some(in_transit) = &mut self.in_transit else { return Ok(1.0) };
        Ok(self.immediate + (1.0 - self.immediate) * in_transit.outcome(position)?.service_level)
    }

    /// The probabilities of the first `count` values of `W`, on a grid with this step. Trailing zeros are left out.
    pub fn demand_between_deliveries(&mut self, step: u64, count: u64) -> Result<Vec<f64>, Error> {
        let highest = count * step;
        check_work(highest, self.between_deliveries.work_on(step, highest), MAX_WORK)?;
        let table = self.between_deliveries.on_grid(step, highest);
        let masses = table.outcomes.masses();
        Ok((0..count.min(masses.end())).map(|cell| masses.mass(cell)).collect())
    }

    /// Whether the figures for positions up to `highest` take no noticeable time.
    pub fn is_quick(&self, highest: u64) -> bool {
        self.until_next_delivery.is_quick(highest) && self.in_transit.as_ref().is_none_or(|of| of.is_quick(highest))
    }

    pub fn distributions(&mut self) -> impl Iterator<Item = &mut LeadTimeDemand> {
        [&mut self.between_deliveries, &mut self.until_next_delivery].into_iter().chain(&mut self.in_transit)
    }

    /// The smallest base-stock level at which a share `target` of the cycles are free of shortage.
    pub(super) fn level_for(&mut self, target: f64) -> Result<u64, Error> {
        // Delivery days with nothing to bring are the safest ones, so the level that counts them too is a lower bound.
        let lowest = self.until_next_delivery.level_for_service(target)?;
        let highest = self.until_next_delivery.ceiling.max(lowest);
        let meets = |level| Ok::<_, Error>(self.under_base_stock(level)? >= target - TOLERANCE);
        Ok(first_near(lowest, (lowest, highest), 1, meets)?.unwrap_or(highest))
    }

    pub(super) fn under_base_stock(&mut self, level: u64) -> Result<f64, Error> {
        let between = &self.between_deliveries;
        let delivers = between.supply.in_any_period(between.demand.occurs);
        let level = i64::try_from(level).unwrap_or(i64::MAX);
        let without_order = (1.0 - delivers) * self.lasts_through_transit(level)?;
        share_of_deliveries(self.lasts_until_next_delivery(level)? - without_order, delivers)
    }
}

/// Divides the probability of a delivery that finds no backorders by the probability of any delivery.
pub fn share_of_deliveries(in_time: f64, delivers: f64) -> Result<f64, Error> {
    if delivers < MIN_DELIVERY_SHARE {
        return Err(Error::new(ErrorKind::TooLarge, "demand", "leads to too few deliveries to count their cycles"));
    }
    Ok((in_time / delivers).clamp(0.0, 1.0))
}
