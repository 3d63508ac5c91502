//! JavaScript values as scenario input.

use basestock_scenario::schema::{Untyped, Value};
use wasm_bindgen::JsValue;

use super::copied::Copied;
use super::live::Live;

pub enum JsInput {
    Copied(Copied),
    Live(Live),
}

impl JsInput {
    pub fn new(value: JsValue) -> Self {
        Copied::of(&value).map_or(Self::Live(Live(value)), Self::Copied)
    }
}

impl Untyped for JsInput {
    fn value(&self) -> Value {
        match self {
            Self::Copied(input) => input.value(),
            Self::Live(input) => input.value(),
        }
    }

    fn each_key(&self, visit: &mut dyn FnMut(&str)) {
        match self {
            Self::Copied(input) => input.each_key(visit),
            Self::Live(input) => input.each_key(visit),
        }
    }

    fn member(&self, key: &str) -> Option<Self> {
        match self {
            Self::Copied(input) => input.member(key).map(Self::Copied),
            Self::Live(input) => input.member(key).map(Self::Live),
        }
    }

    fn entry(&self, index: usize) -> Option<Self> {
        match self {
            Self::Copied(input) => input.entry(index).map(Self::Copied),
            Self::Live(input) => input.entry(index).map(Self::Live),
        }
    }
}
