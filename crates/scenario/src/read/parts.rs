//! Reads demand, supply, goals and the like.

use basestock::limits::MAX_MIXTURE_PARTS;

use super::{Field, Input};
use crate::Error;
use crate::parts::*;

/// Each type's name and its keys.
type Types = [(&'static str, &'static [&'static str])];

const DEMAND_TYPES: &Types = &[
    ("poisson", &["mean"]),
    ("normal", &["mean", "sd"]),
    ("gamma", &["mean", "sd"]),
    ("lognormal", &["mean", "sd"]),
    ("negative_binomial", &["mean", "sd"]),
    ("uniform", &["min", "max"]),
    ("geometric", &["p"]),
    ("batch", &["quantity", "probability"]),
    ("beta", &["a", "b", "max"]),
    ("constant", &["value"]),
    ("table", &["values", "probabilities"]),
    ("history", &["observations"]),
    ("mixture", &["parts"]),
];
const SUPPLY_TYPES: &Types = &[
    ("bernoulli", &["reliability", "lead_time"]),
    ("markov", &["failure_probability", "recovery_probability", "lead_time"]),
    ("lead_time_table", &["periods", "probabilities"]),
];
const GOAL_TYPES: &Types = &[
    ("min_cost", &["backorder_cost"]),
    ("service_level", &["target"]),
    ("fill_rate", &["target"]),
    ("cycle_service_level", &["target"]),
];

/// Reads `type`, and checks the other keys against it.
fn type_of(field: &Field<impl Input>, types: &Types) -> Result<&'static str, Error> {
    field.keys()?;
    let name = field.get("type").choice(&types.iter().map(|entry| entry.0).collect::<Vec<_>>())?;
    let keys = types.iter().filter(|entry| entry.0 == name).flat_map(|entry| entry.1.iter().copied());
    field.only(&["type"].into_iter().chain(keys).collect::<Vec<_>>())?;
    Ok(name)
}

pub fn demand<I: Input>(field: &Field<I>) -> Result<Demand, Error> {
    let number = |key| field.get(key).number();
    let numbers = |key| field.get(key).numbers();
    Ok(match type_of(field, DEMAND_TYPES)? {
        "poisson" => Demand::Poisson { mean: number("mean")? },
        "normal" => Demand::Normal { mean: number("mean")?, sd: number("sd")? },
        "gamma" => Demand::Gamma { mean: number("mean")?, sd: number("sd")? },
        "lognormal" => Demand::Lognormal { mean: number("mean")?, sd: number("sd")? },
        "negative_binomial" => Demand::NegativeBinomial { mean: number("mean")?, sd: number("sd")? },
        "uniform" => Demand::Uniform { min: number("min")?, max: number("max")? },
        "geometric" => Demand::Geometric { p: number("p")? },
        "batch" => Demand::Batch { quantity: number("quantity")?, probability: number("probability")? },
        "beta" => Demand::Beta { a: number("a")?, b: number("b")?, max: number("max")? },
        "constant" => Demand::Constant { value: number("value")? },
        "table" => Demand::Table { values: numbers("values")?, probabilities: numbers("probabilities")? },
        "history" => Demand::History { observations: numbers("observations")? },
        _ => Demand::Mixture { parts: field.get("parts").list(MAX_MIXTURE_PARTS, mixture_part)? },
    })
}

fn mixture_part<I: Input>(field: &Field<I>) -> Result<MixturePart, Error> {
    field.only(&["weight", "demand"])?;
    let part = field.get("demand");
    if part.get("type").choice(&["mixture"]).is_ok() {
        return Err(part.refuse("must not be a mixture: mixtures cannot be nested"));
    }
    Ok(MixturePart { weight: field.get("weight").number()?, demand: demand(&part)? })
}

pub fn supply<I: Input>(field: &Field<I>) -> Result<Supply, Error> {
    let number = |key| field.get(key).number();
    let lead_time = || field.get("lead_time").number_or(1.0);
    Ok(match type_of(field, SUPPLY_TYPES)? {
        "bernoulli" => Supply::Bernoulli { reliability: number("reliability")?, lead_time: lead_time()? },
        "markov" => Supply::Markov {
            failure_probability: number("failure_probability")?,
            recovery_probability: number("recovery_probability")?,
            lead_time: lead_time()?,
        },
        _ => Supply::LeadTimeTable {
            periods: field.get("periods").numbers()?,
            probabilities: field.get("probabilities").numbers()?,
        },
    })
}

pub fn goal(field: &Field<impl Input>) -> Result<Goal, Error> {
    let target = || field.get("target").number();
    Ok(match type_of(field, GOAL_TYPES)? {
        "min_cost" => Goal::MinCost { backorder_cost: field.get("backorder_cost").number()? },
        "service_level" => Goal::ServiceLevel { target: target()? },
        "fill_rate" => Goal::FillRate { target: target()? },
        _ => Goal::CycleServiceLevel { target: target()? },
    })
}

pub fn stock<I: Input>(field: &Field<I>) -> Result<Stock, Error> {
    field.only(&["on_hand", "on_order", "owed"])?;
    let units = |key| field.get(key).number_or(0.0);
    Ok(Stock { on_hand: units("on_hand")?, on_order: units("on_order")?, owed: units("owed")? })
}

pub fn stage<I: Input>(field: &Field<I>) -> Result<Stage, Error> {
    field.only(&["holding_cost", "supply"])?;
    Ok(Stage { holding_cost: field.get("holding_cost").number()?, supply: supply(&field.get("supply"))? })
}
