//! The files' contents, in IndexedDB. See `web/js/shelf.js`.

use js_sys::{Array, Map, Object, Reflect};
use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::record::{may_store, own_key};
use crate::form::held::{self, ANSWER};

/// What has become of the files in use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stored {
    /// There are none, or this copy stores nothing.
    Nothing,
    Writing,
    Done,
    Full,
    Refused,
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["window", "basestockShelf"], js_name = load)]
    async fn load_into(name: &str, into: &Map);

    #[wasm_bindgen(js_namespace = ["window", "basestockShelf"], js_name = keep)]
    async fn keep_only(name: &str, files: &Map, spared: &Array) -> JsValue;

    #[wasm_bindgen(js_namespace = ["window", "basestockShelf"])]
    fn put(name: &str, key: &str, value: &JsValue);

    #[wasm_bindgen(js_namespace = ["window", "basestockShelf"], js_name = forget)]
    async fn delete(name: &str) -> JsValue;
}

fn name() -> String {
    own_key("basestock.files")
}

pub async fn load() {
    load_into(&name(), &held::all()).await;
}

/// Stores the files of `sources`. Those of `spared`, and those that another tab has open, stay. The rest is removed.
pub async fn keep(sources: &Value, spared: &Value) -> Stored {
    let spared = held::ids(spared).into_iter().chain([ANSWER.to_owned()]).map(JsValue::from).collect();
    match keep_only(&name(), &held::by_id(sources), &spared).await.as_string().as_deref() {
        Some("done") => Stored::Done,
        Some("full") => Stored::Full,
        _ => Stored::Refused,
    }
}

/// Keeps the answer from the files of `sources`. It can be worked out again, so a failure is no loss.
pub fn keep_answer(sources: &Value, members: [(&str, JsValue); 3]) {
    let answer = Object::new();
    for (member, value) in members.into_iter().chain([("files", held::ids(sources).join(" ").into())]) {
        _ = Reflect::set(&answer, &member.into(), &value);
    }
    held::all().set(&ANSWER.into(), &answer);
    if may_store() {
        put(&name(), ANSWER, &answer);
    }
}

/// Returns whether it is gone.
pub async fn forget() -> bool {
    delete(&name()).await == "done"
}
