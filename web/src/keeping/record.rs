//! What the browser keeps, in its storage and with each step of its history.

use basestock_scenario::Scenario;
use leptos::prelude::window;
use serde_json::{Value, json};
use web_sys::Storage;

use crate::form::Work;
use crate::{browser, embed};

const STORAGE_KEY: &str = "basestock.work";
/// In the tab's own storage: the record of a step, a line end, and a newer record for it.
const UNLOADING_KEY: &str = "basestock.unloading";
const VERSION: u64 = 1;

pub struct Record {
    pub work: Work,
    /// The last catalogue, for its items.
    pub catalogue: Option<Scenario>,
}

pub fn write(work: &Work, catalogue: Option<&Scenario>) -> String {
    json!({ "version": VERSION, "work": work, "catalogue": catalogue }).to_string()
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
    Ok(Record { work, catalogue: catalogue.transpose().map_err(|error| error.message)? })
}

pub fn stored() -> Option<String> {
    storage()?.get_item(STORAGE_KEY).ok()?
}

pub fn store(work: &Work, catalogue: Option<&Scenario>) {
    let Some(storage) = storage() else { return };
    let put = |catalogue| storage.set_item(STORAGE_KEY, &write(work, catalogue));
    // Older work must not come back in place of work that did not fit.
    _ = put(catalogue).or_else(|_| put(None)).or_else(|_| storage.remove_item(STORAGE_KEY));
}

/// The record of the present step in the history.
fn of_this_step() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// Sets aside a record that is newer than the present step's.
pub fn keep_over_reload(newer: &str) -> Option<()> {
    let older = of_this_step().filter(|older| older != newer)?;
    tab_storage()?.set_item(UNLOADING_KEY, &format!("{older}\n{newer}")).ok()
}

pub fn after_reload() -> Option<String> {
    let kept = tab_storage().and_then(|storage| {
        storage.get_item(UNLOADING_KEY).ok().inspect(|_| _ = storage.remove_item(UNLOADING_KEY))?
    });
    let record = of_this_step()?;
    let newer = kept.as_deref().and_then(|kept| kept.split_once('\n')).filter(|(older, _)| *older == record);
    Some(newer.map_or(record.as_str(), |(_, newer)| newer).to_owned())
}

fn tab_storage() -> Option<Storage> {
    storage().and(window().session_storage().ok()?)
}

/// An embedded copy neither reads nor overwrites the last work.
fn storage() -> Option<Storage> {
    if embed::is_on() || browser::is_framed() { None } else { window().local_storage().ok()? }
}
