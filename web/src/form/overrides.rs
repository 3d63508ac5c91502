//! A catalogue's overrides.

use basestock_planning::ItemKey;
use basestock_scenario::schema::{Declared, Field, Input, Unit};
use basestock_scenario::{Error, Override};
use leptos::prelude::untrack;
use serde_json::Value;

use super::keys::OVERRIDES;
use super::state::Form;
use super::{arithmetic, units};
use crate::browser::DECIMAL_MARK;

fn read(entry: &Value) -> Result<Override, Error> {
    Override::read(&Field::new(entry, ""), &Input::PLAIN)
}

pub(super) fn key_of(entry: &Value) -> ItemKey<'_> {
    ItemKey { name: entry["name"].as_str().unwrap_or(""), location: entry["location"].as_str() }
}

impl Form {
    /// Replaces the override of the same item. One without a figure only removes it.
    pub fn set_override(self, entry: Value) -> Result<(), Error> {
        read(&entry)?;
        self.change_overrides(|all| {
            all.retain(|other| key_of(other) != key_of(&entry));
            all.push(entry);
        });
        Ok(())
    }

    /// An item's override, converted to the present period. The one in the table's row may be some seconds out of date.
    pub fn override_of(self, key: ItemKey) -> Option<Override> {
        let entry = self.json_list(OVERRIDES).into_iter().rfind(|entry| key_of(entry) == key)?;
        Some(read(&entry).ok()?.counted_in(untrack(|| self.period()).length()))
    }

    pub fn clear_overrides(self) {
        self.change_overrides(Vec::clear);
    }

    /// Removes the overrides of today's orders. Those of levels, forecasts and terms stay.
    pub fn clear_overridden_orders(self) {
        self.change_overrides(|all| {
            for entry in all.iter_mut().filter_map(Value::as_object_mut) {
                entry.remove("order");
            }
        });
    }

    fn change_overrides(self, change: impl FnOnce(&mut Vec<Value>)) {
        let mut all = self.json_list(OVERRIDES);
        change(&mut all);
        let is_figure = |key: &String| !["name", "location", "period"].contains(&key.as_str());
        all.retain(|entry| entry.as_object().is_some_and(|members| members.keys().any(is_figure)));
        self.set_json_list(OVERRIDES, all);
    }

    /// Reads a number that was typed outside the form, in the scenario's units. The error is worded to follow a label.
    pub fn read_figure(self, text: &str, unit: Unit) -> Result<f64, &'static str> {
        let is_time = unit == Unit::LeadTime;
        let (text, time_unit) = if is_time { units::split(text) } else { (text, None) };
        let number = arithmetic::read(text, *DECIMAL_MARK).ok_or("must be a number")?;
        if unit == Unit::Share {
            // No target reaches 1, so 95 can only be a percentage.
            return Ok(if number.is_percent || number.value <= 1.0 { number.value } else { number.value / 100.0 });
        }
        if number.is_percent {
            return Err("must be a plain number, not a percentage");
        }
        if !is_time {
            return Ok(number.value);
        }
        if number.value < 0.0 {
            return Err("must be 0 or more");
        }
        let Some(time_unit) = time_unit else { return Ok(number.value + 1.0) };
        let converted = units::convert(number.value, time_unit, units::Measure::Time, untrack(|| self.period()));
        converted.map(|(periods, _)| periods + 1.0).ok_or("can have a unit only once the length of a period is chosen")
    }
}
