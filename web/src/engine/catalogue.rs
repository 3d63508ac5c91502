//! What goes to and from the catalogue's worker besides JSON: the user's files, and files for the user.

use std::fmt;

use basestock_catalogue::Slot;
use js_sys::Array;
use serde::de::{Deserialize, Deserializer, Visitor};
use wasm_bindgen::JsValue;
use web_sys::Blob;

thread_local! {
    /// By slot. A blob is only a handle, so its bytes never pass through the page.
    static FILES: Array = Array::new();
}

pub fn hand_over(slot: Slot, file: Option<&Blob>) {
    FILES.with(|files| files.set(slot as u32, file.map_or(JsValue::NULL, Into::into)));
}

/// By slot.
pub fn held_files() -> Array {
    FILES.with(|files| files.slice(0, files.length()))
}

/// Puts back what [`held_files`] gave.
pub fn hold_files(held: &Array) {
    for slot in Slot::ALL {
        FILES.with(|files| files.set(slot as u32, held.get(slot as u32)));
    }
}

/// The request with the files, and the number of cores to spread it over.
pub(super) fn message(request: String) -> JsValue {
    let cores = leptos::prelude::window().navigator().hardware_concurrency();
    Array::of3(&request.into(), &held_files(), &cores.into()).into()
}

/// A `Uint8Array`, which a plain `Vec` would read one byte at a time.
pub struct Bytes(pub Vec<u8>);

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_byte_buf(Self(Vec::new()))
    }
}

impl Visitor<'_> for Bytes {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("bytes")
    }

    fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Self, E> {
        Ok(Self(bytes))
    }
}
