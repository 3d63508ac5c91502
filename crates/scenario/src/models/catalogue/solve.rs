//! Solves a `catalogue` scenario.

use super::progress::report_progress;
use super::report::{CatalogueReport, ItemReport};
use super::scenario::CatalogueScenario;
use super::terms::Defaults;
use super::{back_test, fit, item, totals};
use crate::Error;

pub fn solve(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<CatalogueReport, Error> {
    let defaults = Defaults::checked(scenario)?;
    let count = scenario.items.len();
    let histories: Vec<&[f64]> = scenario.items.iter().map(|item| &item.observations[..]).collect();
    let rule = fit::pooled_rule(scenario.fit, &histories)?;
    let share_of_work = if scenario.back_test.is_some() { 0.5 } else { 1.0 };

    let mut items = Vec::with_capacity(count);
    for (index, item) in scenario.items.iter().enumerate() {
        report_progress(&|share| progress(share_of_work * share), index, count);
        items.push(match item::solve(&defaults, rule, item) {
            Ok(solved) => ItemReport::Solved(Box::new(solved)),
            Err(error) => ItemReport::Unavailable {
                name: item.name.clone(),
                location: item.location.clone(),
                unavailable: error.message,
            },
        });
    }
    let back_test = match scenario.back_test {
        Some(_) => Some(back_test::run(scenario, &|share| progress(0.5 + share / 2.0))?),
        None => None,
    };

    let totals = totals::of(scenario, &items);
    let mut warnings = Vec::new();
    if totals.unavailable > 0 {
        warnings.push(format!("The totals leave out the items that have no level: {} of {count}.", totals.unavailable));
    }
    let simulated = items.iter().filter(|item| is_simulated(item)).count();
    if simulated > 0 {
        warnings.push(format!(
            "No exact method fits some items, so their figures are simulated, to about 1%: {simulated} of {count}."
        ));
    }
    warnings.extend(back_test.as_ref().and_then(|test| test.note.clone()));
    Ok(CatalogueReport { items, totals, half_life: rule.half_life(), back_test, warnings })
}

fn is_simulated(item: &ItemReport) -> bool {
    matches!(item, ItemReport::Solved(solved) if solved.optimal.cost_error.is_some())
}
