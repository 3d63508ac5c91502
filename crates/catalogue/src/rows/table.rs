//! The solved items, by their places.

use basestock_scenario::report::{CatalogueReport, ItemReport};
use basestock_scenario::{CatalogueScenario, SolvedCatalogue};

use super::columns::{COLUMNS, Column};
use super::earlier::{self, EarlierItem, EarlierPlan};
use super::line::Line;
use super::turnover::Turnover;

const CURVE_STEPS: usize = 100;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// Its items are as the files gave them. A [`Line`] has any overridden terms.
    pub scenario: &'a CatalogueScenario,
    pub report: &'a CatalogueReport,
    pub solved: &'a SolvedCatalogue,
    pub turnovers: &'a [Turnover],
    pub earlier: &'a EarlierPlan,
}

impl<'a> Table<'a> {
    /// Empty where nothing costs anything.
    pub fn cost_curve(self) -> Vec<(f64, f64)> {
        let mut costs: Vec<f64> = self.lines().map(|line| line.solved.optimal.cost).collect();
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

    /// The items that have a level.
    pub fn lines(self) -> impl Iterator<Item = Line<'a>> {
        self.indices().filter_map(move |index| self.line(index))
    }

    pub fn items_to_order(self) -> usize {
        self.lines().filter(Line::is_to_order).count()
    }

    pub fn indices(self) -> std::ops::Range<usize> {
        0..self.report.items.len()
    }

    /// All that some item has a figure in.
    pub fn columns(self) -> impl Iterator<Item = &'static Column> {
        self.present(COLUMNS.iter())
    }

    pub fn present(self, columns: impl Iterator<Item = &'static Column>) -> impl Iterator<Item = &'static Column> {
        let has_order_terms = self.has_order_terms();
        let wanted = columns.filter(move |column| has_order_terms || !column.needs_order_terms);
        wanted.filter(move |column| self.indices().any(|index| self.figure(index, column).is_some()))
    }

    /// Whether any item has a min that is more than 1 below its max, or terms that could make it so.
    pub fn has_order_terms(self) -> bool {
        let has_own_min = self.solved.overridden.values().any(|overridden| overridden.set.reorder_point.is_some());
        has_own_min
            || self.indices().any(|index| self.solved.item(index).terms.or(self.scenario.terms).has_order_terms())
    }

    pub fn figure(self, index: usize, column: &Column) -> Option<f64> {
        (column.figure)(&self.line(index)?)
    }

    /// A, B or C.
    pub fn class(self, index: usize) -> Option<&'static str> {
        self.turnovers[index].class
    }

    pub fn line(self, index: usize) -> Option<Line<'a>> {
        let ItemReport::Solved(solved) = &self.report.items[index] else { return None };
        let scenario = self.scenario;
        let overridden = self.solved.overridden.get(&index);
        let item = overridden.map_or(&scenario.items[index], |overridden| &overridden.item);
        Some(Line {
            item,
            solved,
            holding_cost: scenario.holding_cost_of(item),
            goal: scenario.goal_of(item),
            review_period: item.review_period.or(scenario.review_period).unwrap_or(1),
            terms: item.terms.or(scenario.terms),
            supply: item.supply.as_ref().unwrap_or(&scenario.supply),
            overridden,
            turnover: self.turnovers[index],
            earlier: self.earlier.items.get(index).copied().flatten(),
        })
    }

    pub fn remarks(self, index: usize) -> String {
        match &self.report.items[index] {
            ItemReport::Solved(solved) => solved.warnings.join(" "),
            ItemReport::Unavailable { unavailable, .. } => unavailable.clone(),
        }
    }

    /// Today's levels and orders, for a later plan to be compared with.
    pub fn outline(self) -> String {
        let written =
            |line: Line| earlier::written(line.item, EarlierItem { level: line.level(), order: line.order() });
        self.lines().map(written).collect()
    }
}
