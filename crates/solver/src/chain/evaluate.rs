//! What given levels give, from the top of the chain down: `Y = B + X`, and `(Y − S)⁺` is the next stage's `B`.

use alloc::{format, vec, vec::Vec};

use super::{Chain, ChainPerformance, grids::Grids};
use crate::error::{Error, ErrorKind, within};
use crate::lead_time_demand::{MAX_WORK, OVERRUN, Outcome, Outcomes, check_work};
use crate::limits::MAX_AMOUNT;
use crate::probability::search::gcd;
use crate::probability::series::{Cut, Series};

/// The need of the stage above, which owes what passes its level.
struct Upstream {
    need: Outcomes,
    level: u64,
    step: u64,
}

impl Chain {
    /// What these local levels give.
    pub fn evaluate(&mut self, base_stocks: &[u64]) -> Result<ChainPerformance, Error> {
        self.check_levels(base_stocks)?;
        self.outcome(base_stocks)
    }

    /// Fails at once where the levels do not fit the chain, or are too much work to evaluate.
    #[doc(hidden)]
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
        check_work(0, self.evaluation_work(base_stocks), MAX_WORK).map_err(|_| {
            Error::new(
                ErrorKind::TooLarge,
                "base_stocks",
                "are too high: evaluating them would take more than a few seconds",
            )
        })
    }

    /// About how many multiplications it takes to evaluate the levels.
    fn evaluation_work(&self, levels: &[u64]) -> f64 {
        match (&self.links[..], levels) {
            ([link], &[level]) if level < link.ceiling => link.work(level),
            _ => self.grids_to_evaluate(levels).work(2.0),
        }
    }

    /// About how many multiplications it takes to evaluate the levels once the links are tabulated; infinite where
    /// they do not fit the chain.
    #[doc(hidden)]
    pub fn effort_to_evaluate(&self, base_stocks: &[u64]) -> f64 {
        let fits = base_stocks.len() == self.links.len() && base_stocks.iter().all(|&level| level as f64 <= MAX_AMOUNT);
        if fits { self.grids_to_evaluate(base_stocks).pass } else { f64::INFINITY }
    }

    fn grids_to_evaluate(&self, levels: &[u64]) -> Grids {
        self.grids(
            self.tops(levels),
            levels.iter().fold(self.demand().divisor, |unit, &level| gcd(unit, level)),
            self.rounds(),
        )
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
        let in_transit: Vec<f64> = self.links.iter().map(|link| link.moments.mean).collect();
        if let ([link], &[level]) = (&mut self.links[..], levels) {
            let (outcome, fill_rate, step) = (link.outcome(level)?, link.fill_rate(level)?, link.coarseness(level)?);
            return Ok(ChainPerformance { step, ..self.priced(levels, &[outcome], &in_transit, fill_rate) });
        }
        let grids = self.grids_to_evaluate(levels);
        check_work(levels.iter().sum(), grids.work(2.0), MAX_WORK * OVERRUN)?;
        let (mut upstream, mut fill_rate, mut stages) = (None::<Upstream>, 1.0, Vec::<Outcome>::new());
        for (stage, grid) in grids.stages.iter().enumerate().rev() {
            let (level, mean) =
                (levels[stage], stages.last().map_or(0.0, |above| above.backorders) + in_transit[stage]);
            let (Some((step, cut)), above) = (*grid, upstream.take()) else {
                stages.push(Outcome { on_hand: (level as f64 - mean).max(0.0), backorders: 0.0, service_level: 1.0 });
                continue;
            };
            let (owed, owes) = above.map_or((Series::at_zero(1.0), 0.0), |above| above.backlog(step, cut));
            let table = self.link_table(stage, step, cut);
            if stage == 0 {
                let met = |(weight, part): (f64, &Series)| {
                    weight * table.per_period.share_met(&part.times(&owed, cut), level)
                };
                fill_rate = table.before().map(met).sum::<f64>().min(1.0);
            }
            let occurs = owes + (1.0 - owes) * table.outcomes.above(0);
            let need =
                Outcomes::new(table.outcomes.masses().times(&owed, cut), (step, step > grids.unit), mean, occurs);
            stages.push(need.at(level));
            upstream = Some(Upstream { need, level, step });
        }
        stages.reverse();
        Ok(ChainPerformance { step: grids.coarseness(), ..self.priced(levels, &stages, &in_transit, fill_rate) })
    }
}

impl Upstream {
    /// What it owes, on the grid of the stage below, and the probability that this is above 0.
    fn backlog(&self, step: u64, cut: Cut) -> (Series, f64) {
        let masses = self.need.masses();
        let (next, gap) = (self.level / self.step + 1, self.step - self.level % self.step);
        let moved_to_zero = masses.mass(next) * step.saturating_sub(gap) as f64 / step as f64;
        let owes = (self.need.above(self.level) - moved_to_zero).max(0.0);
        (masses.regridded(self.step, self.level, step, cut), owes)
    }
}
