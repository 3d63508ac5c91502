//! Proposes what each new file is: from the readings that are remembered, or else from its columns.

use basestock_import::{FileKind, HistoryOptions, Role, SurveyedTable, survey};
use serde::{Deserialize, Serialize};

use super::headings::{ColumnKey, are_alike, hash_of_headings, hash_of_set, stable_hash};
use super::loaded::{FileContents, Loaded};
use super::remembered::{RememberedReading, letters_of};
use super::setup::{Confirmation, FileId, FileSetup, NewFile, NewFileState, Source};
use crate::data::Slot;
use crate::notice::Notice;

/// Of a workbook's sheets that are not used, this many are offered. The menu of sheets has them all.
const MOST_OTHER_SHEETS: usize = 12;
/// A list of stock with this many of an item's terms may just as well be the list of item values.
const TERMS_OF_AN_ITEM_LIST: usize = 2;

/// The tables in a new file, or why it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    pub id: FileId,
    pub tables: Result<Vec<FoundTable>, String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FoundTable {
    sheet: Option<String>,
    /// Without their dates, and each only once.
    headings: Vec<String>,
    signature: Option<u32>,
    kind: Option<Slot>,
    is_sure: bool,
    term_count: usize,
}

impl FoundTable {
    fn of(SurveyedTable { sheet, headings, kind, is_sure, term_count }: SurveyedTable) -> Self {
        let kind = kind.map(|kind| match kind {
            FileKind::Sales => Slot::Sales,
            FileKind::InStock => Slot::InStock,
            FileKind::ItemValues => Slot::Values,
            FileKind::Stock => Slot::Stock,
            FileKind::OpenOrders => Slot::OpenOrders,
            FileKind::Deliveries => Slot::Deliveries,
            FileKind::Events => Slot::Events,
        });
        let keys = ColumnKey::all(headings.iter());
        // Sales and in-stock flags have the same headings, and so may a list of stock and one of orders.
        let signature = stable_hash(&format!("{} {}", kind.map_or("", Slot::api_name), hash_of_headings(&keys)));
        let mut headings: Vec<String> = keys.iter().map(|key| key.without_date().to_owned()).collect();
        headings.dedup();
        Self { sheet, signature: (!headings.is_empty()).then_some(signature), headings, kind, is_sure, term_count }
    }
}

/// A sheet's name counts only where another sheet has the same headings, since it may hold the date of the export.
fn hash_of_sheets(tables: &[FoundTable]) -> Option<u32> {
    let describe = |table: &FoundTable| {
        let has_twin = tables.iter().filter(|other| other.signature == table.signature).nth(1).is_some();
        format!("{} {}", table.signature.unwrap_or(0), table.sheet.as_deref().filter(|_| has_twin).unwrap_or(""))
    };
    let sheets: Vec<String> = tables.iter().filter(|table| table.kind.is_some()).map(describe).collect();
    (tables.len() > 1).then(|| hash_of_set(sheets.iter().map(String::as_str)))
}

/// Looks at the first rows of each new file that has not been opened.
pub fn open_new_files(setup: &FileSetup, loaded: &Loaded, contents: &dyn FileContents) -> Vec<Opened> {
    let open = |source: &Source| {
        let sold = loaded.background(Slot::Stock).sold;
        match survey(&contents.bytes(source.id)?, &source.name, sold) {
            Ok(tables) if !tables.is_empty() => Ok(tables.into_iter().map(FoundTable::of).collect()),
            Err(error) if error.field == "file" && error.preview.is_none() => Err(error.message),
            // An option may yet make it readable, and the reader of whichever kind the user chooses will ask for that.
            Ok(_) | Err(_) => {
                let table =
                    SurveyedTable { sheet: None, headings: Vec::new(), kind: None, is_sure: false, term_count: 0 };
                Ok(vec![FoundTable::of(table)])
            }
        }
    };
    let unopened = setup.new_files.iter().filter(|new| new.state == NewFileState::Unopened);
    unopened.map(|new| Opened { id: new.source.id, tables: open(&new.source) }).collect()
}

/// A table of a new file, with the place that it would take.
struct Candidate {
    new: NewFile,
    table: FoundTable,
    /// Whether it has a remembered layout.
    is_known: bool,
}

