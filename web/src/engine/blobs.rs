//! Every file that this tab knows, by its id. A blob is only a handle, so the bytes stay with the browser.

use basestock_planning::FileId;
use js_sys::{Array, Map};
use wasm_bindgen::JsValue;
use web_sys::Blob;

thread_local! {
    static BLOBS: Map = Map::new();
}

/// The map that the file store and saved files are read into.
pub fn all() -> Map {
    BLOBS.with(Map::clone)
}

/// A file's key in that map, in the file store and in a saved file.
pub fn key(id: FileId) -> JsValue {
    id.to_string().into()
}

pub fn add(file: &JsValue) -> FileId {
    let id = getrandom::u32().unwrap_or_else(|_| (js_sys::Math::random() * f64::from(u32::MAX)) as u32);
    all().set(&key(id), file);
    id
}

pub fn has(id: FileId) -> bool {
    all().has(&key(id))
}

/// Those of the files that this tab has.
pub fn of(ids: Vec<FileId>) -> Map {
    let files = Map::new();
    for key in ids.into_iter().filter(|&id| has(id)).map(key) {
        files.set(&key, &all().get(&key));
    }
    files
}

pub fn from_text(text: &JsValue) -> Option<Blob> {
    Blob::new_with_str_sequence(&Array::of1(text)).ok()
}
