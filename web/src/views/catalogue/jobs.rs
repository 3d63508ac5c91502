//! The calls to the catalogue's worker, and what the page takes over from their answers.

use std::sync::Arc;
use std::time::Duration;

use basestock_catalogue::{Reading, Slot, Summary, TablePage};
use basestock_scenario::Scenario;
use leptos::prelude::*;
use serde_json::{Value, json};

use crate::engine::{Bytes, Job, Lane, State};
use crate::export::File;
use crate::form::{Files, Form, Kept, examples};
use crate::format::Period;
use crate::view::View;
use crate::widgets::Notices;
use basestock_scenario::text;

/// Reading the items back can take a tenth of a second, which the table should not wait for.
const AFTER_TABLE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy)]
pub struct Jobs {
    pub files: Files,
    pub reading: Job<Reading>,
    pub summary: Job<Summary>,
    pub rows: Job<TablePage>,
    pub export: Job<Bytes>,
    /// The place and the title of the item whose picture is open.
    pub pictured: RwSignal<Option<(usize, String)>>,
    /// The defaults and the request, once the files are read and leave no question open.
    pub asked: Memo<Option<(Arc<Scenario>, Value)>>,
}

impl Jobs {
    pub fn open() -> Self {
        let form = Form::current();
        let notices = Notices::current();
        let files = form.files;
        // Reading does not depend on the defaults, and must go on while one of them is half typed.
        let any_defaults = Arc::new(examples::first(View::Catalogue).scenario.clone());
        let reading =
            Job::<Reading>::new(Lane::Catalogue, "read", move || Some((any_defaults.clone(), files.sources.get())));
        let asked = Memo::new(move |_| {
            let defaults = form.typed().filter(|typed| typed.catalogue().is_ok())?;
            let is_ready = current(reading, |read| {
                let is_settled = read.files[0].is_some() && !has_question(read);
                let default_period = Period::of(defaults.common().period).0;
                is_settled && read.period.as_deref().is_none_or(|period| period == default_period)
            });
            is_ready?.then(|| (defaults, joined(files.sources.get(), files.choices.get())))
        });
        let queried = move || asked.get().map(|(defaults, request)| (defaults, joined(request, files.query.get())));
        let jobs = Self {
            files,
            reading,
            asked,
            pictured: RwSignal::new(None),
            summary: Job::new(Lane::Catalogue, "summary", move || asked.get()),
            rows: Job::new(Lane::Catalogue, "rows", queried),
            export: Job::new(Lane::Catalogue, "export", move || {
                let format = files.export.get()?;
                queried().map(|(defaults, request)| (defaults, joined(request, json!({ "format": format }))))
            }),
        };
        jobs.follow_reading(form, notices);
        jobs.keep_items();
        jobs.deliver_exports(notices);
        jobs
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.summary.progress.is_stale())
    }

    fn follow_reading(self, form: Form, notices: Notices) {
        let sales = Memo::new(move |_| self.files.source(Slot::Sales)["id"].as_u64());
        Effect::new(move || {
            // Levels from another reading of the file must not look like an answer to the question.
            if current(self.reading, has_question) == Some(true) {
                self.summary.answer.set(None);
                self.rows.answer.set(None);
            }
        });
        Effect::new(move || {
            // One file's levels must not stand, even dimmed, under another's name.
            sales.get();
            self.pictured.set(None);
            self.reading.answer.set(None);
            self.summary.answer.set(None);
            self.rows.answer.set(None);
        });
        Effect::new(move || {
            let Some(period) = current(self.reading, |read| read.period.clone()) else { return };
            let saved = current(self.reading, |read| read.saved_defaults.clone()).flatten();
            self.files.shows_period.set(period.is_some());
            if std::mem::take(&mut *self.files.awaits_defaults.write_value())
                && let Some(Ok(defaults)) = saved.as_deref().map(text::read)
            {
                form.follow(|| form.open(&defaults));
            }
            if let Some(period) =
                period.filter(|period| form.view.get() == View::Catalogue && *form.text("period") != **period)
            {
                form.follow_sales_period(&period);
                let change = format!("the default costs and chances are now per {period}");
                let kept = "Times that you typed keep their length";
                notices.say(format!("These sales are by the {period}, so {change}. Check them. {kept}."));
            }
        });
    }

    /// Takes the worker's items for links, history and storage.
    fn keep_items(self) {
        let last_json = StoredValue::new(String::new());
        Effect::new(move || {
            if *self.summary.progress.state.read() == State::Done {
                set_timeout(
                    move || _ = last_json.try_update_value(|last| untrack(|| self.take_items(last))),
                    AFTER_TABLE,
                );
            }
        });
    }

    fn take_items(self, last_json: &mut String) {
        let is_done = self.summary.progress.state.get() == State::Done;
        let Some(answer) = self.summary.answer.get().filter(|_| is_done) else { return };
        let Some(json) = &answer.result.items else { return self.files.kept.set(Kept::TooMany) };
        if matches!(*self.files.kept.read(), Kept::Items(_)) && last_json == json {
            return;
        }
        json.clone_into(last_json);
        let whole = text::compact(&answer.scenario).replacen("\"items\":[]", &format!("\"items\":{json}"), 1);
        match text::read(&whole) {
            Ok(scenario) if self.files.holds(&scenario) => {}
            Ok(Scenario::Catalogue(all)) => self.files.kept.set(Kept::Items(all.items)),
            Ok(_) | Err(_) => self.files.kept.set(Kept::TooMany),
        }
    }

    fn deliver_exports(self, notices: Notices) {
        let end = move || _ = self.files.export.try_set(None);
        Effect::new(move || {
            let state = self.export.progress.state.get();
            let Some(format) = self.files.export.get_untracked() else { return };
            match (state, self.export.answer.write_untracked().take()) {
                (State::Done, Some(answer)) => {
                    notices.download(File::new("Catalogue", format, answer.result.0.clone()))
                }
                (State::Refused(error), _) => notices.say(format!("No file was written: {}", error.message)),
                (State::Failed(cause), _) => notices.say(format!("No file was written: {cause}.")),
                (State::Cancelled, _) => {}
                (State::Done, None) | (State::Idle | State::Running | State::Slow, _) => return,
            }
            end();
        });
        Effect::new(move || {
            if self.files.export.get().is_some() && self.asked.read().is_none() {
                notices.say("There is nothing to write until the files are read and the inputs are in order.");
                end();
            }
        });
        on_cleanup(move || _ = self.files.export.try_set(None));
    }
}

/// Of the sales. Any other file is left out until its question is answered.
pub fn has_question(read: &Reading) -> bool {
    read.files[Slot::Sales as usize].as_ref().is_some_and(|file| file.open_question.is_some())
}

/// Makes something of a job's answer, if that is to its latest call.
fn current<T: serde::de::DeserializeOwned + Send + Sync, U>(job: Job<T>, make: impl FnOnce(&T) -> U) -> Option<U> {
    (*job.progress.state.read() == State::Done).then(|| job.map(|_, result| make(result)))?
}

pub fn joined(mut request: Value, more: Value) -> Value {
    for (key, value) in more.as_object().into_iter().flatten() {
        request[key] = value.clone();
    }
    request
}
