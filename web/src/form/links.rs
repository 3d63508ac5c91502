//! A link may be someone else's, so the user's own inputs are kept beside it and open on their next visit.
//!
//! This holds for the link's view alone. What the user types in other views meanwhile is their own work as usual.

use basestock_scenario::Scenario;
use leptos::prelude::*;

use super::draft::Draft;
use super::edits::Edits;
use super::keys::{ON, UNEDITED_ITEM};
use super::state::Form;
use super::work::Work;
use crate::view::View;

impl Edits {
    pub fn keep_own_inputs(&mut self, view: View) {
        if !self.own_before_link.contains_key(&view) {
            let own = self.detach(view).clone();
            self.own_before_link.insert(view, own);
        }
    }

    /// Gives the view the user's own inputs again, if it shows a link.
    pub fn return_from_link(&mut self, view: View) {
        let Some(own) = self.own_before_link.remove(&view) else { return };
        let link = std::mem::replace(self.detach(view), own);
        // A catalogue's inputs mean nothing without the link's items, which only its address holds.
        if link.get(UNEDITED_ITEM).is_none() && view != View::Catalogue {
            self.changed_links.insert(view, link);
        }
    }
}

impl Form {
    pub fn open_beside_own_inputs(self, scenario: &Scenario) {
        self.beside_own_inputs(View::of(scenario), || self.open(scenario));
    }

    /// Keeps the view's own inputs, and the changes to any link in it, while `open` gives it other inputs.
    pub(super) fn beside_own_inputs(self, view: View, open: impl FnOnce()) {
        self.edits.update(|edits| {
            edits.return_from_link(view);
            edits.keep_own_inputs(view);
        });
        open();
        self.edits.write().detach(view).set(UNEDITED_ITEM, ON);
    }

    /// A copy of what was typed or opened for the view, if there is anything.
    pub fn inputs_of(self, view: View) -> Option<Draft> {
        let edits = self.edits.read_untracked();
        edits.has_inputs(view).then(|| edits.inputs_of(view))
    }

    /// Whether the view shows a link in place of the user's own inputs.
    pub fn shows_link(self, view: View) -> bool {
        self.edits.read().own_before_link.contains_key(&view)
    }

    pub fn leave_link(self, view: View) {
        self.edits.write().return_from_link(view);
    }

    /// With a file of the user's own, the catalogue is theirs, even if its settings came from a link.
    pub fn keep_linked_catalogue(self) {
        self.edits.write().own_before_link.remove(&View::Catalogue);
    }

    /// Notes the inputs that the page has started with, to tell later which views this tab has changed.
    pub fn note_loaded_inputs(self) {
        self.loaded.set_value(self.edits.get_untracked());
    }

    /// Takes over the user's own inputs that another tab has stored, so that a change to a link here does not store an
    /// older copy over them. The view on screen, and any view that was changed in this tab, stay as they are.
    pub fn take_newer_own_inputs(self, work: Work) {
        let (_, newer) = work.into_edits();
        let shown = self.view.get_untracked();
        let mut loaded = self.loaded.write_value();
        self.edits.update_untracked(|edits| {
            for view in View::ALL.into_iter().filter(|&view| newer.has_inputs(view)) {
                let inputs = newer.inputs_of(view);
                if let Some(own) = edits.own_before_link.get_mut(&view) {
                    *own = inputs;
                    continue;
                }
                let present = edits.inputs_of(view);
                // The catalogue has a warning of its own for this.
                let is_free = view != shown && view != View::Catalogue && present == loaded.inputs_of(view);
                if is_free && present != inputs {
                    edits.set_own(view, &inputs);
                    loaded.set_own(view, &inputs);
                }
            }
        });
    }

    /// Makes what the view shows the user's own inputs, in place of the earlier ones.
    pub fn keep_link(self) {
        let view = self.view.get_untracked();
        let mut edits = self.edits.write();
        edits.own_before_link.remove(&view);
        if edits.get(view, UNEDITED_ITEM).is_none() {
            edits.changed_links.remove(&view);
        }
        edits.detach(view).retain(|key| key != UNEDITED_ITEM);
    }

    /// Whether the view shows the user's own inputs, and their changes to a link are kept too.
    pub fn has_changed_link(self) -> bool {
        let view = self.view.get();
        self.edits.read().changed_links.contains_key(&view) && !self.shows_link(view)
    }

    pub fn show_changed_link(self) {
        let view = self.view.get_untracked();
        let mut edits = self.edits.write();
        if let Some(link) = edits.changed_links.remove(&view) {
            edits.keep_own_inputs(view);
            edits.set_own(view, &link);
        }
    }

    pub fn discard_changed_link(self) {
        self.edits.write().changed_links.remove(&self.view.get_untracked());
    }
}
