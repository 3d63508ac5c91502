//! Small parts that every view uses.

mod dialog;
mod flow;
mod formula;
pub mod formula_numbers;
mod notices;
mod status;
mod table;
mod viewport;

use leptos::prelude::*;

pub use self::dialog::{Dialog, close_dialog};
pub use self::flow::{When, numbered, switch};
pub use self::formula::formula;
pub use self::notices::Notices;
pub use self::status::{JobProgress, Status};
pub use self::table::{DataTable, TableTools};
use crate::embed;
use crate::form::Form;

/// A collapsible panel. Its contents are rendered only while it is open.
#[component]
pub fn Fold(
    /// The panel's name in the `show` parameter of an embedded page.
    #[prop(optional)]
    id: Option<&'static str>,
    title: &'static str,
    /// The first segment of the keys of the inputs inside, so that an invalid input can be found while the panel is
    /// closed.
    #[prop(optional)]
    holds: Option<&'static str>,
    #[prop(default = "card fold")] class: &'static str,
    #[prop(default = RwSignal::new(false))] is_open: RwSignal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let is_shown = Memo::new(move |_| is_open.get());
    if id.is_some_and(|id| !embed::offer(id, title.into())) {
        return None;
    }
    Some(view! {
        <details
            class=class
            data-holds=holds
            prop:open=is_shown
            on:toggle:target=move |event| is_open.set(event.target().open())
        >
            <summary>{title}</summary>
            <When is=is_shown>{children()}</When>
        </details>
    })
}

/// The open state of a panel that opens when any of these inputs is filled in, for example by a link or a drag.
pub fn opens_with(keys: &'static [&'static str]) -> RwSignal<bool> {
    let form = Form::current();
    opens_when(move || keys.iter().any(|key| !form.text(key).is_empty()))
}

pub fn opens_when(is_used: impl Fn() -> bool + Send + Sync + 'static) -> RwSignal<bool> {
    let is_open = RwSignal::new(false);
    let is_used = Memo::new(move |_| is_used());
    Effect::new(move || {
        if is_used.get() {
            is_open.set(true);
        }
    });
    is_open
}

/// One entry of a `<dl class="figures">`.
pub fn figure(name: impl Into<String>, value: String, note: impl Into<String>) -> AnyView {
    view! { <div><dt>{name.into()}</dt><dd>{value}</dd><dd class="hint">{note.into()}</dd></div> }.into_any()
}

pub fn warnings(sentences: &[String]) -> impl IntoView + use<> {
    sentences.iter().map(|sentence| view! { <p class="warning">{sentence.clone()}</p> }).collect_view()
}

pub fn texts<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(str::to_owned).into()
}
