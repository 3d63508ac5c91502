//! A dialog that is open for as long as it exists.

use leptos::{html, prelude::*};

use super::viewport::place_in_viewport;
use crate::browser;

/// In an iframe the dialog is not modal, and opens in the part of the frame that is visible in the host's window.
#[component]
pub fn Dialog(#[prop(into)] title: String, #[prop(into)] on_close: Callback<()>, children: Children) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || {
        let Some(dialog) = dialog.get() else { return };
        if browser::is_framed() {
            place_in_viewport(dialog.clone().into(), move || dialog.show());
        } else {
            _ = dialog.show_modal();
        }
    });
    let close = move || {
        if let Some(dialog) = dialog.get_untracked() {
            dialog.close();
        }
    };
    let close_on_escape = move |event: leptos::ev::KeyboardEvent| {
        if event.key() == "Escape" {
            close();
        }
    };
    view! {
        <dialog node_ref=dialog aria-label=title.clone() on:close=move |_| on_close.run(()) on:keydown=close_on_escape>
            <div class="stack">
                <div class="dialog-title">
                    <h2>{title.clone()}</h2>
                    <button on:click=move |_| close()>"Close"</button>
                </div>
                {children()}
            </div>
        </dialog>
    }
}

/// Closes the dialog that holds an element which matches the selector. Closing it as the user would gives the focus back
/// to where it was.
pub fn close_dialog(selector: &str) {
    if let Ok(Some(dialog)) = document().query_selector(&format!("dialog:has({selector})")) {
        wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlDialogElement>(dialog).close();
    }
}
