//! The inputs as a whole: opening a scenario in a view, and recording all inputs so that they can be stored.

use std::collections::BTreeMap;

use basestock_scenario::schema::Alternatives;
use basestock_scenario::{Model, Scenario};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::edits::Edits;
use super::examples::{self, Example};
use super::keys::{ACCEPTED_ORDERS, DEMAND_COVERS, FORECAST, ON, OVERRIDES, is_under};
use super::state::{Cause, Form};
use super::texts::Texts;
use super::{period, scenario};
use crate::browser::DECIMAL_MARK;
use crate::view::View;

const COSTS: [&str; 4] = ["holding_cost", "goal.type", "goal.backorder_cost", "goal.lost_sale_cost"];

/// All inputs as they were typed, including invalid ones. This is stored, so its keys never change (see `docs/api.md`).
/// A view is identified by the name of its model.
#[derive(Clone, Serialize, Deserialize)]
pub struct Work {
    /// The view on screen.
    model: String,
    /// The inputs that the views share.
    inputs: Draft,
    #[serde(default)]
    by_view: BTreeMap<String, Draft>,
    /// The views in which `inputs` were edited. If this is left out, they may have been edited in any view.
    #[serde(default)]
    typed_in: Option<Vec<String>>,
    /// Each view's earlier inputs, oldest first, which an item of the catalogue took the place of.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    displaced: BTreeMap<String, Vec<Draft>>,
    /// The user's own inputs of each view whose entry in `by_view` is a link's. Only a step of the history has these.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    own_before_link: BTreeMap<String, Draft>,
    /// The latest link that the user changed in each view, and then left for their own inputs.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    changed_links: BTreeMap<String, Draft>,
    /// An older form of the catalogue's entry in `by_view`.
    #[serde(default, skip_serializing)]
    set_aside: Option<Draft>,
}

fn name_of(view: View) -> String {
    view.model().name().to_owned()
}

fn view_named(name: &str) -> Option<View> {
    View::ALL.into_iter().find(|view| view.model().name() == name)
}

fn by_name<T>(entries: BTreeMap<View, T>) -> BTreeMap<String, T> {
    entries.into_iter().map(|(view, entry)| (name_of(view), entry)).collect()
}

fn by_view<T>(entries: BTreeMap<String, T>) -> BTreeMap<View, T> {
    entries.into_iter().filter_map(|(name, entry)| Some((view_named(&name)?, entry))).collect()
}

impl Work {
    fn new(view: View, edits: Edits) -> Self {
        let Edits { shared, own, edited_views, displaced, own_before_link, changed_links } = edits;
        Self {
            model: name_of(view),
            inputs: shared,
            by_view: by_name(own),
            typed_in: Some(edited_views.into_iter().map(name_of).collect()),
            displaced: by_name(displaced),
            own_before_link: by_name(own_before_link),
            changed_links: by_name(changed_links),
            set_aside: None,
        }
    }

    /// The same work, with the user's own inputs in every view that shows a link.
    pub fn for_next_visit(&self) -> Self {
        let (shown, mut edits) = self.clone().into_edits();
        for view in View::ALL {
            edits.return_from_link(view);
        }
        Self::new(shown, edits)
    }

    pub fn shows_link(&self, view: View) -> bool {
        self.own_before_link.contains_key(&name_of(view))
    }

    pub(super) fn into_edits(self) -> (View, Edits) {
        let mut typed = Edits {
            shared: self.inputs,
            own: by_view(self.by_view),
            displaced: by_view(self.displaced),
            own_before_link: by_view(self.own_before_link),
            changed_links: by_view(self.changed_links),
            ..Edits::default()
        };
        if let Some(defaults) = self.set_aside {
            typed.own.insert(View::Catalogue, defaults);
        }
        typed.edited_views = match self.typed_in {
            Some(names) => names.iter().filter_map(|name| view_named(name)).collect(),
            None => View::ALL.into(),
        };
        (view_named(&self.model).unwrap_or(View::OneSite), typed)
    }
}

