//! The screen on which the user sees how new files are read, before anything is planned from them.

use basestock_planning::{NewFile, NewFileState, Slot};
use leptos::prelude::*;

use super::jobs::Jobs;
use super::menu::{list, options};
use super::{new_files, reading};
use crate::browser;
use crate::form::{Files, Form};
use crate::storage::Persistence;

const ID: &str = "confirmation";

pub fn screen(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let files = jobs.files;
    // While the files are read again after a change, what was last known stays on screen.
    let obstacle = Memo::new(move |last: Option<&Option<String>>| {
        let found = jobs.with_reading(|read| files.setup.read().obstacle(read).map(|notice| notice.to_string()));
        found.unwrap_or_else(|| last.cloned().flatten())
    });
    let is_ready = move || jobs.with_reading(|read| files.setup.read().obstacle(read).is_none()) == Some(true);
    let accept = move |_| {
        if let Some(read) = untrack(|| jobs.with_reading(Clone::clone).filter(|_| is_ready())) {
            new_files::accept(form, persistence, &read);
            show_answer();
        }
    };
    let discard = move |_| {
        files.change(|setup| setup.new_files.clear());
        show_answer();
    };
    let screen = move || {
        request_animation_frame(|| browser::focus(ID));
        view! {
            <section class="confirmation" id=ID tabindex="-1" aria-label="Check how your files are read">
                {move || unplaced(files, NewFileState::Unplaced)}
                {Slot::IN_PAGE_ORDER.map(|slot| card_if_needed(jobs, slot))}
                {move || unplaced(files, NewFileState::OtherSheet)}
                <div class="card bar decision">
                    <p class="hint" role="status">
                        {move || obstacle.get().unwrap_or_else(|| advice(jobs))}
                    </p>
                    <span class="controls">
                        <button on:click=discard>"Discard the new files"</button>
                        <button class="main" disabled=move || !is_ready() on:click=accept>"Use these files"</button>
                    </span>
                </div>
            </section>
        }
    };
    let is_shown = Memo::new(move |_| jobs.is_confirming.get());
    move || is_shown.get().then(screen)
}

/// Names any files that have changed, because their cards may be off the screen.
fn advice(jobs: Jobs) -> String {
    let changed_name = |slot| {
        let has_changed = jobs.with_reading(|read| read.file(slot).is_some_and(|file| !file.changes.is_empty()))?;
        has_changed.then(|| format!("“{}”", jobs.files.name(slot)))
    };
    let changed: Vec<String> = Slot::IN_PAGE_ORDER.into_iter().filter_map(changed_name).collect();
    if changed.is_empty() {
        "Check the totals. Files with the same headings will then be read like this without asking.".to_owned()
    } else {
        format!("Check what has changed since last time in {}.", changed.join(" and "))
    }
}

/// The button that had the focus has gone with the screen.
fn show_answer() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
    request_animation_frame(|| browser::focus_first(".catalogue > .answer"));
}

/// A file in use is shown only if the new ones raise a question about it. Its card then stays, to show the answer.
fn card_if_needed(jobs: Jobs, slot: Slot) -> impl IntoView {
    let is_shown = Memo::new(move |was_shown: Option<&bool>| {
        let is_new = jobs.files.setup.read().new_file(slot).is_some();
        let is_asked = jobs.with_reading(|read| jobs.files.setup.read().needs_confirmation(slot, read)) == Some(true);
        is_new || is_asked || was_shown == Some(&true)
    });
    move || is_shown.get().then(|| reading::card(jobs, slot, reading::Purpose::Confirm))
}

/// The new files in this state, each with a menu of what it may hold.
fn unplaced(files: Files, state: NewFileState) -> Option<impl IntoView> {
    let setup = files.setup.read();
    let in_state = setup.new_files.iter().enumerate().filter(|(_, new)| new.state == state);
    let rows: Vec<_> = in_state.map(|(index, new)| unplaced_row(files, index, new)).collect();
    let title =
        if state == NewFileState::Unplaced { "What do these files hold?" } else { "Other sheets, which are not used" };
    (!rows.is_empty())
        .then(|| view! { <section class="card stack unplaced" aria-label=title><h2>{title}</h2>{rows}</section> })
}

fn unplaced_row(files: Files, index: usize, new: &NewFile) -> AnyView {
    let is_asked = new.state == NewFileState::Unplaced;
    let name = match &new.source.options.sheet {
        Some(sheet) => format!("{}, sheet “{sheet}”", new.source.name),
        None => new.source.name.clone(),
    };
    let reason = match new.proposed.filter(|_| is_asked || !new.is_kind_doubtful) {
        Some(slot) => format!(
            "It looks like {}. Only one table of each kind can be used, so join them first if both are needed.",
            slot.title().to_lowercase()
        ),
        None if is_asked => "Its columns do not show what it holds.".to_owned(),
        None => String::new(),
    };
    let kinds =
        options(if is_asked { "Choose…" } else { "Not used" }, Slot::IN_PAGE_ORDER.map(|slot| (slot, slot.title())));
    let pick = move |slot: Option<Slot>| {
        if let Some(slot) = slot {
            files.change(|setup| setup.place_new_file(index, slot));
        }
    };
    let remove = move |_| files.change(|setup| setup.remove_new_file(index));
    view! {
        <div class="bar" class:asked=is_asked>
            <p><b>{name.clone()}</b>" "<span class="hint">{reason}</span></p>
            <span class="controls">
                {list(format!("{name} holds"), format!("kind-of-new-{index}"), kinds, None, pick)}
                {is_asked.then(|| view! { <button aria-label=format!("Remove {name}") on:click=remove>"Remove"</button> })}
            </span>
        </div>
    }
    .into_any()
}
