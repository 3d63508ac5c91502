//! Takes the user's files, whether dropped, picked or pasted, and lists those in use.

use basestock_import::MAX_FILE_BYTES;
use basestock_planning::Slot;
use leptos::ev::{ClipboardEvent, DragEvent};
use leptos::{prelude::*, task::spawn_local};
use web_sys::Blob;

use super::jobs::Jobs;
use super::{reading, stored};
use crate::embed;
use crate::engine::blobs;
use crate::form::Form;
use crate::format::counted;
use crate::storage::Persistence;
use crate::widgets::Notices;

/// More files than this at once are probably a whole folder, and each would have to be opened.
const MOST_FILES: usize = 20;

pub fn files(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="group" hidden=embed::is_locked("items")>
            <h2>"Your files"</h2>
            {zone()}
            <ul class="in-use" aria-label="Files in use">{Slot::IN_PAGE_ORDER.map(|slot| file_in_use(jobs, slot))}</ul>
            {stored::controls()}
        </div>
    }
}

fn file_in_use(jobs: Jobs, slot: Slot) -> impl IntoView {
    let name = Memo::new(move |_| jobs.files.setup.read().sources.name(slot).map(str::to_owned));
    let about = move || {
        let id = jobs.files.setup.read().sources[slot].as_ref()?.id;
        let read = jobs.reading.map(|_, reading| reading.file(slot).cloned())?.filter(|read| read.id == id)?;
        Some(match (read.question, read.notices.len()) {
            (Some(_), _) => "It cannot be used as it is. Its card says why.".to_owned(),
            (None, 0) => read.summary.to_string(),
            (None, notes) => format!("{} Its card has {}.", read.summary, counted(&notes.to_string(), "note")),
        })
    };
    move || {
        name.get().map(|name| {
            view! {
                <li>
                    <b>{slot.title()}</b>
                    <button class="quiet" on:click=move |_| reading::go_to(slot)>{name}</button>
                    <p class="hint">{about}</p>
                </li>
            }
        })
    }
}

fn zone() -> impl IntoView {
    let add = file_adder();
    let take = file_receiver();
    let is_over = RwSignal::new(false);
    let pick = move |input: web_sys::HtmlInputElement| {
        take(input.files());
        // So that the same file can be picked again.
        input.set_value("");
    };
    let read = move |text: String| {
        if let Some(cells) = blobs::from_text(&text.as_str().into()).filter(|_| !text.trim().is_empty()) {
            add(&[(cells, "Pasted cells".to_owned())]);
        }
    };
    // The text is kept out of the box, which would take long to lay out a large sheet.
    let paste = move |event: ClipboardEvent| {
        event.prevent_default();
        read(event.clipboard_data().and_then(|data| data.get_data("text").ok()).unwrap_or_default());
    };
    let typed = move |area: web_sys::HtmlTextAreaElement| {
        read(area.value());
        area.set_value("");
    };
    view! {
        <div class="zone" class:over=is_over on:dragover=move |_| is_over.set(true) on:dragleave=move |_| is_over.set(false) on:drop=move |_| is_over.set(false)>
            <p class="hint">
                "Give your "<b>"sales"</b>" and, for today's orders, your "<b>"stock"</b>" and "<b>"open purchase orders"</b>
                ". Item values, supplier records, in-stock flags and events are optional. Any CSV files or workbooks will do."
            </p>
            <label class="pick">
                "Choose or drop files"
                <input type="file" multiple class="unseen" aria-label="Choose or drop files" on:change:target=move |event| pick(event.target()) />
            </label>
            <textarea rows="1" placeholder="or paste cells" aria-label="Paste cells" on:paste=paste on:change:target=move |event| typed(event.target()) />
        </div>
    }
}

/// Without this the browser would leave the page to show the file.
pub fn allow_drop(event: DragEvent) {
    if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

/// A file means the same wherever in the view it is dropped.
pub fn take_drop() -> impl Fn(DragEvent) + Copy {
    let take = file_receiver();
    move |event| {
        if let Some(list) = event.data_transfer().and_then(|data| data.files()).filter(|list| list.length() > 0) {
            event.prevent_default();
            take(Some(list));
        }
    }
}

/// Returns a function that adds files, as one step for Undo and Back.
fn file_adder() -> impl Fn(&[(Blob, String)]) + Copy {
    let form = Form::current();
    let persistence = Persistence::current();
    move |files| persistence.step(|| form.files.add(files))
}

fn file_receiver() -> impl Fn(Option<web_sys::FileList>) + Copy {
    let add = file_adder();
    let persistence = Persistence::current();
    let notices = Notices::current();
    move |list| {
        let Some(list) = list.filter(|_| !embed::is_locked("items")) else { return };
        let files: Vec<web_sys::File> = (0..list.length()).filter_map(|index| list.get(index)).collect();
        notices.clear();
        match &files[..] {
            [saved] if saved.name().ends_with(".json") => return spawn_local(persistence.open_file(saved.clone())),
            many if many.len() > MOST_FILES => {
                return notices.say(format!("Give at most {MOST_FILES} files at a time. None of these is used."));
            }
            _ => {}
        }
        let mut tables = Vec::new();
        for file in files {
            let name = file.name();
            if name.ends_with(".json") {
                notices.add(&format!("“{name}” is not used. A saved scenario must be opened on its own."));
            } else if file.size() > MAX_FILE_BYTES as f64 {
                notices.add(&format!(
                    "“{name}” is over the limit of 200 MB. Split it, or leave out columns that are not needed."
                ));
            } else {
                tables.push((file.into(), name));
            }
        }
        if !tables.is_empty() {
            add(&tables);
        }
    }
}
