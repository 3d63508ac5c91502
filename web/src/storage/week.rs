//! A planner's weekly work: the catalogue's files, how they are read, and its settings.
//!
//! It is stored separately from the last work, and only by a tab that has changed it. In this way it is replaced neither
//! by a tab that was left open nor by a look at a link or an example.

use basestock_planning::{FileId, FileSetup, Slot, Sources};
use leptos::{prelude::*, task::spawn_local};

use super::file_store::{self, Stored};
use super::record::{self, WEEK_KEY};
use super::week_record::{WeekRecord, stored_file_names};
use crate::form::{Draft, Form};

/// Stored work that is not in use, and that the user can go back to.
#[derive(Clone)]
pub enum SetAside {
    /// The user has turned to other items. This is the name of the stored file of sales.
    Work(String),
    /// The latest files could not all be stored. These are the names of the older ones that would take their place.
    OlderFiles(Vec<(Slot, String)>),
}

#[derive(Clone, Copy)]
pub struct Week {
    form: Form,
    pub stored: RwSignal<Stored>,
    pub set_aside: RwSignal<Option<SetAside>>,
    /// The files and settings that this tab last read or wrote.
    known: StoredValue<Option<(FileSetup, Draft)>>,
    /// The ids of the files that this tab last tried to store.
    tried: StoredValue<Vec<FileId>>,
}

/// Whether there may be files to load before the page starts.
pub fn is_stored() -> bool {
    record::stored_under(WEEK_KEY).is_some()
}

impl Week {
    pub fn new(form: Form) -> Self {
        Self {
            form,
            stored: RwSignal::new(Stored::Nothing),
            set_aside: RwSignal::new(None),
            known: StoredValue::default(),
            tried: StoredValue::default(),
        }
    }

    /// The record of what the form holds now. Returns `None` if the user has given no files.
    fn present(self) -> Option<WeekRecord> {
        let files = self.form.files;
        Some(WeekRecord::new(untrack(|| files.own_setup())?, self.form.catalogue_inputs()))
    }

    /// Restores the stored week, unless the user has since turned to other items.
    pub fn resume(self) {
        match WeekRecord::read() {
            Some(week) if week.is_set_aside => self.form.files.remember_readings_of(&week.files),
            Some(week) => self.restore(week),
            // The record may be damaged. That matters only if the last work has not brought the files back.
            None if self.present().is_none() => self.report_lost_files(),
            None => {}
        }
    }

    /// Restores the work that is offered as [`Self::set_aside`] or, if none is, the latest that any tab has stored.
    pub fn go_back(self) {
        let Some(mut week) = WeekRecord::read() else { return };
        if let Some(SetAside::OlderFiles(_)) = *self.set_aside.read_untracked()
            && let Some(older) = week.older_files()
        {
            week.files = older.clone();
        }
        self.restore(week);
    }

    fn restore(self, week: WeekRecord) {
        if self.form.files.restore_stored(&week.files) {
            self.form.set_catalogue_inputs(&week.inputs);
        } else {
            self.report_lost_files();
        }
    }

    fn report_lost_files(self) {
        let names = stored_file_names();
        if !names.is_empty() {
            self.form.files.lost.set(names);
        }
    }

    /// Notes that what the form holds now was not changed by the user.
    pub fn mark_as_unchanged(self) {
        self.known.set_value(self.present().as_ref().map(WeekRecord::files_and_settings));
    }

    /// Whether another tab has stored other files or settings than this one shows.
    pub fn is_behind(self) -> bool {
        let both = self.present().zip(WeekRecord::read());
        both.is_some_and(|(own, stored)| own.files_and_settings() != stored.files_and_settings())
    }

    /// Stores the week if this tab has changed it. `is_work` is false while the user has only looked at the page.
    pub fn keep(self, is_work: bool) {
        if !record::may_store() {
            return;
        }
        let present = self.present();
        let own = present.as_ref().map(WeekRecord::files_and_settings);
        let is_changed = is_work && own != *self.known.read_value();
        let mut week = WeekRecord::read();
        let mut outcome = Stored::Done;
        if let Some(present) = &present {
            if is_changed || own == week.as_ref().map(WeekRecord::files_and_settings) {
                let replacement = present.clone().replacing(week);
                outcome = replacement.store();
                week = Some(replacement);
            }
        } else if let Some(week) = &mut week {
            let has_moved_on = is_work && !week.has_sales() && self.form.files.lost.read_untracked().is_empty();
            if is_changed || has_moved_on {
                week.is_set_aside = true;
                week.store();
            }
        }
        if is_changed && outcome == Stored::Done {
            self.known.set_value(own);
        }

        self.set_aside.set(week.and_then(|week| set_aside(&week, present.as_ref())));
        let Some(present) = present else { return self.stop_storing(Stored::Nothing) };
        if outcome == Stored::Done { self.keep_files(present.files.sources) } else { self.stop_storing(outcome) }
    }

    fn stop_storing(self, outcome: Stored) {
        self.tried.set_value(Vec::new());
        self.stored.set(outcome);
    }

    fn keep_files(self, sources: Sources) {
        let ids = sources.ids();
        if ids != *self.tried.read_value() {
            self.tried.set_value(ids.clone());
            self.stored.set(Stored::Writing);
        } else if self.stored.get_untracked() != Stored::Done {
            // A large file that does not fit must not be tried again at every keystroke.
            return;
        }
        spawn_local(async move {
            let outcome = store_files(&sources).await;
            if ids == *self.tried.read_value() {
                self.stored.set(outcome);
            }
        });
    }
}

/// What the user can go back to from the `present` work of this tab.
fn set_aside(stored: &WeekRecord, present: Option<&WeekRecord>) -> Option<SetAside> {
    // This tab may lack the stored files only because another tab stored them after it had loaded.
    if present.is_some_and(|own| own.files.sources.ids() != stored.files.sources.ids()) {
        return None;
    }
    if let Some(older) = stored.older_files() {
        let name_if_replaced = |slot| {
            let old = older.sources[slot].as_ref()?;
            let is_replaced = stored.files.sources[slot].as_ref().is_none_or(|new| new.id != old.id);
            is_replaced.then(|| (slot, old.name.clone()))
        };
        return Some(SetAside::OlderFiles(Slot::ALL.into_iter().filter_map(name_if_replaced).collect()));
    }
    let sales = stored.files.sources.sales.as_ref().filter(|_| present.is_none() && stored.has_sales())?;
    Some(SetAside::Work(sales.name.clone()))
}

/// A file that has been replaced is removed only after its replacement is in the store.
async fn store_files(sources: &Sources) -> Stored {
    let spared = WeekRecord::read().map(|week| week.file_ids()).unwrap_or_default();
    let outcome = file_store::keep(sources, spared).await;
    if outcome == Stored::Done
        && let Some(mut week) = WeekRecord::read().filter(|week| week.files.sources.ids() == sources.ids())
        && week.release_replaced_files()
        && week.store() == Stored::Done
    {
        return file_store::keep(sources, week.file_ids()).await;
    }
    outcome
}
