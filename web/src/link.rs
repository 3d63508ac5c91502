//! The address: `#s=` and the scenario's JSON in base64url.

use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use basestock_scenario::Scenario;
use leptos::{ev, prelude::*};
use serde_json::{Value, json};
use wasm_bindgen::JsValue;

use crate::form::Form;

const PREFIX: &str = "#s=";
/// Browsers take longer addresses, but mail and course systems cut them off.
const MAX_LENGTH: usize = 32_000;
/// Safari throws after about 100 quick changes of the address.
const SETTLE: Duration = Duration::from_millis(300);

/// Nothing if the scenario is too long for a link.
pub fn encode(scenario: &Scenario) -> Option<String> {
    let mut json = json!(scenario);
    shorten_numbers(&mut json);
    Some(format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(json.to_string()))).filter(|link| link.len() <= MAX_LENGTH)
}

fn shorten_numbers(json: &mut Value) {
    match json {
        Value::Array(entries) => entries.iter_mut().for_each(shorten_numbers),
        Value::Object(members) => members.values_mut().for_each(shorten_numbers),
        _ => {
            if let Some(whole) = json.as_f64().filter(|number| number.fract() == 0.0 && number.abs() < 1e15) {
                *json = json!(whole as i64);
            }
        }
    }
}

fn decode(encoded: &str) -> Result<Scenario, String> {
    let bytes = URL_SAFE_NO_PAD.decode(encoded.trim_end_matches("%3D").trim_end_matches('=')).ok();
    let json: Option<Value> = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok());
    Scenario::read(&json.ok_or("it is cut off or damaged. Ask for it again.")?).map_err(|error| error.message)
}

/// The full address of a scenario.
pub fn address(scenario: &Scenario) -> Option<String> {
    let here = window().location().href().ok()?;
    Some(format!("{}{}", here.split('#').next()?, encode(scenario)?))
}

/// Opens what the address holds, and from then on keeps the two in step. `notice` gets what went wrong.
pub fn follow(form: Form, notice: RwSignal<Option<String>>) {
    let open = move || {
        let hash = window().location().hash().unwrap_or_default();
        match hash.strip_prefix(PREFIX).map(decode) {
            Some(Ok(scenario)) => {
                notice.set(None);
                form.open(&scenario);
            }
            Some(Err(cause)) => notice.set(Some(format!("This link could not be opened: {cause}"))),
            None => {}
        }
    };
    open();
    window_event_listener(ev::hashchange, move |_| open());
    Effect::new(move |earlier: Option<Option<TimeoutHandle>>| {
        earlier.flatten().inspect(TimeoutHandle::clear);
        form.scenario.track();
        // A link that did not open stays in the address until the user moves on.
        if earlier.is_none() && notice.read_untracked().is_some() {
            return None;
        }
        set_timeout_with_handle(move || write(form, web_sys::History::replace_state_with_url), SETTLE).ok()
    });
}

/// Makes a change that Back undoes.
pub fn step(form: Form, change: impl FnOnce()) {
    write(form, web_sys::History::replace_state_with_url);
    change();
    write(form, web_sys::History::push_state_with_url);
}

fn write(form: Form, how: fn(&web_sys::History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>) {
    if let (Some(scenario), Ok(history)) = (form.scenario.get_untracked(), window().history()) {
        // An empty address is better than one that opens older work.
        _ = how(&history, &JsValue::NULL, "", Some(&encode(&scenario).unwrap_or_else(|| "#".to_owned())));
    }
}
