//! Matches the rows of a file of item values with the items that were sold, by name and location.

use std::collections::{BTreeMap, BTreeSet};

use basestock_import::{ItemValues, ItemsFile};
use basestock_scenario::Item;

use crate::data::{ItemKey, Slot};
use crate::notice::{Names, Notice};

struct Row<'a> {
    /// The row's values, or the reason why they could not be read.
    values: Result<&'a ItemValues, &'a str>,
    is_used: bool,
}

pub struct ValueLookup<'a> {
    pub slot: Slot,
    /// The rows by name and then by location. A row without a location is under the empty one.
    rows: BTreeMap<&'a str, BTreeMap<&'a str, Row<'a>>>,
    /// The names that were sold at more than one location.
    at_several_locations: BTreeSet<String>,
    /// The items that have no row.
    not_in_file: Vec<String>,
    /// The items whose stock was summed over locations.
    summed: Vec<String>,
    /// The items whose other values differ between the locations that were summed.
    differing: Vec<String>,
    /// The items whose stock has no location and so could not be used.
    stock_without_location: BTreeSet<String>,
}

impl<'a> ValueLookup<'a> {
    pub fn new<'s>(file: &'a ItemsFile, slot: Slot, sold: impl Iterator<Item = &'s Item>) -> Self {
        let mut rows = BTreeMap::<_, BTreeMap<_, _>>::new();
        let readable = file.items.iter().map(|row| (&row.name, &row.location, Ok(&row.values)));
        let unreadable = file.unreadable.iter().map(|row| (&row.name, &row.location, Err(row.reason.as_str())));
        for (name, location, values) in readable.chain(unreadable) {
            rows.entry(name.as_str())
                .or_default()
                .insert(location.as_deref().unwrap_or(""), Row { values, is_used: false });
        }
        let mut seen_names = BTreeSet::new();
        let mut at_several_locations = BTreeSet::new();
        for item in sold.filter(|item| item.location.is_some()) {
            if !seen_names.insert(&item.name) {
                at_several_locations.insert(item.name.clone());
            }
        }
        Self {
            slot,
            rows,
            at_several_locations,
            not_in_file: Vec::new(),
            summed: Vec::new(),
            differing: Vec::new(),
            stock_without_location: BTreeSet::new(),
        }
    }

    /// The item's values, if the file has a row for it. The error is the reason why that row could not be read.
    pub fn values_of(&mut self, item: &Item) -> Result<Option<ItemValues>, String> {
        let values = match &item.location {
            Some(location) => self.at_location(&item.name, location)?,
            None => self.over_all_locations(&item.name)?,
        };
        if values.is_none() {
            self.not_in_file.push(ItemKey::of(item).to_string());
        }
        Ok(values)
    }

    /// A row without a location applies to all of the item's locations, except for its stock, which cannot be divided.
    fn at_location(&mut self, name: &str, location: &str) -> Result<Option<ItemValues>, String> {
        let own = self.take(name, Some(location))?;
        let Some(general) = self.take(name, None)? else { return Ok(own.cloned()) };
        if own.is_none() && !self.at_several_locations.contains(name) {
            return Ok(Some(general.clone()));
        }
        let shared = general.without_stock();
        if own.is_none() && shared != *general {
            self.stock_without_location.insert(name.to_owned());
        }
        Ok(Some(own.map_or_else(|| shared.clone(), |own| own.or(&shared))))
    }

    fn take(&mut self, name: &str, location: Option<&str>) -> Result<Option<&'a ItemValues>, String> {
        let Some(rows) = self.rows.get_mut(name) else { return Ok(None) };
        let Some(row) = rows.get_mut(location.unwrap_or("")) else { return Ok(None) };
        row.is_used = true;
        row.values.map(Some).map_err(str::to_owned)
    }

    /// For sales without locations: sums the stock of all rows, and takes each other value from the first row that has it.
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
            differs |= own_terms.or(&terms) != terms.or(&own_terms);
            terms = terms.or(&own_terms);
        }
        if rows.len() > 1 && stock != ItemValues::default() {
            self.summed.push(name.to_owned());
        }
        if differs {
            self.differing.push(name.to_owned());
        }
        // An item that some location still orders is not discontinued.
        if terms.discontinued.is_some() {
            terms.discontinued =
                Some(rows.values().all(|row| row.values.is_ok_and(|values| values.discontinued == Some(true))));
        }
        Ok(Some(terms.or(&stock)))
    }

    /// Whether the file has stock for this name that belongs to no one of its locations.
    pub fn has_undivided_stock(&self, name: &str) -> bool {
        self.stock_without_location.contains(name)
    }

    /// `gives_stock` says whether the items without a row are reported elsewhere, as items without stock.
    pub fn notices(&self, gives_stock: bool) -> Vec<Notice> {
        let unused = self.rows.iter().flat_map(|(&name, rows)| {
            let locations = rows.iter().filter(|(_, row)| !row.is_used).map(|(&location, _)| location);
            locations.map(move |location| ItemKey { name, location: Some(location).filter(|text| !text.is_empty()) })
        });
        let slot = self.slot;
        let notices = [
            Names::of(&self.not_in_file).filter(|_| !gives_stock).map(|items| Notice::NotInFile { slot, items }),
            Names::of(unused).map(|items| Notice::NotInSales { slot, items }),
            Names::of(&self.summed).map(Notice::StockSummedOverLocations),
            Names::of(&self.differing).map(Notice::ValuesDifferByLocation),
            Names::of(&self.stock_without_location).map(Notice::StockWithoutLocation),
        ];
        notices.into_iter().flatten().collect()
    }
}
