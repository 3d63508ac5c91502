//! Messages to the user, and text to select where copying or downloading is blocked.

use std::sync::Arc;

use leptos::{html, prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;

use super::dialog::Dialog;
use super::flow::switch;
use super::viewport::place_in_viewport;
use crate::browser;
use crate::export::{self, File};

#[derive(Clone, Copy, Default)]
pub struct Notices {
    message: RwSignal<Option<Message>>,
    /// The dialog's title and the file to show in it, if copying or downloading may have been blocked.
    blocked: RwSignal<Option<(String, File)>>,
}

#[derive(Clone)]
struct Message {
    text: String,
    action: Option<Action>,
    /// Whether it describes a lasting state, and so stays until it is dismissed or replaced.
    is_lasting: bool,
}

/// A button's label, and what it does. A `Callback` would not do: one message may offer the next, and a callback made
/// there is disposed of together with the first message.
type Action = (&'static str, Arc<dyn Fn() + Send + Sync>);

impl Notices {
    pub fn provide() -> Self {
        let notices = Self::default();
        provide_context(notices);
        // A message describes the user's last action, so their next action ends it.
        browser::before_each("input", move |_| notices.expire());
        browser::before_each("popstate", move |_| notices.expire());
        browser::before_each("click", move |event| {
            let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
            let is_within =
                |selector| target.as_ref().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))));
            if is_within("button, nav a") && !is_within(".messages") {
                notices.expire();
            }
        });
        notices
    }

    pub fn current() -> Self {
        expect_context()
    }

    pub fn say(self, message: impl Into<String>) {
        self.message.set(Some(Message { text: message.into(), action: None, is_lasting: false }));
    }

    /// Like [`say`](Self::say), but keeps what has already been said about the same action.
    pub fn add(self, message: &str) {
        let earlier = self.message.get_untracked().filter(|earlier| earlier.action.is_none());
        self.say(earlier.map_or_else(|| message.to_owned(), |earlier| format!("{} {message}", earlier.text)));
    }

    /// Shows a message with an action button.
    pub fn offer(self, message: &str, label: &'static str, act: impl Fn() + Send + Sync + 'static) {
        let action: Action = (label, Arc::new(act));
        self.message.set(Some(Message { text: message.to_owned(), action: Some(action), is_lasting: false }));
    }

    /// Like [`offer`](Self::offer), but the message stays while the user goes on working.
    pub fn offer_until_dismissed(self, message: &str, label: &'static str, act: impl Fn() + Send + Sync + 'static) {
        let action: Action = (label, Arc::new(act));
        self.message.set(Some(Message { text: message.to_owned(), action: Some(action), is_lasting: true }));
    }

    /// Removes a message about an earlier action.
    pub fn expire(self) {
        if self.message.read_untracked().as_ref().is_some_and(|message| !message.is_lasting) {
            self.clear();
        }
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
        // A page can tell that downloads are blocked only if its frame is fully sandboxed. In any other frame the
        // download may fail silently, so the contents are offered as well.
        let title = if browser::is_sandboxed() || file.download().is_err() {
            "Downloads are blocked here"
        } else {
            "If no file arrived"
        };
        if browser::is_framed() {
            self.blocked.set(Some((title.to_owned(), file)));
        }
    }

    /// Downloads a blob under the name of `file`. The bytes are copied into the page's memory only in a frame, where
    /// they may have to be shown, or if the direct download fails.
    pub async fn download_large(self, file: File, bytes: web_sys::Blob) {
        let directly = || export::download(web_sys::Url::create_object_url_with_blob(&bytes)?, &file.name);
        if (browser::is_framed() || directly().is_err())
            && let Ok(buffer) = JsFuture::from(bytes.array_buffer()).await
        {
            self.download(File { bytes: js_sys::Uint8Array::new(&buffer).to_vec(), ..file });
        }
    }

    pub fn render(self) -> impl IntoView {
        let messages = NodeRef::<html::Div>::new();
        Effect::new(move || {
            let is_needed = self.message.read().is_some() && browser::is_framed();
            if is_needed && let Some(messages) = messages.get() {
                place_in_viewport(messages.into(), || ());
            }
        });
        let dialog = move |blocked: Option<(String, File)>| {
            let Some((title, file)) = blocked else { return ().into_any() };
            view! { <Dialog title on_close=move || self.blocked.set(None)>{manual_copy(file)}</Dialog> }.into_any()
        };
        view! {
            <div class="messages" class:in-flow=browser::is_framed() role="status" node_ref=messages>
                {move || self.message.get().map(|message| self.notice(message))}
            </div>
            {switch(move || self.blocked.get(), dialog)}
        }
    }

    fn notice(self, message: Message) -> impl IntoView {
        let action = message.action.map(|(label, act)| {
            let press = move |_| {
                self.clear();
                act();
            };
            view! { <button on:click=press>{label}</button> }
        });
        view! {
            <div class="notice">
                <p>{message.text}</p>
                {action}
                <button on:click=move |_| self.clear()>"Dismiss"</button>
            </div>
        }
    }
}

/// Shows a file's contents so that the user can save or copy them manually.
fn manual_copy(file: File) -> AnyView {
    if file.ending == "png" {
        let address = file.url().ok();
        return view! { <p>"Right-click or hold the picture to save it."</p><img src=address alt=file.name /> }
            .into_any();
    }
    let Ok(text) = String::from_utf8(file.bytes) else {
        let advice = "This kind of file cannot be shown as text. Use CSV, or open Basestock in its own tab.";
        return view! { <p>{advice}</p> }.into_any();
    };
    view! {
        <label for="to-select">"Select this text and copy it."</label>
        <textarea
            id="to-select"
            readonly
            rows="6"
            prop:value=text.trim_start_matches('\u{feff}').to_owned()
            on:focus:target=|event| event.target().select()
        />
    }
    .into_any()
}
