//! The inputs and the files at one moment, for Undo.

use js_sys::Array;
use leptos::prelude::*;
use serde_json::Value;

use super::files::Kept;
use super::state::Form;
use super::typed::Typed;
use crate::engine::{held_files, hold_files};

#[derive(Clone)]
pub struct Snapshot {
    typed: Typed,
    sources: Value,
    choices: Value,
    /// Only handles: the bytes stay with the browser.
    files: Array,
}

impl Snapshot {
    fn has_same_files(&self, other: &Self) -> bool {
        self.sources == other.sources && self.choices == other.choices
    }
}

impl PartialEq for Snapshot {
    fn eq(&self, other: &Self) -> bool {
        self.typed == other.typed && self.has_same_files(other)
    }
}

impl Form {
    /// Follows all that it holds.
    pub fn snapshot(self) -> Snapshot {
        Snapshot {
            typed: self.edits.get(),
            sources: self.files.sources.get(),
            choices: self.files.choices.get(),
            files: held_files(),
        }
    }

    pub fn restore(self, snapshot: &Snapshot) {
        if !snapshot.has_same_files(&untrack(|| self.snapshot())) {
            hold_files(&snapshot.files);
            self.files.sources.set(snapshot.sources.clone());
            self.files.choices.set(snapshot.choices.clone());
            self.files.kept.set(Kept::Pending);
        }
        self.edits.set(snapshot.typed.clone());
    }
}
