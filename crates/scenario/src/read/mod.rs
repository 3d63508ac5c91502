//! From untyped input to a scenario. This checks the form; the solver checks the ranges.

mod catalogue;
mod field;
mod file_options;
mod input;
mod parts;

use std::collections::BTreeMap;

use basestock::limits::{MAX_AMOUNT, MAX_BACKLOG_CAP, MAX_LEAD_TIME, MAX_STAGES};

pub(crate) use self::field::Field;
pub use self::file_options::history_options;
pub(crate) use self::file_options::reading_options;
pub use self::input::{Input, Value};
use self::parts::{demand, goal, stage, stock, supply};
use crate::Error;
use crate::scenario::*;

/// JavaScript's largest exact whole number.
const MAX_SEED: u64 = (1 << 53) - 1;

impl Scenario {
    pub fn read(input: impl Input) -> Result<Self, Error> {
        let root = Field::new(input, "");
        root.keys()?;
        // A newer format may differ in anything, so its version is the only thing to complain of.
        version(&root.get("version"))?;
        let model = root.get("model").choice(&["single_site", "approximations", "serial", "catalogue", "study"])?;
        Ok(match model {
            "single_site" => Self::SingleSite(SingleSiteScenario {
                model,
                site: site(&root, &["base_stock", "review_period", "second_supply", "stock"])?,
                base_stock: root.get("base_stock").optional(level)?,
                review_period: root.get("review_period").optional(review_period)?,
                second_supply: root.get("second_supply").optional(supply)?,
                stock: root.get("stock").optional(stock)?,
            }),
            "approximations" => Self::Approximations(ApproximationsScenario {
                model,
                site: site(&root, &["rounding"])?,
                rounding: root.get("rounding").optional(|field| field.choice(&["up", "nearest"]))?,
            }),
            "catalogue" => Self::Catalogue(catalogue::catalogue(&root)?),
            "study" => Self::Study(StudyScenario {
                model,
                common: common(&root, &["topic", "settings"])?,
                topic: root.get("topic").optional(Field::text)?,
                settings: root.get("settings").optional(settings)?.unwrap_or_default(),
            }),
            _ => Self::Serial(SerialScenario {
                model,
                common: common(
                    &root,
                    &[
                        "demand",
                        "goal",
                        "stages",
                        "base_stocks",
                        "compare_methods",
                        "exhaustive_search",
                        "backlog_caps",
                    ],
                )?,
                demand: demand(&root.get("demand"))?,
                goal: goal(&root.get("goal"))?,
                stages: root.get("stages").list(MAX_STAGES, stage)?,
                base_stocks: root.get("base_stocks").optional(|field| field.list(MAX_STAGES, level))?,
                compare_methods: root.get("compare_methods").optional(Field::flag)?,
                exhaustive_search: root.get("exhaustive_search").optional(Field::flag)?,
                backlog_caps: root.get("backlog_caps").optional(backlog_caps)?,
            }),
        })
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

/// Also refuses any key that is neither common nor among `other_keys`.
fn common(root: &Field<impl Input>, other_keys: &[&str]) -> Result<Common, Error> {
    root.only(&[&["version", "model"], other_keys, &["seed", "period"]].concat())?;
    Ok(Common {
        version: version(&root.get("version"))?,
        seed: root.get("seed").optional(|field| field.whole(0, MAX_SEED))?,
        period: root.get("period").optional(|field| field.choice(&["day", "week", "month"]))?,
    })
}

fn site(root: &Field<impl Input>, other_keys: &[&str]) -> Result<Site, Error> {
    Ok(Site {
        common: common(root, &[&["demand", "supply", "holding_cost", "goal"], other_keys].concat())?,
        demand: demand(&root.get("demand"))?,
        supply: supply(&root.get("supply"))?,
        holding_cost: root.get("holding_cost").number()?,
        goal: goal(&root.get("goal"))?,
    })
}

fn review_period<I: Input>(field: &Field<I>) -> Result<u64, Error> {
    field.whole(1, MAX_LEAD_TIME as u64)
}

fn level<I: Input>(field: &Field<I>) -> Result<u64, Error> {
    field.whole(0, MAX_AMOUNT as u64)
}

fn backlog_caps<I: Input>(field: &Field<I>) -> Result<(u64, u64), Error> {
    match field.list(2, |cap| cap.whole(1, MAX_BACKLOG_CAP))?[..] {
        [retailer, distributor] => Ok((retailer, distributor)),
        ref caps => Err(field.refuse(format_args!("must have 2 entries, but has {}", caps.len()))),
    }
}

fn settings<I: Input>(field: &Field<I>) -> Result<BTreeMap<String, Vec<f64>>, Error> {
    field.keys()?.into_iter().map(|key| field.get(&key).numbers().map(|values| (key, values))).collect()
}
