//! The view's call to the engine, and the member in hand.

use leptos::prelude::*;
use serde_json::Value;

use super::report::{Place, Report};
use super::shape::Shape;
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::view::View;
use crate::widgets::opens_when;

#[derive(Clone, Copy)]
pub struct Network {
    pub form: Form,
    pub shape: Shape,
    pub report: Job<Report>,
    pub count: Memo<usize>,
    /// The member that is being edited.
    pub selected: Memo<usize>,
    pub select: WriteSignal<usize>,
    pub is_editing: RwSignal<bool>,
    /// The members with a bad input.
    pub faulty: Memo<Vec<usize>>,
}

impl Network {
    pub fn start(form: Form, shape: Shape) -> Self {
        let count = Memo::new(move |_| form.count(shape.list()));
        let (wanted, select) = signal(0);
        let selected = Memo::new(move |_| wanted.get().min(count.get().saturating_sub(1)));
        let faulty = Memo::new(move |_| {
            form.problems().iter().filter_map(|error| shape.members().index_in(&error.field)).collect::<Vec<_>>()
        });
        Effect::new(move || {
            if let Some(&first) = faulty.read().first() {
                select.set(first);
            }
        });
        let is_editing = opens_when(move || !faulty.read().is_empty());
        let view = form.view.get_untracked();
        let input = move || Some((form.scenario.get().filter(|scenario| View::of(scenario) == view)?, Value::Null));
        Self {
            form,
            shape,
            report: Job::new(Lane::Answers, "solve", input),
            count,
            selected,
            select,
            is_editing,
            faulty,
        }
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.report.progress.is_stale())
    }

    pub fn name(self, member: usize) -> String {
        self.shape.members().name(member, Some(&self.form.text(&self.shape.key(member, "name"))))
    }

    /// Words about a member at the optimum. There are none while the answer is for other members.
    pub fn best(self, member: usize, words: fn(&Place) -> String) -> String {
        let of_member = |report: &Report| {
            let members = report.optimal.members();
            members.get(member).filter(|_| members.len() == self.count.get()).map(words)
        };
        self.report.map(|_, report| of_member(report)).flatten().unwrap_or_default()
    }
}
