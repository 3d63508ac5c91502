//! What is in the inputs, as typed.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::write_number;
use basestock_scenario::schema::Unit;
use basestock_scenario::{Items, Members, Scenario, Supply};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::keys::{DEMAND_COVERS, ON, OVERRIDES, count_key, declaration, join, periods_beyond_delivery, switch_key};

/// Between the numbers of a study's setting.
pub const LIST_GAP: &str = "  ";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft(BTreeMap<String, Arc<str>>);

impl Draft {
    pub fn of(scenario: &Scenario) -> Self {
        let mut draft = Self::default();
        // What the scenario leaves out must not show through from the view's example.
        draft.set("period", "period");
        let mut json = match scenario {
            // A catalogue's items are not typed, and are kept apart.
            Scenario::Catalogue(all) => json!(all.with_items(Items::default())),
            Scenario::Serial(chain) => {
                draft.set("compare_methods", "");
                json!(chain)
            }
            Scenario::Approximations(case) => {
                if case.site.supply == Supply::certain(1.0) {
                    draft.set(DEMAND_COVERS, "lead_time");
                }
                json!(case)
            }
            Scenario::Distribution(network) => {
                draft.clear_members(Members::STORES, network.stores.len());
                json!(network)
            }
            Scenario::Assembly(assembly) => {
                draft.clear_members(Members::PARTS, assembly.parts.len());
                json!(assembly)
            }
            Scenario::SingleSite(_) | Scenario::TwoSuppliers(_) | Scenario::Study(_) => json!(scenario),
        };
        if let Some(members) = json.as_object_mut() {
            members.retain(|key, _| !["version", "model", "items"].contains(&key.as_str()));
        }
        draft.write("", &json);
        draft
    }

    /// Sets what a store or part may leave out, and the view's example has.
    fn clear_members(&mut self, members: Members, count: usize) {
        for path in (0..count).map(|index| members.path(index)) {
            self.set(&join(&path, "name"), "");
            if members.key == Members::PARTS.key {
                self.set(&join(&path, "quantity"), "1");
            }
        }
    }

    /// Fills the inputs under `key` from a part of a scenario.
    pub fn write(&mut self, key: &str, value: &Value) {
        let input = declaration(key);
        let unit = input.map_or(Unit::Plain, |input| input.unit);
        if input.is_some_and(|input| input.is_switched) && !key.ends_with(']') {
            self.set(&switch_key(key), ON);
        }
        match value {
            Value::Array(_) if key == OVERRIDES => self.set(key, &value.to_string()),
            Value::Object(members) => {
                for (name, member) in members {
                    self.write(&join(key, name), member);
                }
            }
            Value::Array(entries) if unit == Unit::History => self.set(key, &numbers(entries).join("\n")),
            Value::Array(entries) if key.starts_with("settings.") => self.set(key, &numbers(entries).join(LIST_GAP)),
            Value::Array(entries) => {
                self.set(&count_key(key), &entries.len().to_string());
                for (index, entry) in entries.iter().enumerate() {
                    self.write(&format!("{key}[{index}]"), entry);
                }
            }
            Value::Number(number) => {
                let number = number.as_f64().unwrap_or(0.0);
                let typed = if unit == Unit::LeadTime { delivery_time(key, number) } else { number };
                self.set(key, &write_number(typed));
            }
            Value::Bool(true) => self.set(key, ON),
            Value::Bool(false) | Value::Null => self.set(key, ""),
            Value::String(text) => self.set(key, text),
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

    /// A copy of the inputs whose keys pass the test.
    pub fn only(&self, keep: impl Fn(&str) -> bool) -> Self {
        let mut copy = self.clone();
        copy.retain(keep);
        copy
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &Arc<str>)> {
        self.0.iter().map(|(key, text)| (key.as_str(), text))
    }

    /// Gives each entry of a list the index that `place` returns, or drops it.
    pub fn renumber(&mut self, list: &str, place: impl Fn(usize) -> Option<usize>) {
        let opening = format!("{list}[");
        for (key, text) in std::mem::take(&mut self.0) {
            let Some((index, rest)) = key.strip_prefix(&opening).and_then(|rest| rest.split_once(']')) else {
                self.0.insert(key, text);
                continue;
            };
            if let Some(new_index) = index.parse().ok().and_then(&place) {
                self.0.insert(format!("{list}[{new_index}]{rest}"), text);
            }
        }
    }
}

fn numbers(entries: &[Value]) -> Vec<String> {
    entries.iter().filter_map(Value::as_f64).map(write_number).collect()
}

/// With the fewest decimals that give the same lead time again.
pub fn delivery_time(key: &str, lead_time: f64) -> f64 {
    let added = periods_beyond_delivery(key);
    let time = lead_time - added;
    let mut shortest_first = (0..16).filter_map(|places| format!("{time:.places$}").parse::<f64>().ok());
    shortest_first.find(|time| time + added == lead_time).unwrap_or(time)
}
