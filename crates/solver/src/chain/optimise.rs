//! The Clark–Scarf recursion, on the second differences of its cost functions.
//!
//! Those form a mass function. Each link adds its lead-time demand to it, and each stage cuts it off at the quantile
//! `(b + h_above)/(b + the lowest h so far)`. That quantile is the stage's echelon level.

use alloc::{vec, vec::Vec};

use super::{Chain, grids::Grids};
use crate::error::{Error, ErrorKind};
use crate::goal::Aim;
use crate::lead_time_demand::{MAX_WORK, OVERRUN, check_work, gamma_quantile};
use crate::limits::TOLERANCE;
use crate::probability::series::{Cut, Series};
use crate::probability::{cumulative::Cumulative, moments::Moments, search::first_between, sqrt};

/// About how many passes along the chain the search for a service target makes: two for each backorder cost.
const ROUNDS_FOR_TARGET: f64 = 36.0;
/// The search stays within this factor of the holding costs, beyond which the tolerance would decide.
const WIDEST_COST_RATIO: f64 = 1e11;

/// Local levels, and the longest step of the grids that they were found on.
type Levels = (Vec<u64>, u64);

impl Chain {
    /// About how many multiplications it takes to find the optimum.
    #[doc(hidden)]
    pub fn effort(&self) -> f64 {
        self.outlook().1
    }

    /// Fails at once where finding the optimum looks like too much work.
    #[doc(hidden)]
    pub fn check_goal(&self) -> Result<(), Error> {
        let (top, work) = self.outlook();
        check_work(top, work, MAX_WORK)
    }

    /// About the highest echelon level, and the work.
    fn outlook(&self) -> (u64, f64) {
        let tops = self.guesses(self.first_backorder_cost());
        let top = tops[tops.len() - 1];
        (
            top,
            if let [link] = &self.links[..] {
                link.work(top.min(link.ceiling))
            } else {
                self.grids_to_optimise(&tops).work(self.rounds())
            },
        )
    }

    pub(super) fn rounds(&self) -> f64 {
        if self.goal.backorder_cost() == 0.0 { ROUNDS_FOR_TARGET } else { 2.0 }
    }

    fn grids_to_optimise(&self, tops: &[u64]) -> Grids {
        self.grids(tops.iter().copied().map(Some).collect(), self.demand().divisor, self.rounds())
    }

    pub(super) fn cheapest_levels(&mut self, backorder_cost: f64) -> Result<Levels, Error> {
        let mut tops = self.guesses(backorder_cost);
        loop {
            let grids = self.grids_to_optimise(&tops);
            check_work(tops[tops.len() - 1], grids.work(self.rounds()), MAX_WORK * OVERRUN)?;
            match self.echelon_levels(backorder_cost, &tops, &grids) {
                Ok(echelons) => {
                    let levels = echelons.iter().zip([&0].into_iter().chain(&echelons));
                    return Ok((levels.map(|(level, below)| level - below).collect(), grids.coarseness()));
                }
                Err(stage) => {
                    // Stages that share its top depend on one another, and those above may fall short as well.
                    let (short, more) = (tops[stage], tops[stage] / 3 + self.demand().divisor);
                    let highest = if stage + 1 < tops.len() { tops[tops.len() - 1] } else { u64::MAX };
                    tops.iter_mut().filter(|top| **top >= short).for_each(|top| *top = (*top + more).min(highest));
                }
            }
        }
    }

    /// Fails with a stage whose level is above its top.
    fn echelon_levels(&mut self, backorder_cost: f64, tops: &[u64], grids: &Grids) -> Result<Vec<u64>, usize> {
        let grids: Vec<(u64, Cut)> = grids.stages.iter().flatten().copied().collect();
        // The longest first, so that equal links need one table between them.
        let mut tables: Vec<_> =
            grids.iter().enumerate().rev().map(|(stage, &(step, cut))| self.link_table(stage, step, cut)).collect();
        tables.reverse();
        let (mut carried, mut carried_step) = (Series::at_zero(1.0), grids[0].0);
        let mut levels = vec![u64::MAX; tops.len()];
        for (stage, ratio) in self.ratios(backorder_cost).enumerate() {
            let (step, cut) = grids[stage];
            if step != core::mem::replace(&mut carried_step, step) {
                carried = carried.regridded(grids[stage - 1].0, 0, step, cut);
            }
            carried = tables[stage].outcomes.masses().times(&carried, cut);
            let Some(ratio) = ratio else { continue };
            let (sums, last) = (Cumulative::new(carried), tops[stage] / step);
            let level = first_between(0, last + 1, |cell| sums.below(cell) >= ratio - TOLERANCE);
            carried = if level <= last {
                levels[stage] = level * step;
                below_quantile(&sums, level, ratio, cut)
            } else if tops.get(stage + 1) == Some(&tops[stage]) {
                // The cut lies beyond the table, but the masses below it are rescaled all the same.
                let mut rescaled = Series::empty(cut);
                rescaled.add(1.0 / ratio, sums.series());
                rescaled
            } else {
                return Err(stage);
            };
        }
        for stage in (1..levels.len()).rev() {
            levels[stage - 1] = levels[stage - 1].min(levels[stage]);
        }
        Ok(levels)
    }

