//! Which rows a query shows, and in what order.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use basestock_scenario::Item;

use super::columns::COLUMNS;
use super::table::Table;
use crate::replies::FacetValues;
use crate::request::{Facet, Filter, Query};

/// A longer list is of no use as a menu. The search finds them too.
const MOST_FACET_VALUES: usize = 1000;

impl<'a> Table<'a> {
    /// The places of the rows that meet the query, in its order, from all pages.
    pub fn shown(self, query: &Query) -> Vec<usize> {
        let search = query.search.trim().to_lowercase();
        let is_wanted = |&index: &usize| {
            query.only.is_none_or(|filter| self.passes(index, filter))
                && query.facets.iter().all(|(facet, value)| self.values(index, *facet).any(|own| own == value))
                && self.mentions(index, &search)
        };
        self.ordered(self.indices().filter(is_wanted).collect(), query)
    }

    pub fn passes(self, index: usize, filter: Filter) -> bool {
        let line = self.line(index);
        match filter {
            Filter::Unavailable => line.is_none(),
            Filter::Flagged => line.is_some_and(|line| !line.solved.fit.flags.is_empty()),
            Filter::ToOrder => line.is_some_and(|line| line.is_to_order()),
            Filter::RunsOut => line.is_some_and(|line| line.shortage().is_some()),
            Filter::WithoutStock => line.is_some_and(|line| line.order().is_none()),
            Filter::Overridden => self.solved.overridden.contains_key(&index),
        }
    }

    /// An item has at most one value of a facet, but any number of flags.
    fn values(self, index: usize, facet: Facet) -> impl Iterator<Item = &'a str> {
        let item = &self.scenario.items[index];
        let (one, flags) = match facet {
            Facet::Location => (item.location.as_deref(), None),
            Facet::Group => (item.group.as_deref(), None),
            Facet::Supplier => (item.supplier.as_deref(), None),
            Facet::Class => (self.class(index), None),
            Facet::Flag => (None, self.line(index).map(|line| &line.solved.fit.flags)),
        };
        one.into_iter().chain(flags.into_iter().flatten().map(|flag| &**flag))
    }

    /// The facets that there is something to choose from.
    pub fn facets(self) -> Vec<FacetValues> {
        let offered = |facet: Facet| {
            let mut distinct = BTreeSet::new();
            for index in self.indices() {
                distinct.extend(self.values(index, facet));
            }
            if !(1..=MOST_FACET_VALUES).contains(&distinct.len()) {
                return None;
            }
            let mut values: Vec<String> = distinct.into_iter().map(str::to_owned).collect();
            values.sort_by_cached_key(|value| in_natural_order(value));
            Some(FacetValues { key: facet.key().to_owned(), values })
        };
        Facet::ALL.into_iter().filter_map(offered).collect()
    }

    /// `search` is in lower case. Each of its words must occur, so that "bolt east" finds one row.
    fn mentions(self, index: usize, search: &str) -> bool {
        let item = &self.scenario.items[index];
        let labels = [&item.location, &item.description, &item.group, &item.supplier];
        let texts = || [&item.name].into_iter().chain(labels.into_iter().flatten());
        search.split_whitespace().all(|word| texts().any(|text| text.to_lowercase().contains(word)))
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
                let sort_key = |(index, item): (usize, &Item)| {
                    let name = item.name.to_lowercase();
                    let location = in_natural_order(item.location.as_deref().unwrap_or(""));
                    let first = match key.as_str() {
                        "location" => location.clone(),
                        "supplier" => in_natural_order(item.supplier.as_deref().unwrap_or("")),
                        "class" => self.class(index).unwrap_or("none").to_owned(),
                        _ => String::new(),
                    };
                    [first, name, location]
                };
                let names: Vec<[String; 3]> = self.scenario.items.iter().enumerate().map(sort_key).collect();
                indices.sort_by(|&a, &b| directed(names[a].cmp(&names[b])));
            }
        }
        indices
    }
}

/// Store 10 comes after store 9.
fn in_natural_order(label: &str) -> String {
    if label.parse::<u64>().is_ok() { format!("{label:0>20}") } else { label.to_lowercase() }
}
