//! Moment fits of the dissertation's own model: some demand, and a supplier that misses periods independently.

use alloc::{boxed::Box, vec};

use libm::round;

use super::{Model, Parameters, no_fit};
use crate::demand::Demand;
use crate::error::{Error, Figure};
use crate::lead_time_demand::LeadTimeDemand;
use crate::limits::{MAX_DEMAND, MIN_RELIABILITY};
use crate::probability::moments::Moments;
use crate::probability::sqrt;
use crate::supply::Supply;

/// Relative differences this small are rounding in the moments, which must not decide whether a fit exists.
const NOISE: f64 = 1e-11;

type Fitted = Result<(Model, Parameters), Error>;

pub fn poisson(Moments { mean: m, variance: v, .. }: Moments) -> Fitted {
    let reliability = checked(1.0 - (v / m - 1.0) / m)?;
    let mean = fitted_mean(m * reliability);
    solved(reliability, Demand::poisson(mean), vec![("mean", mean)])
}

pub fn uniform(Moments { mean: m, variance: v, .. }: Moments) -> Fitted {
    let reliability = (3.0 * m * m + m - 3.0 * v) / (2.0 * m * m);
    if reliability > 1.0 + NOISE {
        let needed = Figure::computed(reliability);
        return Err(no_fit(format_args!(
            "lead-time demand varies too little; it would take a reliability of {needed}"
        )));
    }
    let reliability = checked(reliability)?;
    let max = round(2.0 * m * reliability);
    solved(reliability, Demand::uniform(0.0, max), vec![("max", max)])
}

pub fn normal(moments: Moments) -> Fitted {
    // The larger root of 2α² + 3(v − 1)α + 1 − 3v + t, with the moments in units of the mean.
    let (v, t) = relative(moments);
    let discriminant = 9.0 * (v - 1.0) * (v - 1.0) - 8.0 * (1.0 - 3.0 * v + t);
    if discriminant < 0.0 {
        return Err(no_fit("no reliability gives this much skew with normal demand"));
    }
    with_spread(moments, (3.0 * (1.0 - v) + sqrt(discriminant)) / 4.0, Demand::normal)
}

pub fn gamma(moments: Moments) -> Fitted {
    let (v, t) = relative(moments);
    if (v - 1.0).abs() <= NOISE {
        return Err(no_fit("the SD of lead-time demand equals its mean, so the moments do not fix a reliability"));
    }
    with_spread(moments, (t - 1.0 - 2.0 * v * v + v) / (v - 1.0), Demand::gamma)
}

fn relative(Moments { mean, variance, third }: Moments) -> (f64, f64) {
    (variance / mean / mean, third / mean / mean / mean)
}

fn with_spread(moments: Moments, reliability: f64, family: fn(f64, f64) -> Result<Demand, Error>) -> Fitted {
    let reliability = checked(reliability)?;
    let missed = 1.0 - reliability;
    let left = relative(moments).0 - missed;
    if left <= NOISE * missed {
        return Err(no_fit("the fitted misses leave no variance for demand"));
    }
    let (mean, sd) = (fitted_mean(moments.mean * reliability), moments.mean * sqrt(reliability * left));
    solved(reliability, family(mean, sd), vec![("mean", mean), ("sd", sd)])
}

/// Rounding must not take a fit of the largest demand past the limit.
fn fitted_mean(mean: f64) -> f64 {
    if mean <= MAX_DEMAND * (1.0 + 1e-9) { mean.min(MAX_DEMAND) } else { mean }
}

fn checked(reliability: f64) -> Result<f64, Error> {
    if reliability >= MIN_RELIABILITY * (1.0 - 1e-6) {
        return Ok(reliability.clamp(MIN_RELIABILITY, 1.0));
    }
    if !reliability.is_finite() {
        return Err(no_fit("no reliability matches the moments of lead-time demand"));
    }
    let needed = Figure::computed(reliability);
    Err(no_fit(format_args!("it would take a reliability of {needed}, and the least allowed is {MIN_RELIABILITY}")))
}

fn solved(reliability: f64, demand: Result<Demand, Error>, mut parameters: Parameters) -> Fitted {
    let need = demand.and_then(|demand| LeadTimeDemand::new(demand, Supply::bernoulli(reliability, 1.0)?)).map_err(
        |error| match error.kind() {
            crate::ErrorKind::NoDemand => no_fit("the fitted demand is always 0 in whole units"),
            _ => no_fit(format_args!("the fitted {} {}", error.field(), error.cause())),
        },
    )?;
    parameters.insert(0, ("reliability", reliability));
    Ok((Model::Exact(Box::new(need)), parameters))
}