    /// The quantile that each stage cuts at, unless stock is no dearer there than above it.
    fn ratios(&self, backorder_cost: f64) -> impl Iterator<Item = Option<f64>> {
        let mut lowest_cost = f64::MAX;
        self.holding_costs.iter().zip(self.holding_costs[1..].iter().chain([&0.0])).map(move |(&cost, &above)| {
            lowest_cost = lowest_cost.min(cost);
            (above < lowest_cost).then(|| (backorder_cost + above) / (backorder_cost + lowest_cost))
        })
    }

    /// Levels, and so service, rise with the backorder cost: bisect on it.
    pub(super) fn levels_for_target(&mut self) -> Result<Levels, Error> {
        let (target, lowest_cost) = (self.goal.share(0.0), self.lowest_holding_cost());
        let echelon_total =
            |levels: &[u64]| levels.iter().rev().zip(1..).map(|(level, stages)| level * stages).sum::<u64>();
        let unit = self.demand().divisor;
        let mut bracket: [Option<(f64, Vec<u64>)>; 2] = [None, None];
        let mut cost = self.first_backorder_cost();
        loop {
            let (levels, step) = self.cheapest_levels(cost)?;
            let side = match bracket.iter().position(|end| end.as_ref().is_some_and(|end| end.1 == levels)) {
                Some(side) => side,
                None => {
                    let outcome = self.outcome(&levels)?;
                    let service = if matches!(self.goal.0, Aim::FillRate { .. }) {
                        outcome.fill_rate
                    } else {
                        outcome.service_level
                    };
                    usize::from(service >= target - TOLERANCE)
                }
            };
            bracket[side] = Some((cost, levels));
            cost = match &bracket {
                [Some(short), Some(enough)]
                    if echelon_total(&enough.1) > echelon_total(&short.1) + unit.max(step)
                        && enough.0 > short.0 * (1.0 + if step > 1 { 1e-5 } else { 1e-10 }) =>
                {
                    short.0 * sqrt(enough.0 / short.0)
                }
                [None, Some(_)] if cost > lowest_cost / WIDEST_COST_RATIO && cost > f64::MIN_POSITIVE => cost / 3.0,
                [_, Some((_, levels))] => return Ok((levels.clone(), step)),
                _ if cost < lowest_cost * WIDEST_COST_RATIO => (cost * 3.0).max(f64::MIN_POSITIVE),
                _ => {
                    let cause =
                        "is out of reach: it would take a backorder cost of over 1e11 times the lowest holding cost";
                    return Err(Error::new(ErrorKind::TooLarge, "target", cause));
                }
            };
        }
    }

    fn first_backorder_cost(&self) -> f64 {
        let Aim::MinCost { backorder_cost } = self.goal.0 else {
            let target = self.goal.share(0.0);
            return (self.holding_costs[0] * target / (1.0 - target))
                .min(self.lowest_holding_cost() * WIDEST_COST_RATIO);
        };
        backorder_cost
    }

    fn lowest_holding_cost(&self) -> f64 {
        self.holding_costs.iter().copied().fold(f64::MAX, f64::min)
    }

    /// An echelon level is at most its stage's quantile of the demand of all links up to there, and no level above.
    fn guesses(&self, backorder_cost: f64) -> Vec<u64> {
        let (mut total, mut tops) = (Moments::constant(0.0), Vec::new());
        for (stage, ratio) in self.ratios(backorder_cost).enumerate() {
            total = total.plus(self.links[stage].moments);
            tops.push(ratio.map_or(u64::MAX, |ratio| {
                let ratio = ratio.min(1.0 - TOLERANCE);
                let widest =
                    self.links[..=stage].iter().max_by(|a, b| a.moments.variance.total_cmp(&b.moments.variance));
                let one_long = widest.map_or(0.0, |link| link.guess(ratio) as f64 + total.mean - link.moments.mean);
                // A margin, since a guess that falls short costs a second pass.
                (gamma_quantile(total, ratio).max(one_long) + total.sd() / 2.0) as u64 + self.demand().divisor
            }));
        }
        for stage in (1..tops.len()).rev() {
            tops[stage - 1] = tops[stage - 1].min(tops[stage]);
        }
        tops
    }
}

/// The distribution of the lowest share `ratio` of the mass, which ends at `level`.
fn below_quantile(sums: &Cumulative, level: u64, ratio: f64, cut: Cut) -> Series {
    let mut masses: Vec<f64> = sums.series().masses_below(level).iter().map(|mass| mass / ratio).collect();
    let below = if masses.is_empty() { 0.0 } else { sums.below(level - 1) / ratio };
    masses.push((1.0 - below).max(0.0));
    Series::new(sums.series().start().min(level), masses, cut)
}
