//! The Embed dialog's checkboxes, and the settings that result from them.

use basestock_scenario::Model;
use leptos::prelude::*;

use super::listing::{ListedKind, listed_inputs};
use crate::embed::{self, Hidden, Settings};
use crate::form::Form;

#[derive(Clone)]
struct Choice {
    /// The name that the embedded page's URL uses for it.
    name: String,
    label: String,
    is_ticked: RwSignal<bool>,
}

#[derive(Clone, Copy)]
pub struct Choices {
    parts: StoredValue<Vec<Choice>>,
    locks: StoredValue<Vec<Choice>>,
    shows_summary: RwSignal<bool>,
    shows_inputs: RwSignal<bool>,
    is_exercise: RwSignal<bool>,
    is_folded: RwSignal<bool>,
}

impl Choice {
    fn new(name: &str, label: &str, is_ticked: bool) -> Self {
        Self { name: name.to_owned(), label: label.to_owned(), is_ticked: RwSignal::new(is_ticked) }
    }
}

impl Choices {
    pub fn new(form: Form) -> Self {
        let parts = embed::parts().into_iter().map(|part| Choice::new(part.id, &part.title.get_untracked(), true));
        let groups = form.view.get_untracked().input_groups();
        let mut locks: Vec<_> = groups.iter().map(|(paths, label)| Choice::new(paths, label, false)).collect();
        if untrack(|| form.model()) == Model::TwoSuppliers {
            locks.push(Choice::new("backup", "All of the backup", false));
        }
        for input in untrack(|| listed_inputs(form)) {
            if input.kind != ListedKind::Type {
                locks.push(Choice::new(&input.key, &input.label, false));
            }
        }
        Self {
            parts: StoredValue::new(parts.collect()),
            locks: StoredValue::new(locks),
            shows_summary: RwSignal::new(true),
            shows_inputs: RwSignal::new(true),
            is_exercise: RwSignal::new(false),
            is_folded: RwSignal::new(false),
        }
    }

    pub fn settings(self) -> Settings {
        let shown = ticked(&self.parts.read_value());
        let shows_all = shown.len() == self.parts.read_value().len() && !self.is_exercise.get();
        let mut hidden = Vec::new();
        if self.is_exercise.get() {
            hidden.push(Hidden::Answer);
        } else if !self.shows_summary.get() {
            hidden.push(Hidden::Summary);
        }
        if !self.shows_inputs.get() {
            hidden.push(Hidden::Inputs);
        }
        Settings {
            shown: (!shows_all).then_some(shown),
            hidden,
            locked: ticked(&self.locks.read_value()),
            is_folded: self.is_folded.get(),
        }
    }

    fn show_parts(self, is_shown: bool) {
        for part in self.parts.read_value().iter() {
            part.is_ticked.set(is_shown);
        }
    }

    fn show_everything(self, is_shown: bool) {
        self.show_parts(is_shown);
        self.shows_inputs.set(is_shown);
        self.shows_summary.set(is_shown);
        self.is_exercise.set(false);
    }

    /// Switches exercise mode. Many panels state the answer, so an exercise starts with all of them hidden,
    /// apart from a lesson's question.
    fn set_exercise(self, is_exercise: bool) {
        self.is_exercise.set(is_exercise);
        self.shows_summary.set(!is_exercise);
        for part in self.parts.read_value().iter() {
            part.is_ticked.set(!is_exercise || part.name == embed::LESSON_QUESTION);
        }
    }

    pub fn render(self) -> impl IntoView {
        let ticks = |choices: StoredValue<Vec<Choice>>| {
            choices.get_value().into_iter().map(|choice| tick(choice.label, choice.is_ticked)).collect_view()
        };
        let exercise_hint = "Charts lose their marks and tables. A panel that you tick may still give the answer away.";
        view! {
            <div class="checklists">
                <fieldset>
                    <legend>"Show"</legend>
                    <div class="controls">
                        <button class="quiet" on:click=move |_| self.show_everything(true)>"Tick all"</button>
                        <button class="quiet" on:click=move |_| self.show_everything(false)>"Tick none"</button>
                    </div>
                    <div class="ticks">
                        <label class="tick">
                            <input type="checkbox" bind:checked=self.shows_summary disabled=self.is_exercise />
                            "The summary"
                        </label>
                        {tick("The inputs".to_owned(), self.shows_inputs)}
                        {ticks(self.parts)}
                    </div>
                    <label class="tick option">
                        <input
                            type="checkbox"
                            prop:checked=self.is_exercise
                            on:change:target=move |event| self.set_exercise(event.target().checked())
                        />
                        "Hide the answer, for an exercise"
                    </label>
                    <p class="hint">{move || self.is_exercise.get().then_some(exercise_hint)}</p>
                </fieldset>
                <fieldset>
                    <legend>"Lock"</legend>
                    <div class="ticks">{ticks(self.locks)}</div>
                    <label class="tick option">
                        <input type="checkbox" bind:checked=self.is_folded />
                        "Fold what is locked into a sentence"
                    </label>
                </fieldset>
            </div>
        }
    }
}

fn ticked(choices: &[Choice]) -> Vec<String> {
    choices.iter().filter(|choice| choice.is_ticked.get()).map(|choice| choice.name.clone()).collect()
}

fn tick(label: String, is_ticked: RwSignal<bool>) -> impl IntoView {
    view! { <label class="tick"><input type="checkbox" bind:checked=is_ticked />{label}</label> }
}
