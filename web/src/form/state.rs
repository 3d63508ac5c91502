//! What the user has typed, and the scenario that it makes.

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_scenario::schema::Input;
use basestock_scenario::{Error, Members, Model, Scenario};
use leptos::prelude::*;

use super::draft::Draft;
use super::edits::Edits;
use super::files::Files;
use super::keys::{DEMAND_COVERS, FORECAST, TERMS, count_key, declaration, input_of, is_under, join};
use super::reader::ParsedForm;
use super::texts::Texts;
use super::units::{self, Measure};
use super::{arithmetic, examples, period, scenario, stepping};
use crate::browser::{DECIMAL_MARK, fresh_seed};
use crate::format::{Period, with_short_numbers};
use crate::view::View;

#[derive(Clone, Copy)]
pub struct Form {
    pub view: RwSignal<View>,
    pub scenario: Memo<Option<Arc<Scenario>>>,
    /// Why the engine refused the scenario.
    pub refusal: RwSignal<Option<Error>>,
    /// The catalogue's items, which outlive its view.
    pub files: Files,
    /// What caused the latest change, if Undo needs to know.
    pub cause: StoredValue<Option<Cause>>,
    pub(super) edits: RwSignal<Edits>,
    /// The edits that the page started with, or has since taken over from another tab.
    pub(super) loaded: StoredValue<Edits>,
    pub(super) parsed: Memo<ParsedForm>,
    labels: StoredValue<BTreeMap<String, String>>,
}

/// The texts of one entry of a list, by their keys within it.
pub type Entry = BTreeMap<String, String>;

#[derive(Clone)]
pub enum Cause {
    /// One input was set. A keystroke only lengthens or shortens its text.
    Edit { key: String, is_keystroke: bool },
    /// The page made the change as a result of an earlier one, such as when a file turns out to have another period.
    Consequence,
}

impl Form {
    pub fn provide() -> Self {
        let view = RwSignal::new(View::OneSite);
        let edits = RwSignal::new(Edits::default());
        edits.write().shared.set("seed", &fresh_seed().to_string());
        let parsed = Memo::new(move |_| scenario::read(texts(&edits.read(), view.get())));
        let files = Files::new(&examples::first(View::Catalogue).scenario);
        let form = Self {
            view,
            scenario: Memo::new(move |_| parsed.read().scenario.clone().map(|typed| files.complete(typed))),
            refusal: RwSignal::new(None),
            files,
            cause: StoredValue::new(None),
            edits,
            loaded: StoredValue::default(),
            parsed,
            labels: StoredValue::default(),
        };
        provide_context(form);
        form
    }

    pub fn current() -> Self {
        expect_context()
    }

    /// The scenario as far as it is typed: a catalogue has no items here.
    pub fn typed(self) -> Option<Arc<Scenario>> {
        self.parsed.read().scenario.clone()
    }

    pub fn text(self, key: &str) -> Arc<str> {
        texts(&self.edits.read(), self.view.get()).get(key)
    }

    pub fn model(self) -> Model {
        texts(&self.edits.read(), self.view.get()).model()
    }

    /// A memo of one input's text, for code that should run again only when that text changes.
    pub fn watch(self, key: impl Into<String>) -> Memo<Arc<str>> {
        let key = key.into();
        Memo::new(move |_| self.text(&key))
    }

    /// Whether the input currently goes into the view's scenario.
    pub fn uses(self, key: &str) -> bool {
        self.parsed.read().used.get(key).is_some()
    }

    pub fn is_filled(self, key: &str) -> bool {
        !self.text(key).trim().is_empty()
    }

    /// Whether the input is filled in, and goes into the view's scenario.
    pub fn is_in_effect(self, key: &str) -> bool {
        self.is_filled(key) && self.uses(key)
    }

    pub fn number(self, key: &str) -> Option<f64> {
        arithmetic::read(&self.text(key), *DECIMAL_MARK).map(|number| number.value)
    }

    pub fn time(self, key: &str) -> Option<f64> {
        self.in_periods(key, Measure::Time)
    }

