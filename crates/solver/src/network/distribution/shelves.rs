//! A store as one site, which covers the demand of its own link and what the warehouse owes it.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::network::Store;
use super::owed::{Levels, Owed};
use crate::limits::TOLERANCE;
use crate::network::cover::{Column, Cover, Shelf};
use crate::network::period::{PeriodDemand, cut_at, until_stopped};
use crate::probability::lanes::dot;
use crate::probability::search::first_near;
use crate::supply::Supply;

pub struct Shelves<'a> {
    store: &'a Store,
    /// The mean of what its own link makes it cover.
    pub own_mean: f64,
    /// Where nothing is owed.
    unaffected: Cover,
    /// For each moment that is reached, with the orders of the periods after it.
    affected: Vec<Cover>,
}

impl<'a> Shelves<'a> {
    /// For the store with this `supply`, and the grid points below `end`.
    pub fn new(store: &'a Store, supply: &Supply, demand: &PeriodDemand, levels: &Levels, end: u64) -> Self {
        let cut = cut_at(end);
        let period = demand.series(cut);
        let mut before = demand.before_last_period(supply, cut);
        let unaffected = Cover::new(&before, demand, end);
        let mut later_periods = 0;
        let mut affected = Vec::with_capacity(levels.moments.len());
        for reached in &levels.moments {
            for _ in later_periods..reached.index {
                before = before.times(&period, cut);
            }
            later_periods = reached.index;
            if let Some(recovery) = levels.queue.recovery
                && reached.index + 1 == levels.queue.moments.len()
            {
                before = before.times(&until_stopped(&period, recovery, cut), cut);
            }
            affected.push(Cover::new(&before, demand, end));
        }
        let own_mean = store.demand().moments.mean * supply.periods_covered().mean;
        Self { store, own_mean, unaffected, affected }
    }

    /// The first grid point but the last that meets the goal, looked for from `near`.
    pub fn best(&self, owed: &Owed, near: u64) -> Option<u64> {
        let last = self.unaffected.on_hand.len() as u64 - 2;
        let share = self.store.share() - TOLERANCE;
        let meets =
            |cell| Ok::<_, Infallible>(self.mean_of(|cover| cover.aimed_at(self.store.goal), owed, cell) >= share);
        let Ok(best) = first_near(near, (0, last), 1, meets);
        best
    }

    pub fn cost(&self, owed: &Owed, cell: u64) -> f64 {
        let on_hand = self.mean_of(|cover| &cover.on_hand, owed, cell);
        self.store.rates().cost(cell * self.unaffected.step, on_hand, self.own_mean + owed.mean)
    }

    /// What it costs at best where the warehouse never runs out.
    pub fn unaffected_cost(&self) -> Option<f64> {
        let cell = self.unaffected.first_meeting(self.store.goal, self.store.share())?;
        Some(self.store.rates().cost(
            cell * self.unaffected.step,
            self.unaffected.on_hand[cell as usize],
            self.own_mean,
        ))
    }

    pub fn shelf(&self, owed: &Owed, level: u64) -> Shelf {
        Shelf::between(level, self.unaffected.step, |column: Column, cell| self.mean_of(column, owed, cell))
    }

    /// A figure at a grid point, averaged over what is owed. Every figure is 0 where more is owed than the level.
    fn mean_of(&self, table: impl Fn(&Cover) -> &[f64], owed: &Owed, cell: u64) -> f64 {
        let cell = cell as usize;
        let mut mean = owed.in_stock * table(&self.unaffected)[cell];
        for (cover, chances) in self.affected.iter().zip(&owed.of_last_order) {
            let count = chances.len().min(cell + 1);
            mean += dot(&chances[chances.len() - count..], &table(cover)[cell + 1 - count..=cell]);
        }
        mean
    }
}
