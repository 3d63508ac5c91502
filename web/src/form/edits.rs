//! All that the user has typed or opened, in every view.
//!
//! Text that is typed in one view carries over to the other views that have the same input. An example applies only to
//! its own view. Nothing that happens in one view replaces what was typed in another, except typing into the same
//! shared input. A chain and an assembly are shapes of one view to the user, so they share nothing with each other.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::draft::Draft;
use super::keys::{ON, PERIOD_DAYS, UNEDITED_ITEM, belongs_to, is_under};
use super::period;
use crate::view::View;

const MOST_DISPLACED: usize = 10;

#[derive(Clone, Default, PartialEq)]
pub struct Edits {
    /// The edits that views share. They override the default example of each view that has no draft in `own`.
    pub shared: Draft,
    /// The separate draft of each view in which an example, a link or a file was opened.
    pub own: BTreeMap<View, Draft>,
    /// The views in which the user has edited shared inputs.
    pub edited_views: BTreeSet<View>,
    /// Each view's earlier inputs, oldest first, which an item of the catalogue took the place of. No list is empty.
    pub displaced: BTreeMap<View, Vec<Draft>>,
    /// The user's own inputs of each view that shows a link in their place. See `links.rs`.
    pub own_before_link: BTreeMap<View, Draft>,
    /// The latest link that the user changed in each view, and then left for their own inputs.
    pub changed_links: BTreeMap<View, Draft>,
}

impl Edits {
    pub fn get(&self, view: View, key: &str) -> Option<Arc<str>> {
        match self.own.get(&view) {
            Some(own) if belongs_to(key, view) => own.get(key),
            _ => self.shared.get(key),
        }
    }

    /// A copy of what was typed or opened for the view.
    pub fn inputs_of(&self, view: View) -> Draft {
        self.own.get(&view).unwrap_or(&self.shared).only(|key| belongs_to(key, view))
    }

    /// The draft that a view's inputs are in.
    pub fn draft_mut(&mut self, view: View) -> &mut Draft {
        self.own.get_mut(&view).unwrap_or(&mut self.shared)
    }

    pub fn edit(&mut self, view: View, texts: &Draft) {
        self.keep_shapes_apart(view);
        let carries_over = self.carries_over(view);
        if !self.own.contains_key(&view) {
            period::note_example_period(&mut self.shared, texts);
            return self.share(view, texts);
        }
        self.edit_alone(view, texts);
        let own = self.detach(view);
        let mut carried = texts.only(|key| carries_over && is_common(key, view));
        if !carried.is_empty() {
            // Carry the period over too, because the numbers are per period.
            carried.extend(&own.only(|key| key == "period" || key == PERIOD_DAYS));
            if texts.get("period").is_none() {
                self.keep_other_periods(view, &carried);
            }
        }
        carried.extend(&texts.only(|key| !belongs_to(key, view)));
        period::note_example_period(&mut self.shared, &carried);
        self.share(view, &carried);
    }

    /// Edits the view's own draft, and no other view's.
    pub fn edit_alone(&mut self, view: View, texts: &Draft) {
        let own = self.detach(view);
        own.retain(|key| key != UNEDITED_ITEM);
        period::note_example_period(own, texts);
        period::update(own, &texts.only(|key| belongs_to(key, view)));
    }

    /// Whether anything that was typed or opened applies to the view.
    pub fn has_inputs(&self, view: View) -> bool {
        let draft = self.own.get(&view).unwrap_or(&self.shared);
        draft.entries().any(|(key, _)| belongs_to(key, view) && !is_under(key, "period"))
    }

    /// Gives a view the inputs of an item of the catalogue, and keeps the user's own inputs there to go back to.
    pub fn open_item(&mut self, view: View, inputs: &Draft) {
        self.return_from_link(view);
        if self.has_inputs(view) && self.get(view, UNEDITED_ITEM).is_none() {
            let earlier = self.detach(view).clone();
            let displaced = self.displaced.entry(view).or_default();
            displaced.push(earlier);
            if displaced.len() > MOST_DISPLACED {
                // The first is what the user made, and the later ones are items that they changed.
                displaced.remove(1);
            }
        }
        self.set_own(view, inputs);
        self.detach(view).set(UNEDITED_ITEM, ON);
    }

    pub fn restore_displaced(&mut self, view: View) {
        let mut displaced = self.displaced.remove(&view).unwrap_or_default();
        if let Some(earlier) = displaced.pop() {
            self.set_own(view, &earlier);
        }
        self.set_displaced(view, displaced);
    }

    pub fn set_displaced(&mut self, view: View, drafts: Vec<Draft>) {
        if drafts.is_empty() {
            self.displaced.remove(&view);
        } else {
            self.displaced.insert(view, drafts);
        }
    }

    /// Gives a view its own draft with these inputs. Other views are unchanged, apart from the seed.
    pub fn set_own(&mut self, view: View, inputs: &Draft) {
        self.own.insert(view, inputs.only(|key| belongs_to(key, view)));
        self.shared.extend(&inputs.only(|key| key == "seed"));
    }

