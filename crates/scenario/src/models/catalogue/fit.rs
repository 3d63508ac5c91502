//! Chooses the rule that fits an item's demand, and reports the fit.

use basestock::{DemandFit, Family, FitRule};

use super::report::ItemFit;
use super::scenario::{FitFamily, FitOptions, Item};
use crate::Error;
use crate::figures::significant;
use crate::parts::Demand;

pub type Estimate = DemandFit<()>;

/// The catalogue's weights: as given, or else those that forecast all its histories best.
pub fn pooled_rule(options: Option<FitOptions>, histories: &[&[f64]]) -> Result<FitRule, Error> {
    Ok(given_weights(options)?.unwrap_or_else(|| FitRule::chosen_for(histories)))
}

fn given_weights(options: Option<FitOptions>) -> Result<Option<FitRule>, Error> {
    let options = options.unwrap_or_default();
    if options.equal_weights == Some(true) {
        return Ok(Some(FitRule::unweighted()));
    }
    let Some(half_life) = options.half_life else { return Ok(None) };
    FitRule::weighted(half_life).map(Some).map_err(Error::under("fit"))
}

/// The pooled weights or the item's own, with the family that the item or the catalogue asks for.
pub fn rule_for(item: &Item, pooled: FitRule, defaults: Option<FitOptions>) -> Result<FitRule, Error> {
    let rule = given_weights(item.fit)?.unwrap_or(pooled);
    let family = |options: Option<FitOptions>| options?.family;
    Ok(match family(item.fit).or(family(defaults)) {
        None => rule,
        Some(FitFamily::NegativeBinomial) => rule.with_family(Family::NegativeBinomial),
        Some(FitFamily::Gamma) => rule.with_family(Family::Gamma),
        Some(FitFamily::Poisson) => rule.with_family(Family::Poisson),
        Some(FitFamily::Normal) => rule.with_family(Family::Normal),
    })
}

pub fn demand(estimate: &Estimate) -> Result<Demand, Error> {
    of_family(estimate.family, estimate.mean, estimate.sd)
}

fn of_family(family: Family, mean: f64, sd: f64) -> Result<Demand, Error> {
    match family {
        Family::NegativeBinomial => Ok(Demand::NegativeBinomial { mean, sd }),
        Family::Gamma => Ok(Demand::Gamma { mean, sd }),
        Family::Poisson => Ok(Demand::Poisson { mean }),
        Family::Normal => Ok(Demand::Normal { mean, sd }),
        // The solver's list is open, so the compiler cannot check this one.
        unknown => Err(Error::new("fit.family", format_args!("is {unknown:?}, which a scenario cannot hold"))),
    }
}

/// The fit moved to another mean, with the same variance per unit sold. Without a fit, demand is Poisson.
pub fn with_mean(estimate: Option<&Estimate>, mean: f64) -> Result<ItemFit, Error> {
    let sd = estimate.map_or(mean.sqrt(), |fit| fit.sd * (mean / fit.mean).sqrt());
    let demand = match estimate {
        _ if mean == 0.0 => None,
        Some(fit) => Some(of_family(fit.family, mean, sd)?),
        None => Some(Demand::Poisson { mean }),
    };
    Ok(ItemFit { demand, mean, sd, half_life: None, flags: Vec::new() })
}

/// Adds a sentence to `warnings` for each flag.
pub fn report(estimate: Option<&Estimate>, observations: usize, warnings: &mut Vec<String>) -> Result<ItemFit, Error> {
    let Some(fit) = estimate else {
        warnings.push("It never sold, so its level is 0.".to_owned());
        return Ok(ItemFit { demand: None, mean: 0.0, sd: 0.0, half_life: None, flags: vec!["never_sold"] });
    };
    let mut flags = Vec::new();
    if fit.is_short {
        flags.push("short_history");
        warnings
            .push(format!("The history is short, at {observations} of the 12 periods that a fit needs to be firm."));
    }
    if let Some(slope) = fit.trend {
        let (way, level) = if slope > 0.0 { ("rises", "low") } else { ("falls", "high") };
        let change = significant(slope.abs());
        flags.push("trend");
        warnings.push(format!("Demand {way} by about {change} a period, so the level may be too {level}."));
    }
    if let Some(correlation) = fit.autocorrelation {
        flags.push("autocorrelation");
        warnings.push(format!(
            "Neighbouring periods are correlated ({correlation:.2}), but the model takes them as independent."
        ));
    }
    Ok(ItemFit { demand: Some(demand(fit)?), mean: fit.mean, sd: fit.sd, half_life: fit.half_life, flags })
}
