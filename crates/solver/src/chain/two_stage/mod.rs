//! The dissertation's chapter 4: a retailer, and a distributor whose supplier misses periods.

mod capped;
mod decentralised;
mod decomposition;
mod search;

use alloc::{collections::BTreeMap, format};

pub use self::decomposition::Decomposition;
pub use self::search::Search;
use super::{Chain, ChainPerformance};
use crate::error::{Error, within};
use crate::lead_time_demand::MAX_WORK;
use crate::limits::MAX_BACKLOG_CAP;

/// The dissertation's system, with its own ways to the optimum. Levels are `[retailer, distributor]`.
///
/// [`Chain::optimal`] gives the exact optimum of any chain, and far sooner. This is for study and comparison.
#[derive(Clone, Debug)]
pub struct TwoStage {
    chain: Chain,
    /// `α`.
    reliability: f64,
    backlog_caps: Option<[u64; 2]>,
    costs: BTreeMap<[u64; 2], f64>,
    /// The multiplications left to the present call, which end a search that was accepted but turns out long.
    work_left: f64,
}

impl TwoStage {
    /// With `backlog_caps` (`G₁`, `G₂`), levels are priced on the dissertation's two-dimensional Markov chain, where
    /// demand past a cap vanishes at no cost. Without, they are priced exactly.
    ///
    /// # Errors
    /// The chain is not the dissertation's: two stages, a cost goal, a link into the retailer that never fails,
    /// Bernoulli supply into the distributor, and both lead times 1. Or a cap is not from 1 to [`MAX_BACKLOG_CAP`].
    pub fn new(chain: Chain, backlog_caps: Option<[u64; 2]>) -> Result<Self, Error> {
        let lacking =
            |what| Error::invalid("chain", format!("applies only to the dissertation's system, which has {what}"));
        let [retailer, distributor] = &chain.links[..] else { return Err(lacking("two stages")) };
        if chain.goal.backorder_cost() == 0.0 {
            return Err(lacking("a cost goal"));
        }
        if !retailer.supply.is_flawless() || retailer.supply.nominal.highest() > 1 {
            return Err(lacking("a link into the first stage that never fails and has the shortest lead time, 1"));
        }
        let reliability = distributor.supply.plain_reliability();
        let reliability =
            reliability.ok_or_else(|| lacking("independent misses and a lead time of 1 into the second stage"))?;
        for (index, &cap) in backlog_caps.iter().flatten().enumerate() {
            within(&format!("backlog_caps[{index}]"), cap as f64, 1.0, MAX_BACKLOG_CAP as f64)?;
        }
        Ok(Self { chain, reliability, backlog_caps, costs: BTreeMap::new(), work_left: 0.0 })
    }

    /// What the levels give, on the capped chain if there are caps.
    pub fn evaluate(&mut self, base_stocks: [u64; 2]) -> Result<ChainPerformance, Error> {
        self.work_left = MAX_WORK;
        self.price(base_stocks)
    }

    fn price(&mut self, base_stocks: [u64; 2]) -> Result<ChainPerformance, Error> {
        match self.backlog_caps {
            Some(caps) => self.evaluate_capped(base_stocks, caps),
            None => self.chain.evaluate(&base_stocks),
        }
    }

    /// About how many multiplications it takes to evaluate the levels.
    #[doc(hidden)]
    pub fn effort(&self, base_stocks: [u64; 2]) -> f64 {
        self.backlog_caps
            .map_or_else(|| self.chain.effort_to_evaluate(&base_stocks), |caps| self.capped_work(base_stocks, caps))
    }

    fn spend(&mut self, work: f64) -> Result<(), Error> {
        self.work_left -= work;
        if self.work_left >= 0.0 { Ok(()) } else { Err(too_large("takes too many steps for this case")) }
    }
}

fn too_large(cause: impl core::fmt::Display) -> Error {
    let cause = format!("{cause}. Leave it out: the exact optimum needs no search and no caps");
    Error::new(crate::ErrorKind::TooLarge, "chain", cause)
}
