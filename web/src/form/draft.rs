//! The text of each input as it was typed, by key.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::write_number;
use basestock_scenario::schema::Unit;
use basestock_scenario::{Members, Scenario, Supply};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::keys::{DEMAND_COVERS, JSON_LISTS, ON, count_key, declaration, join, lead_time_offset, switch_key};
use super::units::{self, Measure};
use crate::format::Period;

/// The separator between the numbers in a study's list setting.
pub const LIST_SEPARATOR: &str = "  ";
/// A number with more characters than this is unlikely to have been typed.
const LONG_NUMBER: usize = 10;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft(BTreeMap<String, Arc<str>>);

impl Draft {
    pub fn of(scenario: &Scenario) -> Self {
        let mut draft = Self::default();
        // Set optional inputs explicitly. Otherwise one that the scenario omits would fall back to the view's example.
        draft.set("period", "period");
        let mut json = match scenario {
            // A catalogue's items and dates have no inputs in the form, and are stored separately.
            Scenario::Catalogue(all) => json!(all.settings()),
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
        draft.restore_units(Period::of(scenario.common().period));
        draft
    }

    /// A scenario holds every time and cost in periods. One that has many decimals was probably typed in another unit,
    /// and is shown in that unit again if that gives exactly the same scenario.
    fn restore_units(&mut self, period: Period) {
        for (key, text) in self.0.iter_mut().filter(|(_, text)| text.len() > LONG_NUMBER) {
            let (measure, added) = match declaration(key).map_or(Unit::Plain, |input| input.unit) {
                Unit::LeadTime => (Measure::Time, lead_time_offset(key)),
                Unit::CostPerPeriod => (Measure::CostPerTime, 0.0),
                Unit::Plain | Unit::Share | Unit::Periods | Unit::History => continue,
            };
            let Ok(value) = text.parse::<f64>() else { continue };
            if let Some(short) = units::with_unit(value, measure, period, |other| other + added == value + added) {
                *text = short.into();
            }
        }
    }

    /// Resets the optional inputs of each store or part, so that they do not fall back to the view's example.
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
            Value::Array(_) if JSON_LISTS.contains(&key) => self.set(key, &value.to_string()),
            Value::Object(members) => {
                for (name, member) in members {
                    self.write(&join(key, name), member);
                }
            }
            Value::Array(entries) if unit == Unit::History => self.set(key, &numbers(entries).join("\n")),
            Value::Array(entries) if key.starts_with("settings.") => {
                self.set(key, &numbers(entries).join(LIST_SEPARATOR))
            }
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

    /// Moves each entry of a list to the index that `place` returns for it, or removes it if that is `None`.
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

/// Converts a lead time to a delivery time, with the fewest decimals that convert back to exactly the same lead time.
pub fn delivery_time(key: &str, lead_time: f64) -> f64 {
    let added = lead_time_offset(key);
    let time = lead_time - added;
    let mut shortest_first = (0..16).filter_map(|places| format!("{time:.places$}").parse::<f64>().ok());
    shortest_first.find(|time| time + added == lead_time).unwrap_or(time)
}
