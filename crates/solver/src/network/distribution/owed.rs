//! What the warehouse owes one store, at each of several levels.
//!
//! In the period in which stock runs out, the store's turn comes with some room left, and the rest of its order is
//! owed. So are its orders of all later periods.

use alloc::{vec, vec::Vec};

use super::queue::{Moment, Queue};
use crate::network::period::{PeriodDemand, running_sums};
use crate::probability::lanes::dot;
use crate::probability::series::product_terms;

/// A moment at which stock runs out less often than this is left out.
const UNLIKELY: f64 = 1e-15;

/// Rising levels of the warehouse, with what all stores share about them.
pub struct Levels<'a> {
    pub queue: &'a Queue,
    pub levels: &'a [u64],
    pub moments: Vec<Reached<'a>>,
}

/// A moment at which stock can run out, at one of the levels.
pub struct Reached<'a> {
    /// Its place among the queue's.
    pub index: usize,
    moment: &'a Moment,
    /// The running sums of what was spent before it, up to the highest level.
    spent_before: Vec<f64>,
    /// For each level, the chance that stock runs out then.
    runs_out: Vec<f64>,
}

/// What a store is owed, but for its orders of later periods.
pub struct Owed {
    /// The chance that the warehouse does not run out.
    pub in_stock: f64,
    /// For each moment that is reached, the chances of each number of steps, the highest first and 0 last. It is empty
    /// where stock does not run out then.
    pub of_last_order: Vec<Vec<f64>>,
    /// In units, with the later orders.
    pub mean: f64,
}

impl<'a> Levels<'a> {
    pub fn new(queue: &'a Queue, levels: &'a [u64]) -> Self {
        let end = levels.last().map_or(0, |level| level / queue.step + 1);
        let mut moments = Vec::new();
        for (index, moment) in queue.moments.iter().enumerate() {
            let spent_before = running_sums(&moment.spent_before, 0, end);
            let spent_after = running_sums(&moment.spent_after, 0, end);
            let cells = levels.iter().map(|level| (level / queue.step) as usize);
            let runs_out: Vec<f64> = cells.map(|cell| spent_before[cell] - spent_after[cell]).collect();
            if runs_out.iter().any(|&chance| chance > UNLIKELY) {
                moments.push(Reached { index, moment, spent_before, runs_out });
            }
        }
        Self { queue, levels, moments }
    }
}

/// One store's place in the queue.
pub struct Turns<'a> {
    levels: &'a Levels<'a>,
    demand: &'a PeriodDemand,
    excesses: Vec<f64>,
    /// The first of the warehouse's grid points in `spent`.
    from: u64,
    /// For each moment that is reached, the running sums of what was spent before the store's turn.
    spent: Vec<Vec<f64>>,
}

impl<'a> Turns<'a> {
    pub fn new(levels: &'a Levels, store: usize, demand: &'a PeriodDemand) -> Self {
        let queue = levels.queue;
        let ahead = &queue.ahead[store];
        let largest_order = demand.masses.len() as u64 * demand.step;
        let from = (levels.levels[0].saturating_sub(largest_order) / queue.step).saturating_sub(1);
        let skipped = (from as usize).saturating_sub(ahead.len());
        let before_turn = |reached: &Reached| {
            let spent = &reached.spent_before[skipped..];
            product_terms(spent, ahead, from as usize - skipped..spent.len())
        };
        Self {
            levels,
            demand,
            excesses: demand.excesses(),
            from,
            spent: levels.moments.iter().map(before_turn).collect(),
        }
    }

    /// At the level with this place in the list. Amounts of `end` steps or more count only towards the mean.
    pub fn owed(&self, place: usize, end: u64) -> Owed {
        let Self { levels, demand, .. } = *self;
        let level = levels.levels[place];
        let mut of_last_order = Vec::with_capacity(levels.moments.len());
        let mut mean = 0.0;
        for (reached, spent) in levels.moments.iter().zip(&self.spent) {
            let runs_out = reached.runs_out[place];
            if runs_out <= UNLIKELY {
                of_last_order.push(Vec::new());
                continue;
            }
            let mut room = self.room(level, reached, spent);
            mean += dot(&room, &self.excesses[..room.len()]) + runs_out * reached.moment.later_periods * demand.mean;
            let is_short = dot(&room, &demand.above[..room.len()]);
            room.reverse();
            let most = end.min(demand.masses.len() as u64) as usize - 1;
            let mut owed = product_terms(&room, &demand.masses, room.len()..room.len() + most);
            owed.reverse();
            owed.push(runs_out - is_short);
            of_last_order.push(owed);
        }
        let in_stock = levels.queue.cover.service_level[(level / levels.queue.step) as usize];
        Owed { in_stock, of_last_order, mean: (mean * demand.step as f64).max(0.0) }
    }

    /// The chances that a period begins with stock, and that the store's turn comes with each number of its steps left.
    /// Room that no order can fill is left out.
    fn room(&self, level: u64, reached: &Reached, spent: &[f64]) -> Vec<f64> {
        let step = self.levels.queue.step;
        let count = (level / self.demand.step + 2).min(self.demand.masses.len() as u64) as usize;
        let below = |cell: u64| if cell > self.from { spent[(cell - 1 - self.from) as usize] } else { 0.0 };
        let mut room = vec![0.0; count + 1];
        let first_full = level.div_ceil(step);
        room[0] = reached.spent_before[(level / step) as usize] - below(first_full);
        for cell in (0..first_full).rev() {
            let steps = (level - cell * step) as f64 / self.demand.step as f64;
            let whole = steps as usize;
            if whole >= count {
                break;
            }
            let mass = below(cell + 1) - below(cell);
            let upper = mass * (steps - whole as f64);
            room[whole] += mass - upper;
            room[whole + 1] += upper;
        }
        room.pop();
        room
    }
}
