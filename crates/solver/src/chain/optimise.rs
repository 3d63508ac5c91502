//! The Clark–Scarf recursion, on the second differences of its cost functions.
//!
//! Those form a mass function. Each link adds its lead-time demand to it, and each stage cuts it off at the quantile
//! `(b + h_above)/(b + the lowest h so far)`. That quantile is the stage's echelon level.

use alloc::{vec, vec::Vec};

use libm::sqrt;

use super::{Chain, evaluate::stage_work};
use crate::demand::Continuous;
use crate::error::{Error, ErrorKind};
use crate::goal::Aim;
use crate::lead_time_demand::{MAX_WORK, OVERRUN, check_work};
use crate::limits::{MAX_EXACT_LEVEL, TOLERANCE};
use crate::probability::series::{Cut, Series};
use crate::probability::{moments::Moments, search::first, sum::Sum};

/// About how many backorder costs the search for a service target tries.
const TRIES_FOR_TARGET: f64 = 20.0;
/// The search stays within this factor of the holding costs, beyond which the tolerance would decide.
const WIDEST_COST_RATIO: f64 = 1e11;

impl Chain {
    /// About how many multiplications it takes to find the optimum.
    pub fn effort(&self) -> f64 {
        let has_search = self.goal.backorder_cost() == 0.0 && self.links.len() > 1;
        self.work(self.guess(self.first_backorder_cost())) * if has_search { TRIES_FOR_TARGET } else { 1.0 }
    }

    /// Fails at once where finding the optimum looks like too much work.
    pub fn check_goal(&self) -> Result<(), Error> {
        check_work(self.guess(self.first_backorder_cost()), self.effort(), MAX_WORK)
    }

    pub(super) fn cheapest_levels(&mut self, backorder_cost: f64) -> Result<Vec<u64>, Error> {
        let mut top = self.guess(backorder_cost);
        let echelons = loop {
            check_work(top, self.work(top), MAX_WORK * OVERRUN)?;
            match self.echelon_levels(backorder_cost, top)? {
                Some(echelons) => break echelons,
                None => top = (top + top / 3).min(MAX_EXACT_LEVEL).max(top + 1),
            }
        };
        Ok(echelons.iter().zip([&0].into_iter().chain(&echelons)).map(|(level, below)| level - below).collect())
    }

    /// Nothing if the highest level is above `top`.
    fn echelon_levels(&mut self, backorder_cost: f64, top: u64) -> Result<Option<Vec<u64>>, Error> {
        let cut = Cut { length: top as usize + 1, negligible: self.demand().negligible() };
        let (mut carried, mut lowest_cost) = (Series::unit(), f64::MAX);
        let mut levels = vec![u64::MAX; self.links.len()];
        for (stage, link) in self.links.iter_mut().enumerate() {
            carried = Series::of(&link.reach(top.min(link.ceiling))?.masses, cut).times(&carried, cut);
            lowest_cost = lowest_cost.min(self.holding_costs[stage]);
            let cost_above = self.holding_costs.get(stage + 1).copied().unwrap_or(0.0);
            if cost_above < lowest_cost {
                let ratio = (backorder_cost + cost_above) / (backorder_cost + lowest_cost);
                if let Some(masses) = below_quantile(carried.masses(cut.length), ratio) {
                    levels[stage] = masses.len() as u64 - 1;
                    carried = Series::new(0, masses, cut);
                }
            }
        }
        for stage in (1..levels.len()).rev() {
            levels[stage - 1] = levels[stage - 1].min(levels[stage]);
        }
        Ok((!levels.contains(&u64::MAX)).then_some(levels))
    }

    /// Levels, and so service, rise with the backorder cost: bisect on it.
    pub(super) fn levels_for_target(&mut self) -> Result<Vec<u64>, Error> {
        let (target, lowest_cost) = (self.goal.share(0.0), self.lowest_holding_cost());
        let echelon_total =
            |levels: &[u64]| levels.iter().rev().zip(1..).map(|(level, stages)| level * stages).sum::<u64>();
        let mut bracket: [Option<(f64, Vec<u64>)>; 2] = [None, None];
        let mut cost = self.first_backorder_cost();
        loop {
            let levels = self.cheapest_levels(cost)?;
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
                    if echelon_total(&enough.1) > echelon_total(&short.1) + 1 && enough.0 > short.0 * (1.0 + 1e-10) =>
                {
                    short.0 * sqrt(enough.0 / short.0)
                }
                [None, Some(_)] if cost > lowest_cost / WIDEST_COST_RATIO && cost > f64::MIN_POSITIVE => cost / 3.0,
                [_, Some((_, levels))] => return Ok(levels.clone()),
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

    /// The highest echelon level is at most this quantile of all links' demand together.
    fn guess(&self, backorder_cost: f64) -> u64 {
        let ratio = (backorder_cost / (backorder_cost + self.lowest_holding_cost())).min(1.0 - TOLERANCE);
        let total = self.links.iter().fold(Moments::constant(0.0), |total, link| total.plus(link.moments));
        let gamma = Continuous::gamma(total.mean, total.sd());
        let one_long = self.links.iter().map(|link| (link.guess(ratio) as f64 + total.mean - link.moments.mean) as u64);
        one_long.fold(first(|level| gamma.tails(level as f64 + 0.5).below >= ratio), u64::max).saturating_add(1)
    }

    fn work(&self, top: u64) -> f64 {
        if let [link] = &self.links[..] {
            link.work(top)
        } else {
            self.links.iter().map(|link| stage_work(link, top)).sum()
        }
    }
}

/// The distribution of the lowest share `ratio` of the mass, if the table reaches that far.
fn below_quantile(mut masses: Vec<f64>, ratio: f64) -> Option<Vec<f64>> {
    let mut cumulative = Sum::default();
    let level = masses.iter().position(|&mass| cumulative.add(mass) >= ratio - TOLERANCE)?;
    masses.truncate(level);
    masses.iter_mut().for_each(|mass| *mass /= ratio);
    masses.push((1.0 - Sum::of(masses.iter().copied())).max(0.0));
    Some(masses)
}
