//! A catalogue with its answer, kept so that an override costs only its own item.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::replace;

use super::budget::Shared;
use super::learning::Learnt;
use super::overrides::Override;
use super::overriding;
use super::report::{CatalogueReport, ItemReport, SolvedItem};
use super::scenario::{CatalogueScenario, Item};
use super::terms::Defaults;
use super::totals;
use crate::Error;

pub struct SolvedCatalogue {
    pub scenario: CatalogueScenario,
    /// With the overrides in effect.
    pub report: CatalogueReport,
    /// By the item's place.
    pub overridden: BTreeMap<usize, Overridden>,
    pub(super) learnt: Learnt,
    pub(super) shared: Option<Shared>,
    /// Those that no override can change.
    pub(super) lasting_warnings: Vec<String>,
}

pub struct Overridden {
    /// In the catalogue's period.
    pub set: Override,
    /// With the override's terms.
    pub item: Item,
    /// Without the override.
    pub suggested: ItemReport,
}

impl SolvedCatalogue {
    /// With any overridden terms.
    pub fn item(&self, index: usize) -> &Item {
        self.overridden.get(&index).map_or(&self.scenario.items[index], |overridden| &overridden.item)
    }

    /// Whether a budget set its level.
    pub fn is_budgeted(&self, index: usize) -> bool {
        let has_share = self.shared.as_ref().is_some_and(|shared| shared.levels[index].is_some());
        let has_own = |Overridden { set, .. }: &Overridden| {
            set.target.is_some() || set.base_stock.is_some() || set.reorder_point.is_some()
        };
        has_share && !self.overridden.get(&index).is_some_and(has_own)
    }

    /// What any item would get by its goal, with what was learnt from the catalogue.
    pub fn solve_another(&self, item: &Item) -> Result<SolvedItem, Error> {
        self.learnt.solve(&Defaults::checked(&self.scenario)?, item, Default::default())
    }

    /// Puts these in place of the scenario's overrides. Of two for one item, the later counts.
    pub fn set_overrides(&mut self, overrides: Option<Vec<Override>>) -> Result<(), Error> {
        self.scenario.overrides = overrides;
        let defaults = Defaults::checked(&self.scenario)?;
        let listed = self.scenario.overrides.iter().flatten();
        let by_item: BTreeMap<_, _> = listed.map(|set| ((&set.name, &set.location), set)).collect();
        let mut unused: BTreeSet<_> = by_item.keys().copied().collect();

        for (index, item) in self.scenario.items.iter().enumerate() {
            let key = (&item.name, &item.location);
            unused.remove(&key);
            let set = by_item.get(&key).map(|set| set.counted_in(self.scenario.common.period));
            if set.as_ref() == self.overridden.get(&index).map(|overridden| &overridden.set) {
                continue;
            }
            let report = &mut self.report.items[index];
            if let Some(earlier) = self.overridden.remove(&index) {
                *report = earlier.suggested;
            }
            if let Some(set) = set {
                let item = overriding::with_terms(&defaults, item, &set);
                let has_share = self.shared.as_ref().is_some_and(|shared| shared.levels[index].is_some());
                let allotted = report.solved().map(|solved| solved.optimal).filter(|_| has_share);
                let solved = overriding::solve(&defaults, &self.learnt, &item, &set, allotted);
                let suggested = replace(report, ItemReport::of(&item, solved));
                self.overridden.insert(index, Overridden { set, item, suggested });
            }
        }
        let unused = unused.first().map(|(name, _)| {
            format!("Overrides that name no item have no effect: {}. The first is “{name}”.", unused.len())
        });
        self.add_up(unused);
        Ok(())
    }

    fn add_up(&mut self, unused_overrides: Option<String>) {
        let count = self.report.items.len();
        let items = (0..count).map(|index| self.item(index));
        let totals = totals::of(&self.scenario, items, &self.report.items);
        let mut warnings = self.lasting_warnings.clone();
        if let unavailable @ 1.. = totals.unavailable {
            warnings.push(format!("The totals leave out the items that have no level: {unavailable} of {count}."));
        }
        if let simulated @ 1.. = self.report.items.iter().filter(|item| is_simulated(item)).count() {
            warnings.push(format!(
                "No exact method fits some items, so their figures are simulated, to about 1%: {simulated} of {count}."
            ));
        }
        let suggested = |index| self.overridden.get(&index).map_or(&self.report.items[index], |set| &set.suggested);
        let report_on = |shared: &Shared| shared.report(&self.scenario, &suggested, &self.report.items, &mut warnings);
        self.report.budget = self.shared.as_ref().map(report_on);
        warnings.extend(unused_overrides);
        warnings.extend(self.report.back_test.as_ref().and_then(|test| test.note.clone()));
        self.report.totals = totals;
        self.report.warnings = warnings;
    }
}

fn is_simulated(item: &ItemReport) -> bool {
    matches!(item, ItemReport::Solved(solved) if solved.optimal.cost_error.is_some())
}
