//! Searches, sorts and pages the solved items.

use std::cmp::Ordering;

use basestock_scenario::report::{CatalogueReport, ItemReport};
use basestock_scenario::{CatalogueScenario, Item};

use super::columns::{COLUMNS, Column, Line};
use crate::replies::{Heading, PAGE_ROWS, Row, TablePage};
use crate::request::{Filter, Query};
use crate::wording::json;

const CURVE_STEPS: usize = 100;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub scenario: &'a CatalogueScenario,
    pub report: &'a CatalogueReport,
}

impl<'a> Table<'a> {
    pub fn page(self, query: &Query) -> TablePage {
        let search = query.search.trim().to_lowercase();
        let wanted = self.indices().filter(|&index| self.passes(index, query.only) && self.mentions(index, &search));
        let order = self.ordered(wanted.collect(), query);
        let last_page = order.len().saturating_sub(1) / PAGE_ROWS;
        let page = query.page.min(last_page);
        let columns: Vec<_> = self.columns().filter(|column| column.is_on_screen).collect();
        let has_order_terms = self.has_order_terms();
        let heading = |column: &&Column| Heading {
            key: column.key.to_owned(),
            label: column.heading(has_order_terms).to_owned(),
            kind: column.kind,
        };
        TablePage {
            rows: order.iter().skip(page * PAGE_ROWS).take(PAGE_ROWS).map(|&index| self.row(index, &columns)).collect(),
            columns: columns.iter().map(heading).collect(),
            has_locations: self.scenario.items.iter().any(|item| item.location.is_some()),
            matches: order.len(),
            page,
        }
    }

    fn passes(self, index: usize, filter: Option<Filter>) -> bool {
        match filter {
            None => true,
            Some(Filter::Unavailable) => self.line(index).is_none(),
            Some(Filter::Flagged) => self.line(index).is_some_and(|line| !line.solved.fit.flags.is_empty()),
        }
    }

    /// `search` is in lower case. Each of its words must occur, so that "bolt east" finds one row.
    fn mentions(self, index: usize, search: &str) -> bool {
        let item = &self.scenario.items[index];
        let texts = || [&item.name].into_iter().chain(&item.location).chain(&item.description).chain(&item.group);
        search.split_whitespace().all(|word| texts().any(|text| text.to_lowercase().contains(word)))
    }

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
        self.lines().filter(|line| line.solved.order.is_some_and(|order| order.quantity > 0)).count()
    }

    pub fn indices(self) -> std::ops::Range<usize> {
        0..self.report.items.len()
    }

    pub fn columns(self) -> impl Iterator<Item = &'static Column> {
        let has_order_terms = self.has_order_terms();
        let wanted = COLUMNS.iter().filter(move |column| has_order_terms || !column.needs_order_terms);
        wanted.filter(move |column| self.indices().any(|index| self.figure(index, column).is_some()))
    }

    pub fn has_order_terms(self) -> bool {
        self.scenario.items.iter().any(|item| item.terms.or(self.scenario.terms).has_order_terms())
    }

    pub fn figure(self, index: usize, column: &Column) -> Option<f64> {
        (column.figure)(&self.line(index)?)
    }

    pub fn line(self, index: usize) -> Option<Line<'a>> {
        let ItemReport::Solved(solved) = &self.report.items[index] else { return None };
        let scenario = self.scenario;
        let item = &scenario.items[index];
        let review_period = item.review_period.or(scenario.review_period).unwrap_or(1);
        Some(Line {
            item,
            solved,
            holding_cost: scenario.holding_cost_of(item),
            goal: scenario.goal_of(item),
            review_period,
            terms: item.terms.or(scenario.terms),
        })
    }

    pub fn remarks(self, index: usize) -> String {
        match &self.report.items[index] {
            ItemReport::Solved(solved) => solved.warnings.join(" "),
            ItemReport::Unavailable { unavailable, .. } => unavailable.clone(),
        }
    }

    /// Rows without the figure come last either way.
    pub fn ordered(self, mut indices: Vec<usize>, query: &Query) -> Vec<usize> {
        let Some(key) = &query.sort else { return indices };
        let directed = |order: Ordering| if query.is_descending { order.reverse() } else { order };
        match COLUMNS.iter().find(|column| column.key == key) {
            Some(column) => {
                let figures: Vec<_> = self.indices().map(|index| self.figure(index, column)).collect();
                indices.sort_by(|&a, &b| match (figures[a], figures[b]) {
                    (Some(a), Some(b)) => directed(a.total_cmp(&b)),
                    (a, b) => a.is_none().cmp(&b.is_none()),
                });
            }
            None => {
                let sort_key = |item: &Item| {
                    let name = item.name.to_lowercase();
                    // Store 10 comes after store 9.
                    let location = item.location.as_deref().unwrap_or("").to_lowercase();
                    let location = if location.parse::<u64>().is_ok() { format!("{location:0>20}") } else { location };
                    if key == "location" { [location, name] } else { [name, location] }
                };
                let names: Vec<[String; 2]> = self.scenario.items.iter().map(sort_key).collect();
                indices.sort_by(|&a, &b| directed(names[a].cmp(&names[b])));
            }
        }
        indices
    }

    fn row(self, index: usize, columns: &[&Column]) -> Row {
        let item = &self.scenario.items[index];
        let mut row = Row {
            index,
            has_forecast: false,
            name: item.name.clone(),
            location: item.location.clone(),
            description: item.description.clone(),
            figures: Vec::new(),
            flags: Vec::new(),
            remarks: self.remarks(index),
            site: None,
        };
        if let Some(line) = self.line(index) {
            row.figures = columns.iter().map(|column| (column.figure)(&line)).collect();
            row.flags = line.solved.fit.flags.iter().map(|&flag| flag.to_owned()).collect();
            row.has_forecast = line.solved.forecast.is_some();
            // One site would take its demand as steady, and so give another level.
            row.site = self.site(&line).filter(|_| !row.has_forecast);
        }
        row
    }

    /// The item as a `single_site` scenario, in JSON. Nothing if it never sold.
    fn site(self, line: &Line) -> Option<String> {
        let mut site = self.scenario.site(line.item, line.solved.fit.demand.clone()?);
        site.base_stock = line.solved.what_if.map(|current| current.base_stock);
        site.reorder_point = site.reorder_point.filter(|_| site.base_stock.is_some());
        Some(json(&site))
    }
}
