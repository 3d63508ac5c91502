//! Small parts that every view uses.

mod formula;
mod status;

use leptos::prelude::*;

pub use self::formula::formula;
pub use self::status::{Status, Working};

/// Detail that folds away, and costs nothing while it is folded.
#[component]
pub fn Fold(
    title: &'static str,
    #[prop(default = "card fold")] class: &'static str,
    #[prop(default = RwSignal::new(false))] is_open: RwSignal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let is_shown = Memo::new(move |_| is_open.get());
    view! {
        <details class=class prop:open=is_shown on:toggle:target=move |event| is_open.set(event.target().open())>
            <summary>{title}</summary>
            {move || is_shown.get().then(|| children())}
        </details>
    }
}

/// The first cell of each row is its heading.
#[component]
pub fn DataTable(#[prop(into)] name: String, columns: Vec<String>, rows: Vec<Vec<String>>) -> impl IntoView {
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        view! { <tr><th scope="row">{cells.next()}</th>{cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> }
    };
    view! {
        <div class="scroll" tabindex="0">
            <table>
                <caption class="unseen">{name}</caption>
                <thead><tr>{columns.into_iter().map(|name| view! { <th scope="col">{name}</th> }).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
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
