//! The frame around the views.

use leptos::prelude::*;

use super::actions::{Actions, TooLong};
use crate::chart::Palette;
use crate::form::Form;
use crate::keeping::{Keeper, link};
use crate::panels::ViewLink;
use crate::view::View;
use crate::widgets::{Notices, switch};
use crate::{browser, embed, views};

#[component]
pub fn App() -> impl IntoView {
    let form = Form::provide();
    let notices = Notices::provide();
    Palette::provide();
    embed::provide();
    Keeper::provide(form, notices);
    let shown = Memo::new(move |_| form.view.get());
    Effect::new(move || document().set_title(&format!("{} · Basestock", shown.get().name())));
    view! {
        {(!embed::is_on()).then(|| view! {
            <header class="top">
                <h1>"Basestock"</h1>
                <nav aria-label="Views">{View::ALL.map(|to| view! { <ViewLink to>{to.name()}</ViewLink> })}</nav>
                <Actions />
            </header>
        })}
        <main class:embedded=embed::is_on()>
            {embed::is_on().then(|| view! { <h1 class="unseen">"Basestock"</h1> })}
            {notices.render()}
            <TooLong />
            {switch(move || shown.get(), views::render)}
        </main>
        {if embed::is_on() { embedded_footer(form).into_any() } else { footer().into_any() }}
    }
}

fn footer() -> impl IntoView {
    view! {
        <footer>
            "Everything is computed in your browser, and nothing is sent anywhere. After W. Wangwatcharakul, "
            <cite>"Modeling Inventory Systems with Imperfect Supply"</cite>" (2009). "
            {(!browser::is_single_file()).then(|| view! { <a href="basestock.html" download>"Download Basestock as one file, to use offline"</a> })}
        </footer>
    }
}

fn embedded_footer(form: Form) -> impl IntoView {
    let address = move || link::address("", &*form.scenario.get()?);
    (!browser::is_sandboxed())
        .then(|| view! { <footer class="embedded"><a href=address target="_blank">"Open in Basestock"</a></footer> })
}
