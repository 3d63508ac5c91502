//! The models of a supplier, and the variants that are derived from one.

use core::ops::Range;

use crate::error::{Error, check_table, within};
use crate::limits::{MAX_LEAD_TIME, MIN_RELIABILITY};
use crate::probability::points::Points;

/// A supplier. Stock must cover the demand of a protection interval of `K` periods: the nominal lead time, plus the age
/// of any outage under way.
///
/// Lead time (`ℓ`) counts the period of the order itself, so it is the delivery time plus 1: at 1, an order arrives
/// before the same period's demand. A fraction is split between its two neighbours. Each constructor returns an
/// [`Error`] that names the parameter which is outside the [`limits`](crate::limits).
///
/// ```
/// use basestock::Supply;
///
/// // Four deliveries in five come, so a quarter of a period is added to the lead time on average.
/// let supply = Supply::bernoulli(0.8, 2.0)?;
/// assert!((supply.periods_covered().mean - 2.25).abs() < 1e-12);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Supply {
    pub(super) nominal: Points,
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

    /// Lasting outages, as a two-state Markov chain: in each period a working supplier fails with probability `f`, and
    /// a failed one recovers with probability `r`.
    pub fn markov(failure_probability: f64, recovery_probability: f64, lead_time: f64) -> Result<Self, Error> {
        Ok(Self {
            failure: within("failure_probability", failure_probability, 0.0, 1.0)?,
            recovery: within("recovery_probability", recovery_probability, MIN_RELIABILITY, 1.0)?,
            nominal: Points::around(within("lead_time", lead_time, 1.0, MAX_LEAD_TIME)?),
            review: 1,
            kind: Kind::Markov,
        })
    }

    /// Lead times with their probabilities. Results are exact where orders never overtake one another.
    pub fn lead_time_table(periods: &[f64], probabilities: &[f64]) -> Result<Self, Error> {
        check_table("periods", periods, probabilities, 1.0, MAX_LEAD_TIME)?;
        let nominal = Points::table(periods, probabilities);
        Ok(Self { nominal, failure: 0.0, recovery: 1.0, review: 1, kind: Kind::Table })
    }

    /// The share of periods in which the supplier is out.
    pub(crate) fn down(&self) -> f64 {
        self.failure / (self.failure + self.recovery)
    }

    /// Whether successive deliveries are dependent, unlike those of Bernoulli supply.
    pub(crate) fn has_lasting_outages(&self) -> bool {
        self.failure > 0.0 && (self.failure + self.recovery - 1.0).abs() > 1e-15
    }

    /// The chance that the next delivery is missed.
    pub(crate) fn miss_probability(&self, is_out: bool) -> f64 {
        if is_out { 1.0 - self.recovery } else { self.failure }
    }

    /// The shortest lead time.
    pub(crate) fn shortest_lead_time(&self) -> u64 {
        self.nominal.lowest()
    }

    /// The nominal lead time, if there is only one.
    pub(crate) fn only_lead_time(&self) -> Option<u64> {
        (self.nominal.masses().len() == 1).then(|| self.nominal.lowest())
    }

    pub(super) fn is_table(&self) -> bool {
        self.kind == Kind::Table
    }

    /// A supplier without outages whose protection interval has this distribution.
    pub(super) fn covering(periods: Points, review: u64) -> Self {
        Self { nominal: periods, failure: 0.0, recovery: 1.0, review, kind: Kind::Table }
    }

    /// The mean lead time, without outages.
    pub(crate) fn lead_time_without_outages(&self) -> f64 {
        self.nominal.moments().mean
    }

    /// The longest lead time, without outages.
    pub(crate) fn longest_lead_time(&self) -> u64 {
        self.nominal.highest()
    }

    /// Whether every order arrives before the same period's demand.
    pub(crate) fn is_immediate(&self) -> bool {
        self.is_flawless() && self.nominal.highest() == 1
    }

    /// The reliability `α`, if this is the dissertation's supplier: Bernoulli supply with a lead time of 1.
    pub(crate) fn plain_reliability(&self) -> Option<f64> {
        match self.kind {
            Kind::Bernoulli => (self.nominal.highest() == 1).then_some(self.recovery),
            Kind::Markov | Kind::Table => None,
        }
    }

    /// The same supplier with an order every `review` periods. Its lead time includes a wait since the last due
    /// delivery, which is equally likely to be any of `waits`.
    pub(crate) fn reviewed(&self, review: u64, waits: Range<u64>) -> Self {
        let shortest = self.nominal.lowest() + waits.start;
        let longest = self.nominal.highest() + waits.end - 1;
        let weights = (shortest..=longest).map(|periods| {
            // The range of lead times that add up to `periods` with one of the waits.
            let first = self.nominal.count_up_to(periods.saturating_sub(waits.end));
            let end = self.nominal.count_up_to(periods.saturating_sub(waits.start));
            let weight = self.nominal.masses()[first..end].iter().map(|point| point.mass).sum();
            (periods as f64, weight)
        });
        Self { nominal: Points::split(weights), review, ..self.clone() }
    }

    /// A supplier whose protection interval is the time between two deliveries that come, with a delivery due every
    /// `review` periods.
    pub(crate) fn between_deliveries(&self, review: u64) -> Self {
        Self { nominal: Points::around(1.0), ..self.clone() }.until_next_delivery(review)
    }

    /// A supplier whose protection interval runs from the last order that a delivery brings to the next delivery that
    /// comes.
    pub(crate) fn until_next_delivery(&self, review: u64) -> Self {
        // The delivery after one that came is missed with the probability `f`, which differs from the share of time
        // spent out if outages last. The failure probability is set so that this share equals `f`.
        let failure = if self.has_lasting_outages() {
            (self.failure * self.recovery / (1.0 - self.failure)).min(f64::MAX)
        } else {
            self.failure
        };
        Self { failure, ..self.reviewed(review, review - 1..review) }
    }

    /// The probability that an order arrives in its own period, and a supplier whose protection interval is the time in
    /// transit of the other orders, if there are any.
    pub(crate) fn time_in_transit(&self) -> (f64, Option<Self>) {
        let longer = self.nominal.masses().iter().filter(|point| point.value > 1);
        let times = longer.map(|point| ((point.value - 1) as f64, point.mass));
        let in_transit = (self.nominal.highest() > 1).then(|| Self::covering(Points::split(times), 1));
        (self.nominal.tails(1).below, in_transit)
    }

    /// The same supplier without outages. A table always takes its shortest time.
    pub(crate) fn flawless(&self) -> Self {
        let nominal = match self.kind {
            Kind::Bernoulli | Kind::Markov => self.nominal.clone(),
            Kind::Table => Points::around(self.nominal.lowest() as f64),
        };
        Self { nominal, failure: 0.0, recovery: 1.0, review: self.review, kind: Kind::Markov }
    }

    pub(crate) fn is_flawless(&self) -> bool {
        match self.kind {
            Kind::Bernoulli | Kind::Markov => self.failure == 0.0,
            Kind::Table => self.nominal.masses().len() == 1,
        }
    }
}
