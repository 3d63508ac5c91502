//! What goes to and from the catalogue's worker besides JSON: the user's files, and files for the user.

use std::cell::RefCell;
use std::fmt;

use js_sys::Array;
use serde::de::{Deserialize, Deserializer, Visitor};
use wasm_bindgen::JsValue;

thread_local! {
    /// A blob is only a handle, so its bytes never pass through the page.
    static FILES: RefCell<Array> = RefCell::default();
}

/// The files that the next calls go with: by slot, and then the earlier plan.
pub fn hand_over(files: Array) {
    FILES.set(files);
}

/// The request with the files, and the number of cores to spread it over.
pub(super) fn message(request: String) -> JsValue {
    let cores = leptos::prelude::window().navigator().hardware_concurrency();
    FILES.with_borrow(|files| Array::of3(&request.into(), files, &cores.into())).into()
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
