//! Pasted histories that are long or have dates. Dates go through the reader of files, which is too large for a first visit's page.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use basestock_import::{DecimalMark, History, Period};
use leptos::prelude::*;
use serde_json::json;

use super::queue::{self, Lane, Request};
use super::worker::{Reply, outcome_of};

/// Enough for each view's history, and for some steps of Undo.
const MOST_KEPT: usize = 16;
/// Asking again at once would fail again, and so on for ever.
const RETRY_AFTER: Duration = Duration::from_secs(2);

/// The error is worded to follow the field's name.
type Read = Result<History, String>;

thread_local! {
    /// Each request, with its reply once that has come. The newest is first.
    static ASKED: RefCell<VecDeque<(String, ArcRwSignal<Option<Read>>)>> = RefCell::default();
}

/// Nothing until the worker has replied. A reactive caller then runs again.
pub fn read_history_in_worker(text: &str, decimal_mark: DecimalMark, period: Option<Period>) -> Option<Read> {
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
    let text = request.to_owned();
    let asked = text.clone();
    Lane::Pastes.submit(queue::next_id(), Request { text, needs_complete_engine: true }, move |reply| {
        let read = understood(reply).unwrap_or_else(|cause| {
            // A later try may find a connection.
            set_timeout(forgetting(asked.clone()), RETRY_AFTER);
            Err(format!("cannot be read now: {cause}"))
        });
        written.set(Some(read));
    });
    signal
}

fn forgetting(request: String) -> impl FnOnce() {
    move || ASKED.with_borrow_mut(|asked| asked.retain(|(known, _)| *known != request))
}

fn understood(reply: Reply) -> Result<Read, String> {
    match outcome_of(reply)? {
        Ok(history) => serde_wasm_bindgen::from_value(history).map(Ok).map_err(|error| error.to_string()),
        Err(error) => Ok(Err(error.cause().to_owned())),
    }
}
