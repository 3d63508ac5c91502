//! Approximate ways to set a level (dissertation, chapter 3), to be priced on the exact distribution.

mod geometric;
mod sampled;

use alloc::{boxed::Box, format, vec, vec::Vec};

use self::sampled::Sample;
use crate::demand::Continuous;
use crate::error::{Error, ErrorKind, within};
use crate::lead_time_demand::{LeadTimeDemand, Resolution};
use crate::limits::{MAX_SERVICE, TOLERANCE};
use crate::probability::{moments::Moments, normal::Normal, search::first, sqrt};
use crate::site::{LEVEL_SLACK, SingleSite, normal_level};

/// A way to approximate lead-time demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A normal distribution with the same mean and variance.
    Normal,
    /// A gamma distribution with the same mean and variance.
    Gamma,
    /// A normal distribution for each possible lead time, weighted by its probability.
    ConvexCombination,
    /// Poisson demand and Bernoulli supply, matched on two moments.
    PoissonGeometric,
    /// Uniform demand from 0 and Bernoulli supply, matched on two moments.
    UniformGeometric,
    /// Normal demand and Bernoulli supply, matched on three moments.
    NormalGeometric,
    /// Gamma demand and Bernoulli supply, matched on three moments.
    GammaGeometric,
    /// 20,000 lead-time demands built from 100 resampled demands: from the history, where demand is one.
    Bootstrap,
    /// 100,000 draws of lead-time demand.
    Simulation,
}

/// How a fractional quantile becomes a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// To the next whole unit.
    #[default]
    Up,
    /// To the nearest whole unit.
    Nearest,
}

