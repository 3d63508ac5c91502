//! The supplier, and the number of periods of demand that stock must cover because of it.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use libm::{ceil, expm1, log, log1p};

use crate::error::{Error, within};
use crate::limits::{MAX_LEAD_TIME, MIN_RELIABILITY};
use crate::probability::{moments::Moments, points::Points, random::Random, search::first};

/// A supplier. Stock must cover `K` periods of demand: the nominal lead time, plus the age of any outage under way.
///
/// Lead time (`ℓ`) counts the period of the order itself, so it is the delivery time plus 1: at 1, an order arrives
/// before the same period's demand. A fraction is split between its two neighbours. Each constructor returns an
/// [`Error`] that names the parameter which is outside the [`limits`](crate::limits).
#[derive(Clone, Debug, PartialEq)]
pub struct Supply {
    pub(crate) nominal: Points,
    pub(crate) failure: f64,
    pub(crate) recovery: f64,
    /// Periods between orders, and so the length of one step of an outage.
    pub(crate) review: u64,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Bernoulli,
    Markov,
    Table,
}

impl Supply {
    /// Each period, with probability `reliability` (`α`), the supplier delivers all that is due; otherwise nothing.
    pub fn bernoulli(reliability: f64, lead_time: f64) -> Result<Self, Error> {
        let reliability = within("reliability", reliability, MIN_RELIABILITY, 1.0)?;
        Ok(Self { kind: Kind::Bernoulli, ..Self::markov(1.0 - reliability, reliability, lead_time)? })
    }

    /// Outages that last: each period a working supplier fails with probability `f`, and a failed one recovers with
    /// probability `r`.
    pub fn markov(failure_probability: f64, recovery_probability: f64, lead_time: f64) -> Result<Self, Error> {
        Ok(Self {
            failure: within("failure_probability", failure_probability, 0.0, 1.0)?,
            recovery: within("recovery_probability", recovery_probability, MIN_RELIABILITY, 1.0)?,
            nominal: Points::split([(within("lead_time", lead_time, 1.0, MAX_LEAD_TIME)?, 1.0)]),
            review: 1,
            kind: Kind::Markov,
        })
    }

    /// Lead times with their probabilities. Results are exact where orders never overtake one another.
    pub fn lead_time_table(periods: &[f64], probabilities: &[f64]) -> Result<Self, Error> {
        let nominal = Points::table("periods", periods, probabilities, 1.0, MAX_LEAD_TIME)?;
        Ok(Self { nominal, failure: 0.0, recovery: 1.0, review: 1, kind: Kind::Table })
    }

    /// The moments of `K`, the number of periods of demand that stock must cover.
    pub fn periods_covered(&self) -> Moments {
        let (down, r) = (self.down(), self.recovery);
        let outage =
            Moments { mean: 1.0 / r, variance: (1.0 - r) / (r * r), third: (1.0 - r) * (2.0 - r) / (r * r * r) };
        let delay = Moments::mixed([(1.0 - down, Moments::constant(0.0)), (down, outage)].into_iter());
        self.nominal.moments().plus(Moments::constant(self.review as f64).compounded(delay))
    }

    /// The share of periods in which the supplier is out.
    pub(crate) fn down(&self) -> f64 {
        self.failure / (self.failure + self.recovery)
    }

    /// `α`, for the dissertation's supplier: independent misses and a lead time of 1.
    pub(crate) fn plain_reliability(&self) -> Option<f64> {
        (self.kind == Kind::Bernoulli && self.nominal.highest() == 1).then_some(self.recovery)
    }

    /// With an order every `review` periods, in a period that is equally likely to be any of `waits` after a delivery
    /// was due.
    pub(crate) fn reviewed(&self, review: u64, waits: Range<u64>) -> Self {
        let masses = (self.nominal.lowest() + waits.start..self.nominal.highest() + waits.end).map(|periods| {
            let [fewer, more] =
                [waits.end, waits.start].map(|wait| self.nominal.count_up_to(periods.saturating_sub(wait)));
            (periods as f64, self.nominal.masses()[fewer..more].iter().map(|row| row.1).sum())
        });
        let nominal = Points::split(masses);
        Self { nominal, review, ..self.clone() }
    }

