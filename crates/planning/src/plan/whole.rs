//! The plan for a whole catalogue. It can be kept, so that a change to one override plans only that item again.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::replace;

use basestock_scenario::report::{BudgetReport, CatalogueReport, CatalogueTotals, ForecastChoices, Order};
use basestock_scenario::{CatalogueScenario, Error, Item, Items, Override, reserve_memory};

use super::adjustments::Adjustments;
use super::budget::Allocation;
use super::defaults::Defaults;
use super::estimates::{Estimates, PooledModel};
use super::planned_item::{ItemResult, PlannedItem, item_report};
use super::review::{self, ReviewState};
use super::solve::{Part, PartialPlan, interleaved};
use super::succession::SuccessionNotices;
use super::{date_notices, overrides, totals};
use crate::data::ItemKey;
use crate::notice::Notice;

pub struct Plan {
    /// Its items have the histories and the stock that they take over from others.
    pub(crate) scenario: CatalogueScenario,
    pub(crate) given_items: Items,
    succession: SuccessionNotices,
    /// The result for each of the scenario's items, with any override in effect.
    pub(crate) items: Vec<ItemResult>,
    /// The overridden items, by their index.
    pub(crate) overridden: BTreeMap<usize, Overridden>,
    /// The orders that are held for review or have been accepted, by their item's index.
    pub(crate) reviews: BTreeMap<usize, ReviewState>,
    pub(crate) totals: CatalogueTotals,
    pub(crate) half_life: Option<f64>,
    pub(crate) forecast: Option<ForecastChoices>,
    pub(crate) budget: Option<BudgetReport>,
    pub(crate) notices: Vec<Notice>,
    model: PooledModel,
    allocation: Option<Allocation>,
    /// The notices about the pooled model and the dates, which no override can change.
    model_notices: Vec<Notice>,
}

pub struct Overridden {
    /// The override, converted to the catalogue's period.
    pub entry: Override,
    /// The item with the override's terms.
    pub item: Item,
    /// The item's result without the override.
    pub suggested: ItemResult,
}

impl Plan {
    /// Plans every item. `progress` is told what share of the work is done.
    pub fn new(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        Self::from_parts(PartialPlan::new(scenario, Part::WHOLE, progress)?, Vec::new())
    }

    /// Joins the first part with the results of all `others`, which must be in the order of their parts.
    pub(crate) fn from_parts(first: PartialPlan, others: Vec<Vec<ItemResult>>) -> Result<Self, Error> {
        let PartialPlan { scenario, given_items, succession, items, estimates, allocation } = first;
        let Estimates { model, half_life, forecast, notices: mut model_notices, .. } = estimates;
        model_notices.extend(date_notices::of(&scenario));
        let items = interleaved([items].into_iter().chain(others).collect(), scenario.items.len())
            .ok_or_else(|| Error::new("items", "were solved in parts that do not make up the whole"))?;
        let overrides = scenario.overrides.clone();
        let mut plan = Self {
            scenario,
            given_items,
            succession,
            items,
            overridden: BTreeMap::new(),
            reviews: BTreeMap::new(),
            totals: CatalogueTotals::default(),
            half_life,
            forecast,
            budget: None,
            notices: Vec::new(),
            model,
            allocation,
            model_notices,
        };
        plan.set_overrides(overrides)?;
        Ok(plan)
    }

    /// The plan as the JavaScript API reports it, without a back-test.
    pub fn report(&self) -> CatalogueReport {
        self.report_with(self.items.clone())
    }

    /// The same as [`Self::report`], without ever holding the items' results twice.
    pub(crate) fn into_report(mut self) -> CatalogueReport {
        let results = std::mem::take(&mut self.items);
        self.report_with(results)
    }

    fn report_with(&self, results: Vec<ItemResult>) -> CatalogueReport {
        let report = |(index, result)| {
            reserve_memory(index);
            item_report(self.item(index), result, self.fixed_order(index), self.is_held(index))
        };
        CatalogueReport {
            items: results.into_iter().enumerate().map(report).collect(),
            totals: self.totals.clone(),
            half_life: self.half_life,
            forecast: self.forecast.clone(),
            budget: self.budget.clone(),
            back_test: None,
            warnings: self.notices.iter().map(Notice::to_string).collect(),
        }
    }

    /// The scenario in which each item has only its own history and stock.
    pub(crate) fn given_scenario(&self) -> CatalogueScenario {
        CatalogueScenario { items: self.given_items.clone(), ..self.scenario.clone() }
    }

    /// The item at `index`, with any overridden terms.
    pub(crate) fn item(&self, index: usize) -> &Item {
        self.overridden.get(&index).map_or(&self.scenario.items[index], |overridden| &overridden.item)
    }

    /// The order that an override has fixed for the item at `index`. It stands even if the item has no level.
    pub(crate) fn fixed_order(&self, index: usize) -> Option<Order> {
        let Overridden { entry, item, .. } = self.overridden.get(&index)?;
        let stock = item.stock.as_ref().map(|stock| stock.undated());
        let inventory_position = stock.map_or(0.0, |stock| stock.on_hand + stock.on_order - stock.owed);
        Some(Order { inventory_position, quantity: entry.order? })
    }

    /// The plan that the item at `index` would have without its override.
    pub(crate) fn suggested(&self, index: usize) -> Option<&PlannedItem> {
        self.overridden.get(&index).map_or(&self.items[index], |overridden| &overridden.suggested).as_deref().ok()
    }

