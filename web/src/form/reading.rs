//! From the inputs' texts to a scenario. This reads numbers; the engine checks their ranges.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::{read_number, read_pasted_history};
use basestock_scenario::{Error, Scenario, VERSION};
use serde_json::{Value, json};

use super::draft::{COMPARES_SUPPLIER, DEMAND_COVERS, Draft, count_key};
use super::{shapes, texts::Texts};
use crate::browser::DECIMAL_MARK;
use crate::format::{counted, digits, whole};
use crate::views::View;

/// One less than the longest lead time.
const MAX_DELIVERY_TIME: f64 = 3659.0;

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
}

struct Reader<'a> {
    texts: Texts<'a>,
    reading: Reading,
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
    fn scenario(&mut self) -> Value {
        let view = self.texts.view;
        let period = self.text("period");
        let mut scenario = json!({
            "version": VERSION,
            "model": view.model(),
            "period": (&*period != "period").then_some(&*period),
            "demand": self.demand("demand"),
            "goal": self.goal(),
            "seed": self.number("seed"),
            "holding_cost": self.number("holding_cost"),
        });
        match view {
            View::OneSite => {
                scenario["supply"] = self.supply("supply");
                scenario["base_stock"] = self.optional("base_stock").into();
                if !self.text(COMPARES_SUPPLIER).is_empty() {
                    scenario["second_supply"] = self.supply("second_supply");
                }
                let stock = ["stock.on_hand", "stock.on_order", "stock.owed"].map(|key| self.optional(key));
                if let [on_hand @ Some(_), on_order, owed]
                | [on_hand, on_order @ Some(_), owed]
                | [on_hand, on_order, owed @ Some(_)] = stock
                {
                    scenario["stock"] = json!({ "on_hand": on_hand, "on_order": on_order, "owed": owed });
                }
            }
            View::Approximations => {
                let is_direct = &*self.text(DEMAND_COVERS) == "lead_time";
                scenario["supply"] =
                    if is_direct { json!({ "type": "bernoulli", "reliability": 1 }) } else { self.supply("supply") };
                scenario["rounding"] = if &*self.text("rounding") == "nearest" { "nearest" } else { "up" }.into();
            }
        }
        scenario
    }

    fn demand(&mut self, path: &str) -> Value {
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

    fn supply(&mut self, path: &str) -> Value {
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

    fn goal(&mut self) -> Value {
        let kind = self.text("goal.type");
        if &*kind != "min_cost" && self.texts.view.goals().contains(&&*kind) {
            return json!({ "type": &*kind, "target": self.share("goal.target") });
        }
        json!({ "type": "min_cost", "backorder_cost": self.number("goal.backorder_cost") })
    }

    fn table(&mut self, table: &mut Value, path: &str, column: &str, read: fn(&mut Self, &str) -> Option<f64>) {
        let rows = format!("{path}.{column}");
        table[column] = self.list(&rows, &rows, |reader, key| read(reader, key).into());
        table["probabilities"] =
            self.list(&rows, &format!("{path}.probabilities"), |reader, key| reader.share(key).into());
    }

    /// As many entries of `list` as `counted` has.
    fn list(&mut self, counted: &str, list: &str, read: impl Fn(&mut Self, &str) -> Value) -> Value {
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
        let time = self.number(key)?;
        if !(0.0..=MAX_DELIVERY_TIME).contains(&time) {
            self.refuse(key, format!("must be from 0 to {MAX_DELIVERY_TIME}, but is {}", digits(time, 6)));
        }
        Some(time + 1.0)
    }

    fn share(&mut self, key: &str) -> Option<f64> {
        let share = self.parse(key)?;
        if share.value > 1.0 && share.value <= 100.0 && !share.is_percent {
            let cause = format!("must be at most 1, but is {0}: did you mean {0}%?", share.value);
            self.reading.problems.push(Error { field: key.to_owned(), message: format!("{key} {cause}") });
        }
        Some(share.value)
    }

    fn optional(&mut self, key: &str) -> Option<f64> {
        if self.text(key).trim().is_empty() { None } else { self.number(key) }
    }

    fn number(&mut self, key: &str) -> Option<f64> {
        let number = self.parse(key)?;
        if number.is_percent {
            self.refuse(key, "must be a plain number, not a percentage");
        }
        Some(number.value)
    }

    fn parse(&mut self, key: &str) -> Option<basestock_import::Number> {
        let text = self.text(key);
        let number = read_number(&text, *DECIMAL_MARK);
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

    fn text(&mut self, key: &str) -> Arc<str> {
        let text = self.texts.get(key);
        self.reading.used.set(key, &text);
        if self.texts.given(key).is_none() {
            self.reading.suggested.set(key, &text);
        }
        text
    }

    fn refuse(&mut self, key: &str, cause: impl std::fmt::Display) {
        self.reading.problems.push(Error::new(key, cause));
    }
}