impl Form {
    /// Makes a reactive caller run again after every edit and every change of view.
    pub fn track(self) {
        self.edits.track();
        self.view.track();
    }

    pub fn work(self) -> Work {
        Work::new(self.view.get_untracked(), self.edits.get_untracked())
    }

    /// Restores stored work on top of whatever was restored before.
    pub fn resume(self, work: Work) {
        let (view, kept) = work.into_edits();
        self.edits.update(|edits| {
            // What was restored before is the last work, which another tab may have made newer than this record.
            for (&linked, own) in &kept.own_before_link {
                if edits.has_inputs(linked) {
                    edits.keep_own_inputs(linked);
                } else {
                    edits.own_before_link.insert(linked, own.clone());
                }
            }
            period::update(&mut edits.shared, &kept.shared);
            edits.own.extend(kept.own.clone());
            edits.displaced.extend(kept.displaced.clone());
            edits.changed_links.extend(kept.changed_links.clone());
            edits.edited_views.extend(&kept.edited_views);
            if view != View::Catalogue {
                // Only a step in the Catalogue view holds a link's items, and its settings must not apply to others.
                edits.return_from_link(View::Catalogue);
            }
        });
        self.restore_view(view, &kept);
    }

    /// Restores a view for Back or Forward. Anything that has since been typed only for other views stays.
    pub fn step_back(self, work: Work) {
        let (view, kept) = work.into_edits();
        self.restore_view(view, &kept);
    }

    fn restore_view(self, view: View, kept: &Edits) {
        if kept.own_before_link.contains_key(&view) {
            self.edits.write().keep_own_inputs(view);
        } else {
            self.edits.write().return_from_link(view);
        }
        self.edits.write().set_displaced(view, kept.displaced.get(&view).cloned().unwrap_or_default());
        self.edits.update(|edits| match kept.own.get(&view) {
            Some(own) => edits.set_own(view, own),
            None => {
                let edited_views = edits.edited_views.clone();
                edits.replace_shared(view, &kept.shared);
                // A view that was only looked at has typed nothing.
                edits.edited_views = &edited_views | &kept.edited_views;
            }
        });
        self.view.set(view);
    }

    /// Opens a scenario from a link or a file.
    pub fn open(self, scenario: &Scenario) {
        let view = View::of(scenario);
        let mut draft = Draft::default();
        if matches!(scenario.model(), Model::Approximations | Model::TwoSuppliers | Model::Assembly) {
            // Their answers can depend on the seed, so a scenario without one gets the engine's.
            draft.set("seed", "0");
        }
        draft.extend(&Draft::of(scenario));
        self.files.open(scenario);
        self.edits.write().open(view, &draft);
        self.view.set(view);
    }

    pub fn open_example(self, example: &Example) {
        let view = View::of(&example.scenario);
        self.files.open(&example.scenario);
        let open = || self.edits.write().set_own(view, &example.draft);
        if untrack(|| self.shows_link(view)) {
            self.beside_own_inputs(view, open)
        } else {
            open()
        }
        self.view.set(view);
    }

    /// Opens one item of the catalogue. Its own terms must not become the defaults of all the others.
    pub fn open_item(self, scenario: &Scenario) {
        let view = View::of(scenario);
        self.edits.update(|edits| {
            edits.detach(View::Catalogue);
            edits.open_item(view, &Draft::of(scenario));
        });
        self.view.set(view);
    }

    /// Whether this view has earlier inputs that an item of the catalogue took the place of.
    pub fn has_displaced_inputs(self) -> bool {
        self.edits.read().displaced.contains_key(&self.view.get())
    }

    pub fn restore_displaced_inputs(self) {
        self.edits.write().restore_displaced(self.view.get_untracked());
    }

    /// Whether opening the scenario would take the place of inputs that the user has typed or opened.
    pub fn would_replace_inputs(self, scenario: &Scenario) -> bool {
        let view = View::of(scenario);
        let edits = self.edits.read_untracked();
        let shown = scenario::read(Texts { edits: &edits, view, decimal_mark: *DECIMAL_MARK }).scenario;
        let is_same = shown.is_some_and(|typed| *untrack(|| self.files.complete(typed)) == *scenario);
        view != View::Study && edits.has_inputs(view) && !is_same
    }