    /// A time in periods, or a cost per period, whatever unit it was typed in.
    pub fn in_periods(self, key: &str, measure: Measure) -> Option<f64> {
        let text = self.text(key);
        let (number, unit) = units::split(&text);
        let value = arithmetic::read(number, *DECIMAL_MARK)?.value;
        let Some(unit) = unit else { return Some(value) };
        let (converted, _) = units::convert(value, unit, measure, self.period())?;
        Some(converted)
    }

    /// The periods between orders, where the view has that input and it is more than 1.
    pub fn review_period(self) -> Option<f64> {
        self.time("review_period").filter(|&periods| periods > 1.0 && self.uses("review_period"))
    }

    pub fn period(self) -> Period {
        Period::named(&self.text("period"))
    }

    pub fn set(self, key: &str, text: &str) {
        let old = untrack(|| self.text(key));
        let is_keystroke = text.starts_with(&*old) || old.starts_with(text);
        self.cause.set_value(Some(Cause::Edit { key: key.to_owned(), is_keystroke }));
        self.set_all([(key.to_owned(), text)]);
    }

    /// Raises or lowers a number by `steps` in its last digit. A blank input starts from the text `blank`.
    pub fn step(self, key: &str, input: &Input, steps: f64, blank: &str) {
        let text = untrack(|| self.text(key));
        let start = if text.trim().is_empty() { blank } else { &text };
        if let Some(moved) = stepping::stepped(key, start, input, steps, *DECIMAL_MARK) {
            self.set(key, &moved);
        }
    }

