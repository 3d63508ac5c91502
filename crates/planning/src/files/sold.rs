//! The items of the sales, with which the rows of every other file are matched.

use std::collections::{BTreeSet, HashMap, HashSet};

use basestock_import::{ItemsFile, OpenOrdersFile, SoldItems, matching_key};

use crate::data::ItemKey;
use crate::notice::Names;

#[derive(Default)]
pub struct Sold {
    /// The locations at which each name is sold. The empty text stands for no location.
    locations: HashMap<String, Vec<String>>,
    pub for_readers: SoldItems,
}

/// The name and the location of a row in a list.
type RowKey<'a> = (&'a mut String, &'a mut Option<String>);

impl Sold {
    pub fn new(keys: &[ItemKey]) -> Self {
        let mut locations = HashMap::<_, Vec<_>>::new();
        for key in keys {
            locations.entry(key.name.to_owned()).or_default().push(key.location.unwrap_or("").to_owned());
        }
        for places in locations.values_mut() {
            places.sort_unstable();
            places.dedup();
        }
        Self { locations, for_readers: SoldItems::new(keys.iter().map(|key| (key.name, key.location))) }
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.locations.contains_key(name)
    }

    pub fn has(&self, key: ItemKey) -> bool {
        let own = key.location.unwrap_or("");
        self.locations
            .get(key.name)
            .is_some_and(|places| places.binary_search_by(|place| place.as_str().cmp(own)).is_ok())
    }

    /// Whether a row belongs to an item of the sales. If only one of the two has a location, the names decide.
    pub fn covers(&self, row: ItemKey) -> bool {
        match row.location {
            Some(_) => self.has(row) || self.has(ItemKey { location: None, ..row }),
            None => self.has_name(row.name),
        }
    }

    /// Whether a row that belongs to no item was probably meant for one.
    pub fn nearly_covers(&self, row: ItemKey) -> bool {
        let sold = &self.for_readers;
        let is_unknown_place = row.location.is_some_and(|location| !sold.has_location(location));
        !self.covers(row) && sold.has_name(row.name) && (is_unknown_place || !self.has_name(row.name))
    }

    /// Gives the rows the sales' spelling of their names and locations. Returns the spellings that were replaced.
    pub fn respell_list(&self, file: &mut ItemsFile) -> Option<Names> {
        let readable = file.items.iter_mut().map(|row| (&mut row.name, &mut row.location));
        self.respell(
            readable.chain(file.unreadable.iter_mut().map(|row| (&mut row.name, &mut row.location))).collect(),
            true,
        )
    }

    pub fn respell_orders(&self, file: &mut OpenOrdersFile) -> Option<Names> {
        let readable = file.lines.iter_mut().map(|line| (&mut line.name, &mut line.location));
        self.respell(
            readable.chain(file.unreadable.iter_mut().map(|row| (&mut row.name, &mut row.location))).collect(),
            false,
        )
    }

    /// A list that has a row for each item tells two spellings apart if it has both, so neither is changed then.
    fn respell(&self, mut rows: Vec<RowKey>, has_one_row_each: bool) -> Option<Names> {
        if rows.iter().all(|(name, location)| self.covers(ItemKey::new(name, location))) {
            return None;
        }
        let names = Spellings::of(self.locations.keys().map(String::as_str));
        let places = Spellings::of(self.locations.values().flatten().map(String::as_str));
        let mut taken: HashSet<_> =
            rows.iter().map(|(name, location)| (name.to_string(), (**location).clone())).collect();
        let mut replaced = BTreeSet::new();
        for (name, location) in &mut rows {
            let new_name = names.usual(name).to_owned();
            let new_location = location.as_deref().map(|location| places.usual(location).to_owned());
            let is_changed = new_name != **name || new_location != **location;
            if is_changed && (taken.insert((new_name.clone(), new_location.clone())) || !has_one_row_each) {
                replaced.insert(ItemKey::new(name, location).to_string());
                **name = new_name;
                **location = new_location;
            }
        }
        Names::of(replaced)
    }
}

/// The spelling of each text by its [`matching_key`]. It is `None` where the sales have several.
pub struct Spellings<'a>(HashMap<String, Option<&'a str>>);

impl<'a> Spellings<'a> {
    pub fn of(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut spellings = HashMap::new();
        for text in texts {
            let spelling = spellings.entry(matching_key(text).into_owned()).or_insert(Some(text));
            *spelling = spelling.filter(|spelling| *spelling == text);
        }
        Self(spellings)
    }

    pub fn usual<'t>(&'t self, text: &'t str) -> &'t str {
        self.0.get(&*matching_key(text)).copied().flatten().unwrap_or(text)
    }
}
