//! Which rows the table shows, and in what order.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use basestock_scenario::Item;
use serde::{Deserialize, Serialize};

use super::columns::{Column, ColumnId};
use super::rows::Table;
use super::turnover::AbcClass;
use crate::notice::Flag;

/// A facet with more values than this is of no use as a menu. The search still finds its values.
const MOST_FACET_VALUES: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub search: String,
    /// If this is not set, the rows keep the order of the file.
    pub sort: Option<SortKey>,
    pub is_descending: bool,
    pub only: Option<Filter>,
    /// The value that a row must have for each of these facets.
    pub facets: BTreeMap<Facet, String>,
    /// Whether the normal formula's columns are shown.
    pub shows_comparison: bool,
    pub page: usize,
    /// Whether an export holds only the rows that match.
    pub exports_matches_only: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SortKey {
    Name,
    Location,
    Supplier,
    Class,
    Figure(ColumnId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Filter {
    /// The items without a level.
    Unavailable,
    Flagged,
    ToOrder,
    /// The items whose orders are held for review.
    Held,
    /// The items that run out before today's order arrives.
    RunsOut,
    WithoutStock,
    Overridden,
}

/// An attribute by which the table can be narrowed to one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Facet {
    Supplier,
    Location,
    Group,
    Class,
    Flag,
}

impl Facet {
    pub const ALL: [Self; 5] = [Self::Supplier, Self::Location, Self::Group, Self::Class, Self::Flag];
}

/// The values that there are to choose from, for each facet that has any.
pub type FacetValues = BTreeMap<Facet, Vec<String>>;

impl<'a> Table<'a> {
    /// The indices of the rows on all pages that match the query, in its order.
    pub fn matching(self, query: &Query) -> Vec<usize> {
        let search = query.search.trim().to_lowercase();
        let is_wanted = |&index: &usize| {
            query.only.is_none_or(|filter| self.passes(index, filter))
                && query.facets.iter().all(|(facet, value)| self.values(index, *facet).any(|own| own == value))
                && self.mentions(index, &search)
        };
        self.sorted(self.indices().filter(is_wanted).collect(), query)
    }

    pub fn passes(self, index: usize, filter: Filter) -> bool {
        let line = self.line(index);
        match filter {
            Filter::Unavailable => line.is_none(),
            Filter::Flagged => line.is_some_and(|line| line.flags().next().is_some()),
            Filter::ToOrder => self.order_to_place(index).is_some(),
            Filter::Held => self.plan.is_held(index),
            Filter::RunsOut => line.is_some_and(|line| line.shortage().is_some()),
            Filter::WithoutStock => line.is_some_and(|line| line.order().is_none()),
            Filter::Overridden => self.plan.overridden.contains_key(&index),
        }
    }

    /// An item's values of a facet. It can have any number of flags, and at most one value of any other facet.
    fn values(self, index: usize, facet: Facet) -> impl Iterator<Item = &'a str> {
        let item = &self.scenario.items[index];
        let (one, flags) = match facet {
            Facet::Location => (item.location.as_deref(), None),
            Facet::Group => (item.group.as_deref(), None),
            Facet::Supplier => (item.supplier.as_deref(), None),
            Facet::Class => (self.class(index).map(AbcClass::name), None),
            Facet::Flag => (None, self.line(index).map(|line| line.flags())),
        };
        one.into_iter().chain(flags.into_iter().flatten().map(|flag: Flag| -> &str { flag.name() }))
    }

    pub fn facets(self) -> FacetValues {
        let offered = |facet: Facet| {
            let mut distinct = BTreeSet::new();
            distinct.extend(self.indices().flat_map(|index| self.values(index, facet)));
            if !(1..=MOST_FACET_VALUES).contains(&distinct.len()) {
                return None;
            }
            let mut values: Vec<String> = distinct.into_iter().map(str::to_owned).collect();
            values.sort_by_cached_key(|value| natural_sort_key(value));
            Some((facet, values))
        };
        Facet::ALL.into_iter().filter_map(offered).collect()
    }

    /// Whether each word of `search`, which is in lower case, occurs in some text of the item. In this way "bolt east"
    /// finds the bolts at the eastern location.
    fn mentions(self, index: usize, search: &str) -> bool {
        let item = &self.scenario.items[index];
        let labels = [&item.location, &item.description, &item.group, &item.supplier];
        let texts = || [&item.name].into_iter().chain(labels.into_iter().flatten());
        search.split_whitespace().all(|word| texts().any(|text| text.to_lowercase().contains(word)))
    }

    /// Rows that lack the figure to sort by come last, in either direction.
    pub fn sorted(self, mut indices: Vec<usize>, query: &Query) -> Vec<usize> {
        let Some(key) = query.sort else { return indices };
        let directed = |order: Ordering| if query.is_descending { order.reverse() } else { order };
        if let SortKey::Figure(id) = key {
            let column = Column::with_id(id);
            let figures: Vec<_> = self.indices().map(|index| self.figure(index, column)).collect();
            indices.sort_by(|&a, &b| match (figures[a], figures[b]) {
                (Some(a), Some(b)) => directed(a.total_cmp(&b)),
                (a, b) => a.is_none().cmp(&b.is_none()),
            });
            return indices;
        }
        let texts_of = |(index, item): (usize, &Item)| {
            let location = natural_sort_key(item.location.as_deref().unwrap_or(""));
            let first = match key {
                SortKey::Location => location.clone(),
                SortKey::Supplier => natural_sort_key(item.supplier.as_deref().unwrap_or("")),
                SortKey::Class => self.class(index).map_or("none", AbcClass::name).to_owned(),
                SortKey::Name | SortKey::Figure(_) => String::new(),
            };
            [first, item.name.to_lowercase(), location]
        };
        let texts: Vec<[String; 3]> = self.scenario.items.iter().enumerate().map(texts_of).collect();
        indices.sort_by(|&a, &b| directed(texts[a].cmp(&texts[b])));
        indices
    }
}

/// Pads a label that is a number, so that store 10 comes after store 9.
fn natural_sort_key(label: &str) -> String {
    if label.parse::<u64>().is_ok() { format!("{label:0>20}") } else { label.to_lowercase() }
}
