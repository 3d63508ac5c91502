//! Pasted histories with dates. They go through the reader of files, which is too large for a first visit's page.

use std::cell::RefCell;
use std::collections::VecDeque;

use basestock_import::{DecimalMark, History, Period};
use basestock_scenario::Error;
use leptos::prelude::*;
use serde_json::json;
use wasm_bindgen::JsValue;

use super::queue::{self, Lane};

/// Enough for each view's history, and for some steps of Undo.
const MOST_KEPT: usize = 16;

/// The error is worded to follow the field's name.
type Read = Result<History, String>;

thread_local! {
    /// Each request, with its reply once that has come. The newest is first.
    static ASKED: RefCell<VecDeque<(String, ArcRwSignal<Option<Read>>)>> = RefCell::default();
}

/// Nothing until the worker has replied. A reactive caller then runs again.
pub fn read_dated_history(text: &str, decimal_mark: DecimalMark, period: Option<Period>) -> Option<Read> {
    let options = json!({ "decimal_mark": decimal_mark.name(), "period": period.map(Period::name) });
    let request = json!({ "name": "_pastedHistory", "scenario": text, "options": options }).to_string();
    let reply = ASKED.with_borrow_mut(|asked| {
        if let Some((_, reply)) = asked.iter().find(|(known, _)| *known == request) {
            return reply.clone();
        }
        let reply = ask(&request);
        asked.push_front((request, reply.clone()));
        asked.truncate(MOST_KEPT);
        reply
    });
    reply.get()
}

fn ask(request: &str) -> ArcRwSignal<Option<Read>> {
    let signal = ArcRwSignal::new(None);
    let written = signal.clone();
    Lane::Pastes.submit(queue::next_id(), request.to_owned(), move |reply| {
        let read = reply.and_then(|reply| understood(&reply));
        written.set(Some(read.unwrap_or_else(|cause| Err(format!("has dates, and cannot be read now: {cause}")))));
    });
    signal
}

fn understood(reply: &JsValue) -> Result<Read, String> {
    let part = |name: &str| js_sys::Reflect::get(reply, &name.into()).unwrap_or_default();
    let refusal: Option<Error> = serde_wasm_bindgen::from_value(part("Err")).map_err(|error| error.to_string())?;
    match refusal {
        Some(error) => Ok(Err(error.cause().to_owned())),
        None => serde_wasm_bindgen::from_value(part("Ok")).map(Ok).map_err(|error| error.to_string()),
    }
}
