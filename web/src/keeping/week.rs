//! A planner's week: the catalogue's files, how they are read, and its settings.
//!
//! It is stored apart from the last work, and only by a tab that has changed it. So neither a tab that was left open nor
//! a look at a link or an example costs the planner anything.

use basestock_catalogue::Slot;
use leptos::{prelude::*, task::spawn_local};
use serde_json::{Value, json};

use super::record::{self, WEEK_KEY};
use super::shelf::{self, Stored};
use crate::form::{Form, held};

const VERSION: u64 = 1;

#[derive(Clone, Copy)]
pub struct Week {
    form: Form,
    pub stored: RwSignal<Stored>,
    /// The name of the stored sales, while they are not the ones in use.
    pub set_aside: RwSignal<Option<String>>,
    /// The [`essence`] that this tab last read or wrote.
    known: StoredValue<Value>,
    /// The ids of the files that it last tried to store.
    tried: StoredValue<Vec<String>>,
}

/// What the user has a say in. Null without files.
fn essence(week: &Value) -> Value {
    if week["files"].is_null() { Value::Null } else { json!([week["files"], week["inputs"]]) }
}

/// Null if there is none that this build can read.
fn read() -> Value {
    let week = record::stored_under(WEEK_KEY).and_then(|text| serde_json::from_str::<Value>(&text).ok());
    week.filter(|week| week["version"] == VERSION).unwrap_or_default()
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

    fn present(self) -> Value {
        let files = self.form.files;
        let arrangement = untrack(|| files.arrangement());
        json!({ "version": VERSION, "files": arrangement, "inputs": self.form.catalogue_inputs(), "seen": files.seen.get_value() })
    }

    /// Takes up the stored week, unless the user has since turned to other items.
    pub fn resume(self) {
        if read()["is_set_aside"] == true {
            return;
        }
        self.take_up();
    }

    pub fn take_up(self) {
        let mut week = read();
        let files = self.form.files;
        if files.take_up(&week["files"]) {
            self.form.take_catalogue_inputs(week["inputs"].take());
            if week["seen"].is_object() {
                files.seen.set_value(week["seen"].take());
            }
        } else if !week.is_null() {
            files.miss(&week["files"]);
        }
    }

    /// What the form holds now is no change of the user's.
    pub fn take_as_known(self) {
        self.known.set_value(essence(&self.present()));
    }

    /// Whether another tab has stored other files or settings than this one shows.
    pub fn is_behind(self) -> bool {
        let own = essence(&self.present());
        let stored = essence(&read());
        !own.is_null() && !stored.is_null() && own != stored
    }

    /// `is_work` is false while the user has only looked.
    pub fn keep(self, is_work: bool) {
        if !record::may_store() {
            return;
        }
        let present = self.present();
        let own = essence(&present);
        let mut week = read();
        let is_changed = is_work && own != *self.known.read_value();
        let has_files = !held::file_of(&week["files"]["sources"][Slot::Sales.key()]).is_undefined();
        let has_moved_on = is_work && !has_files && self.form.files.lost.read_untracked().is_empty();
        let mut outcome = Stored::Done;
        if !own.is_null() && (is_changed || own == essence(&week)) {
            week = present.clone();
            outcome = store(&week);
        } else if own.is_null() && (is_changed || has_moved_on) && !week.is_null() {
            week["is_set_aside"] = true.into();
            store(&week);
        }
        if is_changed && outcome == Stored::Done {
            self.known.set_value(own.clone());
        }

        let sales = &week["files"]["sources"][Slot::Sales.key()];
        let is_set_aside = own.is_null() && has_files;
        self.set_aside.set(sales["name"].as_str().filter(|_| is_set_aside).map(str::to_owned));
        if own.is_null() || outcome != Stored::Done {
            self.tried.set_value(Vec::new());
            return self.stored.set(if own.is_null() { Stored::Nothing } else { outcome });
        }
        self.keep_files(present["files"]["sources"].clone(), week["files"]["sources"].take());
    }

    fn keep_files(self, sources: Value, spared: Value) {
        let ids = held::ids(&sources);
        if ids != *self.tried.read_value() {
            self.tried.set_value(ids.clone());
            self.stored.set(Stored::Writing);
        } else if self.stored.get_untracked() != Stored::Done {
            // A large file that does not fit must not be tried again at every keystroke.
            return;
        }
        spawn_local(async move {
            let outcome = shelf::keep(&sources, &spared).await;
            if ids == *self.tried.read_value() {
                self.stored.set(outcome);
            }
        });
    }
}

fn store(week: &Value) -> Stored {
    match record::store_under(WEEK_KEY, &week.to_string()) {
        Some(true) => Stored::Done,
        Some(false) => Stored::Full,
        None => Stored::Refused,
    }
}
