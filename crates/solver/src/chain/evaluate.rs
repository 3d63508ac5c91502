//! What given levels give, from the top of the chain down: `Y = B + X`, and `(Y − S)⁺` is the next stage's `B`.

use alloc::{format, vec, vec::Vec};

use super::Chain;
use crate::error::{Error, ErrorKind, within};
use crate::lead_time_demand::{LeadTimeDemand, MAX_WORK, Outcome, check_work, outcomes};
use crate::limits::MAX_AMOUNT;
use crate::probability::series::{Cut, Series};
use crate::probability::sum::Sum;

/// What a chain's levels give in the long run, per period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChainPerformance {
    /// The customer's end first.
    pub stages: Vec<StagePerformance>,
    /// The stages' costs plus the pipeline cost.
    pub cost: f64,
    /// For stock on its way between stages, at the sender's rate. Levels do not change it.
    pub pipeline_cost: f64,
    /// For units owed to customers; 0 under a service goal. It is part of the first stage's cost.
    pub backorder_cost: f64,
    /// The share of periods that end without a shortage at the customer.
    pub service_level: f64,
    /// The share of customers' demand that is met at once.
    pub fill_rate: f64,
    /// The share of demand that vanishes past a backlog cap; 0 without caps.
    pub lost_share: f64,
}

/// One stage's part in a chain.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StagePerformance {
    /// The local level.
    pub base_stock: u64,
    /// The sum of this level and all those below it.
    pub echelon_base_stock: u64,
    /// Units on hand.
    pub on_hand: f64,
    /// Units owed to the next stage down, or to customers.
    pub backorders: f64,
    /// Holding cost, and at the customer's end the backorder cost.
    pub cost: f64,
}

impl ChainPerformance {
    /// The local levels.
    pub fn base_stocks(&self) -> Vec<u64> {
        self.stages.iter().map(|stage| stage.base_stock).collect()
    }

    /// By how many percent this costs more than `other`, unless that costs nothing.
    pub fn percent_over(&self, other: &Self) -> Option<f64> {
        Some(100.0 * ((self.cost - other.cost) / other.cost)).filter(|percent| percent.is_finite())
    }
}

/// What a stage owes the one below it.
struct Backlog {
    masses: Series,
    mean: f64,
    /// The probability that it is above 0.
    occurs: f64,
}

impl Backlog {
    fn none() -> Self {
        Self { masses: Series::unit(), mean: 0.0, occurs: 0.0 }
    }
}

impl Chain {
    /// What these local levels give.
    pub fn evaluate(&mut self, base_stocks: &[u64]) -> Result<ChainPerformance, Error> {
        self.check_levels(base_stocks)?;
        self.outcome(base_stocks)
    }

    /// Fails at once where the levels do not fit the chain, or are too much work to evaluate.
    pub fn check_levels(&self, base_stocks: &[u64]) -> Result<(), Error> {
        if base_stocks.len() != self.links.len() {
            let (wanted, given) = (self.links.len(), base_stocks.len());
            return Err(Error::invalid(
                "base_stocks",
                format!("must have one entry for each of the {wanted} stages, but has {given}"),
            ));
        }
        for (index, &level) in base_stocks.iter().enumerate() {
            within("", level as f64, 0.0, MAX_AMOUNT).map_err(|error| error.at(format!("base_stocks[{index}]")))?;
        }
        let tops = self.tops(base_stocks);
        let work = self.links.iter().zip(&tops).filter_map(|(link, top)| Some(stage_work(link, (*top)?))).sum();
        check_work(tops.into_iter().flatten().max().unwrap_or(0), work, MAX_WORK).map_err(|_| {
            Error::new(
                ErrorKind::TooLarge,
                "base_stocks",
                "are too high to evaluate exactly for demand that spreads this widely",
            )
        })
    }

