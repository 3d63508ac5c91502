//! Access to the planned items by their index.

use basestock_scenario::CatalogueScenario;

use super::columns::{COLUMNS, Column, ColumnId};
use super::earlier_plan::{self, EarlierPlan};
use super::line::Line;
use super::refusals::refusal;
use super::turnover::{AbcClass, Turnover};
use crate::data::{Calendar, ItemKey, Timeline};
use crate::files::ColumnNames;
use crate::notice::Notice;
use crate::plan::Plan;

const CURVE_STEPS: usize = 100;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// Its items are as the files gave them. Only a [`Line`] has an item's overridden terms.
    pub scenario: &'a CatalogueScenario,
    pub plan: &'a Plan,
    pub column_names: &'a ColumnNames,
    pub turnovers: &'a [Turnover],
    pub earlier: &'a EarlierPlan,
    pub timeline: Timeline,
}

impl<'a> Table<'a> {
    pub fn indices(self) -> std::ops::Range<usize> {
        0..self.plan.items.len()
    }

    /// Returns `None` for an item without a level.
    pub fn line(self, index: usize) -> Option<Line<'a>> {
        let planned = self.plan.items[index].as_deref().ok()?;
        let scenario = self.scenario;
        let overridden = self.plan.overridden.get(&index);
        let item = overridden.map_or(&scenario.items[index], |overridden| &overridden.item);
        Some(Line {
            item,
            planned,
            holding_cost: scenario.holding_cost_of(item),
            goal: scenario.goal_of(item),
            review_period: item.review_period.or(scenario.review_period).unwrap_or(1),
            terms: item.terms.or(scenario.terms),
            supply: scenario.supply_of(item),
            overridden,
            turnover: self.turnovers[index],
            timeline: self.timeline,
            earlier: self.earlier.items.get(index).copied().flatten(),
        })
    }

    /// The items that have a level.
    pub fn lines(self) -> impl Iterator<Item = Line<'a>> {
        self.indices().filter_map(move |index| self.line(index))
    }

    pub fn calendar(self) -> Calendar {
        Calendar::of(self.scenario)
    }

    /// The columns in which some item has a figure.
    pub fn columns(self) -> impl Iterator<Item = &'static Column> {
        self.filled(COLUMNS.iter())
    }

    /// Those of the given columns in which some item has a figure.
    pub fn filled(self, columns: impl Iterator<Item = &'static Column>) -> impl Iterator<Item = &'static Column> {
        let has_order_terms = self.has_order_terms();
        let wanted = columns.filter(move |column| has_order_terms || !column.needs_order_terms);
        wanted.filter(move |column| self.indices().any(|index| self.figure(index, column).is_some()))
    }

    /// Whether any item has an overridden min, or terms that can put its min more than 1 below its max.
    pub fn has_order_terms(self) -> bool {
        let has_own_min = self.plan.overridden.values().any(|overridden| overridden.entry.reorder_point.is_some());
        has_own_min || self.indices().any(|index| self.plan.item(index).terms.or(self.scenario.terms).has_order_terms())
    }

    pub fn figure(self, index: usize, column: &Column) -> Option<f64> {
        match (self.line(index), column.id) {
            (Some(line), _) => (column.figure)(&line),
            (None, Some(ColumnId::Order)) => Some(self.order(index)?.quantity),
            (None, Some(ColumnId::OrderValue)) => self.order(index)?.value(),
            (None, _) => None,
        }
    }

    pub fn class(self, index: usize) -> Option<AbcClass> {
        self.turnovers[index].class
    }

    /// The notices about an item, or the reason why it has no level.
    pub fn item_notices(self, index: usize) -> Vec<Notice> {
        match &self.plan.items[index] {
            Ok(planned) => {
                let is_low = self.line(index).is_some_and(|line| line.has_low_fill_rate());
                let has_budget = self.plan.budget.is_some();
                let low = is_low.then_some(Notice::LowFillRate { fill_rate: planned.optimal.fill_rate, has_budget });
                planned.notices.iter().cloned().chain(low).collect()
            }
            Err(error) => {
                let fixed =
                    self.order_to_place(index).map(|order| Notice::FixedOrderStands { quantity: order.quantity });
                [refusal(self.plan, index, error, self.column_names)].into_iter().chain(fixed).collect()
            }
        }
    }

    /// The warnings about the plan as a whole.
    pub fn warnings(self) -> Vec<Notice> {
        let count = self.lines().filter(Line::has_low_fill_rate).count();
        self.plan.notices.iter().cloned().chain((count > 0).then_some(Notice::LowFillRates { count })).collect()
    }

    /// The Pareto curve of cost: shares of the items, with the most costly first, each with the share of the total cost
    /// that those items carry. It is empty if the total is 0.
    pub fn cost_curve(self) -> Vec<(f64, f64)> {
        let mut costs: Vec<f64> = self.lines().map(|line| line.planned.optimal.cost).collect();
        costs.sort_by(|a, b| b.total_cmp(a));
        let mut total = 0.0;
        let mut sums = vec![total];
        for cost in &costs {
            total += cost;
            sums.push(total);
        }
        if total <= 0.0 {
            return Vec::new();
        }
        let count = costs.len();
        let steps = count.min(CURVE_STEPS);
        let point = |items: usize| (items as f64 / count as f64, sums[items] / total);
        (0..=steps).map(|step| point(step * count / steps)).collect()
    }

    /// Today's levels and orders, in the form that [`EarlierPlan::read`] takes.
    pub fn levels_and_orders(self) -> String {
        let write = |Line { item, planned, .. }| {
            let order = planned.order.map(|order| order.quantity);
            earlier_plan::write_line(ItemKey::of(item), planned.optimal.base_stock, order)
        };
        self.lines().map(write).collect()
    }
}
