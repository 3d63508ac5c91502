//! The contents of the files, in IndexedDB. See `web/js/file_store.js`.

use basestock_planning::{FileId, Sources};
use js_sys::{Array, Map};
use wasm_bindgen::prelude::*;

use super::record::{may_store, own_key};
use crate::engine::blobs;
use crate::form::last_result;

/// Whether the files in use have been stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stored {
    /// There are no files, or this copy of the page stores nothing.
    Nothing,
    Writing,
    Done,
    Full,
    Refused,
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["window", "basestockFileStore"], js_name = load)]
    async fn load_into(name: &str, into: &Map);

    #[wasm_bindgen(js_namespace = ["window", "basestockFileStore"], js_name = keep)]
    async fn keep_only(name: &str, files: &Map, spared: &Array) -> JsValue;

    #[wasm_bindgen(js_namespace = ["window", "basestockFileStore"])]
    fn put(name: &str, key: &str, value: &JsValue);

    #[wasm_bindgen(js_namespace = ["window", "basestockFileStore"], js_name = forget)]
    async fn delete(name: &str) -> JsValue;
}

fn name() -> String {
    own_key("basestock.files")
}

pub async fn load() {
    load_into(&name(), &blobs::all()).await;
}

/// Stores the files of `sources`, and removes every other file that is neither `spared` nor open in another tab.
pub async fn keep(sources: &Sources, spared: Vec<FileId>) -> Stored {
    let spared = spared.into_iter().map(blobs::key).chain([last_result::KEY.into()]).collect();
    match keep_only(&name(), &blobs::of(sources.ids()), &spared).await.as_string().as_deref() {
        Some("done") => Stored::Done,
        Some("full") => Stored::Full,
        _ => Stored::Refused,
    }
}

/// Stores the last result. It can be worked out again, so a failure is not reported.
pub fn keep_result(result: &JsValue) {
    if may_store() {
        put(&name(), last_result::KEY, result);
    }
}

/// Deletes the store, and returns whether that succeeded.
pub async fn forget() -> bool {
    delete(&name()).await == "done"
}
