//! Solves a `catalogue` scenario.

use std::collections::BTreeMap;

use basestock::FitRule;

use super::overriding::Learnt;
use super::progress::report_progress;
use super::report::{CatalogueReport, ItemReport};
use super::room::keep_room;
use super::scenario::CatalogueScenario;
use super::solved::SolvedCatalogue;
use super::terms::Defaults;
use super::{back_test, fit, item, planning};
use crate::Error;

pub fn solve(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<CatalogueReport, Error> {
    Ok(solve_to_keep(scenario, progress)?.report)
}

pub fn solve_to_keep(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<SolvedCatalogue, Error> {
    let defaults = Defaults::checked(scenario)?;
    let count = scenario.items.len();
    let share_of_work = if scenario.back_test.is_some() { 0.5 } else { 1.0 };
    let solving = |share| progress(share_of_work * share);

    let mut warnings = Vec::new();
    let mut half_life = None;
    let mut forecast = None;
    let (items, learnt) = if let Some(options) = scenario.forecast {
        let (items, choices, model) = planning::solve(&defaults, options, &mut warnings, &solving)?;
        forecast = Some(choices);
        (items, Learnt::Forecast(Box::new(model)))
    } else {
        let rule = pooled_rule(scenario)?;
        half_life = rule.half_life();
        let solve_item = |(index, item)| {
            report_progress(&solving, index, count);
            keep_room(index);
            ItemReport::of(item, item::solve(&defaults, rule, item))
        };
        (scenario.items.iter().enumerate().map(solve_item).collect(), Learnt::Steady(rule))
    };
    let back_test = match scenario.back_test {
        Some(_) => Some(back_test::run(scenario, &|share| progress(0.5 + share / 2.0))?),
        None => None,
    };

    let report =
        CatalogueReport { items, totals: Default::default(), half_life, forecast, back_test, warnings: Vec::new() };
    let mut solved = SolvedCatalogue {
        scenario: scenario.clone(),
        report,
        overridden: BTreeMap::new(),
        learnt,
        lasting_warnings: warnings,
    };
    solved.set_overrides(scenario.overrides.clone())?;
    Ok(solved)
}

fn pooled_rule(scenario: &CatalogueScenario) -> Result<FitRule, Error> {
    let known: Vec<_> = scenario.items.iter().map(|item| item.observations.known()).collect();
    let histories: Vec<&[f64]> = known.iter().map(|known| &known[..]).collect();
    fit::pooled_rule(scenario.fit, &histories)
}
