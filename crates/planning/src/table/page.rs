//! One page of rows, which is all of the table that ever leaves the worker.

use basestock_scenario::Override;
use serde::{Deserialize, Serialize};

use super::columns::{COLUMNS, Column, ColumnId, Kind, Visibility};
use super::line::Line;
use super::query::Query;
use super::rows::Table;
use super::turnover::AbcClass;
use crate::data::{ItemKey, ScenarioText};
use crate::notice::Notice;
use crate::plan::{Defaults, ReviewState};

/// The number of rows on a page.
pub const PAGE_ROWS: usize = 50;
/// The number of periods in a row's sparkline.
const RECENT_PERIODS: usize = 52;
/// A column's decimals are chosen from about this many of its figures.
const SAMPLED_ROWS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TablePage {
    /// The columns of figures.
    pub columns: Vec<Heading>,
    pub rows: Vec<Row>,
    pub has_locations: bool,
    pub has_suppliers: bool,
    /// How many rows on all pages match the query.
    pub matches: usize,
    pub page: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    pub id: ColumnId,
    pub label: String,
    pub kind: Kind,
    /// The number of decimals for every figure in the column.
    pub decimals: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The item's index in the catalogue.
    pub index: usize,
    pub has_forecast: bool,
    pub name: String,
    pub location: Option<String>,
    pub description: Option<String>,
    pub supplier: Option<String>,
    pub class: Option<AbcClass>,
    /// The latest sales, oldest first. A missing period is `None`.
    pub recent: Vec<Option<f64>>,
    /// One figure for each of the page's columns. It is empty for an item without a level.
    pub figures: Vec<Option<f64>>,
    /// The notices about the item, or the reason why it has no level.
    pub notices: Vec<Notice>,
    /// The item as a `single_site` scenario, if it has steady demand.
    pub site: Option<ScenarioText>,
    pub review: Option<ReviewState>,
    pub overridden: Option<Override>,
    /// The figures that the item has without an override.
    pub suggested: Override,
}

impl TablePage {
    /// The position of a column among this page's.
    pub fn position(&self, id: ColumnId) -> Option<usize> {
        self.columns.iter().position(|column| column.id == id)
    }
}

impl Row {
    pub fn key(&self) -> ItemKey<'_> {
        ItemKey::new(&self.name, &self.location)
    }
}

impl Table<'_> {
    pub fn page(self, query: &Query) -> TablePage {
        let order = self.matching(query);
        let last_page = order.len().saturating_sub(1) / PAGE_ROWS;
        let page = query.page.min(last_page);
        let is_shown = |column: &&Column| match column.visibility {
            Visibility::Always => true,
            Visibility::InComparison => query.shows_comparison,
            Visibility::Never => false,
        };
        let columns: Vec<_> = self.filled(COLUMNS.iter().filter(is_shown)).collect();
        let indices = order.chunks(PAGE_ROWS).nth(page).unwrap_or_default();
        TablePage { matches: order.len(), page, ..self.with_columns(indices, &columns) }
    }

    /// The given rows, with those of the given columns in which any of them has a figure.
    pub fn excerpt(self, indices: &[usize], ids: &[ColumnId]) -> TablePage {
        let columns = ids.iter().copied().map(Column::with_id);
        let filled = columns.filter(|column| indices.iter().any(|&index| self.figure(index, column).is_some()));
        self.with_columns(indices, &filled.collect::<Vec<_>>())
    }

    fn with_columns(self, indices: &[usize], columns: &[&Column]) -> TablePage {
        let has_order_terms = self.has_order_terms();
        let heading = |column: &&Column| Heading {
            id: column.id.expect("a column on screen has an id"),
            label: column.heading_on_screen(has_order_terms).to_owned(),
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

    /// The decimals that suit the column's median figure. They are the same on every page and under every filter.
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
        let line = self.line(index);
        Row {
            index,
            has_forecast: line.as_ref().is_some_and(Line::has_forecast),
            name: item.name.clone(),
            location: item.location.clone(),
            description: item.description.clone(),
            supplier: item.supplier.clone(),
            class: self.class(index),
            recent: recent.iter().map(|&sale| Some(sale).filter(|sale| *sale >= 0.0)).collect(),
            figures: line.iter().flat_map(|line| columns.iter().map(|column| (column.figure)(line))).collect(),
            notices: self.item_notices(index),
            // The single-site model would take a forecast's demand as steady, and so would give another level.
            site: line.filter(|line| !line.has_forecast()).and_then(|line| self.site(index, &line)),
            review: self.plan.reviews.get(&index).copied(),
            overridden: self.plan.overridden.get(&index).map(|overridden| overridden.entry.clone()),
            suggested: self.without_override(index),
        }
    }

    /// The item as a `single_site` scenario. Returns `None` if it never sold.
    fn site(self, index: usize, line: &Line) -> Option<ScenarioText> {
        let mut site = self.scenario.site(line.item, line.planned.demand.distribution.clone()?);
        site.stock = Defaults::checked(self.scenario).and_then(|defaults| defaults.undated_stock(line.item)).ok()?;
        site.base_stock = line.planned.current.map(|current| current.base_stock);
        site.reorder_point = site.reorder_point.filter(|_| site.base_stock.is_some());
        // The single-site model finds the level for the goal, so the budget's level is given for comparison.
        if self.plan.is_budgeted(index) {
            site.base_stock = Some(line.planned.optimal.base_stock);
            site.reorder_point = line.planned.optimal.reorder_point;
        }
        Some(ScenarioText::of(&site))
    }
}
