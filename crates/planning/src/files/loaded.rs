//! Reads the files, and holds what each one gave.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use basestock_import::{
    Background, DeliveriesFile, EventsFile, FileError, HistoryFile, HistoryOptions, InStockFile, ItemList, ItemValues,
    ItemsFile, OpenOrdersFile, Preview, Role, read_deliveries, read_events, read_in_stock, read_item_list,
    read_open_orders, read_sales,
};
use basestock_scenario::{CatalogueScenario, Scenario, text};

use super::setup::{FileId, Source, Sources};
use super::sold::Sold;
use crate::data::{ItemKey, Slot};
use crate::notice::{Names, Notice};

/// Each reading of a file can show one more way in which it departs from the remembered one, and there are few such ways.
const MOST_CORRECTIONS: usize = 8;

/// Gives the contents of the user's files. Each error is a sentence for the user.
pub trait FileContents {
    fn bytes(&self, file: FileId) -> Result<Vec<u8>, String>;

    /// Reads a saved scenario. A browser overrides this, because its own JSON parser needs far less memory.
    fn scenario(&self, file: FileId) -> Result<Scenario, String> {
        text::read(&String::from_utf8_lossy(&self.bytes(file)?))
    }
}

pub enum Sales {
    Saved(Box<CatalogueScenario>),
    Table(Box<HistoryFile>),
}

/// What was read from a slot's file, or why it could not be read. It is `None` for an empty slot.
pub type Read<T> = Option<Result<T, FileError>>;

#[derive(Default)]
pub struct Loaded {
    pub sources: Sources,
    pub sales: Read<Sales>,
    pub values: Read<ItemsFile>,
    pub deliveries: Read<DeliveriesFile>,
    pub in_stock: Read<InStockFile>,
    pub stock: Read<ItemsFile>,
    pub open_orders: Read<OpenOrdersFile>,
    pub events: Read<EventsFile>,
    /// The options that each table was read with. They are its source's, with whatever its required reading added.
    pub options: BTreeMap<Slot, HistoryOptions>,
    /// The names in each list that were given the sales' spelling.
    pub respelled: BTreeMap<Slot, Names>,
    sold: OnceCell<Sold>,
}

impl Loaded {
    /// Whether every slot has been read as `sources` asks for.
    pub fn is_up_to_date(&self, sources: &Sources) -> bool {
        Slot::ALL.into_iter().all(|slot| self.has_read(slot, sources[slot].as_ref()))
    }

    fn has_read(&self, slot: Slot, wanted: Option<&Source>) -> bool {
        let (Some(read), Some(wanted)) = (&self.sources[slot], wanted) else {
            return self.sources[slot].as_ref() == wanted;
        };
        let identity = |source: &Source| (source.id, source.is_saved, source.confirmation.is_some());
        let is_asked_again = read.options == wanted.options && read.required_reading() == wanted.required_reading();
        identity(read) == identity(wanted) && (is_asked_again || self.options.get(&slot) == Some(&wanted.options))
    }

    /// Reads the files that have changed, and those whose reading depends on them.
    pub fn update(&mut self, sources: &Sources, contents: &dyn FileContents) {
        let has_new_sales = !self.has_read(Slot::Sales, sources.sales.as_ref());
        let is_due =
            |&slot: &Slot| (has_new_sales && slot != Slot::Deliveries) || !self.has_read(slot, sources[slot].as_ref());
        let due: Vec<Slot> = Slot::ALL.into_iter().filter(is_due).collect();
        self.sources = sources.clone();
        for slot in due {
            self.options.remove(&slot);
            self.respelled.remove(&slot);
            match slot {
                Slot::Sales => {
                    // The old sales are dropped first, so that two large files are never held at once.
                    self.sales = None;
                    self.sold.take();
                    self.sales = self.read_sales(contents);
                }
                Slot::Values => self.values = self.read_list(slot, contents),
                Slot::Stock => self.stock = self.read_list(slot, contents),
                Slot::OpenOrders => self.open_orders = self.read_open_orders(contents),
                Slot::Events => {
                    let read =
                        |loaded: &Self, bytes: &[u8], options: &_| read_events(bytes, options, loaded.background(slot));
                    self.events = self.read_table(slot, contents, read, |file| &file.preview);
                }
                Slot::InStock => {
                    let read = |loaded: &Self, bytes: &[u8], options: &_| {
                        read_in_stock(bytes, &loaded.in_stock_options(options))
                    };
                    self.in_stock = self.read_table(slot, contents, read, |file| &file.0.preview);
                }
                Slot::Deliveries => {
                    let read = |_: &Self, bytes: &[u8], options: &HistoryOptions| {
                        read_deliveries(bytes, &options.file_options())
                    };
                    self.deliveries = self.read_table(slot, contents, read, |file| &file.preview);
                }
            }
        }
    }

