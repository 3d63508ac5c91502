//! A saved catalogue with its files. See `web/js/bundle.js`.

use basestock_scenario::{Scenario, text};
use js_sys::{Map, Uint8Array};
use serde_json::Value;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::form::held;

pub const DAMAGED: &str = "it is cut off or damaged.";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["window", "basestockBundle"], js_name = write)]
    async fn join(settings: &str, arrangement: &str, files: &Map, items: &Uint8Array) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_namespace = ["window", "basestockBundle"], js_name = read)]
    async fn split(saved: &Blob, into: &Map) -> Result<JsValue, JsValue>;
}

/// `items` is their JSON. Nothing if a file can no longer be read.
pub async fn write(settings: &Scenario, arrangement: &Value, items: &Uint8Array) -> Option<Blob> {
    let files = held::by_id(&arrangement["sources"]);
    join(&text::compact(settings), &arrangement.to_string(), &files, items).await.ok().map(JsValue::unchecked_into)
}

/// The settings and the files' arrangement, if it is a bundle. The error is a sentence without its capital.
pub async fn read(saved: &Blob) -> Result<Option<(Scenario, Value)>, String> {
    let Some(json) = split(saved, &held::all()).await.map_err(|_| DAMAGED)?.as_string() else { return Ok(None) };
    let mut head: Value = serde_json::from_str(&json).map_err(|_| DAMAGED)?;
    let settings = Scenario::read(&head["settings"]).map_err(|error| error.message)?;
    Ok(Some((settings, head["files"].take())))
}
