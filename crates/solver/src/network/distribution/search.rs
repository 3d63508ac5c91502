//! Tries levels of the warehouse, in passes through the stores, until every other level is ruled out.
//!
//! Cost is not convex in the level. But from a level that was tried to a lower one, the warehouse saves only its own
//! stock, and the stores save at most the holding cost of the further units that they are owed.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::grids::{Grids, SEARCH_WORK};
use super::network::Distribution;
use super::owed::{Levels, Turns};
use super::queue::Queue;
use super::shelves::Shelves;
use crate::error::Error;
use crate::network::cover::Rates;
use crate::network::period::PeriodDemand;
use crate::network::progress::Progress;

/// Costs this close tie, and the lowest level is taken.
const TIE: f64 = 1e-11;
/// The levels that a pass spreads over all that are open, and those that it puts near the best.
const SPREAD: usize = 48;
const NEAR: usize = 24;
/// With less work than this, every level is tried at once.
const TRIFLING_WORK: f64 = 3e7;
const MOST_PASSES: u32 = 12;

/// What was found at one level.
struct Trial {
    cost: f64,
    /// For each store, what it would save at this level if its link never failed.
    savings: Vec<f64>,
}

pub struct Search<'a> {
    network: &'a Distribution,
    grids: Grids,
    queue: &'a Queue,
    /// By the warehouse's grid point.
    tried: BTreeMap<u64, Trial>,
    /// What the stores cost where the warehouse never runs out.
    unaffected_cost: f64,
}

impl<'a> Search<'a> {
    pub fn new(network: &'a Distribution, grids: Grids, queue: &'a Queue) -> Self {
        Self { network, grids, queue, tried: BTreeMap::new(), unaffected_cost: 0.0 }
    }

    /// Tries levels from `low` to `high` units, both ends among them.
    pub fn survey(&mut self, low: u64, high: u64, progress: Progress) -> Result<(), Error> {
        let cells: Vec<u64> = (low / self.queue.step..=high.min(self.queue.top) / self.queue.step).collect();
        let is_trifling = cells.len() as f64 * self.grids.work(self.network).level <= TRIFLING_WORK;
        self.pass(if is_trifling { cells } else { spread(&cells, SPREAD) }, progress)
    }

    /// Narrows in on the best level, and on single units rules out the others as far as that can be afforded. Returns
    /// whether all are tried or ruled out.
    pub fn narrow(&mut self, progress: Progress) -> Result<bool, Error> {
        let work = self.grids.work(self.network);
        let mut budget = if self.grids.are_exact(self.network) { SEARCH_WORK } else { 0.0 };
        for round in 0..MOST_PASSES {
            let open = self.open();
            let all = open.len() as f64 * work.level;
            let is_little = open.len() <= 2 * (SPREAD + NEAR) || all <= 2.0 * work.wide_pass;
            let mut cells = self.near_best(&open);
            if all <= budget && (is_little || cells.is_empty() && round > MOST_PASSES / 2) {
                cells = open.clone();
            } else if budget > 0.0 {
                cells.extend(spread(&open, SPREAD << round.min(3)));
            }
            if cells.is_empty() {
                return Ok(open.is_empty());
            }
            budget -= work.wide_pass + cells.len() as f64 * work.level;
            self.pass(cells, progress.round(round))?;
        }
        Ok(self.open().is_empty())
    }

    /// Whether no level above the top can be better than the best.
    pub fn rules_out_higher(&self) -> bool {
        let (on_hand, owed) = self.stock(self.queue.top / self.queue.step);
        let stores = self.unaffected_cost - self.dearest_store() * owed;
        self.network.pipeline_cost() + self.network.holding_cost * on_hand + stores >= self.least() * (1.0 - TIE)
    }

    /// In units.
    pub fn best(&self) -> u64 {
        let least = self.least();
        let best = self.tried.iter().find(|(_, trial)| trial.cost <= least + TIE * least.abs());
        best.map_or(0, |(cell, _)| cell * self.queue.step)
    }

    /// Each level that was tried, in units, with its cost.
    pub fn curve(&self) -> impl Iterator<Item = (u64, f64)> {
        self.tried.iter().map(|(cell, trial)| (cell * self.queue.step, trial.cost))
    }

    /// What is saved if one store's link never fails, at the best for that of the levels that were tried.
    pub fn saving(&self, store: usize) -> f64 {
        let costs = self.tried.values().map(|trial| trial.cost - trial.savings[store]);
        self.least() - costs.fold(f64::INFINITY, f64::min)
    }

    fn least(&self) -> f64 {
        self.tried.values().map(|trial| trial.cost).fold(f64::INFINITY, f64::min)
    }

    fn dearest_store(&self) -> f64 {
        self.network.stores.iter().map(|store| store.holding_cost).fold(0.0, f64::max)
    }

    /// What the warehouse has on hand and what it owes, at a grid point.
    fn stock(&self, cell: u64) -> (f64, f64) {
        let on_hand = self.queue.cover.on_hand[cell as usize];
        (on_hand, Rates::backorders(cell * self.queue.step, on_hand, self.network.covered().mean))
    }