    /// Copies every input on screen to another view, including those that the user has not touched.
    pub fn hand_case_to(self, to: View) {
        let from = self.view.get_untracked();
        let mut case = self.parsed.read_untracked().used.clone();
        case.set(DEMAND_COVERS, "");
        self.edits.update(|edits| {
            edits.return_from_link(to);
            if edits.own_before_link.contains_key(&from) && edits.has_inputs(to) {
                edits.keep_own_inputs(to);
            }
            if edits.own.contains_key(&from) {
                edits.set_own(to, &case);
            } else {
                edits.own.remove(&to);
                edits.edit(from, &case);
            }
        });
    }

    /// Takes the period that a catalogue's sales show. Other views keep theirs.
    pub fn follow_sales_period(self, name: &str) {
        let mut change = Draft::default();
        change.set("period", name);
        self.as_consequence(|| self.edits.write().edit_alone(View::Catalogue, &change));
    }

    /// Makes a change that does not carry over to other views.
    pub(super) fn change_this_view(self, changes: &Draft) {
        self.edits.write().edit_alone(self.view.get_untracked(), changes);
    }

    /// New sales are planned from a forecast, unless the user has turned that off. Stored work from before there were
    /// forecasts keeps its numbers until it gets new sales.
    pub fn forecast_new_sales(self) {
        if self.edits.read_untracked().get(View::Catalogue, FORECAST).is_none() {
            self.edits.write().draft_mut(View::Catalogue).set(FORECAST, ON);
        }
    }

    /// The example's cost of a shortage must not be mistaken for the user's, so their own sales start with a service
    /// target. Call this before those sales replace the items.
    pub fn set_goal_for_new_sales(self) {
        let example = examples::first(View::Catalogue);
        let has_sample = untrack(|| self.files.holds(&example.scenario));
        let mut edits = self.edits.write();
        let own = edits.detach(View::Catalogue);
        if has_sample {
            // The example may have come back through a link, as if typed.
            let is_examples = |key: &str| example.draft.get(key) == own.get(key);
            let dropped: Vec<&str> = COSTS.into_iter().filter(|key| is_examples(key)).collect();
            // An order that was fixed or accepted for one of the example's items must not be placed with the user's own.
            own.retain(|key| !dropped.contains(&key) && key != OVERRIDES && key != ACCEPTED_ORDERS);
        }
        if COSTS.iter().filter(|key| is_under(key, "goal")).all(|key| own.get(key).is_none()) {
            own.set("goal.type", "service_level");
        }
    }

    /// Gives the catalogue its own copy of the inputs, so that what is tried out in other views does not change them.
    pub fn detach_catalogue(self) {
        self.edits.write().detach(View::Catalogue);
    }

    /// The catalogue's inputs as they were typed.
    pub fn catalogue_inputs(self) -> Draft {
        self.edits.get_untracked().detach(View::Catalogue).clone()
    }

    pub fn set_catalogue_inputs(self, inputs: &Draft) {
        if *inputs != self.catalogue_inputs() {
            self.edits.write().set_own(View::Catalogue, inputs);
        }
    }

    /// Opens the settings that were saved together with the files in use.
    pub fn open_settings(self, scenario: &Scenario) {
        let mut inputs = Draft::default();
        // A catalogue that was saved without a forecast must not get one with next week's sales.
        inputs.set(FORECAST, "");
        inputs.extend(&Draft::of(scenario));
        self.keep_linked_catalogue();
        self.edits.write().set_own(View::Catalogue, &inputs);
        self.view.set(View::Catalogue);
    }

    /// Makes a change that Undo takes back together with the one that led to it.
    pub fn as_consequence(self, change: impl FnOnce()) {
        change();
        self.cause.set_value(Some(Cause::Consequence));
    }
}