    /// Gives a view the inputs of a link or a file. They carry over to other views, unless that would overwrite what
    /// was typed there.
    pub fn open(&mut self, view: View, inputs: &Draft) {
        self.keep_shapes_apart(view);
        if self.carries_over(view) {
            self.keep_other_periods(view, inputs);
            self.replace_shared(view, inputs)
        } else {
            self.set_own(view, inputs)
        }
    }

    /// Makes a view use the shared draft, and replaces the view's inputs there with these.
    pub fn replace_shared(&mut self, view: View, inputs: &Draft) {
        self.own.remove(&view);
        // Keep the old period until the new one is set, so that other views' times are converted and keep their length.
        self.shared.retain(|key| is_under(key, "period") || !belongs_to(key, view));
        let mut inputs = inputs.only(|key| belongs_to(key, view) || key == "seed");
        if belongs_to("period", view) && self.shared.get("period").is_some() {
            inputs.set("period", &period::of(&inputs));
        }
        self.share(view, &inputs);
    }

    /// Gives a view its own copy of its current inputs, so that edits in other views do not affect it.
    pub fn detach(&mut self, view: View) -> &mut Draft {
        self.own.entry(view).or_insert_with(|| self.shared.only(|key| belongs_to(key, view)))
    }

    /// Call this before a change to the view.
    fn keep_shapes_apart(&mut self, view: View) {
        if matches!(view, View::Chain | View::Assembly) {
            self.detach(View::Assembly);
        }
    }

    fn share(&mut self, view: View, texts: &Draft) {
        period::update(&mut self.shared, texts);
        if texts.entries().any(|(key, _)| is_common(key, view)) {
            self.edited_views.insert(view);
        }
    }

    /// Call this before the shared draft takes the period of `inputs` without the user having chosen it. Views with
    /// inputs that `view` lacks, such as stores, keep their period, because those numbers are per period.
    fn keep_other_periods(&mut self, view: View, inputs: &Draft) {
        if !belongs_to("period", view) || period::of(inputs) == period::of(&self.shared) {
            return;
        }
        for other in View::ALL.into_iter().filter(|&other| belongs_to("period", other)) {
            if self.shared.entries().any(|(key, _)| belongs_to(key, other) && !belongs_to(key, view)) {
                self.detach(other);
            }
        }
    }

    /// Whether a change in the view may go on to the other views.
    fn carries_over(&self, view: View) -> bool {
        let is_only_edited_view = self.edited_views.iter().all(|&edited| edited == view);
        is_only_edited_view && view != View::Assembly && !self.own_before_link.contains_key(&view)
    }
}

/// Whether another view has the input too.
fn is_common(key: &str, view: View) -> bool {
    belongs_to(key, view) && View::ALL.into_iter().any(|other| other != view && belongs_to(key, other))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(pairs: &[(&str, &str)]) -> Draft {
        let mut draft = Draft::default();
        for (key, text) in pairs {
            draft.set(key, text);
        }
        draft
    }

    fn means(typed: &Edits) -> [String; 3] {
        [View::OneSite, View::Approximations, View::Chain]
            .map(|view| typed.get(view, "demand.mean").as_deref().unwrap_or("example").to_owned())
    }

    #[test]
    fn neither_an_example_nor_a_link_nor_their_edits_replace_what_was_typed_elsewhere() {
        for open in [Edits::set_own, Edits::open] {
            let mut typed = Edits::default();
            typed.edit(View::OneSite, &texts(&[("demand.mean", "100")]));
            open(&mut typed, View::Chain, &texts(&[("demand.mean", "120")]));
            assert_eq!(means(&typed), ["100", "100", "120"]);
            typed.edit(View::Chain, &texts(&[("demand.mean", "130")]));
            assert_eq!(means(&typed), ["100", "100", "130"]);
        }
    }

    #[test]
    fn where_nothing_would_be_lost_a_link_and_an_edit_carry_over_but_an_example_does_not() {
        let mut typed = Edits::default();
        typed.set_own(View::Chain, &texts(&[("demand.mean", "120"), ("period", "day")]));
        assert_eq!(means(&typed), ["example", "example", "120"]);
        typed.edit(View::Chain, &texts(&[("demand.mean", "130")]));
        assert_eq!(means(&typed), ["130", "130", "130"]);
        assert_eq!(typed.get(View::OneSite, "period").as_deref(), Some("day"));
        typed.open(View::Chain, &texts(&[("demand.mean", "7")]));
        assert_eq!(means(&typed), ["7", "7", "7"]);
    }

    #[test]
    fn a_link_with_another_period_leaves_the_length_of_a_time_typed_elsewhere() {
        let mut typed = Edits::default();
        typed.edit(View::Chain, &texts(&[("stages[1].supply.lead_time", "3")]));
        typed.open(View::OneSite, &texts(&[("period", "day"), ("supply.lead_time", "4")]));
        assert_eq!(typed.get(View::Chain, "stages[1].supply.lead_time").as_deref(), Some("3"));
        assert_eq!(&*period::of(typed.draft_mut(View::Chain)), "week");
        assert_eq!(typed.get(View::OneSite, "supply.lead_time").as_deref(), Some("4"));
    }
}
