//! The last result from the user's files. It is kept among those files, so that the file store loads it with them.

use basestock_planning::{CachedResult, Sources};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::engine::blobs;

/// Its key in the file store.
pub const KEY: &str = "answer";

/// A later release reads `files` and `outline`, so their names and forms must not change.
#[derive(Serialize, Deserialize)]
struct LastResult {
    /// The ids of the files that it came from, with spaces between them.
    files: String,
    /// The build and the inputs that `first_page` is valid for.
    request: String,
    #[serde(default)]
    first_page: String,
    /// A blob of every level and order.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    outline: JsValue,
}

fn file_ids(sources: &Sources) -> String {
    sources.ids().iter().map(u32::to_string).collect::<Vec<_>>().join(" ")
}

/// Returns `None` unless the last result came from exactly these files.
fn read(sources: &Sources) -> Option<LastResult> {
    let result: LastResult = serde_wasm_bindgen::from_value(blobs::all().get(&KEY.into())).ok()?;
    (result.files == file_ids(sources)).then_some(result)
}

/// Makes this the last result, and returns the value to store.
///
/// The levels and orders stay as they are if only the date has changed, which `undated_request` leaves out. Next week's
/// files are then compared with what the user ordered, and not with the old files planned from a later day.
pub fn set(sources: &Sources, request: String, undated_request: &str, result: &CachedResult) -> Option<JsValue> {
    let outline = match read(sources).filter(|last| last.request.ends_with(undated_request)) {
        Some(last) => last.outline,
        None => blobs::from_text(&result.levels_and_orders.as_str().into())?.into(),
    };
    let result = LastResult { files: file_ids(sources), request, first_page: result.first_page.clone(), outline };
    let value = serde_wasm_bindgen::to_value(&result).ok()?;
    blobs::all().set(&KEY.into(), &value);
    Some(value)
}

pub fn first_page(sources: &Sources, request: &str) -> Option<String> {
    read(sources).filter(|result| result.request == request).map(|result| result.first_page)
}

pub fn levels_and_orders(sources: &Sources) -> Option<JsValue> {
    read(sources).map(|result| result.outline)
}
