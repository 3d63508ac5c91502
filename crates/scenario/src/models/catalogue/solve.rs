//! Solves a `catalogue` scenario.

use basestock::FitRule;

use super::progress::report_progress;
use super::report::{CatalogueReport, ItemReport};
use super::room::keep_room;
use super::scenario::CatalogueScenario;
use super::terms::Defaults;
use super::{back_test, fit, item, planning, totals};
use crate::Error;

pub fn solve(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<CatalogueReport, Error> {
    let defaults = Defaults::checked(scenario)?;
    let count = scenario.items.len();
    let share_of_work = if scenario.back_test.is_some() { 0.5 } else { 1.0 };
    let solving = |share| progress(share_of_work * share);

    let mut warnings = Vec::new();
    let mut half_life = None;
    let mut forecast = None;
    let items = if let Some(options) = scenario.forecast {
        let (items, choices) = planning::solve(&defaults, options, &mut warnings, &solving)?;
        forecast = Some(choices);
        items
    } else {
        let rule = pooled_rule(scenario)?;
        half_life = rule.half_life();
        let solve_item = |(index, item)| {
            report_progress(&solving, index, count);
            keep_room(index);
            ItemReport::of(item, item::solve(&defaults, rule, item))
        };
        scenario.items.iter().enumerate().map(solve_item).collect()
    };
    let back_test = match scenario.back_test {
        Some(_) => Some(back_test::run(scenario, &|share| progress(0.5 + share / 2.0))?),
        None => None,
    };

    let totals = totals::of(scenario, &items);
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
    Ok(CatalogueReport { items, totals, half_life, forecast, back_test, warnings })
}

fn pooled_rule(scenario: &CatalogueScenario) -> Result<FitRule, Error> {
    let known: Vec<_> = scenario.items.iter().map(|item| item.observations.known()).collect();
    let histories: Vec<&[f64]> = known.iter().map(|known| &known[..]).collect();
    fit::pooled_rule(scenario.fit, &histories)
}

fn is_simulated(item: &ItemReport) -> bool {
    matches!(item, ItemReport::Solved(solved) if solved.optimal.cost_error.is_some())
}
