//! From a scenario's parts to the solver's, with errors placed at their path.

mod memory;

use basestock::{Chain, ErrorKind, SingleSite};

pub use self::memory::remember;
use crate::{Demand, Error, Goal, SerialScenario, SingleSiteScenario, Site, Supply};

/// Rounding to whole units earns a warning once it moves the mean by more than this share.
const DRIFT: f64 = 0.01;

impl Site {
    /// The solver's site, and warnings about its demand.
    pub(crate) fn build(&self) -> Result<(SingleSite, Vec<String>), Error> {
        let mut warnings = Vec::new();
        let demand = self.demand.build("demand", &mut warnings)?;
        let site = SingleSite::new(demand, self.supply.build("supply")?, self.holding_cost, self.goal.build()?);
        let mut site = site.map_err(|error| self.place(error))?;
        site.reuse(&memory::recall());
        Ok((site, warnings))
    }

    pub(crate) fn place(&self, error: basestock::Error) -> Error {
        self.demand.place(error)
    }
}

impl SingleSiteScenario {
    pub(crate) fn build(&self) -> Result<(SingleSite, Vec<String>), Error> {
        let (site, warnings) = self.site.build()?;
        Ok((site.with_review_period(self.review_period.unwrap_or(1)).map_err(Error::under(""))?, warnings))
    }
}

impl SerialScenario {
    pub(crate) fn build(&self) -> Result<(Chain, Vec<String>), Error> {
        let mut warnings = Vec::new();
        let demand = self.demand.build("demand", &mut warnings)?;
        Ok((self.build_on(demand)?, warnings))
    }

    /// With its demand already built, which for a long history is most of the work.
    pub(crate) fn build_on(&self, demand: basestock::Demand) -> Result<Chain, Error> {
        let stages =
            self.stages.iter().enumerate().map(|(index, stage)| {
                Ok((stage.supply.build(&format!("stages[{index}].supply"))?, stage.holding_cost))
            });
        let chain = Chain::new(demand, &stages.collect::<Result<Vec<_>, Error>>()?, self.goal.build()?);
        let mut chain = chain.map_err(|error| self.demand.place(error))?;
        chain.reuse(&memory::recall());
        Ok(chain)
    }
}

impl Demand {
    /// Finds the field behind an error of a whole model with this demand.
    pub(crate) fn place(&self, error: basestock::Error) -> Error {
        match (error.kind(), error.field()) {
            (ErrorKind::NoDemand | ErrorKind::TooLarge, "demand") => {
                Error::new(format!("demand.{}", self.sizing_key(error.kind())), error.cause())
            }
            (_, "backorder_cost" | "target") => Error::under("goal")(error),
            (_, "goal") => Error::new("goal.type", error.cause()),
            _ => Error::under("")(error),
        }
    }

    fn build(&self, path: &str, warnings: &mut Vec<String>) -> Result<basestock::Demand, Error> {
        use basestock::Demand as Built;
        let built = match *self {
            Self::Poisson { mean } => Built::poisson(mean),
            Self::Normal { mean, sd } => Built::normal(mean, sd),
            Self::Gamma { mean, sd } => Built::gamma(mean, sd),
            Self::Lognormal { mean, sd } => Built::lognormal(mean, sd),
            Self::NegativeBinomial { mean, sd } => Built::negative_binomial(mean, sd),
            Self::Uniform { min, max } => Built::uniform(min, max),
            Self::Geometric { p } => Built::geometric(p),
            Self::Batch { quantity, probability } => Built::batch(quantity, probability),
            Self::Beta { a, b, max } => Built::beta(a, b, max),
            Self::Constant { value } => Built::constant(value),
            Self::Table { ref values, ref probabilities } => Built::table(values, probabilities),
            Self::History { ref observations } => Built::history(observations),
            Self::Mixture { ref parts } => {
                let parts = parts.iter().enumerate().map(|(index, part)| {
                    Ok((part.weight, part.demand.build(&format!("{path}.parts[{index}].demand"), warnings)?))
                });
                Built::mixture(parts.collect::<Result<_, Error>>()?)
            }
        }
        .map_err(Error::under(path))?;
        warnings.extend(self.drift_warning(&built));
        Ok(built)
    }

    fn drift_warning(&self, built: &basestock::Demand) -> Option<String> {
        let (given, rounded) = (built.unrounded_mean()?, built.moments());
        let better = match self {
            Self::Normal { .. } if given >= 5.0 => "A gamma or negative binomial",
            _ if rounded.variance > rounded.mean => "A negative binomial",
            _ => "A Poisson or batch",
        };
        ((rounded.mean / given - 1.0).abs() > DRIFT).then(|| {
            format!(
                "Rounded to whole units, with nothing below 0, demand with a mean of {} has a mean of {}, and the \
                 results use that. {better} distribution would keep the mean.",
                significant(given),
                significant(rounded.mean)
            )
        })
    }

    /// The field to change when demand is too large, or always 0.
    fn sizing_key(&self, problem: ErrorKind) -> &'static str {
        match self {
            Self::Poisson { .. }
            | Self::Normal { .. }
            | Self::Gamma { .. }
            | Self::Lognormal { .. }
            | Self::NegativeBinomial { .. } => "mean",
            Self::Uniform { .. } | Self::Beta { .. } => "max",
            Self::Geometric { .. } => "p",
            Self::Batch { quantity, .. } if problem == ErrorKind::NoDemand && *quantity > 0.0 => "probability",
            Self::Batch { .. } => "quantity",
            Self::Constant { .. } => "value",
            Self::Table { .. } => "values",
            Self::History { .. } => "observations",
            Self::Mixture { .. } => "parts",
        }
    }
}

impl Supply {
    pub(crate) fn build(&self, path: &str) -> Result<basestock::Supply, Error> {
        use basestock::Supply as Built;
        match *self {
            Self::Bernoulli { reliability, lead_time } => Built::bernoulli(reliability, lead_time),
            Self::Markov { failure_probability, recovery_probability, lead_time } => {
                Built::markov(failure_probability, recovery_probability, lead_time)
            }
            Self::LeadTimeTable { ref periods, ref probabilities } => Built::lead_time_table(periods, probabilities),
        }
        .map_err(Error::under(path))
    }
}

impl Goal {
    fn build(self) -> Result<basestock::Goal, Error> {
        use basestock::Goal as Built;
        match self {
            Self::MinCost { backorder_cost } => Built::min_cost(backorder_cost),
            Self::ServiceLevel { target } => Built::service_level(target),
            Self::CycleServiceLevel { target } => Built::cycle_service_level(target),
            Self::FillRate { target } => Built::fill_rate(target),
        }
        .map_err(Error::under("goal"))
    }
}

/// The longest of the `steps` behind a report's figures, with a warning, unless they are all exact.
pub fn note_step(steps: impl IntoIterator<Item = u64>, warnings: &mut Vec<String>) -> Option<u64> {
    let step = coarse(steps)?;
    warnings.push(format!(
        "This case is too large to solve unit by unit, so it is solved in steps of up to {step} units. The optimal \
         stock and its cost are within 0.1%. Where demand takes only a few values, service can be further off."
    ));
    Some(step)
}

pub fn coarse(steps: impl IntoIterator<Item = u64>) -> Option<u64> {
    steps.into_iter().max().filter(|&step| step > 1)
}

pub fn significant(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}
