//! From the inputs' texts to a scenario. This reads numbers; the engine checks their ranges.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::{read_number, read_pasted_history};
use basestock_scenario::{Error, Scenario};
use serde_json::{Value, json};

use super::draft::{Draft, count_key, is_upstream};
use super::units::{self, Measure};
use super::{shapes, texts::Texts};
use crate::browser::DECIMAL_MARK;
use crate::format::{Period, counted, digits, whole};

const MAX_LEAD_TIME: f64 = 3660.0;

#[derive(Default, PartialEq)]
pub struct Reading {
    /// There is one unless there are problems.
    pub scenario: Option<Arc<Scenario>>,
    pub problems: Vec<Error>,
    /// How an input was read, where that is not plain.
    pub notes: BTreeMap<String, String>,
    /// The texts that went into the scenario, and those among them that were only suggested.
    pub used: Draft,
    pub suggested: Draft,
    pub is_dissertations_system: bool,
}

pub(super) struct Reader<'a> {
    pub texts: Texts<'a>,
    pub reading: Reading,
}

pub fn read(texts: Texts) -> Reading {
    let mut reader = Reader { texts, reading: Reading::default() };
    let json = reader.scenario();
    let mut reading = reader.reading;
    if reading.problems.is_empty() {
        match Scenario::read(&json) {
            Ok(scenario) => reading.scenario = Some(Arc::new(scenario)),
            Err(error) => reading.problems.push(error),
        }
    }
    reading
}