impl FileSetup {
    /// Replaces each opened file by its tables, and gives those their slots. Returns what the user should know.
    pub(super) fn place(&mut self, opened: Vec<(Source, &[FoundTable])>) -> Vec<Notice> {
        let mut candidates: Vec<Candidate> =
            opened.iter().flat_map(|(source, tables)| self.candidates(source, tables)).collect();
        // A file whose columns say little is looked at again once the items of the new sales are known.
        let is_clear = |candidate: &Candidate| candidate.is_known || candidate.table.is_sure;
        if candidates
            .iter()
            .any(|candidate| is_clear(candidate) && candidate.new.state == NewFileState::Placed(Slot::Sales))
        {
            let clear: Vec<FileId> = candidates
                .iter()
                .filter(|candidate| is_clear(candidate))
                .map(|candidate| candidate.new.source.id)
                .collect();
            candidates.retain(|candidate| clear.contains(&candidate.new.source.id));
        }
        self.new_files.retain(|new| {
            new.state != NewFileState::Unopened || candidates.iter().all(|other| other.new.source.id != new.source.id)
        });
        // Of two lists of stock, the one with more of an item's terms is left to become the item values.
        candidates.sort_by_key(|candidate| {
            let terms = if candidate.table.kind == Some(Slot::Stock) { candidate.table.term_count } else { 0 };
            (!candidate.is_known, !candidate.table.is_sure, terms)
        });
        let mut notices = Vec::new();
        for mut candidate in candidates {
            self.settle_slot(&mut candidate);
            if let NewFileState::Placed(slot) = candidate.new.state {
                notices.extend(self.vacate(slot, &candidate.new.source));
                if !candidate.is_known {
                    self.start_from_similar_reading(&mut candidate, slot);
                }
            }
            self.new_files.push(candidate.new);
        }
        notices
    }

    /// Takes any earlier new file out of the slot. A list of stock with an item's terms becomes the item values, as it
    /// would have if it had come second.
    fn vacate(&mut self, slot: Slot, successor: &Source) -> Option<Notice> {
        let index = self.new_files.iter().position(|earlier| earlier.state == NewFileState::Placed(slot))?;
        let signature = |source: &Source| source.confirmation.as_ref()?.signature;
        let earlier = &self.new_files[index];
        let is_other_list = earlier.term_count > 0 && signature(&earlier.source) != signature(successor);
        if slot == Slot::Stock && is_other_list && self.source(Slot::Values).is_none() {
            self.new_files[index].state = NewFileState::Placed(Slot::Values);
            self.new_files[index].is_edited = true;
            return None;
        }
        Some(Notice::NewFileReplaced { old: self.new_files.remove(index).source.name, new: successor.name.clone() })
    }

    fn candidates(&self, source: &Source, tables: &[FoundTable]) -> Vec<Candidate> {
        let sheets_hash = hash_of_sheets(tables);
        let candidate = |table: &FoundTable| {
            let mut source = source.clone();
            source.options.sheet.clone_from(&table.sheet);
            source.confirmation =
                Some(Confirmation { signature: table.signature, sheets_hash, ..Confirmation::default() });
            let state = if tables.len() > 1 { NewFileState::OtherSheet } else { NewFileState::Unplaced };
            let new = NewFile {
                source,
                state,
                proposed: table.kind,
                is_kind_doubtful: !table.is_sure,
                term_count: table.term_count,
                is_edited: false,
            };
            Candidate { new, table: table.clone(), is_known: false }
        };
        let mut candidates: Vec<Candidate> = tables.iter().map(candidate).collect();
        self.recall(&mut candidates, &source.name);
        let recalled = candidates.iter().find_map(|candidate| candidate.new.source.required_reading());
        // In a workbook that is as it was, the sheets that were not used stay unused.
        if recalled.is_none_or(|reading| reading.sheets_hash != sheets_hash) {
            let has_sure = recalled.is_some() || tables.iter().any(|table| table.is_sure);
            let proposed = candidates.iter_mut().filter(|candidate| {
                !candidate.is_known && candidate.table.kind.is_some() && candidate.table.is_sure == has_sure
            });
            for candidate in proposed.take(if has_sure { usize::MAX } else { 1 }) {
                candidate.new.state = candidate.table.kind.map_or(candidate.new.state, NewFileState::Placed);
            }
        }
        if let [only] = &mut candidates[..]
            && !only.is_known
            && let Some(slot) = self.slot_by_chosen_columns(&only.table)
        {
            only.new.state = NewFileState::Placed(slot);
        }
        if candidates.iter().all(|candidate| candidate.new.state == NewFileState::OtherSheet) {
            candidates[0].new.state = NewFileState::Unplaced;
        }
        let mut others = 0;
        candidates.retain(|candidate| {
            others += usize::from(candidate.new.state == NewFileState::OtherSheet);
            candidate.new.state != NewFileState::OtherSheet || others <= MOST_OTHER_SHEETS
        });
        candidates
    }

