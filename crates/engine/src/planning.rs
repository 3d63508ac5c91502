//! The one call that the Catalogue view makes. It is for the page's worker only, and is no part of the API.

use std::cell::RefCell;

use basestock_planning::{FileContents, FileId, Host, Reply, Request, Session};
use basestock_scenario::{Error, Scenario};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::convert::thrown;
use crate::crossing::{JsInput, to_js};

#[wasm_bindgen]
extern "C" {
    /// See `web/js/workers/engine.js`. What its methods throw is a sentence for the user.
    pub type WorkerHost;

    #[wasm_bindgen(catch, method, js_name = bytes)]
    fn file_bytes(this: &WorkerHost, file: FileId) -> Result<Vec<u8>, JsValue>;

    #[wasm_bindgen(catch, method, js_name = json)]
    fn file_json(this: &WorkerHost, file: FileId) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, js_name = part)]
    fn part_bytes(this: &WorkerHost, index: usize) -> Vec<u8>;

    #[wasm_bindgen(method, js_name = onProgress)]
    fn on_progress(this: &WorkerHost, share: f64);
}

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
}

/// Answers a `Request` with a `Reply`. A reply of bytes is a bare `Uint8Array`, so that it can be transferred.
#[wasm_bindgen(js_name = _planning, skip_typescript)]
pub fn planning(defaults: JsValue, request: JsValue, host: &WorkerHost) -> Result<JsValue, JsValue> {
    let scenario = Scenario::read(JsInput::new(defaults)).map_err(thrown)?;
    let defaults = scenario.catalogue().map_err(thrown)?;
    let request: Request = serde_wasm_bindgen::from_value(request)
        .map_err(|cause| thrown(Error::new("request", format_args!("cannot be read: {cause}"))))?;
    let reply = SESSION.with_borrow_mut(|session| session.answer(defaults, &request, host)).map_err(thrown)?;
    if let Reply::Bytes(bytes) = &reply { Ok(Uint8Array::from(&bytes[..]).into()) } else { to_js(&reply) }
}

impl FileContents for WorkerHost {
    fn bytes(&self, file: FileId) -> Result<Vec<u8>, String> {
        self.file_bytes(file).map_err(sentence)
    }

    fn scenario(&self, file: FileId) -> Result<Scenario, String> {
        Scenario::read(JsInput::new(self.file_json(file).map_err(sentence)?)).map_err(|error| error.message)
    }
}

impl Host for WorkerHost {
    fn report_progress(&self, share: f64) {
        self.on_progress(share);
    }

    fn part(&self, index: usize) -> Vec<u8> {
        self.part_bytes(index)
    }
}

fn sentence(thrown: JsValue) -> String {
    thrown.as_string().unwrap_or_default()
}