    pub(crate) fn is_held(&self, index: usize) -> bool {
        self.reviews.get(&index) == Some(&ReviewState::Held)
    }

    /// Whether the budget set the level of the item at `index`.
    pub(crate) fn is_budgeted(&self, index: usize) -> bool {
        let sets_level = |Overridden { entry, .. }: &Overridden| {
            entry.target.is_some() || entry.base_stock.is_some() || entry.reorder_point.is_some()
        };
        has_allocation(self.allocation.as_ref(), index) && !self.overridden.get(&index).is_some_and(sets_level)
    }

    /// Plans any item for its own goal, with the estimates from this catalogue.
    pub(crate) fn plan_other(&self, item: &Item) -> ItemResult {
        self.model.plan(&Defaults::checked(&self.scenario)?, item, Adjustments::default())
    }

    /// Whether `scenario` differs from the planned one only in what [`Self::take_decisions`] can change.
    pub(crate) fn applies_to(&self, scenario: &CatalogueScenario) -> bool {
        self.given_scenario().without_later_decisions() == scenario.without_later_decisions()
    }

    /// Takes over the overrides and the accepted orders of a scenario that the plan [applies to](Self::applies_to).
    pub(crate) fn take_decisions(&mut self, scenario: CatalogueScenario) -> Result<(), Error> {
        let CatalogueScenario { overrides, accepted_orders, .. } = scenario;
        if self.scenario.overrides == overrides && self.scenario.accepted_orders == accepted_orders {
            return Ok(());
        }
        self.scenario.accepted_orders = accepted_orders;
        self.set_overrides(overrides)
    }

    /// Replaces the scenario's overrides. If an item has two, the later one counts. Their `discontinued`,
    /// `replaces` and `like` must be those that the plan was made with.
    pub fn set_overrides(&mut self, overrides: Option<Vec<Override>>) -> Result<(), Error> {
        self.scenario.overrides = overrides;
        let defaults = Defaults::checked(&self.scenario)?;
        let entries = self.scenario.overrides.iter().flatten();
        let by_item: BTreeMap<_, _> =
            entries.map(|entry| (ItemKey::new(&entry.name, &entry.location), entry)).collect();
        let mut unused: BTreeSet<_> = by_item.keys().copied().collect();

        for (index, item) in self.scenario.items.iter().enumerate() {
            let key = ItemKey::of(item);
            unused.remove(&key);
            let entry = by_item.get(&key).map(|entry| entry.counted_in(self.scenario.common.period));
            if entry.as_ref() == self.overridden.get(&index).map(|overridden| &overridden.entry) {
                continue;
            }
            let result = &mut self.items[index];
            if let Some(earlier) = self.overridden.remove(&index) {
                *result = earlier.suggested;
            }
            if let Some(entry) = entry {
                let item = overrides::with_terms(&defaults, item, &entry);
                let is_allocated = has_allocation(self.allocation.as_ref(), index);
                let allocated = result.as_ref().ok().map(|planned| planned.optimal).filter(|_| is_allocated);
                let replanned = overrides::plan(&defaults, &self.model, &item, &entry, allocated);
                let suggested = replace(result, self.succession.added_to(index, replanned));
                self.overridden.insert(index, Overridden { entry, item, suggested });
            }
        }
        let unused = unused.first().map(|key| Notice::UnusedOverrides { count: unused.len(), first: key.name.into() });
        self.add_up();
        self.notices.extend(unused);
        Ok(())
    }

    fn add_up(&mut self) {
        let total = self.items.len();
        self.totals = totals::of(&self.scenario, (0..total).map(|index| self.item(index)), &self.items);
        let without_level = self.overridden.keys().filter(|&&index| self.items[index].is_err());
        let fixed: Vec<Order> = without_level.filter_map(|&index| self.fixed_order(index)).collect();
        for order in &fixed {
            totals::add(&mut self.totals.order, Some(order.quantity as f64));
        }
        let override_of = |index| self.overridden.get(&index).map(|overridden| &overridden.entry);
        self.reviews = review::states(&self.scenario, &self.items, override_of);
        for (&index, _) in self.reviews.iter().filter(|(_, state)| **state == ReviewState::Held) {
            let order = self.items[index].as_ref().ok().and_then(|planned| planned.order);
            totals::add(&mut self.totals.held, order.map(|order| order.quantity as f64));
        }
        let mut notices = self.model_notices.clone();
        if let count @ 1.. = self.totals.unavailable {
            notices.push(Notice::ItemsWithoutLevel { count, total, fixed_orders: fixed.len() });
        }
        let is_simulated = |planned: &&PlannedItem| planned.optimal.cost_error.is_some();
        if let count @ 1.. = self.items.iter().flat_map(Result::as_deref).filter(is_simulated).count() {
            notices.push(Notice::SimulatedItems { count, total });
        }
        let in_effect = |index: usize| self.items[index].as_deref().ok();
        self.budget = self.allocation.as_ref().map(|allocation| {
            allocation.report(&self.scenario, &|index| self.suggested(index), &in_effect, &mut notices)
        });
        self.notices = notices;
    }
}

fn has_allocation(allocation: Option<&Allocation>, index: usize) -> bool {
    allocation.is_some_and(|allocation| allocation.levels[index].is_some())
}
