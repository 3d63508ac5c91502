//! Which files are in use, and how they are read.
//!
//! The same record goes to the worker, into the browser's history and storage, and into saved files. Its serialized
//! names are therefore part of the stable format, and any new field must be optional.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use basestock_import::{ColumnChoice, HistoryOptions, Locations};
use serde::{Deserialize, Serialize};

use super::options::checked_options;
use super::remembered::RememberedReading;
use crate::data::Slot;

/// Identifies a file's contents. It is drawn at random, so that it means the same file in every tab, on every visit and
/// in a saved copy.
pub type FileId = u32;

/// It is deserialized in `upgrade.rs`.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct FileSetup {
    /// The files that are planned from.
    pub sources: Sources,
    pub choices: Choices,
    /// The files that the user has given and has yet to confirm. There is no plan while there are any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub new_files: Vec<NewFile>,
    /// How each layout of file was last read, the latest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remembered: Vec<RememberedReading>,
    /// The keys of the settings that still have the example's value, and that the user has said are right.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub accepted_defaults: Vec<String>,
}

/// A text file, or one sheet of a workbook, that is not in use yet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NewFile {
    pub source: Source,
    pub state: NewFileState,
    /// The kind of file that its columns suggest.
    pub proposed: Option<Slot>,
    /// Whether that kind is little more than a guess.
    pub is_kind_doubtful: bool,
    /// How many of an item's terms, such as its supplier and its lead time, it has.
    pub term_count: usize,
    /// Whether the user has changed how it is read, and so must also say when it is right.
    pub is_edited: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NewFileState {
    /// Nothing is known about its contents yet.
    Unopened,
    Placed(Slot),
    /// The user must say what it holds, or remove it.
    Unplaced,
    /// One of a workbook's other sheets, which is left out unless the user says what it holds.
    OtherSheet,
}

/// The file in each [`Slot`], which is also its index.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sources {
    pub sales: Option<Source>,
    pub values: Option<Source>,
    pub deliveries: Option<Source>,
    pub in_stock: Option<Source>,
    pub stock: Option<Source>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub open_orders: Option<Source>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub events: Option<Source>,
    pub earlier_plan: Option<EarlierPlanFile>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    pub id: FileId,
    /// Empty for the items of a link or an example, which come from no file.
    #[serde(default)]
    pub name: String,
    /// Whether it is a saved scenario instead of a table.
    pub is_saved: bool,
    #[serde(deserialize_with = "checked_options")]
    pub options: HistoryOptions,
    /// When the user chose the file, in milliseconds since 1970.
    pub time: Option<f64>,
    /// Only release 2 wrote this. See [`ReplacedHeader`].
    #[serde(rename = "inherits", default, skip_serializing_if = "Option::is_none")]
    pub previous: Option<ReplacedHeader>,
    /// It is `None` for a table that release 2 stored, which is read and joined by the rules that it had then.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub confirmation: Option<Confirmation>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Confirmation {
    /// Identifies the file's layout among the remembered ones. A file without headings has none.
    pub signature: Option<u32>,
    /// Identifies the tables that its workbook has, if there are several.
    pub sheets_hash: Option<u32>,
    /// The reading that the file must be given: its own once it is confirmed, and until then that of an earlier file.
    pub reading: Option<Box<RememberedReading>>,
    /// For sales: whether the forecast starts right after them, however long ago they end.
    pub plans_from_last_period: bool,
}

/// The header of the file that a stored file replaced, if release 2 was closed before it had compared the two.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReplacedHeader {
    pub headings: Vec<String>,
    /// The kinds of stock movement in that file.
    pub kinds: Vec<String>,
    /// The roles that the user gave to its columns.
    pub columns: Option<Vec<ColumnChoice>>,
}

/// The levels and orders from before the latest files, which are kept as one more file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EarlierPlanFile {
    pub id: FileId,
    /// When the first of the latest files was chosen, in milliseconds since 1970.
    pub time: f64,
    /// Which slots have had their file replaced since.
    pub replaced: BTreeMap<Slot, bool>,
}

/// The user's choices that concern no single file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// If this is not set, each supplier's record is used as it stands.
    pub supply_fit: Option<RecordFit>,
}

/// The model of supply that is fitted to a supplier's record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RecordFit {
    Bernoulli,
    Markov,
    /// The recorded delivery times, with orders arriving in the sequence in which they were placed.
    InSequence,
    /// The recorded delivery times, with each order drawing its own.
    Overtaking,
}

impl FileSetup {
    /// The file that a slot will hold once the new files are confirmed.
    pub fn source(&self, slot: Slot) -> Option<&Source> {
        let is_moved =
            |source: &Source| self.new_files.iter().any(|new| new.is_edited && new.source.is_same_table(source));
        let in_use = || self.sources[slot].as_ref().filter(|source| !is_moved(source));
        self.new_file(slot).map(|new| &new.source).or_else(in_use)
    }

    pub fn new_file(&self, slot: Slot) -> Option<&NewFile> {
        self.new_files.iter().find(|new| new.state == NewFileState::Placed(slot))
    }

