//! Takes new files into use: by itself if their layout is remembered, and otherwise when the user says so.

use basestock_planning::{NewFileState, Notice, Reading, Slot};
use leptos::prelude::*;

use super::jobs::Jobs;
use crate::embed;
use crate::form::Form;
use crate::storage::Persistence;
use crate::widgets::Notices;

pub fn follow(jobs: Jobs) {
    let form = Form::current();
    let notices = Notices::current();
    let persistence = Persistence::current();
    Effect::new(move || {
        if !jobs.files.has_new_files() && jobs.is_confirming.get_untracked() {
            jobs.is_confirming.set(false);
        }
        if let Some(reading) = jobs.with_reading(Reading::clone) {
            untrack(|| take_next_step(jobs, form, notices, persistence, &reading));
        }
    });
}

fn take_next_step(jobs: Jobs, form: Form, notices: Notices, persistence: Persistence, reading: &Reading) {
    let old = jobs.files.setup.get();
    let mut setup = old.clone();
    let told = setup.follow(reading);
    if !told.is_empty() {
        notices.add(&Notice::paragraph(&told));
    }
    if setup != old {
        return form.as_consequence(|| jobs.files.change(|own| *own = setup));
    }
    if setup.new_files.is_empty() || jobs.is_confirming.get() {
        return;
    }
    if setup.obstacle(reading).is_some() || Slot::ALL.into_iter().any(|slot| setup.needs_confirmation(slot, reading)) {
        return jobs.is_confirming.set(true);
    }
    let named = setup.new_files.iter().filter_map(|new| match new.state {
        NewFileState::Placed(slot) => Some(format!("“{}” as {}", new.source.name, slot.title().to_lowercase())),
        NewFileState::Unopened | NewFileState::Unplaced | NewFileState::OtherSheet => None,
    });
    notices.add(&format!("Read in the same way as last time: {}.", named.collect::<Vec<_>>().join(", ")));
    form.as_consequence(|| accept(form, persistence, reading));
}

/// `reading` must be of the present files, and must show no obstacle.
pub fn accept(form: Form, persistence: Persistence, reading: &Reading) {
    let has_new_sales = {
        let setup = form.files.setup.read_untracked();
        setup.source(Slot::Sales).map(|sales| sales.id) != setup.sources.sales.as_ref().map(|sales| sales.id)
    };
    if has_new_sales && !embed::locks_within("goal") {
        form.set_goal_for_new_sales();
    }
    form.files.accept(reading);
    form.keep_linked_catalogue();
    form.detach_catalogue();
    if has_new_sales && !embed::is_locked("forecast") {
        form.forecast_new_sales();
    }
    // The files take a moment to store, and the user may close the page at once.
    untrack(|| persistence.week.keep(true));
}
