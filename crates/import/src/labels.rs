//! Distinct texts, numbered as they first come, so that a long file parses and stores each once.

use std::collections::HashMap;

pub struct Label {
    pub text: String,
    /// Where it first stands.
    pub line: usize,
}

#[derive(Default)]
pub struct Labels {
    numbers: HashMap<String, u32>,
    pub seen: Vec<Label>,
    /// Sorted files repeat the last text, which then needs no hashing.
    last: u32,
}

impl Labels {
    pub fn number(&mut self, text: &str, line: usize) -> u32 {
        if let Some(number) = self.find(text) {
            self.last = number;
            return number;
        }
        self.last = self.seen.len() as u32;
        self.numbers.insert(text.to_owned(), self.last);
        self.seen.push(Label { text: text.to_owned(), line });
        self.last
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        if self.seen.get(self.last as usize).is_some_and(|last| last.text == text) {
            return Some(self.last);
        }
        self.numbers.get(text).copied()
    }
}
