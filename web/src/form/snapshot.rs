//! The inputs and the files at one moment, for Undo.

use leptos::prelude::*;
use serde_json::Value;

use super::state::Form;
use super::typed::Typed;

#[derive(Clone, PartialEq)]
pub struct Snapshot {
    typed: Typed,
    sources: Value,
    choices: Value,
}

impl Form {
    /// Follows all that it holds.
    pub fn snapshot(self) -> Snapshot {
        Snapshot { typed: self.edits.get(), sources: self.files.sources.get(), choices: self.files.choices.get() }
    }

    pub fn restore(self, snapshot: &Snapshot) {
        self.files.arrange(&snapshot.sources, &snapshot.choices);
        self.edits.set(snapshot.typed.clone());
    }
}
