//! The calls to the catalogue's worker, and what the page takes over from their answers.

use std::sync::Arc;
use std::time::Duration;

use basestock_catalogue::{Reading, Row, Slot, Summary, TablePage};
use basestock_scenario::Scenario;
use js_sys::Uint8Array;
use leptos::{prelude::*, task::spawn_local};
use serde_json::{Value, json};

use super::memory;
use crate::embed;
use crate::engine::{Bytes, Job, Lane, State};
use crate::export::File;
use crate::form::keys::OVERRIDES;
use crate::form::{Files, Form, Kept, examples};
use crate::format::Period;
use crate::keeping::bundle;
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
    /// The row whose override is open, with the key of the figure to start at.
    pub edited: RwSignal<Option<(Row, &'static str)>>,
    /// Whether the comparison with the normal formula is unfolded.
    pub compares: RwSignal<bool>,
    /// Whether the answer on screen is the last visit's, to the same question.
    pub is_recalled: Memo<bool>,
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
                let is_on_trial = Slot::ALL.into_iter().any(|slot| files.is_on_trial(slot));
                let is_settled = read.files[0].is_some() && !has_question(read) && !is_on_trial;
                let default_period = Period::of(defaults.common().period).0;
                is_settled && read.period.as_deref().is_none_or(|period| period == default_period)
            });
            is_ready?.then(|| (defaults, joined(files.sources.get(), files.choices.get())))
        });
        let queried = move || asked.get().map(|(defaults, request)| (defaults, joined(request, files.query.get())));
        let compares = RwSignal::new(false);
        let summary = Job::new(Lane::Catalogue, "summary", move || asked.get());
        let rows = Job::new(Lane::Catalogue, "rows", move || {
            queried().map(|(defaults, request)| (defaults, joined(request, json!({ "compares": compares.get() }))))
        });
        let jobs = Self {
            files,
            reading,
            asked,
            pictured: RwSignal::new(None),
            edited: RwSignal::new(None),
            compares,
            is_recalled: memory::recall(summary, rows),
            summary,
            rows,
            export: Job::new(Lane::Catalogue, "export", move || {
                let format = files.export.get()?;
                queried().map(|(defaults, request)| (defaults, joined(request, json!({ "format": format }))))
            }),
        };
        jobs.follow_headings(form, notices);
        jobs.follow_reading(form, notices);
        jobs.keep_items();
        jobs.deliver_exports(notices);
        memory::remember(asked, summary);
        jobs
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.summary.progress.is_stale() && !self.is_recalled.get())
    }

    pub fn are_rows_stale(self) -> bool {
        let is_first_sight = self.is_recalled.get() && *self.files.query.read() == json!({}) && !self.compares.get();
        self.rows.progress.is_stale() && !is_first_sight
    }

    /// Lets a file that replaced another take over the choices for that one.
    fn follow_headings(self, form: Form, notices: Notices) {
        Effect::new(move || {
            let Some(files) = current(self.reading, |read| read.files.clone()) else { return };
            for (slot, file) in Slot::ALL.into_iter().zip(files) {
                let preview = file.and_then(|file| file.preview);
                if !untrack(|| self.files.is_on_trial(slot)) {
                    self.files.see(slot, preview.as_ref());
                    continue;
                }
                form.follow(|| {
                    if let Some(sentence) = self.files.see(slot, preview.as_ref()) {
                        notices.say(sentence);
                    }
                });
                // It was read without its columns, so neither its period nor its question counts.
                self.reading.answer.set(None);
            }
        });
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
        Effect::new(move |earlier: Option<()>| {
            // One file's levels must not stand, even dimmed, under another's name.
            sales.get();
            if earlier.is_none() {
                return;
            }
            self.edited.set(None);
            self.pictured.set(None);
            self.reading.answer.set(None);
            self.summary.answer.set(None);
            self.rows.answer.set(None);
        });
        Effect::new(move || {
            // This can run before the job has seen a new file, while the last file's reading still counts as done.
            let of_these_sales = |read: &Reading| (read.sales_id == sales.get()).then(|| read.period.clone());
            let Some(period) = current(self.reading, of_these_sales).flatten() else { return };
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
                (State::Done, Some(answer)) => match format {
                    "items" => self.save(answer.scenario.clone(), answer.result.0[..].into(), notices),
                    "template" => notices.download(File::new("Stock template", "csv", answer.result.0.clone())),
                    _ => notices.download(File::new("Catalogue", format, answer.result.0.clone())),
                },
                (State::Refused(error), _) => notices.say(format!("No file was written: {}", error.message)),
                (State::Failed(cause), _) => notices.say(format!("No file was written: {cause}.")),
                (State::Cancelled, _) => {}
                (State::Done, None) | (State::Idle | State::Running | State::Slow, _) => return,
            }
            end();
        });
        Effect::new(move || {
            let is_reading = matches!(*self.reading.progress.state.read(), State::Running | State::Slow);
            if self.files.export.get().is_some() && self.asked.read().is_none() && !is_reading {
                notices.say("There is nothing to write until the files are read and the inputs are in order.");
                end();
            }
        });
        on_cleanup(move || _ = self.files.export.try_set(None));
    }

    fn save(self, settings: Arc<Scenario>, items: Uint8Array, notices: Notices) {
        let Some(arrangement) = untrack(|| self.files.arrangement()) else { return };
        spawn_local(async move {
            match bundle::write(&settings, &arrangement, &items).await {
                Some(saved) => {
                    notices.say("The saved file holds your files whole, with any columns that are not used.");
                    notices.download_large(File::new("Catalogue", "json", Vec::new()), saved).await;
                }
                None => notices.say("Nothing was saved: one of your files has changed or moved. Choose it again."),
            }
        });
    }
}

/// An embedded copy whose items are locked keeps their figures too.
pub fn may_override() -> bool {
    !embed::locks_within(OVERRIDES) && !embed::is_locked("items")
}

pub fn title_of_row(row: &Row) -> String {
    row.location.as_ref().map_or(row.name.clone(), |location| format!("{} at {location}", row.name))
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
