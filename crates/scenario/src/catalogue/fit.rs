//! Chooses the rule that fits an item's demand, and reports the fit.

use basestock::{DemandFit, Family, FitRule};

use crate::build::significant;
use crate::report::ItemFit;
use crate::{Demand, Error, FitOptions, Item};

pub type Estimate = DemandFit<()>;

/// The catalogue's weights: as given, or else those that forecast all its histories best.
pub fn pooled_rule(options: Option<FitOptions>, histories: &[&[f64]]) -> Result<FitRule, Error> {
    Ok(given_weights(options)?.unwrap_or_else(|| FitRule::chosen_for(histories)))
}

fn given_weights(options: Option<FitOptions>) -> Result<Option<FitRule>, Error> {
    match options.unwrap_or_default() {
        FitOptions { equal_weights: Some(true), .. } => Ok(Some(FitRule::unweighted())),
        FitOptions { half_life, .. } => half_life.map(FitRule::weighted).transpose().map_err(Error::under("fit")),
    }
}

/// The pooled weights or the item's own, with the family that the item or the catalogue asks for.
pub fn rule_for(item: &Item, pooled: FitRule, common: Option<FitOptions>) -> Result<FitRule, Error> {
    let rule = given_weights(item.fit)?.unwrap_or(pooled);
    Ok(match [item.fit, common].into_iter().flatten().find_map(|options| options.family) {
        None => rule,
        Some("gamma") => rule.with_family(Family::Gamma),
        Some("poisson") => rule.with_family(Family::Poisson),
        Some("normal") => rule.with_family(Family::Normal),
        Some(_) => rule.with_family(Family::NegativeBinomial),
    })
}

pub fn demand(&Estimate { family, mean, sd, .. }: &Estimate) -> Demand {
    match family {
        Family::Gamma => Demand::Gamma { mean, sd },
        Family::Poisson => Demand::Poisson { mean },
        Family::Normal => Demand::Normal { mean, sd },
        _ => Demand::NegativeBinomial { mean, sd },
    }
}

/// The fit, and a sentence for each of its flags.
pub fn report(estimate: Option<&Estimate>, observations: usize) -> (ItemFit, Vec<String>) {
    let Some(fit) = estimate else {
        let fit = ItemFit { demand: None, mean: 0.0, sd: 0.0, half_life: None, flags: vec!["never_sold"] };
        return (fit, vec!["It never sold, so its level is 0.".to_owned()]);
    };
    let short = fit.is_short.then(|| {
        (
            "short_history",
            format!("The history is short, at {observations} of the 12 periods that a fit needs to be firm."),
        )
    });
    let trend = fit.trend.map(|slope| {
        let (way, level) = if slope > 0.0 { ("rises", "low") } else { ("falls", "high") };
        (
            "trend",
            format!("Demand {way} by about {} a period, so the level may be too {level}.", significant(slope.abs())),
        )
    });
    let correlated = fit.autocorrelation.map(|correlation| {
        (
            "autocorrelation",
            format!("Neighbouring periods are correlated ({correlation:.2}), but the model takes them as independent."),
        )
    });
    let (flags, sentences) = [short, trend, correlated].into_iter().flatten().unzip();
    (ItemFit { demand: Some(demand(fit)), mean: fit.mean, sd: fit.sd, half_life: fit.half_life, flags }, sentences)
}
