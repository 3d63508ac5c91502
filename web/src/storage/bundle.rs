//! A saved catalogue together with its files. See `web/js/bundle.js` for the format.

use basestock_planning::FileSetup;
use basestock_scenario::{Scenario, text};
use js_sys::{Map, Uint8Array};
use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::engine::blobs;

pub const DAMAGED: &str = "it is cut off or damaged.";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["window", "basestockBundle"], js_name = write)]
    async fn join(settings: &str, setup: &str, files: &Map, items: &Uint8Array) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_namespace = ["window", "basestockBundle"], js_name = read)]
    async fn split(saved: &Blob, into: &Map) -> Result<JsValue, JsValue>;
}

/// `items` holds the items in JSON. Returns `None` if one of the files can no longer be read.
pub async fn write(settings: &Scenario, setup: &FileSetup, items: &Uint8Array) -> Option<Blob> {
    let files = blobs::of(setup.sources.ids());
    join(&text::compact(settings), &json!(setup).to_string(), &files, items).await.ok().map(JsValue::unchecked_into)
}

/// Returns the settings and the setup of the files, or `None` if the file is not a bundle. The error is a sentence
/// without its capital letter.
pub async fn read(saved: &Blob) -> Result<Option<(Scenario, FileSetup)>, String> {
    let Some(json) = split(saved, &blobs::all()).await.map_err(|_| DAMAGED)?.as_string() else { return Ok(None) };
    let head: Value = serde_json::from_str(&json).map_err(|_| DAMAGED)?;
    // The settings are read first, because they say so if the file is from a newer release.
    let settings = Scenario::read(&head["settings"]).map_err(|error| error.message)?;
    Ok(Some((settings, FileSetup::deserialize(&head["files"]).map_err(|_| DAMAGED)?)))
}
