//! From a supplier's record to a lead-time table, and to Bernoulli and Markov supply.

use alloc::{format, vec::Vec};

use libm::{floor, pow, sqrt};

use super::whole_periods;
use crate::error::{Error, all_within, count_within, within};
use crate::limits::{MAX_LEAD_TIME, MAX_OBSERVATIONS, MIN_RELIABILITY};
use crate::probability::points::Points;

/// The normal quantile for a two-sided 95% interval.
const Z: f64 = 1.959_963_984_540_054;
/// The Kolmogorov–Smirnov bound at 5%, times the root of the number of observations.
const CHANCE_DISTANCE: f64 = 1.36;

/// Three descriptions of one supplier. Lead times are `L`, the delivery time plus 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SupplyFit {
    /// The lead times seen, in whole periods and rising, for [`Supply::lead_time_table`](crate::Supply).
    pub periods: Vec<f64>,
    /// The share of each of `periods`.
    pub probabilities: Vec<f64>,
    /// Independent misses. The reliability `α` is its `recovery_probability`.
    pub bernoulli: OutageFit,
    /// Outages that last.
    pub markov: OutageFit,
    /// A 95% Wilson interval on the Bernoulli reliability.
    pub reliability_interval: (f64, f64),
}

/// Fitted supply with outages. Its probabilities are per order.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OutageFit {
    /// The nominal lead time `ℓ`.
    pub lead_time: f64,
    /// `f`.
    pub failure_probability: f64,
    /// `r`.
    pub recovery_probability: f64,
    /// The largest gap between the fitted and the observed cumulative distribution of lead time: 0 is a perfect fit.
    pub distance: f64,
    /// Whether chance could explain that gap, by the Kolmogorov–Smirnov bound. The bound is lenient for fitted
    /// parameters, so `false` is the firmer verdict.
    pub is_plausible: bool,
}

impl SupplyFit {
    /// Fits times from order to shelf, in periods, for an order every `review_period`.
    ///
    /// The nominal time is the percentile, up to the median, that fits best, so that one rushed order does not set it.
    /// The probabilities match the mean delay beyond it, and for Markov supply also the share of orders delayed.
    ///
    /// # Errors
    /// If there are no times, or an input is outside the [`limits`](crate::limits).
    pub fn from_delivery_times(delivery_times: &[f64], review_period: u32) -> Result<Self, Error> {
        all_within("delivery_times", delivery_times, 0.0, MAX_LEAD_TIME - 1.0)?;
        let review = whole_periods("review_period", review_period)? as f64;
        let mut lead_times: Vec<f64> = delivery_times.iter().map(|time| time + 1.0).collect();
        lead_times.sort_unstable_by(f64::total_cmp);
        let count = lead_times.len() as f64;
        let seen = Seen::new(&lead_times, review, count);

        let fits_from = |nominal: f64| {
            let delays = || lead_times.iter().map(|time| (time - nominal).max(0.0) / review);
            let mean = delays().sum::<f64>() / count;
            let down = delays().map(|delay| delay.min(1.0)).sum::<f64>() / count;
            let reliability = (1.0 / (1.0 + mean)).max(MIN_RELIABILITY);
            let (failure, recovery) = markov_matching(down, mean);
            [seen.judge(nominal, 1.0 - reliability, reliability), seen.judge(nominal, failure, recovery)]
        };
        let mut nominals: Vec<f64> = (0..=50).map(|share| lead_times[(lead_times.len() - 1) * share / 100]).collect();
        nominals.dedup();
        let closer = |best: OutageFit, other: OutageFit| if other.distance < best.distance { other } else { best };
        let others = nominals[1..].iter().map(|&nominal| fits_from(nominal));
        let [bernoulli, markov] =
            others.fold(fits_from(nominals[0]), |best, other| [closer(best[0], other[0]), closer(best[1], other[1])]);
        // Each delivery is the one success in a run of tries.
        Ok(seen.into_fit(bernoulli, markov, count / bernoulli.recovery_probability))
    }