    /// Reads a table until it has the reading that its source requires, or no option brings it nearer to that.
    fn read_table<T>(
        &mut self,
        slot: Slot,
        contents: &dyn FileContents,
        read: impl Fn(&Self, &[u8], &HistoryOptions) -> Result<T, FileError>,
        preview_of: fn(&T) -> &Preview,
    ) -> Read<T> {
        let source = self.sources[slot].as_ref()?;
        let bytes = match contents.bytes(source.id) {
            Ok(bytes) => bytes,
            Err(message) => return Some(Err(refusal(message))),
        };
        let mut options = source.options.clone();
        let mut outcome = read(self, &bytes, &options);
        for required in std::iter::repeat_n(source.required_reading(), MOST_CORRECTIONS).flatten() {
            let tried = options.clone();
            match &outcome {
                Ok(file) => required.correct(&mut options, preview_of(file), None),
                Err(FileError { field, preview: Some(preview), .. }) => {
                    required.correct(&mut options, preview, Some(field))
                }
                Err(_) => {}
            }
            if options == tried {
                break;
            }
            drop(outcome);
            outcome = read(self, &bytes, &options);
        }
        self.options.insert(slot, options);
        Some(outcome)
    }

    fn read_sales(&mut self, contents: &dyn FileContents) -> Read<Sales> {
        if let Some(saved) = self.sources.sales.as_ref().filter(|source| source.is_saved) {
            return Some(read_saved(saved.id, contents));
        }
        let read = |loaded: &Self, bytes: &[u8], options: &HistoryOptions| {
            read_sales(bytes, &HistoryOptions { keep_gaps: true, ..options.clone() }, loaded.background(Slot::Sales))
        };
        Some(
            self.read_table(Slot::Sales, contents, read, |file| &file.preview)?
                .map(|file| Sales::Table(Box::new(file))),
        )
    }

    fn read_list(&mut self, slot: Slot, contents: &dyn FileContents) -> Read<ItemsFile> {
        let is_confirmed = self.sources.is_confirmed(slot);
        let list = if slot == Slot::Stock && is_confirmed { ItemList::Stock } else { ItemList::Values };
        let read =
            |loaded: &Self, bytes: &[u8], options: &_| read_item_list(bytes, list, options, loaded.background(slot));
        let mut outcome = self.read_table(slot, contents, read, |file| &file.preview)?;
        let respelled = outcome.as_mut().ok().filter(|_| is_confirmed).and_then(|file| self.sold().respell_list(file));
        self.respelled.extend(respelled.map(|names| (slot, names)));
        Some(outcome)
    }

    fn read_open_orders(&mut self, contents: &dyn FileContents) -> Read<OpenOrdersFile> {
        let slot = Slot::OpenOrders;
        let read = |loaded: &Self, bytes: &[u8], options: &_| read_open_orders(bytes, options, loaded.background(slot));
        let mut outcome = self.read_table(slot, contents, read, |file| &file.preview)?;
        let respelled = outcome.as_mut().ok().and_then(|file| self.sold().respell_orders(file));
        self.respelled.extend(respelled.map(|names| (slot, names)));
        Some(outcome)
    }

