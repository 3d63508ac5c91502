//! Searches, sorts and pages the solved items.

use std::cmp::Ordering;

use super::columns::{COLUMNS, Column, Line};
use super::{Heading, PAGE_ROWS, Query, Row, TablePage, json};
use crate::CatalogueScenario;
use crate::report::{CatalogueReport, ItemReport};

const CURVE_STEPS: usize = 100;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub scenario: &'a CatalogueScenario,
    pub report: &'a CatalogueReport,
}

impl<'a> Table<'a> {
    pub fn page(self, query: &Query) -> TablePage {
        let search = query.search.trim().to_lowercase();
        let is_wanted = |&index: &usize| {
            let item = &self.scenario.items.0[index];
            let has_kind = match query.only {
                Some("unavailable") => self.line(index).is_none(),
                Some(_) => self.line(index).is_some_and(|line| !line.solved.fit.flags.is_empty()),
                None => true,
            };
            let mut texts = [Some(&item.name), item.description.as_ref()].into_iter().flatten();
            has_kind && (search.is_empty() || texts.any(|text| text.to_lowercase().contains(&search)))
        };
        let order = self.ordered(self.indices().filter(is_wanted).collect(), query);
        let page = query.page.min(order.len().saturating_sub(1) / PAGE_ROWS);
        let columns: Vec<_> = self.columns().filter(|column| column.is_on_screen).collect();
        let heading = |column: &&Column| Heading {
            key: column.key.to_owned(),
            label: column.label.to_owned(),
            kind: column.kind,
        };
        TablePage {
            rows: order.iter().skip(page * PAGE_ROWS).take(PAGE_ROWS).map(|&index| self.row(index, &columns)).collect(),
            columns: columns.iter().map(heading).collect(),
            matches: order.len(),
            page,
        }
    }

    /// Empty where nothing costs anything.
    pub fn cost_curve(self) -> Vec<(f64, f64)> {
        let costs: Vec<f64> = self.indices().filter_map(|index| Some(self.line(index)?.solved.optimal.cost)).collect();
        let mut sums = vec![0.0];
        for index in sorted((0..costs.len()).collect(), &|a, b| costs[b].total_cmp(&costs[a])) {
            sums.push(sums[sums.len() - 1] + costs[index]);
        }
        let (count, total, steps) = (costs.len(), sums[costs.len()], costs.len().min(CURVE_STEPS));
        let point = |items: usize| (items as f64 / count as f64, sums[items] / total);
        if total > 0.0 { (0..=steps).map(|step| point(step * count / steps)).collect() } else { Vec::new() }
    }

    pub fn indices(self) -> std::ops::Range<usize> {
        0..self.report.items.len()
    }

    pub fn columns(self) -> impl Iterator<Item = &'static Column> {
        COLUMNS.iter().filter(move |column| self.indices().any(|index| self.figure(index, column).is_some()))
    }

    pub fn figure(self, index: usize, column: &Column) -> Option<f64> {
        (column.figure)(&self.line(index)?)
    }

    pub fn line(self, index: usize) -> Option<Line<'a>> {
        let ItemReport::Solved(solved) = &self.report.items[index] else { return None };
        let (scenario, item) = (self.scenario, &self.scenario.items.0[index]);
        let review_period = item.review_period.or(scenario.review_period).unwrap_or(1);
        Some(Line {
            item,
            solved,
            holding_cost: scenario.holding_cost_of(item),
            goal: scenario.goal_of(item),
            review_period,
        })
    }

    pub fn remarks(self, index: usize) -> String {
        match &self.report.items[index] {
            ItemReport::Solved(solved) => solved.warnings.join(" "),
            ItemReport::Unavailable { unavailable, .. } => unavailable.clone(),
        }
    }

    /// Rows without the figure come last either way.
    pub fn ordered(self, indices: Vec<usize>, query: &Query) -> Vec<usize> {
        let Some(key) = &query.sort else { return indices };
        let directed = |order: Ordering| if query.is_descending { order.reverse() } else { order };
        let Some(column) = COLUMNS.iter().find(|column| column.key == key) else {
            let names: Vec<String> = self.scenario.items.0.iter().map(|item| item.name.to_lowercase()).collect();
            return sorted(indices, &|a, b| directed(names[a].cmp(&names[b])));
        };
        let figures: Vec<_> = self.indices().map(|index| self.figure(index, column)).collect();
        sorted(indices, &|a, b| match (figures[a], figures[b]) {
            (Some(a), Some(b)) => directed(a.total_cmp(&b)),
            (a, b) => a.is_none().cmp(&b.is_none()),
        })
    }

    fn row(self, index: usize, columns: &[&Column]) -> Row {
        let (item, line) = (&self.scenario.items.0[index], self.line(index));
        let site = line.as_ref().and_then(|line| {
            let mut site = self.scenario.site(item, line.solved.fit.demand.clone()?);
            site.base_stock = line.solved.what_if.map(|current| current.base_stock);
            Some(json(&site))
        });
        Row {
            name: item.name.clone(),
            description: item.description.clone(),
            figures: line.iter().flat_map(|line| columns.iter().map(|column| (column.figure)(line))).collect(),
            flags: line.iter().flat_map(|line| &line.solved.fit.flags).map(|&flag| flag.to_owned()).collect(),
            remarks: self.remarks(index),
            site,
        }
    }
}

/// Every sort goes through here, since each copy of the algorithm adds kilobytes to the download.
pub fn sorted(mut indices: Vec<usize>, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}
