//! The frame around the views.

use leptos::{prelude::*, task::spawn_local};

use crate::chart::Palette;
use crate::form::Form;
use crate::views::{View, ViewLink};
use crate::{browser, link};

#[component]
pub fn App() -> impl IntoView {
    let form = Form::provide();
    Palette::provide();
    let notice = RwSignal::new(None);
    link::follow(form, notice);
    let shown = Memo::new(move |_| form.view.get());
    Effect::new(move || document().set_title(&format!("{} · Basestock", shown.get().name())));
    view! {
        <header class="top">
            <h1>"Basestock"</h1>
            <nav aria-label="Views">{View::ALL.map(|to| view! { <ViewLink to>{to.name()}</ViewLink> })}</nav>
            <div class="actions">
                <button on:click=move |_| spawn_local(share(form, notice))>"Share"</button>
            </div>
        </header>
        <main>
            <div role="status">
                {move || notice.get().map(|text| view! {
                    <div class="notice">
                        <p>{text}</p>
                        <button on:click=move |_| notice.set(None)>"Dismiss"</button>
                    </div>
                })}
            </div>
            {move || shown.get().render()}
        </main>
        <footer>
            "Everything is computed in your browser, and nothing is sent anywhere. After W. Wangwatcharakul, "
            <cite>"Modeling Inventory Systems with Imperfect Supply"</cite>" (2009)."
        </footer>
    }
}

async fn share(form: Form, notice: RwSignal<Option<String>>) {
    notice.set(Some(match form.scenario.get_untracked().map(|scenario| link::address(&scenario)) {
        None => "Fix the marked input first.".to_owned(),
        Some(None) => "This scenario is too long for a link.".to_owned(),
        Some(Some(address)) if browser::copy(&address).await => "A link to this scenario is on your clipboard.".into(),
        Some(Some(address)) => format!("Copy this link: {address}"),
    }));
}
