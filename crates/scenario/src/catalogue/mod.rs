//! Solves a `catalogue` scenario: each item is one site, with demand fitted to its history.

pub(crate) mod back_test;
mod fit;
mod item;
pub mod scenario;
mod terms;
mod totals;

use self::terms::Defaults;
pub(crate) use self::terms::{days_in, with_lead_time};
use crate::report::{CatalogueReport, ItemReport};
use crate::{CatalogueScenario, Error};

/// Progress is reported after this many items.
const BATCH: usize = 64;

pub fn solve(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<CatalogueReport, Error> {
    let (defaults, all) = (Defaults::checked(scenario)?, &scenario.items.0);
    let histories: Vec<&[f64]> = all.iter().map(|item| &item.observations[..]).collect();
    let rule = fit::pooled_rule(scenario.fit, &histories)?;
    let part = if scenario.back_test.is_some() { 0.5 } else { 1.0 };
    let mut items = Vec::with_capacity(all.len());
    for (index, item) in all.iter().enumerate() {
        if index % BATCH == 0 {
            progress(part * index as f64 / all.len() as f64);
        }
        items.push(match item::solve(&defaults, rule, item) {
            Ok(solved) => ItemReport::Solved(Box::new(solved)),
            Err(error) => ItemReport::Unavailable { name: item.name.clone(), unavailable: error.message },
        });
    }
    let totals = totals::of(scenario, &items);
    let back_test = scenario.back_test.map(|_| back_test::run(scenario, &|share| progress(0.5 + share / 2.0)));
    let warnings = (totals.unavailable > 0).then(|| {
        format!("The totals leave out the items that have no level: {} of {}.", totals.unavailable, all.len())
    });
    let (back_test, warnings) = (back_test.transpose()?, warnings.into_iter().collect());
    Ok(CatalogueReport { items, totals, half_life: rule.half_life(), back_test, warnings })
}
