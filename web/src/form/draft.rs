//! What is in the inputs, as typed. A key is the scenario's path, so an error of the engine finds its input.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::write_number;
use basestock_scenario::{Items, Scenario};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// Whether the demand given is one period's or the whole lead time's.
pub const DEMAND_COVERS: &str = "demand.covers";
pub const COMPARES_SUPPLIER: &str = "second_supply.shown";
pub const CAPS_BACKLOG: &str = "backlog_caps.shown";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft(BTreeMap<String, Arc<str>>);

/// The key that holds the number of entries in a list.
pub fn count_key(list: &str) -> String {
    format!("{list}.count")
}

impl Draft {
    pub fn of(scenario: &Scenario) -> Self {
        // A catalogue's items are not typed, and are kept apart.
        let defaults = scenario.catalogue().ok().map(|all| Scenario::Catalogue(all.with_items(Items::default())));
        let (mut draft, json) = (Self::default(), json!(defaults.as_ref().unwrap_or(scenario)));
        draft.set("period", "period");
        if matches!(scenario, Scenario::Serial(_)) {
            // What the scenario leaves out must not show through from the view's example.
            draft.set("compare_methods", "");
        }
        draft.write("", &json);
        draft.retain(|key| key != "version" && key != "model" && key != "items.count");
        for (_, switch) in [("second_supply", COMPARES_SUPPLIER), ("backlog_caps", CAPS_BACKLOG)]
            .iter()
            .filter(|part| json.get(part.0).is_some())
        {
            draft.set(switch, "yes");
        }
        let is_flawless = json["supply"] == json!({ "type": "bernoulli", "reliability": 1.0, "lead_time": 1.0 });
        if is_flawless && matches!(scenario, Scenario::Approximations(_)) {
            draft.set(DEMAND_COVERS, "lead_time");
        }
        draft
    }

    pub fn write(&mut self, key: &str, value: &Value) {
        match value {
            Value::Object(members) => {
                for (name, member) in members {
                    self.write(format!("{key}.{name}").trim_start_matches('.'), member);
                }
            }
            Value::Array(entries) if key.ends_with(".observations") || key.starts_with("settings.") => {
                let lines: Vec<String> = entries.iter().filter_map(Value::as_f64).map(write_number).collect();
                self.set(key, &lines.join(if key.starts_with("settings.") { "  " } else { "\n" }));
            }
            Value::Array(entries) => {
                self.set(&count_key(key), &entries.len().to_string());
                entries.iter().enumerate().for_each(|(index, entry)| self.write(&format!("{key}[{index}]"), entry));
            }
            Value::Number(number) => {
                let number = number.as_f64().unwrap_or(0.0);
                self.set(key, &write_number(if is_lead_time(key) { delivery_time(number) } else { number }));
            }
            Value::Bool(true) => self.set(key, "yes"),
            other => self.set(key, other.as_str().unwrap_or("")),
        }
    }

    pub fn get(&self, key: &str) -> Option<Arc<str>> {
        self.0.get(key).cloned()
    }

    pub fn set(&mut self, key: &str, text: &str) {
        self.0.insert(key.to_owned(), text.into());
    }

    pub fn extend(&mut self, other: &Self) {
        self.0.extend(other.0.clone());
    }

    pub fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        self.0.retain(|key, _| keep(key));
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &Arc<str>)> {
        self.0.iter().map(|(key, text)| (key.as_str(), text))
    }

    /// Gives each entry of a list the index that `place` returns, or drops it.
    pub fn renumber(&mut self, list: &str, place: impl Fn(usize) -> Option<usize>) {
        let moved = |key: String| {
            let entry = key.strip_prefix(list).and_then(|rest| rest.strip_prefix('[')?.split_once(']'));
            match entry {
                Some((index, rest)) => Some(format!("{list}[{}]{rest}", place(index.parse().ok()?)?)),
                None => Some(key),
            }
        };
        self.0 = std::mem::take(&mut self.0).into_iter().filter_map(|(key, text)| Some((moved(key)?, text))).collect();
    }
}

fn is_lead_time(key: &str) -> bool {
    (key.ends_with(".lead_time") || key.contains(".periods[")) && !is_upstream(key)
}

/// Whether a key belongs to a link above a chain's first stage, where a lead time is the delivery time itself.
pub fn is_upstream(key: &str) -> bool {
    key.starts_with("stages[") && !key.starts_with("stages[0]")
}

/// People give the time from order to shelf. A lead time also counts the period of the order.
fn delivery_time(lead_time: f64) -> f64 {
    let mut shortest_first = (0..16).filter_map(|places| format!("{:.places$}", lead_time - 1.0).parse::<f64>().ok());
    shortest_first.find(|time| time + 1.0 == lead_time).unwrap_or(lead_time - 1.0)
}
