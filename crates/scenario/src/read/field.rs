//! A place in the input, which knows its path and so can say what is wrong where.

use std::fmt::Display;

use basestock::limits::MAX_OBSERVATIONS;

use super::input::{Input, Value};
use crate::error::{Error, join};

pub struct Field<I> {
    input: Option<I>,
    path: String,
}

impl<I: Input> Field<I> {
    pub fn new(input: I, path: &str) -> Self {
        Self { input: Some(input), path: path.to_owned() }
    }

    pub fn get(&self, key: &str) -> Self {
        Self { input: self.input.as_ref().and_then(|input| input.member(key)), path: join(&self.path, key) }
    }

    pub fn refuse(&self, cause: impl Display) -> Error {
        Error::new(if self.path.is_empty() { "scenario" } else { &self.path }, cause)
    }

    pub fn expected(&self, allowed: impl Display) -> Error {
        let given = match self.value() {
            Value::Absent => "missing".to_owned(),
            Value::Number(number) => format!("{number:?}").trim_end_matches(".0").replace("inf", "Infinity"),
            Value::Flag(flag) => flag.to_string(),
            Value::Text(text) => format!("the text {:?}", shortened(&text)),
            Value::List { .. } => "a list".to_owned(),
            Value::Object { .. } => "an object".to_owned(),
            Value::Other(what) => what.to_owned(),
        };
        self.refuse(format_args!("must be {allowed}, but is {given}"))
    }

    pub fn optional<T>(&self, read: impl FnOnce(&Self) -> Result<T, Error>) -> Result<Option<T>, Error> {
        if matches!(self.value(), Value::Absent) { Ok(None) } else { read(self).map(Some) }
    }

    pub fn keys(&self) -> Result<Vec<String>, Error> {
        if let Value::Object { keys } = self.value() { Ok(keys) } else { Err(self.expected("an object")) }
    }

    /// Refuses any other key: a misspelt one would otherwise give a wrong answer silently.
    pub fn only(&self, known: &[&str]) -> Result<(), Error> {
        let Some(key) = self.keys()?.into_iter().find(|key| !known.contains(&key.as_str())) else { return Ok(()) };
        let cause = format_args!("is not a known field; the fields here are {}", known.join(", "));
        Err(Error::new(join(&self.path, &shortened(&key)), cause))
    }

    pub fn number(&self) -> Result<f64, Error> {
        match self.value() {
            Value::Number(number) if number.is_finite() => Ok(number),
            Value::Number(_) => Err(self.expected("a finite number")),
            _ => Err(self.expected("a number")),
        }
    }

    pub fn number_or(&self, default: f64) -> Result<f64, Error> {
        Ok(self.optional(Self::number)?.unwrap_or(default))
    }

    pub fn whole(&self, low: u64, high: u64) -> Result<u64, Error> {
        match self.value() {
            Value::Number(n) if n.fract() == 0.0 && (low as f64..=high as f64).contains(&n) => Ok(n as u64),
            _ => Err(self.expected(format_args!("a whole number from {low} to {high}"))),
        }
    }

    pub fn text(&self) -> Result<String, Error> {
        if let Value::Text(text) = self.value() { Ok(text) } else { Err(self.expected("text")) }
    }

    pub fn flag(&self) -> Result<bool, Error> {
        if let Value::Flag(flag) = self.value() { Ok(flag) } else { Err(self.expected("true or false")) }
    }

    pub fn choice(&self, names: &[&'static str]) -> Result<&'static str, Error> {
        let chosen = if let Value::Text(text) = self.value() { names.iter().find(|name| **name == text) } else { None };
        chosen.copied().ok_or_else(|| self.expected(format_args!("one of \"{}\"", names.join("\", \""))))
    }

    /// The value that goes with the name.
    pub fn named<T: Copy>(&self, values: &[(&'static str, T)]) -> Result<T, Error> {
        let names: Vec<_> = values.iter().map(|value| value.0).collect();
        let name = self.choice(&names)?;
        Ok(values[names.iter().position(|&other| other == name).unwrap_or(0)].1)
    }

    pub fn list<T>(&self, most: usize, read: impl Fn(&Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        (0..self.length(most)?).map(|index| read(&self.at(index))).collect()
    }

    pub fn numbers(&self) -> Result<Vec<f64>, Error> {
        // A history can be long, so an entry gets its path only when it is at fault.
        (0..self.length(MAX_OBSERVATIONS)?)
            .map(|index| match self.entry(index).map(|entry| entry.value()) {
                Some(Value::Number(number)) if number.is_finite() => Ok(number),
                _ => self.at(index).number(),
            })
            .collect()
    }

    fn length(&self, most: usize) -> Result<usize, Error> {
        match self.value() {
            Value::List { length } if length <= most => Ok(length),
            Value::List { length } => {
                Err(self.refuse(format_args!("must have at most {most} entries, but has {length}")))
            }
            _ => Err(self.expected("a list")),
        }
    }

    fn entry(&self, index: usize) -> Option<I> {
        self.input.as_ref()?.entry(index)
    }

    fn at(&self, index: usize) -> Self {
        Self { input: self.entry(index), path: format!("{}[{index}]", self.path) }
    }

    fn value(&self) -> Value {
        self.input.as_ref().map_or(Value::Absent, Input::value)
    }
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