    /// Fits a log, oldest first, of whether the supplier delivered at each order. `delivery_time` is the usual time
    /// from order to shelf in periods, which such a log does not show.
    ///
    /// # Errors
    /// If the supplier hardly ever delivered, or an input or an outage is outside the [`limits`](crate::limits).
    pub fn from_outcomes(delivered: &[bool], delivery_time: f64, review_period: u32) -> Result<Self, Error> {
        count_within("delivered", delivered.len(), MAX_OBSERVATIONS)?;
        let nominal = within("delivery_time", delivery_time, 0.0, MAX_LEAD_TIME - 1.0)? + 1.0;
        let review = whole_periods("review_period", review_period)? as f64;
        let (mut lead_times, mut age, mut outages, mut misses) = (Vec::new(), 0.0, 0.0, 0.0);
        for &came in delivered {
            age = if came { 0.0 } else { age + 1.0 };
            outages += f64::from(age == 1.0);
            misses += f64::from(!came);
            lead_times.push(nominal + review * age);
        }
        let count = delivered.len() as f64;
        let reliability = (count - misses) / count;
        let (failure, recovery) =
            if misses == 0.0 { (0.0, 1.0) } else { ((outages / (count - misses)).min(1.0), outages / misses) };
        if reliability.min(recovery) < MIN_RELIABILITY || lead_times.iter().any(|&time| time > MAX_LEAD_TIME) {
            let cause = format!("has too few deliveries, or too long an outage, to fit: {misses} of {count} missed");
            return Err(Error::invalid("delivered", cause));
        }
        // Outcomes that come in runs tell less than as many independent ones.
        let independent = count * ((failure + recovery) / (2.0 - failure - recovery)).min(1.0);
        let independent = if misses == 0.0 { count } else { independent };
        let seen = Seen::new(&lead_times, review, independent);
        let bernoulli = seen.judge(nominal, 1.0 - reliability, reliability);
        let markov = seen.judge(nominal, failure, recovery);
        Ok(seen.into_fit(bernoulli, markov, independent))
    }
}

/// The `f` and `r` that delay a share `down` of orders, by `mean` orders over all.
fn markov_matching(down: f64, mean: f64) -> (f64, f64) {
    if down == 0.0 {
        return (0.0, 1.0);
    }
    let recovery = (down / mean).clamp(MIN_RELIABILITY, 1.0);
    if down * recovery <= 1.0 - down {
        return (down * recovery / (1.0 - down), recovery);
    }
    // No chain is down so often in outages so short. Keep the mean, which is 1/(r(1 + r)) at f = 1.
    (1.0, ((sqrt(1.0 + 4.0 / mean) - 1.0) / 2.0).clamp(MIN_RELIABILITY, 1.0))
}

/// The observed lead times, against which a fit is judged.
struct Seen {
    table: Points,
    review: f64,
    independent: f64,
}

impl Seen {
    fn new(lead_times: &[f64], review: f64, independent: f64) -> Self {
        Self { table: Points::split(lead_times.iter().map(|&time| (time, 1.0))), review, independent }
    }

    fn judge(&self, lead_time: f64, failure: f64, recovery: f64) -> OutageFit {
        let down = failure / (failure + recovery);
        let delay_exceeds =
            |slack: f64| if slack < 0.0 { 1.0 } else { down * pow(1.0 - recovery, floor(slack / self.review)) };
        let (whole, fraction) = (floor(lead_time), lead_time - floor(lead_time));
        let gap = |periods: u64| {
            let slack = periods as f64 - whole;
            let fitted = (1.0 - fraction) * delay_exceeds(slack) + fraction * delay_exceeds(slack - 1.0);
            (fitted - self.table.tails(periods).above).abs()
        };
        let distance = (1..=self.table.highest()).map(gap).fold(0.0, f64::max);
        let is_plausible = distance <= CHANCE_DISTANCE / sqrt(self.independent);
        OutageFit { lead_time, failure_probability: failure, recovery_probability: recovery, distance, is_plausible }
    }

    fn into_fit(self, bernoulli: OutageFit, markov: OutageFit, tries: f64) -> SupplyFit {
        let (share, prior) = (bernoulli.recovery_probability, Z * Z / tries);
        let centre = (share + prior / 2.0) / (1.0 + prior);
        let reach = sqrt(prior * share * (1.0 - share) + prior * prior / 4.0) / (1.0 + prior);
        let reliability_interval = ((centre - reach).clamp(0.0, share), (centre + reach).clamp(share, 1.0));
        let (periods, probabilities) = self.table.masses().iter().map(|&(time, mass)| (time as f64, mass)).unzip();
        SupplyFit { periods, probabilities, bernoulli, markov, reliability_interval }
    }
}
