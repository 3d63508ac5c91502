//! Takes new files into use: at once if their layout is known and nothing has changed, and otherwise when the user has
//! seen how they are read.
//!
//! The caller gives files with [`FileSetup::add_files`], and passes every [`Reading`] to [`FileSetup::follow`] until that
//! changes nothing. It then calls [`FileSetup::accept`], either because the user says so or because
//! [`FileSetup::needs_confirmation`] is false.

use std::collections::BTreeMap;

use basestock_import::HistoryOptions;

use super::description::{FileReading, Reading};
use super::remembered::RememberedReading;
use super::setup::{Confirmation, EarlierPlanFile, FileId, FileSetup, NewFile, NewFileState, Source, Sources};
use crate::data::Slot;
use crate::notice::Notice;

/// Files that are chosen within this time of one another belong to the same round of planning.
const SAME_ROUND_MS: f64 = 12.0 * 3_600_000.0;
/// The oldest readings are forgotten beyond this many, because all of them are stored with each step of the history.
const MOST_REMEMBERED: usize = 30;

impl FileSetup {
    /// The files that are given together must have the same time.
    pub fn add_files(&mut self, sources: impl IntoIterator<Item = Source>) {
        let new = |source| NewFile {
            source,
            state: NewFileState::Unopened,
            proposed: None,
            is_kind_doubtful: false,
            term_count: 0,
            is_edited: false,
        };
        self.new_files.extend(sources.into_iter().map(new));
    }

    /// Takes the steps that follow from a reading of this setup and need no decision. Returns what the user should know.
    pub fn follow(&mut self, reading: &Reading) -> Vec<Notice> {
        // The choices of a file that release 2 stored must be complete before its replacement can start from them.
        let is_upgrading =
            Slot::ALL.into_iter().any(|slot| self.source(slot).is_some_and(|source| source.previous.is_some()));
        let mut notices = Vec::new();
        for slot in Slot::ALL {
            if let Some(file) = reading.file(slot) {
                notices.extend(self.follow_file(slot, file, !reading.opened.is_empty()));
            }
        }
        if is_upgrading {
            return notices;
        }
        let mut opened = Vec::new();
        for file in &reading.opened {
            let Some(place) = self.new_files.iter().position(|new| new.source.id == file.id) else { continue };
            match &file.tables {
                Ok(tables) => opened.push((self.new_files[place].source.clone(), &tables[..])),
                Err(reason) => notices.push(Notice::FileRefused {
                    file: self.new_files.remove(place).source.name,
                    reason: reason.clone(),
                }),
            }
        }
        notices.extend(self.place(opened));
        self.drop_unwanted_sheets();
        notices
    }

    fn follow_file(&mut self, slot: Slot, file: &FileReading, has_unopened_files: bool) -> Option<Notice> {
        let is_new = self.new_file(slot).is_some();
        if let Some(question) = file.question.as_ref().filter(|question| is_new && question.is_over_limit) {
            let name = self.source(slot)?.name.clone();
            self.new_files.retain(|new| new.state != NewFileState::Placed(slot));
            return Some(Notice::FileRefused { file: name, reason: question.notice.to_string() });
        }
        let source = self.source_mut(slot)?;
        if source.previous.is_some() {
            return source.take_over_choices(file.preview.as_ref());
        }
        source.options = file.options.clone()?;
        if is_new {
            return None;
        }
        if source.confirmation.is_some() && source.required_reading().is_none() {
            // The user has changed how a file in use is read.
            self.confirm(slot, file);
        } else if source.confirmation.is_none() && has_unopened_files {
            self.remember(file.to_remember.clone()?.with_only_choices());
        }
        None
    }

    /// Whether the user must see how the new file in this slot is read.
    pub fn needs_confirmation(&self, slot: Slot, reading: &Reading) -> bool {
        let Some(file) = reading.file(slot) else { return false };
        let has_question = file.question.as_ref().is_some_and(|question| question.is_blocking);
        let Some(new) = self.new_file(slot) else { return has_question };
        let signature = new.source.confirmation.as_ref().and_then(|confirmation| confirmation.signature);
        let is_known =
            signature.is_some() && new.source.required_reading().is_some_and(|earlier| earlier.signature == signature);
        has_question || !is_known || new.is_kind_doubtful || new.is_edited || !file.changes.is_empty()
    }

