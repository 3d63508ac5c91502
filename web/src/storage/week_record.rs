//! The stored record of a planner's files and settings.

use basestock_planning::{FileId, FileSetup, Slot};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::file_store::Stored;
use super::record::{self, WEEK_KEY};
use crate::engine::blobs;
use crate::form::Draft;

const VERSION: u64 = 1;

/// Its serialized names are part of the stable format, and any new field must be optional.
#[derive(Clone, Serialize, Deserialize)]
pub struct WeekRecord {
    version: u64,
    pub files: FileSetup,
    pub inputs: Draft,
    /// Whether the user has since turned to other items.
    #[serde(default)]
    pub is_set_aside: bool,
    /// The sets of files that this one replaced, the latest first. Each stays until its replacements are stored. It is
    /// kept whole, because the user's answers about units belong to the files of one set.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    replaced: Vec<FileSetup>,
}

/// The stored record as JSON, unless there is none in a version that this build can read.
fn stored_json() -> Option<Value> {
    let json: Value = serde_json::from_str(&record::stored_under(WEEK_KEY)?).ok()?;
    (json["version"] == VERSION).then_some(json)
}

/// The names of the stored record's files. They are found even if the rest of the record is damaged.
pub fn stored_file_names() -> Vec<(Slot, String)> {
    stored_json().map(|json| record::file_names(&json["files"])).unwrap_or_default()
}

impl WeekRecord {
    pub fn new(files: FileSetup, inputs: Draft) -> Self {
        Self { version: VERSION, files, inputs, is_set_aside: false, replaced: Vec::new() }
    }

    pub fn read() -> Option<Self> {
        Self::deserialize(stored_json()?).ok()
    }

    pub fn store(&self) -> Stored {
        match record::store_under(WEEK_KEY, &json!(self).to_string()) {
            Some(true) => Stored::Done,
            Some(false) => Stored::Full,
            None => Stored::Refused,
        }
    }

    /// The parts that only the user changes.
    pub fn files_and_settings(&self) -> (FileSetup, Draft) {
        (without_readings(self.files.clone()), self.inputs.clone())
    }

    /// The same record, which remembers the files of `stored` that it replaces.
    pub fn replacing(mut self, stored: Option<Self>) -> Self {
        let Some(stored) = stored else { return self };
        self.files.remember_also(&stored.files.remembered);
        let is_other = |setup: &FileSetup| setup.sources.ids() != self.files.sources.ids();
        let replaced = [without_readings(stored.files)].into_iter().chain(stored.replaced).filter(is_other).collect();
        Self { replaced, ..self }
    }

    /// Forgets the replaced files that are no longer needed, and returns whether there were any. Call it only when
    /// those of the record's files that this tab has are in the store.
    pub fn release_replaced_files(&mut self) -> bool {
        let count = self.replaced.len();
        self.replaced.retain(|older| can_stand_in_for(older, &self.files));
        self.replaced.len() < count
    }

    /// The files that must stay in the store.
    pub fn file_ids(&self) -> Vec<FileId> {
        [&self.files].into_iter().chain(&self.replaced).flat_map(|setup| setup.sources.ids()).collect()
    }

    pub fn has_sales(&self) -> bool {
        has_file(&self.files, Slot::Sales)
    }

    /// The latest of the replaced sets of files that has a file whose replacement is missing.
    pub fn older_files(&self) -> Option<&FileSetup> {
        self.replaced.iter().find(|older| can_stand_in_for(older, &self.files))
    }
}

fn without_readings(setup: FileSetup) -> FileSetup {
    FileSetup { remembered: Vec::new(), ..setup }
}

/// Whether this tab has the file that the setup names for the slot.
fn has_file(setup: &FileSetup, slot: Slot) -> bool {
    setup.sources[slot].as_ref().is_some_and(|source| blobs::has(source.id))
}

/// Whether `older` can be opened, and has a file for a slot whose `newer` file is missing.
fn can_stand_in_for(older: &FileSetup, newer: &FileSetup) -> bool {
    let is_missing = |slot| newer.sources[slot].is_some() && !has_file(newer, slot);
    has_file(older, Slot::Sales) && Slot::ALL.into_iter().any(|slot| is_missing(slot) && has_file(older, slot))
}
