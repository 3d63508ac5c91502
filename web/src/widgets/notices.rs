//! Messages to the user, and text to select where copying or downloading is blocked.

use leptos::{html, prelude::*, task::spawn_local};

use super::switch;
use crate::browser;
use crate::export::File;

#[derive(Clone, Copy, Default)]
pub struct Notices {
    message: RwSignal<Option<String>>,
    /// What could not be handed over, under a title.
    blocked: RwSignal<Option<(String, File)>>,
}

impl Notices {
    pub fn provide() -> Self {
        let notices = Self::default();
        provide_context(notices);
        notices
    }

    pub fn current() -> Self {
        expect_context()
    }

    pub fn say(self, message: impl Into<String>) {
        self.message.set(Some(message.into()));
    }

    pub fn clear(self) {
        self.message.set(None);
    }

    pub fn copy(self, what: &'static str, text: String) {
        spawn_local(async move {
            if browser::copy(&text).await {
                self.say(format!("{what} is on your clipboard."));
            } else {
                self.blocked.set(Some(("Copying is blocked here".to_owned(), File::text(what, "txt", text))));
            }
        });
    }

    pub fn download(self, file: File) {
        // A page cannot tell whether its frame allows downloads, unless the frame is fully sandboxed.
        let title = if browser::is_sandboxed() || file.download().is_err() {
            "Downloads are blocked here"
        } else {
            "If no file arrived"
        };
        if browser::is_framed() {
            self.blocked.set(Some((title.to_owned(), file)));
        }
    }

    pub fn render(self) -> impl IntoView {
        let message = move |text| view! { <div class="notice"><p>{text}</p><button on:click=move |_| self.clear()>"Dismiss"</button></div> };
        let blocked = move |(title, file): (String, File)| {
            let content = match (file.ending, String::from_utf8(file.bytes.clone())) {
                ("png", _) => view! { <p>"Right-click or hold the picture to save it."</p><img src=file.url().ok() alt=file.name /> }.into_any(),
                (_, Ok(text)) => view! {
                    <label for="to-select">"Select this text and copy it."</label>
                    <textarea id="to-select" readonly rows="10" prop:value=text.trim_start_matches('\u{feff}').to_owned() on:focus:target=|event| event.target().select() />
                }
                .into_any(),
                _ => view! { <p>"This kind of file cannot be shown as text. Use CSV, or open Basestock in its own tab."</p> }.into_any(),
            };
            view! { <Dialog title on_close=move || self.blocked.set(None)>{content}</Dialog> }
        };
        view! {
            <div class="messages" class:in-flow=browser::is_framed() role="status">{move || self.message.get().map(message)}</div>
            {switch(move || self.blocked.get(), move |file| file.map(blocked).into_any())}
        }
    }
}

/// A modal dialog that is open for as long as it exists.
#[component]
pub fn Dialog(#[prop(into)] title: String, #[prop(into)] on_close: Callback<()>, children: Children) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || _ = dialog.get().map(|dialog| dialog.show_modal()));
    view! {
        <dialog node_ref=dialog aria-label=title.clone() on:close=move |_| on_close.run(())>
            <div class="stack">
                <div class="dialog-title">
                    <h2>{title.clone()}</h2>
                    <button on:click=move |_| _ = dialog.get().inspect(|dialog| dialog.close())>"Close"</button>
                </div>
                {children()}
            </div>
        </dialog>
    }
}