    /// Why the new files cannot be taken into use yet.
    pub fn obstacle(&self, reading: &Reading) -> Option<Notice> {
        let is_unplaced = |new: &&NewFile| matches!(new.state, NewFileState::Unopened | NewFileState::Unplaced);
        if let Some(new) = self.new_files.iter().find(is_unplaced) {
            return Some(Notice::KindNeeded { file: new.source.name.clone() });
        }
        if self.source(Slot::Sales).is_none() {
            return Some(Notice::SalesNeeded);
        }
        let (slot, _) = reading.blocking_question()?;
        Some(Notice::AnswerNeeded { file: self.source(slot)?.name.clone() })
    }

    /// Takes the new files into use, and remembers how they are read. `reading` must be of this setup and must show no
    /// [`obstacle`](Self::obstacle). `current_plan` stores the plan from the files in use as a file, if there is one.
    pub fn accept(&mut self, reading: &Reading, now: f64, current_plan: impl Fn(&Sources) -> Option<FileId>) {
        let new_sources = self.sources_to_read();
        let slots: Vec<Slot> = Slot::ALL.into_iter().filter(|&slot| self.new_file(slot).is_some()).collect();
        let is_replaced = |&slot: &Slot| {
            self.sources[slot].as_ref().zip(new_sources[slot].as_ref()).is_some_and(|(old, new)| old.id != new.id)
        };
        let replaced: Vec<Slot> = slots.iter().copied().filter(is_replaced).collect();
        // The round starts when its first file was chosen, so that none of its files counts as older than it.
        let start = self.new_files.iter().filter_map(|new| new.source.time).filter(|time| now - time < SAME_ROUND_MS);
        self.sources.keep_earlier_plan(&replaced, start.fold(now, f64::min), current_plan);
        self.sources = Sources { earlier_plan: self.sources.earlier_plan.take(), ..new_sources };
        self.new_files.clear();
        for slot in slots {
            if let Some(file) = reading.file(slot) {
                self.confirm(slot, file);
            }
        }
    }

    fn confirm(&mut self, slot: Slot, file: &FileReading) -> Option<()> {
        let confirmation = self.sources[slot].as_mut()?.confirmation.as_mut()?;
        let reading = RememberedReading {
            signature: confirmation.signature,
            sheets_hash: confirmation.sheets_hash,
            ..file.to_remember.clone()?
        };
        confirmation.reading = Some(Box::new(reading.clone()));
        // Without headings, nothing would show that the next file's columns are in another order.
        if reading.signature.is_some() {
            self.remember(reading);
        }
        Some(())
    }

    fn remember(&mut self, reading: RememberedReading) {
        let older = std::mem::replace(&mut self.remembered, vec![reading]);
        self.remember_also(&older);
    }

    /// Adds the readings of layouts that this setup does not know.
    pub fn remember_also(&mut self, readings: &[RememberedReading]) {
        for reading in readings {
            let is_known =
                self.remembered.iter().any(|own| (own.slot, own.signature) == (reading.slot, reading.signature));
            if !is_known && self.remembered.len() < MOST_REMEMBERED {
                self.remembered.push(reading.clone());
            }
        }
    }

    /// Changes how a slot's file is read. Another sheet, header or layout of a file in use must be confirmed again.
    pub fn change_options(&mut self, slot: Slot, change: impl FnOnce(&mut HistoryOptions)) {
        let Some(mut source) = self.source(slot).cloned() else { return };
        let is_other_table = source.change_options(change);
        if self.new_file(slot).is_none() && !(is_other_table && source.confirmation.is_some()) {
            self.sources[slot] = Some(source);
        } else if let Some(new) = self.reopen(slot) {
            new.source = source;
        }
    }

    pub fn plan_from_last_period(&mut self, does_so: bool) {
        if let Some(confirmation) = self.source_mut(Slot::Sales).and_then(|sales| sales.confirmation.as_mut()) {
            confirmation.plans_from_last_period = does_so;
        }
    }

