//! Tables of a site's figures at every level, when its stock must cover some earlier demand and then one period's
//! demand.

use alloc::{vec, vec::Vec};

use super::period::{PeriodDemand, below, cut_at, running_sums};
use crate::goal::{Goal, Measure};
use crate::limits::TOLERANCE;
use crate::probability::search::first_between;
use crate::probability::series::Series;
use crate::probability::sum::Sum;
use crate::site::Performance;

/// Backorders below this fraction of the level are rounding error, and are reported as 0.
const ROUNDING: f64 = 1e-13;

/// Each table has an entry for every grid point from 0 on.
pub struct LevelTable {
    pub step: u64,
    pub service_level: Vec<f64>,
    pub fill_rate: Vec<f64>,
    /// The mean stock on hand, in units.
    pub on_hand: Vec<f64>,
}

/// The figures of one base-stock level.
#[derive(Clone, Copy)]
pub struct LevelFigures {
    pub level: u64,
    pub service_level: f64,
    pub fill_rate: f64,
    pub on_hand: f64,
}

/// The cost rates and mean demand that turn [`LevelFigures`] into a [`Performance`].
#[derive(Clone, Copy)]
pub struct CostRates {
    pub holding_cost: f64,
    pub backorder_cost: f64,
    pub mean_demand: f64,
}

impl LevelTable {
    /// Tabulates the grid points below `end`. `before` is the distribution of the demand before the last period.
    pub fn new(before: &Series, period: &PeriodDemand, end: u64) -> Self {
        let cut = cut_at(end);
        let whole = before.times(&period.series(cut), cut);
        let service_level = running_sums(&whole, 0, end);
        // One more unit of stock is sold in the last period if it survives the earlier demand and that period's demand
        // reaches it.
        let shares: Vec<f64> = period.above.iter().map(|above| above / period.mean).collect();
        let sold = before.times(&below(&shares, cut), cut);
        let mut fill_rate = vec![0.0];
        fill_rate.extend(running_sums(&sold, 0, end - 1));
        let mut left = Sum::default();
        let mut on_hand = vec![0.0];
        on_hand.extend(service_level[..end as usize - 1].iter().map(|share| left.add(share * period.step as f64)));
        Self { step: period.step, service_level, fill_rate, on_hand }
    }

    /// The table of the service measure that `goal` uses.
    pub fn goal_measure(&self, goal: Goal) -> &[f64] {
        match goal.measure() {
            Measure::ServiceLevel | Measure::CycleServiceLevel => &self.service_level,
            Measure::FillRate => &self.fill_rate,
        }
    }

    /// The lowest grid point at which the goal's service measure reaches `share`, if there is one below the last.
    pub fn first_meeting(&self, goal: Goal, share: f64) -> Option<u64> {
        let column = self.goal_measure(goal);
        let last = column.len() as u64 - 1;
        let cell = first_between(0, last, |cell| column[cell as usize] >= share - TOLERANCE);
        (cell < last).then_some(cell)
    }

    /// The figures at `level`, which must be below the last grid point.
    pub fn figures_at(&self, level: u64) -> LevelFigures {
        LevelFigures::between(level, self.step, |column, cell| column(self)[cell as usize])
    }
}

/// Selects one of the tables in a [`LevelTable`].
pub type Column = fn(&LevelTable) -> &[f64];

impl LevelFigures {
    /// Interpolates between the grid points on either side of `level`. The service level is that of the lower point.
    pub fn between(level: u64, step: u64, at: impl Fn(Column, u64) -> f64) -> Self {
        let cell = level / step;
        let past = (level % step) as f64 / step as f64;
        let along = |column: Column| {
            let lower = at(column, cell);
            if past == 0.0 { lower } else { lower + past * (at(column, cell + 1) - lower) }
        };
        Self {
            level,
            service_level: at(|table| &table.service_level, cell).clamp(0.0, 1.0),
            fill_rate: along(|table| &table.fill_rate).clamp(0.0, 1.0),
            on_hand: along(|table| &table.on_hand).max(0.0),
        }
    }

    /// The figures of a level that never runs out, where `covered` is its mean lead-time demand.
    pub fn ample(level: u64, covered: f64) -> Self {
        Self { level, service_level: 1.0, fill_rate: 1.0, on_hand: (level as f64 - covered).max(0.0) }
    }
}

impl CostRates {
    /// The mean backorders, where `covered` is the mean lead-time demand.
    pub fn backorders(level: u64, on_hand: f64, covered: f64) -> f64 {
        let backorders = covered - level as f64 + on_hand;
        if backorders > ROUNDING * level as f64 { backorders } else { 0.0 }
    }

    pub fn cost(self, level: u64, on_hand: f64, covered: f64) -> f64 {
        self.holding_cost * on_hand + self.backorder_cost * Self::backorders(level, on_hand, covered)
    }

    pub fn performance(self, at_level: LevelFigures, covered: f64, step: u64) -> Performance {
        let backorders = Self::backorders(at_level.level, at_level.on_hand, covered);
        let holding_cost = self.holding_cost * at_level.on_hand;
        let backorder_cost = self.backorder_cost * backorders;
        Performance {
            base_stock: at_level.level,
            cost: holding_cost + backorder_cost,
            holding_cost,
            backorder_cost,
            on_hand: at_level.on_hand,
            backorders,
            safety_stock: at_level.level as f64 - covered,
            service_level: at_level.service_level,
            cycle_service_level: at_level.service_level,
            fill_rate: at_level.fill_rate,
            replenishment_cycle_service: None,
            fill_rate_bound: (1.0 - backorders / self.mean_demand).min(at_level.fill_rate),
            step,
        }
    }
}
