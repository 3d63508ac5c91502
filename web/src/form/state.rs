//! What the user has typed, and the scenario that it makes.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_import::read_number;
use basestock_scenario::{Error, Scenario};
use leptos::prelude::*;

use super::draft::Draft;
use super::files::Files;
use super::keys::{DEMAND_COVERS, count_key, input_of};
use super::reader::Reading;
use super::texts::Texts;
use super::units::{self, Measure};
use super::{examples, scenario};
use crate::browser::{DECIMAL_MARK, fresh_seed};
use crate::format::Period;
use crate::view::View;

#[derive(Clone, Copy)]
pub struct Form {
    pub view: RwSignal<View>,
    pub scenario: Memo<Option<Arc<Scenario>>>,
    /// Why the engine refused the scenario.
    pub refusal: RwSignal<Option<Error>>,
    /// The catalogue's items, which outlive its view.
    pub files: Files,
    /// The catalogue's inputs, while one of its items is open in One site.
    pub(super) set_aside: StoredValue<Option<Draft>>,
    /// What the user changed. It lies over each view's example, and so carries over between views.
    pub(super) edits: RwSignal<Draft>,
    reading: Memo<Reading>,
    labels: StoredValue<BTreeMap<String, String>>,
}

impl Form {
    pub fn provide() -> Self {
        let view = RwSignal::new(View::OneSite);
        let edits = RwSignal::new(Draft::default());
        edits.write().set("seed", &fresh_seed().to_string());
        let reading = Memo::new(move |_| {
            scenario::read(Texts { edits: &edits.read(), view: view.get(), decimal_mark: *DECIMAL_MARK })
        });
        let files = Files::new(&examples::first(View::Catalogue).scenario);
        let scenario = Memo::new(move |_| reading.read().scenario.clone().map(|typed| files.complete(typed)));
        let (refusal, set_aside, labels) = Default::default();
        let form = Self { view, scenario, refusal, files, set_aside, edits, reading, labels };
        provide_context(form);
        form
    }

    pub fn current() -> Self {
        expect_context()
    }

    /// The scenario as far as it is typed: a catalogue has no items here.
    pub fn typed(self) -> Option<Arc<Scenario>> {
        self.reading.read().scenario.clone()
    }

    pub fn text(self, key: &str) -> Arc<str> {
        Texts { edits: &self.edits.read(), view: self.view.get(), decimal_mark: *DECIMAL_MARK }.get(key)
    }

    /// An input's text, for what should change only with it.
    pub fn watch(self, key: impl Into<String>) -> Memo<Arc<str>> {
        let key = key.into();
        Memo::new(move |_| self.text(&key))
    }

    pub fn number(self, key: &str) -> Option<f64> {
        read_number(&self.text(key), *DECIMAL_MARK).map(|number| number.value)
    }

    pub fn time(self, key: &str) -> Option<f64> {
        self.in_periods(key, Measure::Time)
    }

    /// A time or a cost by the period, whatever unit it was typed in.
    pub fn in_periods(self, key: &str, measure: Measure) -> Option<f64> {
        let text = self.text(key);
        let (number, unit) = units::split(&text);
        let value = read_number(number, *DECIMAL_MARK)?.value;
        unit.map_or(Some(value), |unit| Some(units::convert(value, unit, measure, self.period())?.0))
    }

    /// The periods between orders, where the view has that input and it is more than 1.
    pub fn review_period(self) -> Option<f64> {
        self.time("review_period")
            .filter(|&periods| periods > 1.0 && matches!(self.view.get(), View::OneSite | View::Catalogue))
    }

    pub fn period(self) -> Period {
        Period::named(&self.text("period"))
    }

    pub fn set(self, key: &str, text: &str) {
        self.set_all([(key.to_owned(), text)]);
    }

    pub fn set_all<'a>(self, texts: impl IntoIterator<Item = (String, &'a str)>) {
        let texts: Vec<_> = texts.into_iter().collect();
        let touches = |part: &str| texts.iter().any(|(key, _)| key.starts_with(part));
        // A suggestion that is on screen must not move when the input that it came from does.
        let mut kept = self.reading.read_untracked().suggested.clone();
        if touches("demand.") {
            // Demand carries over whole: a mean means nothing under another view's shape.
            kept.extend(&self.reading.read_untracked().used.only(|key| key.starts_with("demand.")));
        }
        if self.view.get_untracked() != View::Approximations && (touches("demand.") || touches("supply.")) {
            kept.set(DEMAND_COVERS, "");
        }
        for (key, text) in &texts {
            kept.set(key, text);
        }
        self.edits.write().extend(&kept);
    }

    /// Fills the inputs under `path` from a part of a scenario.
    pub fn set_part(self, path: &str, part: &serde_json::Value) {
        self.edits.write().write(path, part);
    }

    /// Makes all that is on screen the user's own, so that it carries over to another view.
    pub fn keep_all(self) {
        let used = self.reading.read_untracked().used.clone();
        self.edits.update(|edits| {
            edits.set(DEMAND_COVERS, "");
            edits.extend(&used);
        });
    }

    pub fn count(self, list: &str) -> usize {
        self.text(&count_key(list)).parse().unwrap_or(0)
    }

    pub fn set_count(self, list: &str, count: usize) {
        self.set(&count_key(list), &count.to_string());
    }

    /// Makes room for an entry, whose texts are then to be set.
    pub fn insert_entry(self, list: &str, inserted: usize) {
        let count = untrack(|| self.count(list));
        self.keep_all();
        self.edits.update(|edits| {
            edits.renumber(list, |index| Some(index + usize::from(index >= inserted)));
            edits.set(&count_key(list), &(count + 1).to_string());
        });
    }

    /// Removes an entry from lists of one length, the first of which holds the count.
    pub fn remove_entry(self, lists: &[String], removed: usize) {
        let count = untrack(|| self.count(&lists[0]));
        self.keep_all();
        self.edits.update(|edits| {
            for list in lists {
                edits.renumber(list, |index| (index != removed).then(|| index - usize::from(index > removed)));
            }
            edits.set(&count_key(&lists[0]), &count.saturating_sub(1).to_string());
        });
    }

    pub fn shows(self, example: &examples::Example) -> bool {
        self.files.holds(&example.scenario) && example.draft.entries().all(|(key, text)| self.text(key) == *text)
    }

    /// Whether the chain is the one that the dissertation's methods apply to.
    pub fn is_dissertations_system(self) -> bool {
        self.reading.read().is_dissertations_system
    }

    pub fn problems(self) -> Vec<Error> {
        self.reading.read().problems.iter().cloned().chain(self.refusal.get()).collect()
    }

    /// What is wrong with an input, in a sentence.
    pub fn problem(self, key: &str) -> Option<String> {
        self.problems().iter().find(|error| input_of(error) == key).map(|error| self.describe(error))
    }

    pub fn note(self, key: &str) -> Option<String> {
        self.reading.read().notes.get(key).cloned()
    }

    /// Gives an input the name that its errors use.
    pub fn name(self, key: &str, label: &str) {
        self.labels.write_value().insert(key.to_owned(), label.to_owned());
    }

    pub fn describe(self, error: &Error) -> String {
        let label = self.labels.read_value().get(input_of(error)).cloned();
        label.map_or_else(|| error.message.clone(), |label| format!("{label} {}", error.cause()))
    }
}