    /// Where the user had to choose a list's columns, its headings do not show its kind, and a similar list is of the same.
    fn slot_by_chosen_columns(&self, table: &FoundTable) -> Option<Slot> {
        let is_similar = |reading: &&RememberedReading| {
            let has_choices =
                reading.columns.iter().any(|column| column.is_chosen == Some(true) && column.role != Role::Ignored);
            let headings = reading.headings();
            has_choices && are_alike(&headings, &table.headings) && are_alike(&table.headings, &headings)
        };
        let is_open = !table.is_sure || table.kind == Some(Slot::Values);
        Some(self.remembered.iter().find(is_similar).filter(|_| is_open)?.slot)
    }

    /// Gives each table of one file the slot and the reading that its layout had last time.
    fn recall(&self, candidates: &mut [Candidate], file_name: &str) {
        let name = letters_of(file_name);
        let mut readings: Vec<&RememberedReading> =
            self.remembered.iter().filter(|reading| reading.signature.is_some()).collect();
        readings.sort_by_key(|reading| reading.name != name);
        for reading in &readings {
            let alike: Vec<usize> =
                (0..candidates.len()).filter(|&index| candidates[index].table.signature == reading.signature).collect();
            let Some(&first) = alike.first() else { continue };
            let named = candidates.iter().position(|candidate| candidate.table.sheet == reading.options.sheet);
            let is_slot_taken = candidates.iter().any(|other| other.new.state == NewFileState::Placed(reading.slot));
            let candidate = &mut candidates[named.unwrap_or(first)];
            if is_slot_taken || candidate.is_known {
                continue;
            }
            let has_rival = readings.iter().any(|other| {
                let is_as_likely =
                    (other.name == name) == (reading.name == name) && other.options.sheet == reading.options.sheet;
                other.signature == reading.signature && other.slot != reading.slot && is_as_likely
            });
            candidate.is_known = true;
            candidate.new.state = NewFileState::Placed(reading.slot);
            candidate.new.is_kind_doubtful = has_rival || (named.is_none() && alike.len() > 1);
            candidate.new.source.require(reading);
        }
    }

    /// A table replaces a new file that was given earlier, but not one that was given together with it.
    fn settle_slot(&self, candidate: &mut Candidate) {
        let NewFileState::Placed(mut slot) = candidate.new.state else { return };
        let Candidate { new, table, is_known } = candidate;
        let rival = |slot| self.new_file(slot).filter(|other| other.source.time == new.source.time);
        let has_other_layout =
            |source: &Source| source.confirmation.as_ref().is_none_or(|own| own.signature != table.signature);
        let lists_terms =
            table.term_count >= TERMS_OF_AN_ITEM_LIST || (table.term_count > 0 && rival(Slot::Stock).is_some());
        if slot == Slot::Stock
            && !*is_known
            && lists_terms
            && self.source(slot).is_some_and(has_other_layout)
            && self.source(Slot::Values).is_none()
        {
            slot = Slot::Values;
        }
        new.state = match rival(slot) {
            None => NewFileState::Placed(slot),
            Some(rival) if rival.source.id == new.source.id => NewFileState::OtherSheet,
            Some(_) => NewFileState::Unplaced,
        };
    }

    fn start_from_similar_reading(&self, candidate: &mut Candidate, slot: Slot) {
        let is_similar = |reading: &&RememberedReading| {
            reading.slot == slot && are_alike(&reading.headings(), &candidate.table.headings)
        };
        if let Some(reading) = self.remembered.iter().find(is_similar) {
            candidate.new.source.require(reading);
        }
    }
}

impl Source {
    /// Has the file read as an earlier one was.
    pub(super) fn require(&mut self, reading: &RememberedReading) {
        self.options = HistoryOptions { sheet: self.options.sheet.take(), ..reading.options.clone() };
        self.confirmation.get_or_insert_default().reading = Some(Box::new(reading.clone()));
    }
}
