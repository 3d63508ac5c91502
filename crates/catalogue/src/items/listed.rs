//! Matches the rows of the file of item values with the items that were sold, by name and location.

use std::collections::{BTreeMap, BTreeSet};

use basestock_import::{ItemValues, ItemsFile};
use basestock_scenario::Item;

use super::values::merged;
use crate::wording::{listing, placed};

struct Row<'a> {
    /// Or why they could not be read.
    values: Result<&'a ItemValues, &'a str>,
    is_used: bool,
}

pub struct Listed<'a> {
    /// What the notes call the file.
    title: &'static str,
    /// By name, and then by location, which may be empty.
    rows: BTreeMap<&'a str, BTreeMap<&'a str, Row<'a>>>,
    /// The names that were sold at several locations.
    spread: BTreeSet<String>,
    unlisted: Vec<String>,
    summed: Vec<String>,
    differing: Vec<String>,
    unplaced: BTreeSet<String>,
}

impl<'a> Listed<'a> {
    pub fn new<'s>(file: &'a ItemsFile, title: &'static str, sold: impl Iterator<Item = &'s Item>) -> Self {
        let mut rows = BTreeMap::<_, BTreeMap<_, _>>::new();
        let readable = file.items.iter().map(|row| (&row.name, &row.location, Ok(&row.values)));
        let unreadable = file.unreadable.iter().map(|row| (&row.name, &row.location, Err(row.reason.as_str())));
        for (name, location, values) in readable.chain(unreadable) {
            rows.entry(name.as_str())
                .or_default()
                .insert(location.as_deref().unwrap_or(""), Row { values, is_used: false });
        }
        let mut placed_names = BTreeSet::new();
        let mut spread = BTreeSet::new();
        for item in sold.filter(|item| item.location.is_some()) {
            if !placed_names.insert(&item.name) {
                spread.insert(item.name.clone());
            }
        }
        Self {
            title,
            rows,
            spread,
            unlisted: Vec::new(),
            summed: Vec::new(),
            differing: Vec::new(),
            unplaced: BTreeSet::new(),
        }
    }

    /// The error is why its row could not be read.
    pub fn values_of(&mut self, item: &Item) -> Result<Option<ItemValues>, String> {
        let values = match &item.location {
            Some(location) => self.at_location(&item.name, location)?,
            None => self.over_all_locations(&item.name)?,
        };
        if values.is_none() {
            self.unlisted.push(placed(&item.name, item.location.as_deref()));
        }
        Ok(values)
    }

    /// A row without a location serves all of the item's locations, but its stock cannot be shared out.
    fn at_location(&mut self, name: &str, location: &str) -> Result<Option<ItemValues>, String> {
        let own = self.take(name, Some(location))?;
        let Some(general) = self.take(name, None)? else { return Ok(own.cloned()) };
        if own.is_none() && !self.spread.contains(name) {
            return Ok(Some(general.clone()));
        }
        let shared = general.without_stock();
        if own.is_none() && shared != *general {
            self.unplaced.insert(name.to_owned());
        }
        Ok(Some(merged(own, Some(&shared))))
    }

    fn take(&mut self, name: &str, location: Option<&str>) -> Result<Option<&'a ItemValues>, String> {
        let Some(rows) = self.rows.get_mut(name) else { return Ok(None) };
        let Some(row) = rows.get_mut(location.unwrap_or("")) else { return Ok(None) };
        row.is_used = true;
        row.values.map(Some).map_err(str::to_owned)
    }

    fn over_all_locations(&mut self, name: &str) -> Result<Option<ItemValues>, String> {
        let Some(rows) = self.rows.get_mut(name) else { return Ok(None) };
        for row in rows.values_mut() {
            row.is_used = true;
        }
        let mut stock = ItemValues::default();
        let mut terms = ItemValues::default();
        let mut differs = false;
        for row in rows.values() {
            let values = row.values?;
            stock.add_location(values);
            let own_terms = values.without_stock();
            differs |= merged(Some(&own_terms), Some(&terms)) != merged(Some(&terms), Some(&own_terms));
            terms = merged(Some(&terms), Some(&own_terms));
        }
        if rows.len() > 1 && stock != ItemValues::default() {
            self.summed.push(name.to_owned());
        }
        if differs {
            self.differing.push(name.to_owned());
        }
        Ok(Some(merged(Some(&terms), Some(&stock))))
    }

    pub fn notes(&self) -> Vec<String> {
        let mut unsold = Vec::new();
        for (name, rows) in &self.rows {
            let unused = rows.iter().filter(|(_, row)| !row.is_used);
            unsold.extend(
                unused.map(|(location, _)| placed(name, Some(*location).filter(|location| !location.is_empty()))),
            );
        }
        let unplaced: Vec<String> = self.unplaced.iter().cloned().collect();
        let not_listed = format!("Not in the file of {}, so on the defaults", self.title);
        let not_sold = format!("In the file of {} but not in the sales, so left out", self.title);
        let lists = [
            (not_listed.as_str(), &self.unlisted),
            (not_sold.as_str(), &unsold),
            ("Stock and current levels are summed over the locations, since the sales have none", &self.summed),
            ("Other values differ by location, and those of the first in the alphabet are used", &self.differing),
            ("Stock and current levels without a location are not used for items that sell at several", &unplaced),
        ];
        lists.into_iter().filter_map(|(what, names)| listing(what, names.iter().map(String::as_str))).collect()
    }
}