type Parameters = Vec<(&'static str, f64)>;

/// A method fitted to one site.
///
/// ```
/// use basestock::{Approximation, Demand, Goal, Method, Rounding, SingleSite, Supply};
///
/// let mut site = SingleSite::new(Demand::poisson(20.0)?, Supply::bernoulli(0.9, 1.0)?, 1.0, Goal::min_cost(128.0)?)?;
/// let level = Approximation::fit(Method::Normal, &site, 0)?.level(128.0 / 129.0, Rounding::Up)?;
/// let extra = site.evaluate(level)?.percent_over(&site.optimal()?);
/// assert_eq!(extra.map(|percent| format!("{percent:.1}")).as_deref(), Some("39.5"));
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Approximation {
    model: Model,
    parameters: Parameters,
}

#[derive(Clone, Debug)]
enum Model {
    Normal(Normal),
    Gamma(Continuous),
    NormalParts(Vec<(f64, Normal)>),
    Exact(Box<LeadTimeDemand>),
    Sample(Sample),
}

impl Approximation {
    /// Fits `method` to the site's lead-time demand. Only the bootstrap and the simulation use `seed`, and one seed
    /// gives one result on every platform.
    ///
    /// # Errors
    /// [`ErrorKind::NoFit`], with the reason.
    pub fn fit(method: Method, site: &SingleSite, seed: u64) -> Result<Self, Error> {
        let (need, moments) = (&site.need, site.need.moments);
        let (model, parameters) = match method {
            Method::Normal => {
                (Model::Normal(Normal::matching(moments)), vec![("mean", moments.mean), ("sd", moments.sd())])
            }
            Method::Gamma => gamma(moments),
            Method::ConvexCombination => normal_parts(need)?,
            Method::PoissonGeometric => geometric::poisson(moments)?,
            Method::UniformGeometric => geometric::uniform(moments)?,
            Method::NormalGeometric => geometric::normal(moments)?,
            Method::GammaGeometric => geometric::gamma(moments)?,
            Method::Bootstrap => sampled::check_affordable(need).map(|()| sampled::bootstrap(need, seed))?,
            Method::Simulation => sampled::check_affordable(need).map(|()| sampled::simulation(need, seed))?,
        };
        Ok(Self { model, parameters })
    }

    /// The levels that `runs` bootstraps choose for `ratio`. The first is the one that [`fit`](Self::fit) makes from
    /// the same seed, and there are none where it makes none.
    #[doc(hidden)]
    pub fn bootstrap_levels(site: &SingleSite, ratio: f64, rounding: Rounding, seed: u64, runs: usize) -> Vec<u64> {
        let runs = sampled::check_affordable(&site.need).map_or(0, |()| runs);
        sampled::bootstrap_runs(&site.need, seed).take(runs).map(|mut run| run.level(ratio, rounding)).collect()
    }

    /// As [`SingleSite::set_chart_resolution`], for the methods that solve a site of their own.
    #[doc(hidden)]
    pub fn set_chart_resolution(&mut self, points: u32) {
        if let Model::Exact(need) = &mut self.model {
            need.resolution = Resolution::chart(points);
        }
    }

    /// The step of the grid that the method's own distribution has at `level`, or 1 where that is exact.
    pub fn step(&mut self, level: u64) -> Result<u64, Error> {
        if let Model::Exact(need) = &mut self.model { need.coarseness(level) } else { Ok(1) }
    }

    /// The fitted parameters, by name.
    pub fn parameters(&self) -> &[(&'static str, f64)] {
        &self.parameters
    }

    /// The level that the method chooses for a service level of `ratio`.
    pub fn level(&mut self, ratio: f64, rounding: Rounding) -> Result<u64, Error> {
        let ratio = within("ratio", ratio, 0.0, MAX_SERVICE + TOLERANCE)?;
        Ok(match &mut self.model {
            Model::Normal(normal) => normal_level(*normal, ratio, rounding.slack()),
            Model::Gamma(gamma) => first(|level| gamma.tails(level as f64 + rounding.slack()).below >= ratio),
            Model::NormalParts(parts) => first(|level| mixed(parts, level as f64 + LEVEL_SLACK) >= ratio - TOLERANCE),
            Model::Exact(need) => need.level_for_service(ratio)?,
            Model::Sample(sample) => sample.level(ratio, rounding),
        })
    }

    /// The method's own `P(X ≤ units)`, with a continuous distribution rounded to the nearest unit.
    pub fn cumulative(&mut self, units: u64) -> Result<f64, Error> {
        let edge = units as f64 + 0.5;
        Ok(match &mut self.model {
            Model::Normal(normal) => normal.tails(edge).below,
            Model::Gamma(gamma) => gamma.tails(edge).below,
            Model::NormalParts(parts) => mixed(parts, edge),
            Model::Exact(need) => need.outcome(units)?.service_level,
            Model::Sample(sample) => sample.share_below(edge),
        })
    }
}

impl Rounding {
    /// A quantile rounds to the smallest level that reaches it with this much added.
    fn slack(self) -> f64 {
        match self {
            Self::Up => LEVEL_SLACK,
            Self::Nearest => 0.5 - LEVEL_SLACK,
        }
    }
}

fn gamma(moments: Moments) -> (Model, Parameters) {
    let scale = moments.variance / moments.mean;
    // Without variance the shape is undefined, and the distribution is its limit: the mean itself.
    let parameters =
        [("shape", moments.mean / scale), ("scale", scale)].into_iter().filter(|entry| entry.1.is_finite());
    (Model::Gamma(Continuous::gamma(moments.mean, moments.sd())), parameters.collect())
}

fn normal_parts(need: &LeadTimeDemand) -> Result<(Model, Parameters), Error> {
    /// Only a review period can pass this.
    const MOST_PARTS: u64 = 200_000;
    let (mean, sd) = (need.demand.moments.mean, need.demand.moments.sd());
    let part =
        |(periods, mass): (u64, f64)| (mass, Normal { mean: periods as f64 * mean, sd: sd * sqrt(periods as f64) });
    let masses = need.supply.masses(TOLERANCE / 100.0, MOST_PARTS);
    let masses = masses.ok_or_else(|| no_fit(format_args!("the lead time can pass {MOST_PARTS} periods")))?;
    let parts = masses.into_iter().map(part).collect();
    Ok((Model::NormalParts(parts), vec![("demand_mean", mean), ("demand_sd", sd)]))
}

fn mixed(parts: &[(f64, Normal)], x: f64) -> f64 {
    // Of many parts, most lie wholly on one side.
    let below = |part: &Normal| {
        if (x - part.mean).abs() > 9.0 * part.sd { f64::from(x > part.mean) } else { part.tails(x).below }
    };
    parts.iter().map(|(weight, part)| weight * below(part)).sum::<f64>().min(1.0)
}

fn no_fit(reason: impl core::fmt::Display) -> Error {
    Error::new(ErrorKind::NoFit, "method", format!("cannot be fitted: {reason}"))
}