impl Reader<'_> {
    pub fn demand(&mut self, path: &str) -> Value {
        let key = |name: &str| format!("{path}.{name}");
        let kind = self.text(&key("type"));
        let mut demand = json!({ "type": &*kind });
        match &*kind {
            "history" => demand["observations"] = self.history(&key("observations")).into(),
            "table" => self.table(&mut demand, path, "values", Self::number),
            "mixture" => {
                demand["parts"] = self.list(&key("parts"), &key("parts"), |reader, part| {
                    let weight = reader.share(&format!("{part}.weight"));
                    json!({ "weight": weight, "demand": reader.demand(&format!("{part}.demand")) })
                });
            }
            shape => {
                for parameter in shapes::find(shape).map_or(&[][..], |shape| shape.parameters) {
                    let read = if parameter.is_share { Self::share } else { Self::number };
                    demand[parameter.key] = read(self, &key(parameter.key)).into();
                }
            }
        }
        demand
    }

    pub fn supply(&mut self, path: &str) -> Value {
        let key = |name: &str| format!("{path}.{name}");
        let kind = self.text(&key("type"));
        let mut supply = json!({ "type": &*kind });
        let shares = match &*kind {
            "bernoulli" => &["reliability"][..],
            "markov" => &["failure_probability", "recovery_probability"],
            _ => {
                self.table(&mut supply, path, "periods", Self::lead_time);
                return supply;
            }
        };
        for name in shares {
            supply[name] = self.share(&key(name)).into();
        }
        supply["lead_time"] = self.lead_time(&key("lead_time")).into();
        supply
    }

    pub fn goal(&mut self) -> Value {
        let kind = self.text("goal.type");
        if &*kind != "min_cost" && self.texts.view.goals().contains(&&*kind) {
            return json!({ "type": &*kind, "target": self.share("goal.target") });
        }
        json!({ "type": "min_cost", "backorder_cost": self.measured("goal.backorder_cost", Measure::CostPerTime) })
    }

    fn table(&mut self, table: &mut Value, path: &str, column: &str, read: fn(&mut Self, &str) -> Option<f64>) {
        let rows = format!("{path}.{column}");
        table[column] = self.list(&rows, &rows, |reader, key| read(reader, key).into());
        table["probabilities"] =
            self.list(&rows, &format!("{path}.probabilities"), |reader, key| reader.share(key).into());
    }

    /// As many entries of `list` as `counted` has.
    pub fn list(&mut self, counted: &str, list: &str, read: impl Fn(&mut Self, &str) -> Value) -> Value {
        let count = self.text(&count_key(counted)).parse().unwrap_or(0);
        (0..count).map(|index: usize| read(self, &format!("{list}[{index}]"))).collect()
    }

    fn history(&mut self, key: &str) -> Option<Vec<f64>> {
        let history =
            read_pasted_history(&self.text(key), *DECIMAL_MARK).map_err(|cause| self.refuse(key, cause)).ok()?;
        let values = history.observations;
        let mean = digits(values.iter().sum::<f64>() / values.len() as f64, 4);
        let count = counted(&whole(values.len() as u64), "value");
        self.reading
            .notes
            .insert(key.to_owned(), format!("Read {count} with a mean of {mean}. {}", history.notes.join(" ")));
        Some(values)
    }

    fn lead_time(&mut self, key: &str) -> Option<f64> {
        let (time, added) = (self.measured(key, Measure::Time)?, if is_upstream(key) { 0.0 } else { 1.0 });
        let (least, most) = (1.0 - added, MAX_LEAD_TIME - added);
        if !(least..=most).contains(&time) {
            self.refuse(key, format!("must be from {least} to {most}, but is {}", digits(time, 6)));
        }
        Some(time + added)
    }

    pub fn share(&mut self, key: &str) -> Option<f64> {
        let text = self.text(key);
        let share = self.parse(key, &text)?;
        if share.value > 1.0 && share.value <= 100.0 && !share.is_percent {
            let cause = format!("must be at most 1, but is {0}: did you mean {0}%?", share.value);
            self.reading.problems.push(Error { field: key.to_owned(), message: format!("{key} {cause}") });
        }
        Some(share.value)
    }

    pub fn optional(&mut self, key: &str) -> Option<f64> {
        if self.text(key).trim().is_empty() { None } else { self.number(key) }
    }

    /// A number that may come with a unit of time.
    pub fn measured(&mut self, key: &str, measure: Measure) -> Option<f64> {
        let text = self.text(key);
        let (number, Some(unit)) = units::split(&text) else { return self.number(key) };
        let (value, period) = (self.plain(key, number)?, Period::named(&self.text("period")));
        let converted = units::convert(value, unit, measure, period);
        match &converted {
            Some((_, how)) => _ = self.reading.notes.insert(key.to_owned(), how.clone()),
            None => self.refuse(
                key,
                format!("is in {unit}s, so first choose above whether time is counted by the day, week or month"),
            ),
        }
        Some(converted?.0)
    }

    pub fn number(&mut self, key: &str) -> Option<f64> {
        let text = self.text(key);
        self.plain(key, &text)
    }

    pub fn plain(&mut self, key: &str, text: &str) -> Option<f64> {
        let number = self.parse(key, text)?;
        if number.is_percent {
            self.refuse(key, "must be a plain number, not a percentage");
        }
        Some(number.value)
    }

    pub fn parse(&mut self, key: &str, text: &str) -> Option<basestock_import::Number> {
        let number = read_number(text, *DECIMAL_MARK);
        match number {
            None if text.trim().is_empty() => self.refuse(key, "is empty, and needs a number"),
            None => {
                self.refuse(key, format!("must be a number, but is “{}”", text.chars().take(30).collect::<String>()))
            }
            Some(number) if number.is_ambiguous => {
                self.reading.notes.insert(key.to_owned(), format!("Read as {}.", digits(number.value, 9)));
            }
            Some(_) => {}
        }
        number
    }

    pub fn text(&mut self, key: &str) -> Arc<str> {
        let text = self.texts.get(key);
        self.reading.used.set(key, &text);
        if self.texts.given(key).is_none() {
            self.reading.suggested.set(key, &text);
        }
        text
    }

    pub fn refuse(&mut self, key: &str, cause: impl std::fmt::Display) {
        self.reading.problems.push(Error::new(key, cause));
    }
}
