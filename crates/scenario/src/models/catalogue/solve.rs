//! Solves a `catalogue` scenario, whole or in parts.

use std::collections::BTreeMap;

use super::back_test;
use super::budget::{self, Shared};
use super::choice::{Asked, Choice};
use super::learning::Learning;
use super::progress::{report_progress, stretch};
use super::report::{CatalogueReport, ItemReport};
use super::room::keep_room;
use super::scenario::CatalogueScenario;
use super::solved::SolvedCatalogue;
use super::terms::Defaults;
use crate::Error;

/// Trying each item's levels for a budget takes about this share of the time for all items.
const SURVEY_SHARE: f64 = 0.7;

/// Every `of`th item, from the one at `first` on. Neighbours are often alike, so such parts take about as long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub first: usize,
    pub of: usize,
}

/// A catalogue of which one part is solved. An item's answer is the same in whatever part.
pub struct PartlySolved {
    pub scenario: CatalogueScenario,
    /// Those of the part.
    pub items: Vec<ItemReport>,
    learning: Learning,
    shared: Option<Shared>,
}

pub fn solve(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<CatalogueReport, Error> {
    Ok(solve_to_keep(scenario, progress)?.report)
}

pub fn solve_to_keep(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<SolvedCatalogue, Error> {
    let share = if scenario.back_test.is_some() { 0.5 } else { 1.0 };
    let all = PartlySolved::new(scenario, Part { first: 0, of: 1 }, &stretch(progress, 0.0, share))?;
    all.completed(Vec::new(), &stretch(progress, share, 1.0))
}

impl PartlySolved {
    pub fn new(scenario: &CatalogueScenario, part: Part, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        let defaults = Defaults::checked(scenario)?;
        let learning = Learning::new(&defaults, progress)?;
        let mut done = learning.share;
        let mut shared = None;
        if let Some(amount) = scenario.budget {
            let surveyed = done + SURVEY_SHARE * (1.0 - done);
            shared = Some(budget::share(&defaults, &learning, amount, &stretch(progress, done, surveyed))?);
            done = surveyed;
        }

        let progress = stretch(progress, done, 1.0);
        let places = (part.first..scenario.items.len()).step_by(part.of.max(1));
        let count = places.len();
        let mut items = Vec::with_capacity(count);
        for index in places {
            report_progress(&progress, items.len(), count);
            keep_room(items.len());
            let solved = match shared.as_ref().and_then(|shared| shared.levels[index]) {
                Some(level) => learning.solve(&defaults, index, Asked::choosing(&mut |_: Choice| level)),
                None => learning.solve(&defaults, index, Asked::default()),
            };
            items.push(ItemReport::of(&scenario.items[index], solved));
        }
        Ok(Self { scenario: scenario.clone(), items, learning, shared })
    }

    /// For the first part, with the items of all `others` in their order. `progress` is that of any back-test.
    pub fn completed(self, others: Vec<Vec<ItemReport>>, progress: &dyn Fn(f64)) -> Result<SolvedCatalogue, Error> {
        let Self { scenario, items, learning, shared } = self;
        let Learning { learnt, half_life, forecast, warnings, .. } = learning;
        let items = interleaved([items].into_iter().chain(others).collect(), scenario.items.len())
            .ok_or_else(|| Error::new("items", "were solved in parts that do not make up the whole"))?;
        let back_test = scenario.back_test.map(|_| back_test::run(&scenario, progress)).transpose()?;
        let totals = Default::default();
        let report =
            CatalogueReport { items, totals, half_life, forecast, budget: None, back_test, warnings: Vec::new() };
        let overrides = scenario.overrides.clone();
        let mut solved = SolvedCatalogue {
            scenario,
            report,
            overridden: BTreeMap::new(),
            learnt,
            shared,
            lasting_warnings: warnings,
        };
        solved.set_overrides(overrides)?;
        Ok(solved)
    }
}

fn interleaved(parts: Vec<Vec<ItemReport>>, count: usize) -> Option<Vec<ItemReport>> {
    let mut parts: Vec<_> = parts.into_iter().map(Vec::into_iter).collect();
    let of = parts.len();
    let items = (0..count).map(|index| parts[index % of].next()).collect();
    if parts.iter().all(|rest| rest.len() == 0) { items } else { None }
}
