//! From untyped input to a scenario. This checks the form; the solver checks the ranges.

mod field;
mod input;

use basestock::limits::{MAX_AMOUNT, MAX_LEAD_TIME, MAX_MIXTURE_PARTS};

pub(crate) use self::field::Field;
pub use self::input::{Input, Value};
use crate::Error;
use crate::scenario::*;

/// JavaScript's largest exact whole number.
const MAX_SEED: u64 = (1 << 53) - 1;
const SITE_KEYS: [&str; 8] = ["version", "model", "demand", "supply", "holding_cost", "goal", "seed", "period"];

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

impl Scenario {
    pub fn read(input: impl Input) -> Result<Self, Error> {
        let root = Field::new(input, "");
        root.keys()?;
        // A newer format may differ in anything, so its version is the only thing to complain of.
        let version = version(&root.get("version"))?;
        let model = root.get("model").choice(&["single_site", "approximations"])?;
        if model == "approximations" {
            let site = site(&root, version, &["rounding"])?;
            let rounding = root.get("rounding").optional(|field| field.choice(&["up", "nearest"]))?;
            return Ok(Self::Approximations(ApproximationsScenario { model, site, rounding }));
        }
        Ok(Self::SingleSite(SingleSiteScenario {
            model,
            site: site(&root, version, &["base_stock", "review_period", "second_supply", "stock"])?,
            base_stock: root.get("base_stock").optional(|field| field.whole(0, MAX_AMOUNT as u64))?,
            review_period: root.get("review_period").optional(review_period)?,
            second_supply: root.get("second_supply").optional(supply)?,
            stock: root.get("stock").optional(stock)?,
        }))
    }
}

fn version(field: &Field<impl Input>) -> Result<u32, Error> {
    match field.whole(1, MAX_SEED) {
        Ok(version) if version <= VERSION.into() => Ok(version as u32),
        Ok(version) => Err(field.refuse(format_args!(
            "is {version}, which is newer than this release reads (up to {VERSION}). Open it in a newer Basestock"
        ))),
        Err(_) => Err(field.expected(VERSION)),
    }
}

fn site(root: &Field<impl Input>, version: u32, other_keys: &[&str]) -> Result<Site, Error> {
    root.only(&[&SITE_KEYS[..], other_keys].concat())?;
    Ok(Site {
        version,
        demand: demand(&root.get("demand"))?,
        supply: supply(&root.get("supply"))?,
        holding_cost: root.get("holding_cost").number()?,
        goal: goal(&root.get("goal"))?,
        seed: root.get("seed").optional(|field| field.whole(0, MAX_SEED))?,
        period: root.get("period").optional(|field| field.choice(&["day", "week", "month"]))?,
    })
}

/// Reads `type`, and checks the other keys against it.
fn type_of(field: &Field<impl Input>, types: &Types) -> Result<&'static str, Error> {
    field.keys()?;
    let name = field.get("type").choice(&types.iter().map(|entry| entry.0).collect::<Vec<_>>())?;
    let keys = types.iter().filter(|entry| entry.0 == name).flat_map(|entry| entry.1.iter().copied());
    field.only(&["type"].into_iter().chain(keys).collect::<Vec<_>>())?;
    Ok(name)
}

fn demand<I: Input>(field: &Field<I>) -> Result<Demand, Error> {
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

fn supply<I: Input>(field: &Field<I>) -> Result<Supply, Error> {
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

fn goal(field: &Field<impl Input>) -> Result<Goal, Error> {
    let target = || field.get("target").number();
    Ok(match type_of(field, GOAL_TYPES)? {
        "min_cost" => Goal::MinCost { backorder_cost: field.get("backorder_cost").number()? },
        "service_level" => Goal::ServiceLevel { target: target()? },
        "fill_rate" => Goal::FillRate { target: target()? },
        _ => Goal::CycleServiceLevel { target: target()? },
    })
}

fn review_period<I: Input>(field: &Field<I>) -> Result<u64, Error> {
    match field.whole(1, MAX_LEAD_TIME as u64)? {
        1 => Ok(1),
        _ => Err(field.expected("1, since this release supports only an order in every period")),
    }
}

fn stock<I: Input>(field: &Field<I>) -> Result<Stock, Error> {
    field.only(&["on_hand", "on_order", "owed"])?;
    let units = |key| field.get(key).number_or(0.0);
    Ok(Stock { on_hand: units("on_hand")?, on_order: units("on_order")?, owed: units("owed")? })
}
