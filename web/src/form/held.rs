//! Every file that this tab has met, by its id. These are only handles: the bytes stay with the browser.

use basestock_catalogue::{EARLIER_PLAN, Slot};
use js_sys::{Array, Map, Reflect};
use serde_json::Value;
use wasm_bindgen::JsValue;
use web_sys::Blob;

/// Beside the files is the last answer from them: `{ files, request, first_sight, outline }`.
pub const ANSWER: &str = "answer";

thread_local! {
    static HELD: Map = Map::new();
}

pub fn all() -> Map {
    HELD.with(Map::clone)
}

/// The id is random, so that it means the same file in every tab, on every visit and in a saved copy.
pub fn add(file: &JsValue) -> u32 {
    let id = getrandom::u32().unwrap_or_else(|_| (js_sys::Math::random() * f64::from(u32::MAX)) as u32);
    all().set(&id.to_string().into(), file);
    id
}

/// Undefined where the source is null, or its file is not here.
pub fn file_of(source: &Value) -> JsValue {
    all().get(&source["id"].to_string().into())
}

/// In the worker's order.
fn each_source(sources: &Value) -> impl Iterator<Item = &Value> {
    Slot::ALL.into_iter().map(Slot::key).chain([EARLIER_PLAN]).map(|key| &sources[key])
}

pub fn for_worker(sources: &Value) -> Array {
    each_source(sources).map(file_of).collect()
}

pub fn ids(sources: &Value) -> Vec<String> {
    each_source(sources).filter_map(|source| source["id"].as_u64()).map(|id| id.to_string()).collect()
}

/// Those of the sources' files that are here.
pub fn by_id(sources: &Value) -> Map {
    let files = Map::new();
    for id in ids(sources).into_iter().map(JsValue::from).filter(|id| all().has(id)) {
        files.set(&id, &all().get(&id));
    }
    files
}

/// A member of the last answer, if that came from these very files.
pub fn of_answer(sources: &Value, member: &str) -> Option<JsValue> {
    let answer = all().get(&ANSWER.into());
    let part = |name: &str| Reflect::get(&answer, &name.into()).ok();
    (part("files")? == ids(sources).join(" ")).then(|| part(member))?
}

pub fn text_file(text: &JsValue) -> Option<Blob> {
    Blob::new_with_str_sequence(&Array::of1(text)).ok()
}
