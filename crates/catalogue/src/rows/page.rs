//! Rows as the page shows them.

use super::columns::{COLUMNS, Column, Part};
use super::line::Line;
use super::table::Table;
use crate::replies::{Heading, Kind, PAGE_ROWS, Row, TablePage};
use crate::request::Query;
use crate::wording::json;

/// The periods in a row's small picture.
const RECENT_PERIODS: usize = 52;
/// A column's decimals are chosen from about this many of its figures.
const SAMPLED_ROWS: usize = 1000;

impl Table<'_> {
    pub fn page(self, query: &Query) -> TablePage {
        let order = self.shown(query);
        let last_page = order.len().saturating_sub(1) / PAGE_ROWS;
        let page = query.page.min(last_page);
        let is_shown = |column: &&Column| match column.part {
            Part::Table => true,
            Part::Comparison => query.compares,
            Part::Export => false,
        };
        let columns: Vec<_> = self.present(COLUMNS.iter().filter(is_shown)).collect();
        let indices = order.chunks(PAGE_ROWS).nth(page).unwrap_or_default();
        TablePage { matches: order.len(), page, ..self.with_columns(indices, &columns) }
    }

    /// Some rows, with those of the columns that any of them has a figure in.
    pub fn excerpt(self, indices: &[usize], keys: &[&str]) -> TablePage {
        let named = keys.iter().filter_map(|key| COLUMNS.iter().find(|column| column.key == *key));
        let filled = named.filter(|column| indices.iter().any(|&index| self.figure(index, column).is_some()));
        self.with_columns(indices, &filled.collect::<Vec<_>>())
    }

    fn with_columns(self, indices: &[usize], columns: &[&Column]) -> TablePage {
        let has_order_terms = self.has_order_terms();
        let heading = |column: &&Column| Heading {
            key: column.key.to_owned(),
            label: column.heading(has_order_terms).to_owned(),
            kind: column.kind,
            decimals: self.decimals(column),
        };
        TablePage {
            rows: indices.iter().map(|&index| self.row(index, columns)).collect(),
            columns: columns.iter().map(heading).collect(),
            has_locations: self.scenario.items.iter().any(|item| item.location.is_some()),
            has_suppliers: self.scenario.items.iter().any(|item| item.supplier.is_some()),
            matches: indices.len(),
            page: 0,
        }
    }

    /// What suits the column's typical figure. It is the same on every page, and under every filter.
    fn decimals(self, column: &Column) -> usize {
        let sampled = self.indices().step_by(self.indices().len().div_ceil(SAMPLED_ROWS).max(1));
        let figures = sampled.filter_map(|index| self.figure(index, column)).filter(|&figure| figure != 0.0);
        let mut sizes: Vec<f64> = figures.map(f64::abs).collect();
        sizes.sort_by(f64::total_cmp);
        let typical = sizes.get(sizes.len() / 2).copied().unwrap_or(1.0);
        let for_two_digits = (1.0 - typical.log10().floor()).clamp(0.0, 6.0) as usize;
        match column.kind {
            Kind::Whole | Kind::Change => 0,
            Kind::Count if sizes.iter().all(|size| size.fract() == 0.0) => 0,
            Kind::Share => 1,
            Kind::Count | Kind::Units if typical >= 1000.0 => 0,
            Kind::Amount if typical >= 10_000.0 => 0,
            Kind::Count | Kind::Units => for_two_digits.clamp(1, 3),
            Kind::Amount => for_two_digits.max(2),
        }
    }

    fn row(self, index: usize, columns: &[&Column]) -> Row {
        let item = &self.scenario.items[index];
        let recent = &item.observations[item.observations.len().saturating_sub(RECENT_PERIODS)..];
        let mut row = Row {
            index,
            has_forecast: false,
            name: item.name.clone(),
            location: item.location.clone(),
            description: item.description.clone(),
            supplier: item.supplier.clone(),
            class: self.class(index).map(str::to_owned),
            recent: recent.iter().map(|&sale| Some(sale).filter(|sale| *sale >= 0.0)).collect(),
            figures: Vec::new(),
            flags: Vec::new(),
            remarks: self.remarks(index),
            site: None,
            set: self.solved.overridden.get(&index).map(|overridden| json(&overridden.set)),
            usual: json(&self.without_override(index)),
        };
        if let Some(line) = self.line(index) {
            row.figures = columns.iter().map(|column| (column.figure)(&line)).collect();
            row.flags = line.solved.fit.flags.iter().map(|&flag| flag.to_owned()).collect();
            row.has_forecast = line.is_planned();
            // One site would take its demand as steady, and so give another level.
            row.site = self.site(index, &line).filter(|_| !row.has_forecast);
        }
        row
    }

    /// The item as a `single_site` scenario, in JSON. Nothing if it never sold.
    fn site(self, index: usize, line: &Line) -> Option<String> {
        let mut site = self.scenario.site(line.item, line.solved.fit.demand.clone()?);
        site.base_stock = line.solved.what_if.map(|current| current.base_stock);
        site.reorder_point = site.reorder_point.filter(|_| site.base_stock.is_some());
        // One site finds the goal's level, so the budget's stands beside it.
        if self.solved.is_budgeted(index) {
            site.base_stock = Some(line.solved.optimal.base_stock);
            site.reorder_point = line.solved.optimal.reorder_point;
        }
        Some(json(&site))
    }
}