    pub(super) fn background(&self, slot: Slot) -> Background<'_> {
        let sold = (slot != Slot::Sales && self.has_sales()).then(|| &self.sold().for_readers);
        Background { sold, keeps_stored_reading: !self.sources.is_confirmed(slot) }
    }

    /// In-stock flags are summed over the same periods and locations as the sales.
    fn in_stock_options(&self, own: &HistoryOptions) -> HistoryOptions {
        let sales = self.options.get(&Slot::Sales).or(self.sources.sales.as_ref().map(|sales| &sales.options));
        HistoryOptions {
            period: self.sales_table().and_then(|file| file.period),
            locations: sales.and_then(|sales| sales.locations),
            weeks: sales.and_then(|sales| sales.weeks).or(self.sales_table().and_then(|file| file.weeks)),
            ..own.clone()
        }
    }

    pub fn has_sales(&self) -> bool {
        matches!(self.sales, Some(Ok(_)))
    }

    /// The file of sales, if it is a table and could be read.
    pub fn sales_table(&self) -> Option<&HistoryFile> {
        if let Some(Ok(Sales::Table(file))) = &self.sales { Some(file) } else { None }
    }

    /// The keys of the items in the sales, without those that could not be read.
    pub fn sold_keys(&self) -> Vec<ItemKey<'_>> {
        match &self.sales {
            Some(Ok(Sales::Saved(saved))) => saved.items.iter().map(ItemKey::of).collect(),
            Some(Ok(Sales::Table(file))) => {
                file.items.iter().map(|row| ItemKey::new(&row.name, &row.location)).collect()
            }
            Some(Err(_)) | None => Vec::new(),
        }
    }

    pub fn sold(&self) -> &Sold {
        self.sold.get_or_init(|| {
            let unreadable = self.sales_table().into_iter().flat_map(|file| &file.unreadable);
            let mut keys = self.sold_keys();
            keys.extend(unreadable.map(|row| ItemKey::new(&row.name, &row.location)));
            Sold::new(&keys)
        })
    }

    /// The list of item values or of stock in a slot, if it could be read.
    pub fn list(&self, slot: Slot) -> Option<&ItemsFile> {
        let lists = [(Slot::Values, &self.values), (Slot::Stock, &self.stock)];
        lists.into_iter().find(|(own, _)| *own == slot)?.1.as_ref()?.as_ref().ok()
    }

    /// The key of every row in a list of items or of open orders.
    pub fn listed_keys(&self, slot: Slot) -> Vec<ItemKey<'_>> {
        let mut keys = Vec::new();
        if let Some(file) = self.list(slot) {
            keys.extend(file.items.iter().map(|row| ItemKey::new(&row.name, &row.location)));
            keys.extend(file.unreadable.iter().map(|row| ItemKey::new(&row.name, &row.location)));
        }
        if let (Slot::OpenOrders, Some(Ok(file))) = (slot, &self.open_orders) {
            keys.extend(file.lines.iter().map(|line| ItemKey::new(&line.name, &line.location)));
            keys.extend(file.unreadable.iter().map(|row| ItemKey::new(&row.name, &row.location)));
        }
        keys
    }

    /// Names the rows of stock or open orders that miss an item of the sales only by their spelling or their location.
    pub fn near_matches(&self, slot: Slot) -> Option<Notice> {
        let near = self.listed_keys(slot).into_iter().filter(|&key| self.sold().nearly_covers(key));
        Some(Notice::NearMatches { slot, rows: Names::of(near.collect::<BTreeSet<_>>())? })
    }

    pub fn list_has(&self, slot: Slot, roles: &[Role]) -> bool {
        self.list(slot).is_some_and(|file| file.preview.columns.iter().any(|column| roles.contains(&column.role)))
    }

    /// The list from which alone today's stock comes. It is `None` if there is no such list, or if release 2 stored it.
    pub fn stock_slot(&self) -> Option<Slot> {
        let has_stock = |slot| self.list_has(slot, &[Role::OnHand, Role::Available]);
        let slot =
            if self.sources.is_confirmed(Slot::Stock) || has_stock(Slot::Stock) { Slot::Stock } else { Slot::Values };
        (self.sources.is_confirmed(slot) && (slot == Slot::Stock || has_stock(slot))).then_some(slot)
    }

    /// Whether the test holds for any item's values, either beside its sales or in a file of item values.
    pub fn any_values(&self, test: impl Fn(&ItemValues) -> bool) -> bool {
        let sold = self.sales_table().into_iter().flat_map(|file| &file.items);
        let listed = [&self.values, &self.stock].into_iter().flatten().flatten().flat_map(|file| &file.items);
        sold.filter_map(|item| item.values.as_deref()).chain(listed.map(|row| &row.values)).any(test)
    }
}

fn read_saved(file: FileId, contents: &dyn FileContents) -> Result<Sales, FileError> {
    let scenario = contents.scenario(file).map_err(refusal)?;
    let catalogue = scenario.catalogue().map_err(|error| refusal(error.message))?;
    Ok(Sales::Saved(Box::new(catalogue.clone())))
}

fn refusal(message: String) -> FileError {
    FileError { field: "file".to_owned(), message, preview: None, is_over_limit: false }
}
