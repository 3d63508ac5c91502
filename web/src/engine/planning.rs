//! Typed calls to the planning session in the catalogue's worker.

use std::sync::Arc;

use basestock_planning::{Call, FileSetup, Reply, Request as PlanningRequest};
use basestock_scenario::{CalendarDate, Scenario};
use js_sys::Uint8Array;
use serde_json::json;
use wasm_bindgen::{JsCast, JsValue};

use super::blobs;
use super::job::Job;
use super::queue::{Lane, Request};
use super::worker::parse;

/// Everything that a plan depends on.
#[derive(Clone, PartialEq)]
pub struct PlanInputs {
    /// A catalogue without its items.
    pub defaults: Arc<Scenario>,
    pub files: FileSetup,
    pub today: CalendarDate,
}

impl<T: TryFrom<Reply, Error = &'static str> + Send + Sync> Job<T> {
    /// A job that makes the call which `input` returns. `T` must be what the reply to that call holds.
    pub fn planning(input: impl Fn() -> Option<(PlanInputs, Call)> + 'static) -> Self {
        let request = move || input().map(|(inputs, call)| request(inputs, call));
        Self::with_request(Lane::Catalogue, Box::new(request), |reply| Ok(read_reply(reply)?.try_into()?))
    }
}

fn request(PlanInputs { defaults, files, today }: PlanInputs, call: Call) -> (Arc<Scenario>, Request) {
    let blobs = blobs::of(files.ids());
    let request = Request::new("_planning", &defaults, &json!(PlanningRequest { files, today, call }));
    (defaults, Request { files: Some(blobs), ..request })
}

fn read_reply(reply: JsValue) -> Result<Reply, String> {
    match reply.dyn_into::<Uint8Array>() {
        Ok(bytes) => Ok(Reply::Bytes(bytes.to_vec())),
        Err(other) => parse(other),
    }
}
