//! Undo and redo, for every change to the inputs and the files.

use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;

use crate::form::{Cause, Form, Snapshot};
use crate::view::View;
use crate::widgets::Notices;

/// A step holds every input, though long texts are shared between steps.
const MOST_STEPS: usize = 200;

#[derive(Clone, Copy)]
pub struct Undo {
    form: Form,
    notices: Notices,
    steps: RwSignal<Steps, LocalStorage>,
    /// The key of the input that is being typed in or dragged.
    run: StoredValue<Option<String>>,
    is_pointer_down: StoredValue<bool>,
}

struct Steps {
    past: Vec<Step>,
    present: Snapshot,
    future: Vec<Step>,
}

/// The state before or after a change, and the view in which that change can be seen.
struct Step {
    view: View,
    snapshot: Snapshot,
}

impl Undo {
    /// What the form holds now is the earliest state.
    pub fn provide(form: Form, notices: Notices) {
        let steps = Steps { past: Vec::new(), present: untrack(|| form.snapshot()), future: Vec::new() };
        let undo = Self {
            form,
            notices,
            steps: RwSignal::new_local(steps),
            run: StoredValue::new(None),
            is_pointer_down: StoredValue::new(false),
        };
        provide_context(undo);
        Effect::new(move || undo.record(form.snapshot()));

        window_event_listener(ev::pointerdown, move |_| {
            undo.run.set_value(None);
            undo.is_pointer_down.set_value(true);
        });
        window_event_listener(ev::pointerup, move |_| undo.is_pointer_down.set_value(false));
        window_event_listener(ev::pointercancel, move |_| undo.is_pointer_down.set_value(false));
        window_event_listener(ev::keydown, move |event| undo.take_key(&event));
    }

    pub fn current() -> Self {
        expect_context()
    }

    pub fn can_undo(self) -> bool {
        !self.steps.read().past.is_empty()
    }

    pub fn can_redo(self) -> bool {
        !self.steps.read().future.is_empty()
    }

    pub fn undo(self) {
        self.move_step(|steps| (&mut steps.past, &mut steps.future));
    }

    pub fn redo(self) {
        self.move_step(|steps| (&mut steps.future, &mut steps.past));
    }

    /// `lists` returns the list to take a step from, and the list to which the present state is added.
    fn move_step(self, lists: fn(&mut Steps) -> (&mut Vec<Step>, &mut Vec<Step>)) {
        self.record(untrack(|| self.form.snapshot()));
        self.run.set_value(None);
        let mut steps = self.steps.write();
        let present = steps.present.clone();
        let (from, to) = lists(&mut steps);
        let Some(Step { view, snapshot }) = from.pop() else { return };
        to.push(Step { view, snapshot: present });
        steps.present = snapshot.clone();
        drop(steps);
        self.notices.expire();
        self.form.restore(&snapshot);
        self.form.view.set(view);
    }

    fn record(self, now: Snapshot) {
        let cause = self.form.cause.write_value().take();
        if now == self.steps.read_untracked().present {
            return;
        }
        let belongs_to_last_step = self.continues(cause);
        self.steps.update(|steps| {
            let before = std::mem::replace(&mut steps.present, now);
            if belongs_to_last_step {
                return;
            }
            steps.past.push(Step { view: self.form.view.get_untracked(), snapshot: before });
            steps.future.clear();
            if steps.past.len() > MOST_STEPS {
                steps.past.remove(0);
            }
        });
    }

    /// Whether a change belongs to the last step. Typing one number, or one drag of a slider, is a single step.
    fn continues(self, cause: Option<Cause>) -> bool {
        match cause {
            Some(Cause::Consequence) => true,
            Some(Cause::Edit { key, is_keystroke }) => {
                let is_same_input = self.run.read_value().as_ref() == Some(&key);
                // A tick and its removal differ as keystrokes do, but are two steps.
                let is_typing = is_keystroke && document().active_element().is_some_and(|input| is_form_text(&input));
                self.run.set_value(Some(key));
                is_same_input && (is_typing || self.is_pointer_down.get_value())
            }
            None => {
                self.run.set_value(None);
                false
            }
        }
    }

    fn take_key(self, event: &ev::KeyboardEvent) {
        if event.key() == "Tab" {
            self.run.set_value(None);
        }
        let has_modifier = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
        if !has_modifier || event.target().is_some_and(has_own_undo) {
            return;
        }
        match event.key().to_lowercase().as_str() {
            "z" if event.shift_key() => self.redo(),
            "z" => self.undo(),
            // With the command key it opens the browser's history.
            "y" if event.ctrl_key() => self.redo(),
            _ => return,
        }
        event.prevent_default();
    }
}

fn is_form_text(element: &web_sys::Element) -> bool {
    element.has_attribute("data-input")
}

/// Whether the browser's own undo applies, as it does in a search box or in anything in a dialog.
fn has_own_undo(target: web_sys::EventTarget) -> bool {
    let Ok(element) = target.dyn_into::<web_sys::Element>() else { return false };
    let is_elsewhere = element.matches("input[type=text], input[type=search], textarea, dialog *");
    is_elsewhere.unwrap_or(false) && !is_form_text(&element)
}
