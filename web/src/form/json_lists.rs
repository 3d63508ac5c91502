//! Lists that are kept as one JSON text among the inputs, so that Undo, links and storage treat them as any other.

use leptos::prelude::untrack;
use serde_json::Value;

use super::state::Form;

impl Form {
    pub(super) fn json_list(self, key: &str) -> Vec<Value> {
        match serde_json::from_str(&untrack(|| self.text(key))) {
            Ok(Value::Array(entries)) => entries,
            _ => Vec::new(),
        }
    }

    pub(super) fn set_json_list(self, key: &str, entries: Vec<Value>) {
        let text = if entries.is_empty() { String::new() } else { Value::from(entries).to_string() };
        self.set_all([(key.to_owned(), text.as_str())]);
    }
}