    pub(super) fn source_mut(&mut self, slot: Slot) -> Option<&mut Source> {
        let new = self.new_files.iter_mut().find(|new| new.state == NewFileState::Placed(slot));
        new.map(|new| &mut new.source).or(self.sources[slot].as_mut())
    }

    /// The files as they will be once the new ones are confirmed.
    pub(crate) fn sources_to_read(&self) -> Sources {
        let mut sources = self.sources.clone();
        for slot in Slot::ALL {
            sources[slot] = self.source(slot).cloned();
        }
        sources
    }

    /// Only the parts that a [`Reading`](super::Reading) depends on.
    pub fn for_reading(&self) -> Self {
        Self { sources: self.sources.clone(), new_files: self.new_files.clone(), ..Self::default() }
    }

    /// Only the parts that a plan depends on.
    pub fn for_planning(&self) -> Self {
        Self { sources: self.sources.clone(), choices: self.choices, ..Self::default() }
    }

    /// The ids of the files in use and of the new ones.
    pub fn ids(&self) -> Vec<FileId> {
        self.sources.ids().into_iter().chain(self.new_files.iter().map(|new| new.source.id)).collect()
    }
}

impl Sources {
    /// The ids of all files, in the order of the slots and then the earlier plan.
    pub fn ids(&self) -> Vec<FileId> {
        let in_slots = Slot::ALL.into_iter().filter_map(|slot| Some(self[slot].as_ref()?.id));
        in_slots.chain(self.earlier_plan.as_ref().map(|plan| plan.id)).collect()
    }

    /// The name of the slot's file, unless the slot is empty or its items came from no file.
    pub fn name(&self, slot: Slot) -> Option<&str> {
        Some(self[slot].as_ref()?.name.as_str()).filter(|name| !name.is_empty())
    }

    pub fn has_confirmed_file(&self) -> bool {
        Slot::ALL.into_iter().any(|slot| self.is_confirmed(slot))
    }

    /// Whether the slot has a table whose reading the user confirms. See [`Source::confirmation`].
    pub fn is_confirmed(&self, slot: Slot) -> bool {
        self[slot].as_ref().is_some_and(|source| source.confirmation.is_some())
    }
}

impl Index<Slot> for Sources {
    type Output = Option<Source>;

    fn index(&self, slot: Slot) -> &Option<Source> {
        match slot {
            Slot::Sales => &self.sales,
            Slot::Values => &self.values,
            Slot::Deliveries => &self.deliveries,
            Slot::InStock => &self.in_stock,
            Slot::Stock => &self.stock,
            Slot::OpenOrders => &self.open_orders,
            Slot::Events => &self.events,
        }
    }
}

impl IndexMut<Slot> for Sources {
    fn index_mut(&mut self, slot: Slot) -> &mut Option<Source> {
        match slot {
            Slot::Sales => &mut self.sales,
            Slot::Values => &mut self.values,
            Slot::Deliveries => &mut self.deliveries,
            Slot::InStock => &mut self.in_stock,
            Slot::Stock => &mut self.stock,
            Slot::OpenOrders => &mut self.open_orders,
            Slot::Events => &mut self.events,
        }
    }
}

impl Source {
    /// A table that the user chose at `time`, for which nothing has been decided yet.
    pub fn new(id: FileId, name: &str, time: f64) -> Self {
        Self {
            id,
            name: name.to_owned(),
            is_saved: false,
            options: Self::first_options(),
            time: Some(time),
            previous: None,
            confirmation: Some(Confirmation::default()),
        }
    }

    /// A saved scenario that takes the place of the sales.
    pub fn saved(id: FileId, name: &str, time: f64) -> Self {
        Self { is_saved: true, confirmation: None, ..Self::new(id, name, time) }
    }

    pub(super) fn is_same_table(&self, other: &Self) -> bool {
        self.id == other.id && self.options.sheet == other.options.sheet
    }

    pub(super) fn required_reading(&self) -> Option<&RememberedReading> {
        self.confirmation.as_ref()?.reading.as_deref()
    }

    /// Each location holds its own stock, so locations start out being planned separately.
    pub(crate) fn first_options() -> HistoryOptions {
        HistoryOptions { locations: Some(Locations::Apart), ..HistoryOptions::default() }
    }

    /// Changes the options, and drops those that only made sense with the old ones. Returns whether another table of
    /// the file is now read.
    pub(super) fn change_options(&mut self, change: impl FnOnce(&mut HistoryOptions)) -> bool {
        let old = self.options.clone();
        let new = &mut self.options;
        change(new);
        // The roles of columns were chosen for one sheet, one header line and one layout.
        let is_other_table = (&new.sheet, new.header_line, new.layout) != (&old.sheet, old.header_line, old.layout);
        if is_other_table {
            new.columns.clear();
        }
        // The kinds of movement were chosen from those that one reading of the file showed.
        if is_other_table || new.columns != old.columns || new.encoding != old.encoding {
            new.movements = None;
        }
        if let Some(confirmation) = self.confirmation.as_mut().filter(|_| *new != old) {
            confirmation.reading = None;
        }
        is_other_table
    }
}

impl EarlierPlanFile {
    pub fn has_replaced(&self, slot: Slot) -> bool {
        self.replaced.get(&slot) == Some(&true)
    }
}
