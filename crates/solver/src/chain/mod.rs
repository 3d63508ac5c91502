//! Stages in series, each supplied by the next. Stage 0 faces the customer.

mod evaluate;
mod grids;
mod optimise;
mod performance;
mod two_stage;

use alloc::{format, vec, vec::Vec};

pub use self::performance::{ChainPerformance, StagePerformance};
pub use self::two_stage::{Decomposition, Search, TwoStage};
use crate::demand::Demand;
use crate::error::{Error, count_within};
use crate::goal::{Aim, Goal};
use crate::lead_time_demand::{LeadTimeDemand, Resolution, Tables};
use crate::limits::MAX_STAGES;
use crate::site::SingleSite;
use crate::supply::Supply;

/// A serial chain with any supply on each link, solved exactly.
///
/// A stage must cover the lead-time demand of its own link, plus what the stage above owes it. Like a
/// [`SingleSite`], a chain keeps what it has computed, and refuses a case that is too large rather than run for long.
///
/// ```
/// use basestock::{Chain, Demand, Goal, Supply};
///
/// let retailer = (Supply::bernoulli(1.0, 1.0)?, 1.0);
/// let distributor = (Supply::bernoulli(0.85, 1.0)?, 0.5);
/// let mut chain = Chain::new(Demand::beta(2.62, 2.62, 20.0)?, &[retailer, distributor], Goal::min_cost(20.0)?)?;
/// assert_eq!(chain.optimal()?.base_stocks(), [17, 22]);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain {
    /// The lead-time demand of the link into each stage.
    links: Vec<LeadTimeDemand>,
    /// For each link, the first with the same supply, which keeps the tables of both.
    keepers: Vec<usize>,
    holding_costs: Vec<f64>,
    goal: Goal,
}

impl Chain {
    /// Each stage is the supply into it and its local holding cost, the customer's end first. On every link but the
    /// first, a lead time is the delivery time itself, since a stage ships before it receives.
    ///
    /// # Errors
    /// As for [`SingleSite::new`], for each stage; there are no stages or more than [`MAX_STAGES`]; or the goal is a
    /// cycle service level.
    pub fn new(demand: Demand, stages: &[(Supply, f64)], goal: Goal) -> Result<Self, Error> {
        count_within("stages", stages.len(), MAX_STAGES)?;
        if matches!(goal.0, Aim::CycleServiceLevel { .. }) {
            return Err(Error::invalid(
                "goal",
                "must be a cost, a service level or a fill rate, since a chain orders in every period",
            ));
        }
        for (index, (_, holding_cost)) in stages.iter().enumerate() {
            let place = |error: Error| {
                if error.field() == "holding_cost" { error.at(format!("stages[{index}].holding_cost")) } else { error }
            };
            goal.check_against(*holding_cost).map_err(place)?;
        }
        let links = stages.iter().map(|(supply, _)| LeadTimeDemand::new(demand.clone(), supply.clone()));
        Ok(Self {
            links: links.collect::<Result<_, _>>()?,
            keepers: keepers(stages.iter().map(|stage| &stage.0)),
            holding_costs: stages.iter().map(|stage| stage.1).collect(),
            goal,
        })
    }

    /// One period's demand at the customer.
    pub fn demand(&self) -> &Demand {
        &self.links[0].demand
    }

    /// Each stage's supply and holding cost.
    pub fn stages(&self) -> impl Iterator<Item = (&Supply, f64)> {
        self.links.iter().zip(&self.holding_costs).map(|(link, &cost)| (&link.supply, cost))
    }

    /// The goal.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The cheapest levels. Under a service goal they are the cheapest for the smallest backorder cost that meets it,
    /// which whole units can leave a little dearer than the cheapest levels that meet it.
    pub fn optimal(&mut self) -> Result<ChainPerformance, Error> {
        self.check_goal()?;
        let (levels, step) = match self.goal.0 {
            // One stage has one level, so the smallest that meets the goal is the cheapest.
            _ if self.links.len() == 1 => {
                let mut site = SingleSite::with_need(self.links[0].clone(), self.holding_costs[0], self.goal)?;
                let optimal = site.optimal()?;
                self.links[0] = site.need;
                (vec![optimal.base_stock], optimal.step)
            }
            Aim::MinCost { backorder_cost } => self.cheapest_levels(backorder_cost)?,
            _ => self.levels_for_target()?,
        };
        let figures = self.outcome(&levels)?;
        Ok(ChainPerformance { step: figures.step.max(step), ..figures })
    }

    /// As [`SingleSite::set_chart_resolution`].
    #[doc(hidden)]
    pub fn set_chart_resolution(&mut self, points: u32) {
        self.links.iter_mut().for_each(|link| link.resolution = Resolution::chart(points));
    }

    /// The tables that this chain has used, for another to [`reuse`](Self::reuse).
    #[doc(hidden)]
    pub fn tables(&self) -> Tables {
        Tables::gather(self.links.iter().flat_map(|link| link.own_tables()).chain(self.links[0].spares.iter()))
    }

    /// Takes over those tables that it would otherwise compute. No answer changes.
    #[doc(hidden)]
    pub fn reuse(&mut self, tables: &Tables) {
        let spares = tables.of(self.demand());
        self.links.iter_mut().for_each(|link| link.spares = spares.clone());
    }

    /// What making the link into `stage` flawless would save per period, with every level set anew. A flawless link
    /// never fails or, for a lead-time table, always takes its shortest time.
    pub fn saving_if_flawless(&self, stage: usize, optimal: &ChainPerformance) -> Result<f64, Error> {
        let link =
            self.links.get(stage).ok_or_else(|| Error::expected("stage", "one of the chain's stages", stage as f64))?;
        if link.supply.is_flawless() {
            return Ok(0.0);
        }
        let mut better = self.clone();
        better.links[stage] = link.with_supply(link.supply.flawless())?;
        better.keepers = keepers(better.links.iter().map(|link| &link.supply));
        Ok(optimal.cost - better.optimal()?.cost)
    }

    fn site(&self, stage: usize, supply: Supply, goal: Goal) -> Result<SingleSite, Error> {
        SingleSite::with_need(self.links[stage].with_supply(supply)?, self.holding_costs[stage], goal)
    }
}

fn keepers<'a>(supplies: impl Iterator<Item = &'a Supply> + Clone) -> Vec<usize> {
    supplies.clone().map(|supply| supplies.clone().take_while(|&earlier| earlier != supply).count()).collect()
}
