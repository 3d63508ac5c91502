//! Undo and Redo.

use leptos::prelude::*;

use crate::keeping::Undo;

const BACK_ARROW: &str = "M6 2.5 2.5 6 6 9.5M3 6h7a3.7 3.7 0 0 1 0 7.4H7";
const FORWARD_ARROW: &str = "M10 2.5 13.5 6 10 9.5M13 6H6a3.7 3.7 0 0 0 0 7.4h3";

#[component]
pub fn UndoButtons() -> impl IntoView {
    let undo = Undo::current();
    view! {
        <button
            class="icon"
            aria-label="Undo"
            title="Undo (Ctrl+Z)"
            disabled=move || !undo.can_undo()
            on:click=move |_| undo.undo()
        >
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d=BACK_ARROW /></svg>
        </button>
        <button
            class="icon"
            aria-label="Redo"
            title="Redo (Ctrl+Shift+Z)"
            disabled=move || !undo.can_redo()
            on:click=move |_| undo.redo()
        >
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d=FORWARD_ARROW /></svg>
        </button>
    }
}
