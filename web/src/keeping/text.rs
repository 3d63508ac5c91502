//! A scenario as JSON text.

use basestock_scenario::Scenario;
use serde_json::{Value, error::Category, json};

pub fn compact(scenario: &Scenario) -> String {
    value(scenario).to_string()
}

pub fn indented(scenario: &Scenario) -> String {
    format!("{:#}\n", value(scenario))
}

/// The error is a sentence without its capital.
pub fn read(text: &str) -> Result<Scenario, String> {
    let json: Value =
        serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| match error.classify() {
            Category::Eof if text.trim().is_empty() => "it is empty.".to_owned(),
            Category::Eof => "it is cut off.".to_owned(),
            _ => format!("it is damaged at line {}, column {}, or is no scenario file.", error.line(), error.column()),
        })?;
    Scenario::read(&json).map_err(|error| error.message)
}

fn value(scenario: &Scenario) -> Value {
    let mut json = json!(scenario);
    shorten_numbers(&mut json);
    json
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
