//! The best levels for each kind of goal.

use alloc::{vec, vec::Vec};

use super::chain::Chain;
use super::performance::ChainPerformance;
use super::recursion::Levels;
use crate::error::{Error, ErrorKind};
use crate::goal::{GoalKind, Measure};
use crate::lead_time_demand::{MAX_WORK, check_work};
use crate::limits::TOLERANCE;
use crate::probability::sqrt;
use crate::site::SingleSite;

/// The backorder cost stays within this factor of the holding costs. Beyond it, the numerical tolerance would decide
/// the levels.
const WIDEST_COST_RATIO: f64 = 1e11;

/// An estimate, made in advance, of the work of finding the optimum.
struct WorkEstimate {
    highest_level: u64,
    work: f64,
}

/// A backorder cost, with its cheapest levels.
struct Trial {
    backorder_cost: f64,
    levels: Vec<u64>,
}

impl Trial {
    /// The sum of the echelon levels.
    fn echelon_total(&self) -> u64 {
        self.levels.iter().rev().zip(1..).map(|(level, echelons)| level * echelons).sum()
    }
}

impl Chain {
    /// Finds the cheapest levels by the Clark–Scarf recursion. Under a service goal they are the cheapest levels for
    /// the smallest backorder cost that meets the goal. Because levels are whole units, they can cost a little more
    /// than the cheapest levels that meet it.
    pub fn optimal(&mut self) -> Result<ChainPerformance, Error> {
        self.check_goal()?;
        let levels = self.best_levels()?;
        let figures = self.outcome(&levels.local)?;
        Ok(ChainPerformance { step: figures.step.max(levels.step), ..figures })
    }

    /// The saving per period if the link into `stage` were flawless and all levels were optimised again. A flawless
    /// link never fails or, for a lead-time table, always takes its shortest time.
    pub fn saving_if_flawless(&self, stage: usize, optimal: &ChainPerformance) -> Result<f64, Error> {
        let link =
            self.links.get(stage).ok_or_else(|| Error::expected("stage", "one of the chain's stages", stage as f64))?;
        if link.supply.is_flawless() {
            return Ok(0.0);
        }
        let mut better = self.with_supply(stage, link.supply.flawless())?;
        Ok(optimal.cost - better.optimal()?.cost)
    }

    /// About how many multiplications it takes to find the optimum.
    #[doc(hidden)]
    pub fn effort(&self) -> f64 {
        self.work_estimate().work
    }

    /// Fails immediately if finding the optimum is expected to take too long.
    #[doc(hidden)]
    pub fn check_goal(&self) -> Result<(), Error> {
        let work_estimate = self.work_estimate();
        check_work(work_estimate.highest_level, work_estimate.work, MAX_WORK)
    }

    fn work_estimate(&self) -> WorkEstimate {
        let tops = self.guesses(self.first_backorder_cost());
        let highest_level = tops[tops.len() - 1];
        let work = match &self.links[..] {
            [link] => link.work(highest_level.min(link.ceiling)),
            _ => self.grids_to_optimise(&tops).work(self.rounds()),
        };
        WorkEstimate { highest_level, work }
    }

    fn best_levels(&mut self) -> Result<Levels, Error> {
        if self.links.len() == 1 {
            return self.level_of_only_stage();
        }
        match self.goal.kind {
            GoalKind::MinCost { backorder_cost } => self.cheapest_levels(backorder_cost),
            GoalKind::ServiceLevel { target }
            | GoalKind::FillRate { target }
            | GoalKind::CycleServiceLevel { target, .. } => {
                let mut levels = self.levels_for_target(target)?;
                levels.local[0] += self.margin(&levels.local, target)?;
                Ok(levels)
            }
        }
    }

    /// One stage has one level, so the smallest that meets the goal is the cheapest.
    fn level_of_only_stage(&mut self) -> Result<Levels, Error> {
        let mut site = SingleSite::with_lead_time_demand(self.links[0].clone(), self.holding_costs[0], self.goal)?;
        let optimal = site.optimal()?;
        self.links[0] = site.any_period;
        Ok(Levels { local: vec![optimal.base_stock], step: optimal.step })
    }

    /// Bisects on the backorder cost, since the optimal levels and their service increase with it.
    fn levels_for_target(&mut self, target: f64) -> Result<Levels, Error> {
        let lowest_cost = self.lowest_holding_cost();
        let mut short: Option<Trial> = None;
        let mut enough: Option<Trial> = None;
        let mut cost = self.first_backorder_cost();
        loop {
            let Levels { local: levels, step } = self.cheapest_levels(cost)?;
            let repeats = |end: &Option<Trial>| end.as_ref().is_some_and(|end| end.levels == levels);
            let is_enough = !repeats(&short) && (repeats(&enough) || self.service(&levels)? >= target - TOLERANCE);
            let trial = Some(Trial { backorder_cost: cost, levels });
            if is_enough {
                enough = trial;
            } else {
                short = trial;
            }

            let can_fall = cost > lowest_cost / WIDEST_COST_RATIO && cost > f64::MIN_POSITIVE;
            let can_rise = cost < lowest_cost * WIDEST_COST_RATIO;
            cost = match (&short, &enough) {
                (Some(short), Some(enough)) if self.has_room_between(short, enough, step) => {
                    short.backorder_cost * sqrt(enough.backorder_cost / short.backorder_cost)
                }
                (None, Some(_)) if can_fall => cost / 3.0,
                (_, Some(enough)) => return Ok(Levels { local: enough.levels.clone(), step }),
                (_, None) if can_rise => (cost * 3.0).max(f64::MIN_POSITIVE),
                (_, None) => {
                    let cause =
                        "is out of reach: it would take a backorder cost of over 1e11 times the lowest holding cost";
                    return Err(Error::new(ErrorKind::TooLarge, "target", cause));
                }
            };
        }
    }

    /// Whether a cost between the two could give other levels, on a grid of this step.
    fn has_room_between(&self, short: &Trial, enough: &Trial, step: u64) -> bool {
        let precision = if step > 1 { 1e-5 } else { 1e-10 };
        let levels_differ = enough.echelon_total() > short.echelon_total() + self.demand().divisor.max(step);
        levels_differ && enough.backorder_cost > short.backorder_cost * (1.0 + precision)
    }

    /// The service of these levels, in the measure that the goal uses.
    pub(super) fn service(&mut self, levels: &[u64]) -> Result<f64, Error> {
        let figures = self.outcome(levels)?;
        Ok(match self.goal.measure() {
            Measure::ServiceLevel | Measure::CycleServiceLevel => figures.service_level,
            Measure::FillRate => figures.fill_rate,
        })
    }

    fn first_backorder_cost(&self) -> f64 {
        match self.goal.kind {
            GoalKind::MinCost { backorder_cost } => backorder_cost,
            GoalKind::ServiceLevel { target }
            | GoalKind::FillRate { target }
            | GoalKind::CycleServiceLevel { target, .. } => {
                let implied = self.holding_costs[0] * target / (1.0 - target);
                implied.min(self.lowest_holding_cost() * WIDEST_COST_RATIO)
            }
        }
    }

    fn lowest_holding_cost(&self) -> f64 {
        self.holding_costs.iter().copied().fold(f64::MAX, f64::min)
    }
}
