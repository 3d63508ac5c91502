//! A tape of values, which JavaScript builds into objects a stretch at a time.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use wasm_bindgen::prelude::*;

use super::kind::Kind;

/// So that a large report is not held a second time.
const STRETCH: usize = 4096;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = basestockLearnKey)]
    fn learn_key(key: &str) -> u32;

    #[wasm_bindgen(js_name = basestockBuild)]
    fn build(earlier: &JsValue, tape: &[f64], texts: &str, is_last: bool) -> JsValue;
}

/// Where a value goes in the list or object that is open.
#[derive(Clone, Copy)]
pub struct Place(u32);

impl Place {
    pub const IN_LIST: Self = Self(0);
    pub const AS_MAP_KEY: Self = Self(1);
    pub const UNDER_MAP_KEY: Self = Self(2);

    pub fn field(key: &'static str) -> Self {
        thread_local!(static KNOWN: RefCell<FxHashMap<(*const u8, usize), u32>> = RefCell::default());
        Self(KNOWN.with_borrow_mut(|known| *known.entry((key.as_ptr(), key.len())).or_insert_with(|| learn_key(key))))
    }
}

pub struct Output {
    /// Of the next value.
    pub place: Place,
    tape: Vec<[f64; 2]>,
    texts: String,
    built: JsValue,
}

impl Output {
    pub fn new() -> Self {
        Self { place: Place::IN_LIST, tape: Vec::with_capacity(256), texts: String::new(), built: JsValue::UNDEFINED }
    }

    pub fn put(&mut self, kind: Kind, number: f64) {
        self.tape.push([f64::from(self.place.0 * 8 + kind as u32), number]);
        if self.tape.len() == STRETCH {
            self.built = build(&self.built, self.tape.as_flattened(), &self.texts, false);
            self.tape.clear();
            self.texts.clear();
        }
    }

    pub fn put_text(&mut self, text: &str) {
        self.texts.push_str(text);
        self.put(Kind::Text, text.encode_utf16().count() as f64);
    }

    pub fn finish(self) -> JsValue {
        build(&self.built, self.tape.as_flattened(), &self.texts, true)
    }
}
