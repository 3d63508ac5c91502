//! Lead-time demand `X = D₁ + … + D_K`, tabulated as far as the questions asked of it need.

mod effort;
mod table;

use alloc::format;

pub use self::effort::{MAX_WORK, OVERRUN};
use self::table::Table;
pub use self::table::outcomes;
use crate::demand::{Continuous, Demand};
use crate::error::{Error, ErrorKind};
use crate::limits::{MAX_EXACT_LEVEL, TOLERANCE};
use crate::probability::moments::Moments;
use crate::probability::search::{first, first_between};
use crate::supply::Supply;

/// What a level leaves at the end of a period.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub on_hand: f64,
    pub backorders: f64,
    pub service_level: f64,
}

#[derive(Clone, Debug)]
pub struct LeadTimeDemand {
    pub demand: Demand,
    pub supply: Supply,
    pub moments: Moments,
    /// A level that `X` never passes, to the precision of an `f64`.
    pub ceiling: u64,
    table: Table,
}

impl LeadTimeDemand {
    pub fn new(demand: Demand, supply: Supply) -> Result<Self, Error> {
        check_occurs(&demand)?;
        let moments = demand.moments.compounded(supply.periods_covered());
        Ok(Self { ceiling: effort::ceiling(&demand, &supply), demand, supply, moments, table: Table::default() })
    }

    /// The moments of `X′`, the demand of `K − 1` periods.
    pub fn moments_before_last_period(&self) -> Moments {
        self.demand.moments.compounded(self.supply.periods_covered().plus(Moments::constant(-1.0)))
    }

    pub fn outcome(&mut self, level: u64) -> Result<Outcome, Error> {
        if level >= self.ceiling {
            let on_hand = (level as f64 - self.moments.mean).max(0.0);
            return Ok(Outcome { on_hand, backorders: 0.0, service_level: 1.0 });
        }
        Ok(self.reach(level)?.outcome(level as usize))
    }

    pub fn fill_rate(&mut self, level: u64) -> Result<f64, Error> {
        if level >= self.ceiling { Ok(1.0) } else { Ok(self.reach(level)?.fill_rate(level as usize)) }
    }

    /// `P(X = units)`.
    pub fn mass(&mut self, units: u64) -> Result<f64, Error> {
        if units > self.ceiling { Ok(0.0) } else { Ok(self.reach(units)?.masses[units as usize]) }
    }

    /// The smallest level whose service level is at least `target`.
    pub fn level_for_service(&mut self, target: f64) -> Result<u64, Error> {
        self.first_level(self.guess(target), |table, level| table.outcome(level).service_level >= target - TOLERANCE)
    }

    /// The smallest level whose fill rate is at least `target`.
    pub fn level_for_fill_rate(&mut self, target: f64) -> Result<u64, Error> {
        self.first_level(self.guess_for_fill_rate(target), |table, level| table.fill_rate(level) >= target - TOLERANCE)
    }

    pub fn guess_for_fill_rate(&self, target: f64) -> u64 {
        // Only periods with demand count towards a fill rate.
        self.guess(target).max(self.demand.exceeded((1.0 - target) * self.demand.occurs))
    }

    /// A quick guess at a quantile: the highest of a gamma fit, a long wait, and one large demand.
    pub fn guess(&self, share: f64) -> u64 {
        let (risk, per_period) = (1.0 - share, self.demand.moments.mean);
        let gamma = Continuous::gamma(self.moments.mean, self.moments.sd());
        let fitted = first(|level| gamma.tails(level as f64 + 0.5).below >= share);
        let long_wait = per_period * self.supply.exceeded(risk) as f64;
        let large_demand = self.demand.exceeded(risk) as f64 + self.moments.mean - per_period;
        fitted.max(long_wait.max(large_demand) as u64).min(self.ceiling.saturating_sub(1))
    }

    /// About how many multiplications it takes to tabulate up to `level`.
    pub fn work(&self, level: u64) -> f64 {
        effort::work(&self.demand, &self.supply, level.min(self.ceiling) + 1)
    }

    /// Refuses, before any work is done, a level that is too high or too slow to tabulate.
    pub fn check_affordable(&self, level: u64) -> Result<(), Error> {
        if level >= self.ceiling { Ok(()) } else { check_work(level, self.work(level), MAX_WORK) }
    }

    fn first_level(&mut self, guess: u64, meets: impl Fn(&Table, usize) -> bool) -> Result<u64, Error> {
        let (mut wanted, mut most) = (guess, MAX_WORK);
        loop {
            if let Some(top) = self.table.top() {
                if top >= self.ceiling || meets(&self.table, top as usize) {
                    return Ok(first_between(0, top, |level| meets(&self.table, level as usize)));
                }
                wanted = wanted.max((top + top / 3).min(MAX_EXACT_LEVEL).max(top + 1)).min(self.ceiling);
            }
            self.tabulate(wanted, most)?;
            // A guess that fell short is no reason to refuse after the user has waited.
            most = MAX_WORK * OVERRUN;
        }
    }

    /// The table up to at least `level`, which is at most the ceiling.
    pub fn reach(&mut self, level: u64) -> Result<&Table, Error> {
        if self.table.top().is_none_or(|top| top < level) {
            self.tabulate(level, MAX_WORK * OVERRUN)?;
        }
        Ok(&self.table)
    }

    fn tabulate(&mut self, level: u64, most: f64) -> Result<(), Error> {
        check_work(level, self.work(level), most)?;
        // A margin makes a run of rising questions cost only a few tabulations.
        let top = (level + level / 8 + 16).min(self.ceiling).min(MAX_EXACT_LEVEL);
        self.table = Table::new(&self.demand, &self.supply, self.moments.mean, top as usize + 1);
        Ok(())
    }
}

/// Refuses a case that needs every level up to `level`, at `work` multiplications.
pub fn check_work(level: u64, work: f64, most: f64) -> Result<(), Error> {
    let limit = if level > MAX_EXACT_LEVEL {
        format!("the limit is {MAX_EXACT_LEVEL}")
    } else if work > most {
        format!("that is past the limit of {:.0} billion steps", MAX_WORK / 1e9)
    } else {
        return Ok(());
    };
    let cause = format!(
        "is too large to solve exactly: it needs every stock level up to about {level}, and {limit}. \
             Count in larger units, such as cases or pallets"
    );
    Err(Error::new(ErrorKind::TooLarge, "demand", cause))
}

pub fn check_occurs(demand: &Demand) -> Result<(), Error> {
    // Below this the cube of the mean, which the third moment needs, is too small for an `f64`.
    const RAREST: f64 = 1e-100;
    if demand.occurs >= RAREST {
        return Ok(());
    }
    if demand.moments.mean > 0.0 {
        return Err(Error::new(
            ErrorKind::NoDemand,
            "demand",
            "gives a demand that is 0 but for a chance of under 1e-100, which is too rare to compute",
        ));
    }
    let cause = "gives a demand that is always 0 in whole units, so there is nothing to stock for. \
                 Demand must be above 0 at least now and then";
    Err(Error::new(ErrorKind::NoDemand, "demand", cause))
}
