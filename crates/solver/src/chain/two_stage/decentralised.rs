//! The search behind chapter 4's method 2.

use alloc::vec;

use super::{Decomposition, TwoStage};
use crate::error::Error;
use crate::goal::Goal;
use crate::lead_time_demand::MAX_WORK;
use crate::limits::{MAX_SERVICE, MIN_RELIABILITY};
use crate::site::{Performance, SingleSite};

/// Up to this many levels, every one is either priced or ruled out.
const MOST_LEVELS: u64 = 30_000;
/// A longer range is searched in this many parts.
const ROUGH_PARTS: u64 = 4096;
/// The rough optimum is then refined within this many parts on each side.
const PARTS_REFINED: u64 = 8;

impl TwoStage {
    /// Method 2: the distributor's level with the lowest sum of both stages' own costs. Its penalty is the middle of
    /// the range that leads to it. Where over 30,000 levels come into question, it is the local minimum nearest to the
    /// best of 4,096 of them.
    pub fn decentralised(&mut self) -> Result<Decomposition, Error> {
        self.work_left = MAX_WORK;
        let mut distributor = self.distributor(Goal::fill_rate(MAX_SERVICE)?)?;
        // From here on the retailer's supply is as good as flawless, and further stock only costs.
        let top = distributor.optimal()?;
        let part = if top.base_stock > MOST_LEVELS { top.base_stock / ROUGH_PARTS } else { 0 };
        let mut level = self.branch_and_bound(&mut distributor, &top, part)?;
        if part > 0 {
            level = self.refined(&mut distributor, level, PARTS_REFINED * part)?;
        }
        let (low, high) = distributor.backorder_costs_for(level)?;
        self.decomposition(&mut distributor, level, (low + high.unwrap_or(low)) / 2.0)
    }

    /// The retailer's cost falls with the level and the distributor's rises, which bounds each span of levels. Spans
    /// no longer than `part` are left out.
    fn branch_and_bound(&mut self, distributor: &mut SingleSite, top: &Performance, part: u64) -> Result<u64, Error> {
        let at_top = self.retailer(top.fill_rate, part > 0)?.cost;
        let mut best = (at_top + top.holding_cost, top.base_stock);
        let mut spans = vec![(0, top.base_stock, at_top)];
        while let Some((low, end, retailer_floor)) = spans.pop() {
            if end - low <= part || retailer_floor + distributor.evaluate(low)?.holding_cost > best.0 {
                continue;
            }
            let middle = distributor.evaluate(low + (end - low) * 2 / 3)?;
            if middle.fill_rate >= MIN_RELIABILITY {
                let retailer = self.retailer(middle.fill_rate, part > 0)?.cost;
                if (retailer + middle.holding_cost, middle.base_stock) < best {
                    best = (retailer + middle.holding_cost, middle.base_stock);
                }
                spans.push((low, middle.base_stock, retailer));
            }
            spans.push((middle.base_stock + 1, end, retailer_floor));
        }
        Ok(best.1)
    }

    /// Moves by ever shorter strides while that is cheaper, down to the step of the grid.
    fn refined(&mut self, distributor: &mut SingleSite, level: u64, mut stride: u64) -> Result<u64, Error> {
        let finest = distributor.evaluate(level)?.step;
        let mut total = |level: u64| -> Result<(f64, u64), Error> {
            let own = distributor.evaluate(level)?;
            let retailer =
                if own.fill_rate < MIN_RELIABILITY { f64::INFINITY } else { self.retailer(own.fill_rate, false)?.cost };
            Ok((own.holding_cost + retailer, level))
        };
        let mut best = total(level)?;
        while stride >= finest {
            for other in [best.1.saturating_sub(stride), best.1 + stride] {
                let other = total(other)?;
                if other < best {
                    best = other;
                    break;
                }
            }
            stride = if stride > finest { stride.div_ceil(2) } else { 0 };
        }
        Ok(best.1)
    }
}
