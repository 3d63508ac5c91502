//! The inputs as a whole: replacing a view's share of them, and taking them down to be kept.

use basestock_scenario::Scenario;
use basestock_scenario::schema::Alternatives;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::examples::Example;
use super::keys::belongs_to;
use super::state::Form;
use crate::view::View;

/// All inputs as typed, the bad ones too. It is stored, so its keys never change (see `docs/api.md`).
#[derive(Serialize, Deserialize)]
pub struct Work {
    /// The model of the view on screen.
    model: String,
    inputs: Draft,
    /// The catalogue's inputs, while one of its items is open in One site.
    set_aside: Option<Draft>,
}

impl Form {
    /// Follows every edit, and the view.
    pub fn track(self) {
        self.edits.track();
        self.view.track();
    }

    pub fn work(self) -> Work {
        let model = self.view.get_untracked().model().name().to_owned();
        Work { model, inputs: self.edits.get_untracked(), set_aside: self.set_aside.get_value() }
    }

    pub fn resume(self, work: Work) {
        self.edits.write().extend(&work.inputs);
        self.step_back(work);
    }

    /// Brings back a view as it was. What was typed since, for other views alone, stays.
    pub fn step_back(self, work: Work) {
        let view = View::ALL.into_iter().find(|view| view.model().name() == work.model).unwrap_or(View::OneSite);
        self.replace(view, &work.inputs);
        self.set_aside.set_value(work.set_aside);
    }

    /// A comparison without a seed gets the one that the engine would use.
    pub fn open(self, scenario: &Scenario) {
        let view = View::of(scenario);
        let mut draft = Draft::default();
        if view == View::Approximations {
            draft.set("seed", "0");
        }
        draft.extend(&Draft::of(scenario));
        self.files.open(scenario);
        self.set_aside.set_value(None);
        self.replace(view, &draft);
    }

    pub fn open_example(self, example: &Example) {
        self.files.open(&example.scenario);
        self.replace(View::of(&example.scenario), &example.draft);
    }

    /// Opens one item of the catalogue. Its own terms must not become the defaults of all the others.
    pub fn open_item(self, scenario: &Scenario) {
        let defaults = self.edits.get_untracked();
        self.open(scenario);
        self.set_aside.set_value(Some(defaults));
    }

    pub fn go(self, to: View) {
        let defaults = self.set_aside.write_value().take_if(|_| to == View::Catalogue);
        match defaults {
            Some(defaults) => self.replace(to, &defaults),
            None => self.view.set(to),
        }
    }

    fn replace(self, view: View, inputs: &Draft) {
        self.edits.update(|edits| {
            edits.retain(|key| !belongs_to(key, view));
            edits.extend(&inputs.only(|key| belongs_to(key, view) || key == "seed"));
        });
        self.view.set(view);
    }
}
