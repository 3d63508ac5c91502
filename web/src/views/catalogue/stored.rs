//! What the browser keeps of the files, and the way to forget it all.

use basestock_planning::Slot;
use leptos::prelude::*;

use crate::form::Files;
use crate::storage::file_store::Stored;
use crate::storage::{Persistence, SetAside, may_store};
use crate::widgets::{Dialog, When};

const SAVE_IT: &str = "They will be gone when you close this page, unless you press Save.";

/// These stand beside the answer, because they say that work may be lost or has been.
pub fn warnings(files: Files) -> impl IntoView {
    let persistence = Persistence::current();
    let not_kept = move || match persistence.week.stored.get() {
        Stored::Full => Some(format!("This browser's storage is full, so your files are not kept. {SAVE_IT}")),
        Stored::Refused => Some(format!("This browser refuses to keep your files, as a private window may. {SAVE_IT}")),
        Stored::Nothing | Stored::Writing | Stored::Done => None,
    };
    let lost = move || {
        let lost = files.lost.read();
        let advice = "Choose all of them again, or open a saved copy: without one, the orders may be far off.";
        (!lost.is_empty()).then(|| format!("The browser has not kept {}. {advice}", listed(&lost)))
    };
    let warning = |sentence: Option<String>| sentence.map(|text| view! { <p class="warning" role="alert">{text}</p> });
    let offer = move || {
        let sentence = match persistence.week.set_aside.get()? {
            SetAside::Work(name) => format!("Your work on “{name}” is still kept, until you choose other files."),
            SetAside::OlderFiles(names) => format!(
                "Your latest files were not all stored, but you can go back to the older {}. Orders from older files may \
                 be out of date.",
                listed(&names)
            ),
        };
        Some(view! {
            <div class="offer in-line">
                <p>{sentence}</p>
                <button on:click=move |_| persistence.return_to_week()>"Back to my files"</button>
            </div>
        })
    };
    (move || warning(not_kept()), move || warning(lost()), offer)
}

fn listed(files: &[(Slot, String)]) -> String {
    files.iter().map(|(slot, name)| format!("“{name}” ({})", slot.title())).collect::<Vec<_>>().join(", ")
}

pub fn controls() -> Option<impl IntoView> {
    let persistence = Persistence::current();
    let is_asking = RwSignal::new(false);
    let state = move || match persistence.week.stored.get() {
        Stored::Nothing => "Files stay in this browser for your next visit, unless this window is private.",
        Stored::Writing => "Storing your files…",
        Stored::Done => "Your files and settings are kept in this browser, unless this window is private.",
        Stored::Full | Stored::Refused => "Your files are not kept.",
    };
    may_store().then(|| view! {
        <p class="hint stored">{state}</p>
        <button class="quiet" aria-haspopup="dialog" on:click=move |_| is_asking.set(true)>"Forget everything…"</button>
        <When is=is_asking>
            <Dialog title="Forget everything?" on_close=move |()| is_asking.set(false)>
                <p class="forgetting">
                    "This removes your files, settings and overrides from this browser, and the work of every other view. \
                     It cannot be undone. Files on your computer stay as they are."
                </p>
                <div class="controls"><button class="main" on:click=move |_| persistence.forget()>"Forget everything"</button></div>
            </Dialog>
        </When>
    })
}