    /// The slot's file as a new one that the user is changing.
    fn reopen(&mut self, slot: Slot) -> Option<&mut NewFile> {
        let state = NewFileState::Placed(slot);
        if self.new_file(slot).is_none() {
            let source = self.source(slot)?.clone();
            self.new_files.push(NewFile {
                source,
                state,
                proposed: Some(slot),
                is_kind_doubtful: false,
                term_count: 0,
                is_edited: true,
            });
        }
        let new = self.new_files.iter_mut().find(|new| new.state == state)?;
        new.is_edited = true;
        Some(new)
    }

    /// Reads the file of one slot as another kind of file.
    pub fn move_file(&mut self, from: Slot, to: Slot) {
        self.reopen(from);
        if let Some(index) = self.new_files.iter().position(|new| new.state == NewFileState::Placed(from)) {
            self.place_new_file(index, to);
        }
    }

    /// Reads the new file at `index` as this kind of file. Any other new file of that kind is left to be placed again.
    pub fn place_new_file(&mut self, index: usize, slot: Slot) {
        let Some(id) = self.new_files.get(index).map(|new| new.source.id) else { return };
        for other in self.new_files.iter_mut().filter(|other| other.state == NewFileState::Placed(slot)) {
            other.state = if other.source.id == id { NewFileState::OtherSheet } else { NewFileState::Unplaced };
        }
        let NewFile { source, state, is_kind_doubtful, is_edited, .. } = &mut self.new_files[index];
        (*state, *is_kind_doubtful, *is_edited) = (NewFileState::Placed(slot), false, true);
        let HistoryOptions { sheet, header_line, encoding, .. } = std::mem::take(&mut source.options);
        source.options = HistoryOptions { sheet, header_line, encoding, ..Source::first_options() };
        let Confirmation { signature, sheets_hash, .. } = source.confirmation.take().unwrap_or_default();
        source.confirmation = Some(Confirmation { signature, sheets_hash, ..Confirmation::default() });
        let is_its_layout = |reading: &&RememberedReading| {
            signature.is_some() && (reading.slot, reading.signature) == (slot, signature)
        };
        if let Some(reading) = self.remembered.iter().find(is_its_layout) {
            source.require(reading);
        }
    }

    /// Removes the slot's new file or, if it has none, the one in use.
    pub fn remove(&mut self, slot: Slot) {
        match self.new_files.iter().position(|new| new.state == NewFileState::Placed(slot)) {
            Some(index) => self.remove_new_file(index),
            None => self.sources[slot] = None,
        }
    }

    pub fn remove_new_file(&mut self, index: usize) {
        if index < self.new_files.len() {
            self.new_files.remove(index);
        }
        self.drop_unwanted_sheets();
    }

    fn drop_unwanted_sheets(&mut self) {
        if self.new_files.iter().all(|new| new.state == NewFileState::OtherSheet) {
            self.new_files.clear();
        }
    }
}

impl Sources {
    /// Whether a file that release 2 stored has yet to be compared with the one that it replaced.
    pub fn awaits_upgrade(&self) -> bool {
        Slot::ALL.into_iter().any(|slot| self[slot].as_ref().is_some_and(|source| source.previous.is_some()))
    }

    /// Call this before the files of `slots` are replaced at the time `now`. A round's files may come one by one, and
    /// all of them are compared with the plan from before the first.
    pub fn keep_earlier_plan(&mut self, slots: &[Slot], now: f64, current_plan: impl FnOnce(&Self) -> Option<FileId>) {
        if slots.is_empty() {
            return;
        }
        let is_same_round = |plan: &EarlierPlanFile| {
            now - plan.time < SAME_ROUND_MS && !slots.iter().any(|&slot| plan.has_replaced(slot))
        };
        if !self.earlier_plan.as_ref().is_some_and(is_same_round)
            && let Some(id) = current_plan(self)
        {
            self.earlier_plan = Some(EarlierPlanFile { id, time: now, replaced: BTreeMap::new() });
        }
        if let Some(plan) = &mut self.earlier_plan {
            plan.replaced.extend(slots.iter().map(|&slot| (slot, true)));
        }
    }
}
