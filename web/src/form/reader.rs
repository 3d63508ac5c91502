//! Parses the text of single inputs, and records which texts went into the scenario. The engine checks the ranges.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use basestock_import::{Number, Spacing, read_undated_history};
use basestock_scenario::schema::{Input, Unit};
use basestock_scenario::{Error, Scenario};

use super::arithmetic;
use super::draft::Draft;
use super::keys::{PERIOD_DAYS, lead_time_offset};
use super::texts::Texts;
use super::units::{self, Measure};
use crate::engine::read_history_in_worker;
use crate::format::{Period, counted, digits, whole};

/// Longer text is cut off in a message.
const MAX_QUOTED_CHARS: usize = 30;
/// A pasted history of more bytes than this is too slow to parse on the main thread, or to show in full.
pub const LONG_HISTORY: usize = 100_000;

#[derive(Default, PartialEq)]
pub struct ParsedForm {
    /// The scenario. It is `None` if there are problems, or if a history is still being parsed.
    pub scenario: Option<Arc<Scenario>>,
    pub problems: Vec<Error>,
    pub is_waiting: bool,
    /// Notes that tell the user how an ambiguous or converted text was read, by key.
    pub notes: BTreeMap<String, String>,
    /// The texts that went into the scenario.
    pub used: Draft,
    /// The used texts that came from a suggestion, and not from the user or an example.
    pub suggested: Draft,
    /// For each history whose values are not one period apart, the time that each value covers.
    pub other_spacings: BTreeMap<String, Spacing>,
    pub is_dissertations_system: bool,
}

pub struct Reader<'a> {
    pub texts: Texts<'a>,
    pub parsed: ParsedForm,
}

impl Reader<'_> {
    pub fn text(&mut self, key: &str) -> Arc<str> {
        let text = self.texts.get(key);
        self.parsed.used.set(key, &text);
        if self.texts.given(key).is_none() {
            self.parsed.suggested.set(key, &text);
        }
        text
    }

    pub fn is_filled(&mut self, key: &str) -> bool {
        !self.text(key).trim().is_empty()
    }

    /// Reads an input in the scenario's units. If the text is invalid, this records a problem and returns `None`.
    pub fn number(&mut self, key: &str, input: &Input) -> Option<f64> {
        let text = self.text(key);
        match input.unit {
            Unit::Plain | Unit::History => self.plain(key, &text),
            Unit::Share => self.share(key, &text),
            Unit::Periods => self.measured(key, &text, Measure::Time),
            Unit::CostPerPeriod => self.measured(key, &text, Measure::CostPerTime),
            Unit::LeadTime => self.lead_time(key, &text, input),
        }
    }

    pub fn history(&mut self, key: &str) -> Option<Vec<f64>> {
        let period_name = self.text("period");
        let period = basestock_import::Period::ALL.iter().copied().find(|period| *period.name() == *period_name);
        let text = self.text(key);
        let mark = self.texts.decimal_mark;
        let read_here = if text.len() > LONG_HISTORY { None } else { read_undated_history(&text, mark) };
        let history = match read_here.or_else(|| read_history_in_worker(&text, mark, period)) {
            Some(Ok(history)) => history,
            Some(Err(cause)) => return self.refuse(key, cause),
            None => {
                self.parsed.is_waiting = true;
                self.note(key, "Reading the history…".to_owned());
                return None;
            }
        };
        let days = super::period::in_days(&period_name, &self.texts.get(PERIOD_DAYS));
        if let Some((spacing, days)) = history.spacing.zip(days).filter(|(spacing, days)| !spacing.is_about(*days)) {
            let counting = match period {
                Some(period) => format!("time is counted by the {}", period.noun()),
                None => format!("a period is {} days", digits(days, 3)),
            };
            let cause = format!("has the demand of {} in each value, but {counting}", spacing.in_words());
            self.parsed.other_spacings.insert(key.to_owned(), spacing);
            return self.refuse(key, cause);
        }
        let values = history.observations;
        let mean = digits(values.iter().sum::<f64>() / values.len() as f64, 4);
        let count = counted(&whole(values.len() as u64), "value");
        self.note(key, format!("Read {count} with a mean of {mean}. {}", history.notes.join(" ")));
        Some(values)
    }

    pub fn parse(&mut self, key: &str, text: &str) -> Option<Number> {
        if text.trim().is_empty() {
            return self.refuse(key, "is empty, and needs a number");
        }
        let Some(number) = arithmetic::read(text, self.texts.decimal_mark) else {
            let quoted: String = text.chars().take(MAX_QUOTED_CHARS).collect();
            return self.refuse(key, format!("must be a number, but is “{quoted}”"));
        };
        if number.is_ambiguous {
            self.note(key, format!("Read as {}.", digits(number.value, 9)));
        } else if arithmetic::is_expression(text) {
            self.note(key, format!("That is {}.", digits(number.value, 6)));
        }
        Some(number)
    }

    pub fn note(&mut self, key: &str, sentence: String) {
        self.parsed.notes.insert(key.to_owned(), sentence);
    }

    fn plain(&mut self, key: &str, text: &str) -> Option<f64> {
        let number = self.parse(key, text)?;
        if number.is_percent {
            return self.refuse(key, "must be a plain number, not a percentage");
        }
        Some(number.value)
    }

    fn share(&mut self, key: &str, text: &str) -> Option<f64> {
        let Number { value, is_percent, .. } = self.parse(key, text)?;
        if value > 1.0 && value <= 100.0 && !is_percent {
            let message = format!("{key} must be at most 1, but is {value}: did you mean {value}%?");
            self.parsed.problems.push(Error { field: key.to_owned(), message });
        }
        Some(value)
    }

    /// Reads a number that may be followed by a unit of time.
    fn measured(&mut self, key: &str, text: &str, measure: Measure) -> Option<f64> {
        let (number, Some(unit)) = units::split(text) else { return self.plain(key, text) };
        let value = self.plain(key, number)?;
        let period = Period::named(&self.text("period"));
        let Some((converted, how)) = units::convert(value, unit, measure, period) else {
            let cause =
                format!("is in {unit}s, so first choose above whether time is counted by the day, week or month");
            return self.refuse(key, cause);
        };
        self.note(key, how);
        Some(converted)
    }

    /// Reads a delivery time as a lead time. The range is checked here, because the engine's message would quote the
    /// lead time and not the number that was typed.
    fn lead_time(&mut self, key: &str, text: &str, input: &Input) -> Option<f64> {
        let delivery_time = self.measured(key, text, Measure::Time)?;
        let added = lead_time_offset(key);
        let (shortest, longest) = input.range.ends();
        let allowed = shortest - added..=longest - added;
        if !allowed.contains(&delivery_time) {
            let given = digits(delivery_time, 6);
            return self.refuse(key, format!("must be from {} to {}, but is {given}", allowed.start(), allowed.end()));
        }
        Some(delivery_time + added)
    }

    fn refuse<T>(&mut self, key: &str, cause: impl Display) -> Option<T> {
        self.parsed.problems.push(Error::new(key, cause));
        None
    }
}