    /// The grid points between those tried that are not ruled out.
    fn open(&self) -> Vec<u64> {
        let least = self.least() * (1.0 + TIE);
        let dearest = self.dearest_store();
        let on_hand = &self.queue.cover.on_hand;
        let mut open = Vec::new();
        for (&below, (&above, trial)) in self.tried.keys().zip(self.tried.iter().skip(1)) {
            open.extend((below + 1..above).filter(|&cell| {
                let less_stock = on_hand[above as usize] - on_hand[cell as usize];
                let more_owed = ((above - cell) * self.queue.step) as f64 - less_stock;
                trial.cost - self.network.holding_cost * less_stock - dearest * more_owed <= least
            }));
        }
        open
    }

    /// Open grid points between the best and its neighbours.
    fn near_best(&self, open: &[u64]) -> Vec<u64> {
        let best = self.best() / self.queue.step;
        let low = self.tried.range(..best).next_back().map_or(best, |(&cell, _)| cell);
        let high = self.tried.range(best + 1..).next().map_or(best, |(&cell, _)| cell);
        let near: Vec<u64> = open.iter().copied().filter(|cell| (low..high).contains(cell)).collect();
        spread(&near, NEAR)
    }

    fn pass(&mut self, mut cells: Vec<u64>, progress: Progress) -> Result<(), Error> {
        let network = self.network;
        cells.sort_unstable();
        cells.dedup();
        let units: Vec<u64> = cells.iter().map(|cell| cell * self.queue.step).collect();
        let levels = Levels::new(self.queue, &units);
        let pipeline_cost = network.pipeline_cost();
        let start = |&cell: &u64| Trial {
            cost: pipeline_cost + network.holding_cost * self.queue.cover.on_hand[cell as usize],
            savings: Vec::with_capacity(network.stores.len()),
        };
        let mut trials: Vec<Trial> = cells.iter().map(start).collect();
        self.unaffected_cost = 0.0;
        let mut known = BTreeMap::new();
        for (index, bounds) in network.bounds.iter().enumerate() {
            let count = network.stores.len() as f64;
            let progress = progress.part(index as f64 / count, (index + 1) as f64 / count);
            if network.twins[index] == index {
                let mut reach = bounds.likely;
                let costs = loop {
                    match self.store_costs(&levels, index, reach, progress)? {
                        Some(costs) => break costs,
                        None => reach = network.further(index, reach)?,
                    }
                };
                known.insert(index, costs);
            }
            let costs = &known[&network.twins[index]];
            self.unaffected_cost += costs.unaffected;
            for ((trial, cost), &saving) in trials.iter_mut().zip(&costs.at_levels).zip(&costs.savings) {
                trial.cost += cost;
                trial.savings.push(saving);
            }
        }
        self.tried.extend(cells.into_iter().zip(trials));
        Ok(())
    }

    /// Nothing where the store needs a level above `reach`.
    fn store_costs(
        &self,
        levels: &Levels,
        index: usize,
        reach: u64,
        progress: Progress,
    ) -> Result<Option<StoreCosts>, Error> {
        let network = self.network;
        let store = &network.stores[index];
        let grid = self.grids.of_store(network, index, reach);
        network.check_store(index, grid.step, reach)?;
        let demand = PeriodDemand::new(store.demand(), grid.step, grid.highest);
        let turns = Turns::new(levels, index, &demand);
        let supply = &store.link.supply;
        let shelves = Shelves::new(store, supply, &demand, levels, grid.end);
        let flawless =
            (!supply.is_flawless()).then(|| Shelves::new(store, &supply.flawless(), &demand, levels, grid.end));
        let Some(unaffected) = shelves.unaffected_cost() else { return Ok(None) };

        let count = levels.levels.len();
        let mut costs = StoreCosts { unaffected, at_levels: vec![0.0; count], savings: vec![0.0; count] };
        let mut cell = grid.end;
        let mut flawless_cell = grid.end;
        for place in 0..count {
            progress.tell(place as f64 / count as f64);
            let owed = turns.owed(place, grid.end);
            let Some(best) = shelves.best(&owed, cell) else { return Ok(None) };
            cell = best;
            costs.at_levels[place] = shelves.cost(&owed, cell);
            if let Some(flawless) = &flawless {
                flawless_cell = flawless.best(&owed, flawless_cell).unwrap_or(cell);
                let on_the_way = network.holding_cost * (shelves.own_mean - flawless.own_mean);
                costs.savings[place] = costs.at_levels[place] - flawless.cost(&owed, flawless_cell) + on_the_way;
            }
        }
        Ok(Some(costs))
    }
}

/// What one store costs at its best level.
struct StoreCosts {
    /// Where the warehouse never runs out.
    unaffected: f64,
    at_levels: Vec<f64>,
    savings: Vec<f64>,
}

/// At most `count` evenly spaced entries, the first and the last among them.
fn spread(cells: &[u64], count: usize) -> Vec<u64> {
    if cells.len() <= count {
        return cells.to_vec();
    }
    (0..count as u64).map(|place| cells[(place * (cells.len() as u64 - 1) / (count as u64 - 1)) as usize]).collect()
}
