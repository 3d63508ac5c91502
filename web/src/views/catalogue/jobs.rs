//! The calls to the catalogue's worker, and what the page takes over from their replies.

use std::sync::Arc;
use std::time::Duration;

use basestock_planning::{Call, ItemsText, OverrideField, Query, Reading, Reply, Row, Slot, Summary, TablePage};
use basestock_scenario::schema::Alternatives;
use leptos::prelude::*;

use super::cached_result;
use crate::engine::{Job, PlanInputs, State};
use crate::form::keys::OVERRIDES;
use crate::form::{Files, Form, ItemsCopy, examples};
use crate::view::View;
use crate::widgets::Notices;
use crate::{browser, embed};

/// Copying the items into the page can take a tenth of a second, so it waits until the table has been drawn.
const AFTER_TABLE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy)]
pub struct Jobs {
    pub files: Files,
    pub reading: Job<Reading>,
    pub summary: Job<Summary>,
    pub rows: Job<TablePage>,
    pub export: Job<Vec<u8>>,
    /// The row whose details are open.
    pub detailed: RwSignal<Option<Row>>,
    /// The row whose override is being edited, with the field that gets the focus. Without a field, the inputs of its
    /// life cycle get it.
    pub edited: RwSignal<Option<(Row, Option<OverrideField>)>>,
    /// Whether the comparison with the normal formula is unfolded.
    pub compares: RwSignal<bool>,
    /// Whether the result on screen is the one that was cached on the last visit, for the same inputs.
    pub is_cached: Memo<bool>,
    /// Whether new files wait for the user to confirm how they are read.
    pub is_confirming: RwSignal<bool>,
    /// The inputs of the plan, once the files have been read and leave no question open.
    pub inputs: Memo<Option<PlanInputs>>,
}

impl Jobs {
    pub fn open() -> Self {
        let form = Form::current();
        let notices = Notices::current();
        let files = form.files;
        // Reading depends on neither the defaults nor the choices, and must go on while a default is half typed.
        let defaults = Arc::new(examples::first(View::Catalogue).scenario.clone());
        let today = browser::today();
        let to_read = Memo::new(move |_| files.setup.read().for_reading());
        let reading = Job::<Reading>::planning(move || {
            Some((
                PlanInputs { defaults: defaults.clone(), files: to_read.get(), today: today.get_untracked() },
                Call::Reading,
            ))
        });
        let inputs = Memo::new(move |_| {
            let defaults = form.typed().filter(|typed| typed.catalogue().is_ok())?;
            let setup = files.setup.read();
            let is_ready = current(reading, |read| {
                let is_confirmed = read.is_of(&setup) && setup.new_files.is_empty() && !setup.sources.awaits_upgrade();
                let is_settled = is_confirmed && read.file(Slot::Sales).is_some() && read.blocking_question().is_none();
                is_settled && (read.period.is_none() || read.period == defaults.common().period)
            });
            is_ready?.then(|| PlanInputs { defaults, files: setup.for_planning(), today: today.get() })
        });
        let compares = RwSignal::new(false);
        let summary = Job::planning(move || Some((inputs.get()?, Call::Summary)));
        let rows = Job::planning(move || {
            Some((inputs.get()?, Call::Rows(Query { shows_comparison: compares.get(), ..files.query.get() })))
        });
        let jobs = Self {
            files,
            reading,
            inputs,
            detailed: RwSignal::new(None),
            edited: RwSignal::new(None),
            compares,
            is_confirming: RwSignal::new(false),
            is_cached: cached_result::show(summary, rows, today),
            summary,
            rows,
            export: Job::planning(move || {
                let format = files.export.get()?;
                Some((inputs.get()?, Call::Export { format, query: files.query.get() }))
            }),
        };
        jobs.follow_reading(form, notices);
        jobs.copy_items();
        cached_result::keep(inputs, summary);
        jobs
    }