    /// How far each stage's need must be tabulated. A stage that can never run short needs no table.
    fn tops(&self, levels: &[u64]) -> Vec<Option<u64>> {
        let (mut ceilings, mut most_owed) = (vec![0; levels.len()], 0_u64);
        for stage in (0..levels.len()).rev() {
            ceilings[stage] = most_owed.saturating_add(self.links[stage].ceiling);
            most_owed = ceilings[stage].saturating_sub(levels[stage]);
        }
        let mut below = 0;
        let top = |(&level, ceiling): (&u64, u64)| {
            let top = (level < ceiling).then(|| (level + below).min(ceiling));
            below = top.unwrap_or(0);
            top
        };
        levels.iter().zip(ceilings).map(top).collect()
    }

    pub(super) fn outcome(&mut self, levels: &[u64]) -> Result<ChainPerformance, Error> {
        let (mut owed, mut fill_rate, mut stages) = (Backlog::none(), 1.0, Vec::new());
        for (stage, top) in self.tops(levels).into_iter().enumerate().rev() {
            let (link, level) = (&mut self.links[stage], levels[stage]);
            let mean = owed.mean + link.moments.mean;
            let Some(top) = top else {
                stages.push(Outcome { on_hand: (level as f64 - mean).max(0.0), backorders: 0.0, service_level: 1.0 });
                owed = Backlog::none();
                continue;
            };
            let (level, cut) = (level as usize, Cut { length: top as usize + 1, negligible: link.demand.negligible() });
            let occurs = owed.occurs + (1.0 - owed.occurs) * link.supply.any_period(link.demand.occurs);
            let table = link.reach(top.min(link.ceiling))?;
            let with_owed = |masses: &[f64]| Series::of(masses, cut).times(&owed.masses, cut).masses(cut.length);
            if stage == 0 {
                fill_rate = table.fill_rate_after(&with_owed(&table.masses_before), level);
            }
            let mut need = with_owed(&table.masses);
            stages.extend(outcomes(&need, mean, occurs).nth(level));
            let (outcome, occurs) =
                (stages[stages.len() - 1], (occurs - Sum::of(need[1..=level].iter().copied())).max(0.0));
            need[level] = outcome.service_level;
            owed = Backlog { masses: Series::of(&need[level..], cut), mean: outcome.backorders, occurs };
        }
        stages.reverse();
        let in_transit: Vec<f64> = self.links.iter().map(|link| link.moments.mean).collect();
        Ok(self.priced(levels, &stages, &in_transit, fill_rate))
    }

    pub(super) fn priced(
        &self,
        levels: &[u64],
        stages: &[Outcome],
        in_transit: &[f64],
        fill_rate: f64,
    ) -> ChainPerformance {
        let backorder_cost = self.goal.backorder_cost() * stages[0].backorders;
        let pipeline_cost = Sum::of(in_transit.iter().zip(&self.holding_costs[1..]).map(|(units, cost)| units * cost));
        let (service_level, mut echelon_base_stock) = (stages[0].service_level, 0);
        let stage = |(index, &Outcome { on_hand, backorders, .. }): (usize, &Outcome)| {
            echelon_base_stock += levels[index];
            let cost = self.holding_costs[index] * on_hand + if index == 0 { backorder_cost } else { 0.0 };
            StagePerformance { base_stock: levels[index], echelon_base_stock, on_hand, backorders, cost }
        };
        let stages: Vec<_> = stages.iter().enumerate().map(stage).collect();
        let cost = pipeline_cost + Sum::of(stages.iter().map(|stage| stage.cost));
        ChainPerformance { stages, cost, pipeline_cost, backorder_cost, service_level, fill_rate, lost_share: 0.0 }
    }
}

/// About how many multiplications it takes to tabulate a link up to `top` and add a backlog to it.
pub(super) fn stage_work(link: &LeadTimeDemand, top: u64) -> f64 {
    link.work(top) + top as f64 * top.min(link.ceiling) as f64 / 2.0
}