    pub fn set_all<'a>(self, texts: impl IntoIterator<Item = (String, &'a str)>) {
        let mut changes = Draft::default();
        for (key, text) in texts {
            changes.set(&key, text);
        }
        self.change(&changes);
    }

    /// Fills the inputs under `path` from a part of a scenario.
    pub fn set_part(self, path: &str, part: &serde_json::Value) {
        let mut changes = Draft::default();
        changes.write(path, part);
        self.change(&changes);
    }

    pub(super) fn change(self, changes: &Draft) {
        let view = self.view.get_untracked();
        let touches = |part: &str| changes.entries().any(|(key, _)| is_under(key, part));
        // A suggestion that is on screen must not move when the input that it came from does.
        // The switch for a forecast is no suggestion: it stays unset until the user or their sales set it.
        let mut texts = self.parsed.read_untracked().suggested.only(|key| key != FORECAST);
        if touches("period") {
            // Suggested times become the user's own first, so that they keep their length as typed ones do.
            let suggested = std::mem::take(&mut texts);
            let is_time = |key: &str| suggested.get(key).is_some_and(|text| period::is_bare_time(key, &text));
            self.edits.write().edit(view, &suggested.only(is_time));
        }
        if touches("demand") {
            // All of the demand's inputs are shared together, because a mean is meaningless with another view's distribution.
            texts.extend(&self.parsed.read_untracked().used.only(|key| is_under(key, "demand")));
        }
        if view != View::Approximations && (touches("demand") || touches("supply")) {
            texts.set(DEMAND_COVERS, "");
        }
        texts.extend(changes);
        self.edits.write().edit(view, &texts);
    }

    pub fn count(self, list: &str) -> usize {
        self.text(&count_key(list)).parse().unwrap_or(0)
    }

    pub fn set_count(self, list: &str, count: usize) {
        self.set_all([(count_key(list), count.to_string().as_str())]);
    }

    /// The texts that each entry of a list goes into the scenario with.
    pub fn entries(self, list: &str) -> Vec<Entry> {
        let mut entries = vec![Entry::new(); untrack(|| self.count(list))];
        for (key, text) in self.parsed.read_untracked().used.entries() {
            if let Some((index, name)) =
                key.strip_prefix(list).and_then(|rest| rest.strip_prefix('[')?.split_once("]."))
                && let Some(entry) = index.parse().ok().and_then(|index: usize| entries.get_mut(index))
            {
                entry.insert(name.to_owned(), text.to_string());
            }
        }
        entries
    }

    /// Replaces all entries of a list.
    pub fn set_entries(self, list: &str, entries: &[Entry]) {
        let mut texts = Draft::default();
        texts.set(&count_key(list), &entries.len().to_string());
        for (index, entry) in entries.iter().enumerate() {
            for (name, text) in entry {
                texts.set(&format!("{list}[{index}].{name}"), text);
            }
        }
        let view = self.view.get_untracked();
        self.edits.update(|edits| {
            edits.draft_mut(view).retain(|key| !is_under(key, list));
            edits.edit(view, &texts);
        });
    }

    /// Makes room for an entry, whose texts are then to be set.
    pub fn insert_entry(self, list: &str, inserted: usize) {
        let count = untrack(|| self.count(list));
        self.renumber(&[list.to_owned()], count + 1, |index| Some(if index < inserted { index } else { index + 1 }));
    }

    /// Removes an entry from lists of one length, the first of which holds the count.
    pub fn remove_entry(self, lists: &[String], removed: usize) {
        let count = untrack(|| self.count(&lists[0]));
        let place = |index: usize| (index != removed).then(|| if index < removed { index } else { index - 1 });
        self.renumber(lists, count.saturating_sub(1), place);
    }

    fn renumber(self, lists: &[String], count: usize, place: impl Fn(usize) -> Option<usize>) {
        let view = self.view.get_untracked();
        let is_listed = |key: &str| lists.iter().any(|list| is_under(key, list));
        // Texts that come from the example must be renumbered too, and so must those that were typed for another type.
        let mut entries = self.parsed.read_untracked().used.only(is_listed);
        self.edits.update(|edits| {
            let draft = edits.draft_mut(view);
            entries.extend(&draft.only(is_listed));
            draft.retain(|key| !is_listed(key));
        });
        for list in lists {
            entries.renumber(list, &place);
        }
        entries.set(&count_key(&lists[0]), &count.to_string());
        self.edits.write().edit(view, &entries);
    }

    pub fn shows(self, example: &examples::Example) -> bool {
        let adds_terms = TERMS.iter().any(|key| self.is_in_effect(key) && example.draft.get(key).is_none());
        !adds_terms
            && self.files.holds(&example.scenario)
            && example.draft.entries().all(|(key, text)| self.text(key) == *text)
    }

    /// Whether the chain is the one that the dissertation's methods apply to.
    pub fn is_dissertations_system(self) -> bool {
        self.parsed.read().is_dissertations_system
    }

    pub fn problems(self) -> Vec<Error> {
        self.parsed.read().problems.iter().cloned().chain(self.refusal.get()).collect()
    }

    /// What is wrong with an input, in a sentence.
    pub fn problem(self, key: &str) -> Option<String> {
        self.problems().iter().find(|error| input_of(error) == key).map(|error| self.describe(error))
    }

    pub fn note(self, key: &str) -> Option<String> {
        self.parsed.read().notes.get(key).cloned()
    }

    /// Registers the label by which errors name an input.
    pub fn name(self, key: &str, label: &str) {
        self.labels.write_value().insert(key.to_owned(), label.to_owned());
    }

    pub fn describe(self, error: &Error) -> String {
        let key = input_of(error);
        let typed = untrack(|| self.text(key));
        let cause = with_short_numbers(error.cause(), &typed);
        // The store or part may not be on screen, so its inputs may have registered no label, and the error lacks its name.
        for members in [Members::STORES, Members::PARTS] {
            if let Some((index, input)) = members.index_in(key).zip(declaration(key)) {
                let name = untrack(|| self.text(&join(&members.path(index), "name")));
                let cause = cause.split(Members::NAME_PREFIX).next().unwrap_or_default();
                return format!("{}: {} {cause}", members.name(index, Some(&name)), input.label);
            }
        }
        match self.labels.read_value().get(key) {
            Some(label) => format!("{label} {cause}"),
            None => error.message.clone(),
        }
    }
}

fn texts(edits: &Edits, view: View) -> Texts<'_> {
    Texts { edits, view, decimal_mark: *DECIMAL_MARK }
}