    /// A job that makes the same call whenever the inputs change.
    pub fn call<T: TryFrom<Reply, Error = &'static str> + Send + Sync>(self, call: Call) -> Job<T> {
        Job::planning(move || Some((self.inputs.get()?, call.clone())))
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.summary.progress.is_stale() && !self.is_cached.get())
    }

    pub fn are_rows_stale(self) -> bool {
        let shows_cached_page =
            self.is_cached.get() && *self.files.query.read() == Query::default() && !self.compares.get();
        self.rows.progress.is_stale() && !shows_cached_page
    }

    /// Applies `make` to the reading, if that is of the files and options that there are now.
    pub fn with_reading<T>(self, make: impl FnOnce(&Reading) -> T) -> Option<T> {
        current(self.reading, |read| {
            let is_current = read.is_of(&self.files.setup.read());
            is_current.then(|| make(read))
        })?
    }

    fn follow_reading(self, form: Form, notices: Notices) {
        let in_use = Memo::new(move |_| {
            let setup = self.files.setup.read();
            Slot::ALL.map(|slot| setup.sources[slot].as_ref().map(|source| source.id))
        });
        Effect::new(move || {
            // Levels from an earlier reading of the file must not look like an answer to the open question.
            if self.with_reading(|read| read.blocking_question().is_some() && !self.files.has_new_files()) == Some(true)
            {
                self.summary.answer.set(None);
                self.rows.answer.set(None);
            }
        });
        Effect::new(move |earlier: Option<()>| {
            // The levels from one file must never be shown under the name of another, not even dimmed.
            in_use.get();
            if earlier.is_none() {
                return;
            }
            self.edited.set(None);
            self.detailed.set(None);
            self.summary.answer.set(None);
            self.rows.answer.set(None);
        });
        Effect::new(move || {
            let Some(period) = self.with_reading(|read| read.period).filter(|_| !self.files.has_new_files()) else {
                return;
            };
            let saved = current(self.reading, |read| read.saved_defaults.clone()).flatten();
            self.files.shows_period.set(period.is_some());
            if std::mem::take(&mut *self.files.awaits_defaults.write_value())
                && let Some(Ok(defaults)) = saved.map(|saved| saved.read())
            {
                form.as_consequence(|| form.open(&defaults));
            }
            if let Some(period) = period
                && form.view.get() == View::Catalogue
                && *form.text("period") != *period.name()
            {
                form.follow_sales_period(period.name());
                let period = period.noun();
                let change = format!("the default costs and chances are now per {period}");
                let kept = "Lead times keep their length, but check the time between orders";
                notices.add(&format!("These sales are by the {period}, so {change}. Check them. {kept}."));
            }
        });
    }

    /// Copies the worker's items into the page, for links, the history and storage.
    fn copy_items(self) {
        let last_text = StoredValue::new(None);
        Effect::new(move || {
            if *self.summary.progress.state.read() == State::Done {
                let copy = move || _ = last_text.try_update_value(|last| untrack(|| self.copy_items_now(last)));
                set_timeout(copy, AFTER_TABLE);
            }
        });
    }

    fn copy_items_now(self, last_text: &mut Option<ItemsText>) {
        let Some((text, dates)) = current(self.summary, |summary| (summary.items.clone(), summary.dates.clone()))
        else {
            return;
        };
        let copy = self.files.items.get();
        if matches!(&copy, ItemsCopy::Items(_, copied) if *copied == dates) && text.is_some() && *last_text == text {
            return;
        }
        *last_text = text;
        match last_text.as_ref().and_then(ItemsText::read) {
            Some(items) if matches!(&copy, ItemsCopy::Items(old, old_dates) if *old == items && *old_dates == dates) => {
            }
            Some(items) => self.files.items.set(ItemsCopy::Items(items, dates)),
            None => self.files.items.set(ItemsCopy::TooMany),
        }
    }
}

/// If an embedded copy locks the items, their figures cannot be overridden either.
pub fn may_override() -> bool {
    !embed::locks_within(OVERRIDES) && !embed::is_locked("items")
}

/// Applies `make` to a job's answer, if that is the answer to its latest call.
fn current<T: Send + Sync, U>(job: Job<T>, make: impl FnOnce(&T) -> U) -> Option<U> {
    (*job.progress.state.read() == State::Done).then(|| job.map(|_, result| make(result)))?
}