    /// The same supplier without outages. A table always takes its shortest time.
    pub(crate) fn flawless(&self) -> Self {
        let shortest = || Points::split([(self.nominal.lowest() as f64, 1.0)]);
        let nominal = if self.kind == Kind::Table { shortest() } else { self.nominal.clone() };
        Self { nominal, failure: 0.0, recovery: 1.0, review: self.review, kind: Kind::Markov }
    }

    pub(crate) fn is_flawless(&self) -> bool {
        self.failure == 0.0 && (self.kind != Kind::Table || self.nominal.masses().len() == 1)
    }

    /// A `K` that is exceeded with a probability of at most `2·risk`.
    pub(crate) fn exceeded(&self, risk: f64) -> u64 {
        first(|periods| self.nominal.tails(periods).above <= risk) + self.review * self.delay_exceeded(risk)
    }

    /// The smallest number of missed deliveries that is exceeded with a probability of at most `risk`.
    fn delay_exceeded(&self, risk: f64) -> u64 {
        if self.down() <= risk {
            return 0;
        }
        (ceil(log(risk / self.down()) / log1p(-self.recovery)) as u64).max(1)
    }

    /// `(k, P(K = k))`, but for a tail of `negligible` mass. Nothing if `K` can pass `most`.
    pub(crate) fn masses(&self, negligible: f64, most: u64) -> Option<Vec<(u64, f64)>> {
        let last = self.nominal.highest() + self.review * self.delay_exceeded(negligible);
        let (review, down) = (self.review as usize, self.down());
        let mut masses = vec![0.0; (last <= most).then_some(last as usize + 1)?];
        self.nominal.masses().iter().for_each(|&(periods, share)| masses[periods as usize] = share);
        let mut delayed = vec![0.0; masses.len()];
        for periods in review..masses.len() {
            let earlier = periods - review;
            delayed[periods] = self.recovery * masses[earlier] + (1.0 - self.recovery) * delayed[earlier];
        }
        let mixed = masses.iter().zip(delayed).map(|(mass, delayed)| (1.0 - down) * mass + down * delayed);
        Some((0..).zip(mixed).filter(|row| row.1 > 0.0).collect())
    }

    /// The chance that at least one of `K` periods has an event that each has with probability `chance`.
    pub(crate) fn any_period(&self, chance: f64) -> f64 {
        let in_any = |periods: u64| -expm1(periods as f64 * log1p(-chance));
        let nominal: f64 = self.nominal.masses().iter().map(|&(periods, share)| share * in_any(periods)).sum();
        let per_order = in_any(self.review);
        let delay = self.down() * per_order / (self.recovery + (1.0 - self.recovery) * per_order);
        (nominal + (1.0 - nominal) * delay).min(1.0)
    }
}

/// Draws of `K`.
pub struct PeriodsSampler<'a> {
    supply: &'a Supply,
    down: f64,
    log_still_down: f64,
}

impl<'a> PeriodsSampler<'a> {
    pub fn new(supply: &'a Supply) -> Self {
        Self { supply, down: supply.down(), log_still_down: log1p(-supply.recovery) }
    }

    #[inline]
    pub fn draw(&self, random: &mut Random) -> u64 {
        let nominal = &self.supply.nominal;
        let periods = if let [(only, _)] = nominal.masses() { *only } else { nominal.invert(random.uniform()) };
        let risk = 1.0 - random.uniform();
        if self.down <= risk {
            return periods;
        }
        periods + self.supply.review * (ceil(log(risk / self.down) / self.log_still_down) as u64).max(1)
    }
}
