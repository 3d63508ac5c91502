//! What the browser keeps, in its storage and with each step of its history.

use basestock_planning::{FileSetup, Slot};
use basestock_scenario::Scenario;
use leptos::prelude::window;
use serde::Deserialize;
use serde_json::{Value, json};
use web_sys::Storage;

use crate::form::Work;
use crate::{browser, embed};

/// Release 1 used this key without a path, for every copy on an origin. A copy opens that record until it has its own.
pub const WORK_KEY: &str = "basestock.work";
/// In the tab's own storage: the record of a step, a line end, and a newer record for it.
const UNLOADING_KEY: &str = "basestock.unloading";
/// See `week_record.rs`.
pub const WEEK_KEY: &str = "basestock.week";
const VERSION: u64 = 1;

pub struct Record {
    pub work: Work,
    /// The last catalogue, for its items.
    pub catalogue: Option<Scenario>,
    /// The files that those items came from, if there were any and their setup can be read.
    pub files: Option<FileSetup>,
    /// The names of those files, to tell the user if they cannot be restored.
    pub file_names: Vec<(Slot, String)>,
}

pub fn write(work: &Work, catalogue: Option<&Scenario>, files: Option<&FileSetup>) -> String {
    json!({ "version": VERSION, "work": work, "catalogue": catalogue, "files": files }).to_string()
}

/// The error is a sentence without its capital.
pub fn read(text: &str) -> Result<Record, String> {
    let damaged = || "it is damaged.".to_owned();
    let mut json: Value = serde_json::from_str(text).map_err(|_| damaged())?;
    match json["version"].as_u64() {
        Some(VERSION) => {}
        Some(2..) => return Err("it is from a newer Basestock.".to_owned()),
        _ => return Err(damaged()),
    }
    let work = serde_json::from_value(json["work"].take()).map_err(|_| damaged())?;
    let catalogue = Some(&json["catalogue"]).filter(|catalogue| !catalogue.is_null()).map(Scenario::read);
    let catalogue = catalogue.transpose().map_err(|error| error.message)?;
    let files = &json["files"];
    Ok(Record { work, catalogue, files: FileSetup::deserialize(files).ok(), file_names: file_names(files) })
}

/// The names in a stored setup of files. They are found even if the rest of that setup is damaged.
pub fn file_names(setup: &Value) -> Vec<(Slot, String)> {
    let name = |slot: Slot| setup["sources"][json!(slot).as_str()?]["name"].as_str().filter(|name| !name.is_empty());
    Slot::ALL.into_iter().filter_map(|slot| Some((slot, name(slot)?.to_owned()))).collect()
}

pub fn stored() -> Option<String> {
    let storage = storage()?;
    match storage.get_item(&own_key(WORK_KEY)).ok()? {
        Some(record) => (!record.is_empty()).then_some(record),
        None => storage.get_item(WORK_KEY).ok()?,
    }
}

pub fn store(work: &Work, catalogue: Option<&Scenario>, files: Option<&FileSetup>) {
    let Some(storage) = storage() else { return };
    let key = own_key(WORK_KEY);
    let put = |record: &str| storage.set_item(&key, record).is_ok();
    let whole = write(work, catalogue, files);
    if put(&whole) {
        return;
    }
    // This copy's first record continues the one from release 1, which may therefore be removed to make room for it.
    let mut removed = None;
    if matches!(storage.get_item(&key), Ok(None)) {
        removed = storage.get_item(WORK_KEY).ok().flatten();
        _ = storage.remove_item(WORK_KEY);
    }
    if !put(&whole) && !put(&write(work, None, files)) {
        // In this copy, older work must not come back in place of work that did not fit.
        put("");
        // The room was not enough, so the removed record goes back for any other copy that still uses it.
        if let Some(record) = removed {
            _ = storage.set_item(WORK_KEY, &record);
        }
    }
}

pub fn stored_under(key: &str) -> Option<String> {
    storage()?.get_item(&own_key(key)).ok()?
}

/// Returns whether the text fitted, or `None` if the browser refuses storage.
pub fn store_under(key: &str, text: &str) -> Option<bool> {
    Some(storage()?.set_item(&own_key(key), text).is_ok())
}

/// Removes this copy's records, and release 1's, which would take their place.
pub fn forget() {
    for storage in [storage(), tab_storage()].into_iter().flatten() {
        for key in [WORK_KEY, WEEK_KEY, UNLOADING_KEY] {
            _ = storage.remove_item(&own_key(key));
            _ = storage.remove_item(key);
        }
    }
}

/// Copies on one origin share their storage, so each adds its path. A folder and its `index.html` are one copy.
pub fn own_key(key: &str) -> String {
    let path = window().location().pathname().unwrap_or_default();
    match path.strip_suffix("/index.html") {
        Some(folder) => format!("{key} {folder}/"),
        None => format!("{key} {path}"),
    }
}

/// The record of the present step in the history.
fn of_this_step() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// Saves a record that is newer than the present step's, so that it survives a reload.
pub fn keep_over_reload(newer: &str) -> Option<()> {
    let older = of_this_step().filter(|older| older != newer)?;
    tab_storage()?.set_item(&own_key(UNLOADING_KEY), &format!("{older}\n{newer}")).ok()
}

pub fn after_reload() -> Option<String> {
    let kept = take_unloading_record();
    let record = of_this_step()?;
    let newer = kept.as_deref().and_then(|kept| kept.split_once('\n')).filter(|(older, _)| *older == record);
    Some(newer.map_or(record.as_str(), |(_, newer)| newer).to_owned())
}

fn take_unloading_record() -> Option<String> {
    let storage = tab_storage()?;
    // A reload may be the step from release 1 to this build.
    let keys = [own_key(UNLOADING_KEY), UNLOADING_KEY.to_owned()];
    for key in keys {
        if let Ok(Some(kept)) = storage.get_item(&key) {
            _ = storage.remove_item(&key);
            return Some(kept);
        }
    }
    None
}

fn tab_storage() -> Option<Storage> {
    storage().and(window().session_storage().ok()?)
}

/// An embedded copy neither reads nor overwrites the last work.
pub fn may_store() -> bool {
    !embed::is_on() && !browser::is_framed()
}

fn storage() -> Option<Storage> {
    may_store().then(|| window().local_storage().ok()?)?
}
