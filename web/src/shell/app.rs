//! The page's header, navigation and footer, around the current view.

use leptos::prelude::*;

use super::actions::Actions;
use super::given::LockedInputs;
use super::pinned_answer;
use crate::chart::{Palette, RedrawThrottle};
use crate::embed::Hidden;
use crate::form::Form;
use crate::panels::ViewLink;
use crate::storage::{Persistence, Undo, link};
use crate::view::View;
use crate::widgets::{Notices, switch};
use crate::{browser, embed, views};

#[component]
pub fn App() -> impl IntoView {
    let form = Form::provide();
    let notices = Notices::provide();
    Palette::provide();
    RedrawThrottle::provide();
    embed::provide();
    Persistence::provide(form, notices);
    Undo::provide(form, notices);
    pinned_answer::follow_scrolling();
    let shown = Memo::new(move |_| form.view.get());
    Effect::new(move || document().set_title(&format!("{} · Basestock", shown.get().name())));
    let sections = View::ALL.into_iter().filter(|&view| view.section() == view);
    let links =
        (!embed::is_on()).then(|| sections.map(|to| view! { <ViewLink to>{to.name()}</ViewLink> }).collect_view());
    view! {
        {(!embed::is_on()).then(|| view! {
            <header class="top">
                <h1>"Basestock"</h1>
                <nav aria-label="Views">{links}</nav>
                <Actions />
                <p class="purpose narrow-only">"How much stock to keep when deliveries can fail"</p>
            </header>
        })}
        <main
            class:embedded=embed::is_on()
            class:no-summary=embed::hides_figures()
            class:no-inputs=embed::hides(Hidden::Inputs)
            class:folded=embed::is_folded()
        >
            {embed::is_on().then(|| view! { <h1 class="unseen">"Basestock"</h1> })}
            {notices.render()}
            <LockedInputs />
            {switch(move || shown.get(), views::render)}
        </main>
        {if embed::is_on() { embedded_footer(form).into_any() } else { footer().into_any() }}
    }
}

fn footer() -> impl IntoView {
    let download = || view! { <a href="basestock.html" download>"Download Basestock as one file, to use offline"</a> };
    view! {
        <footer>
            "Everything is computed in your browser, and nothing is sent anywhere. After W. Wangwatcharakul, "
            <cite>"Modeling Inventory Systems with Imperfect Supply"</cite>" (2009). "
            {(!browser::is_single_file()).then(download)}
        </footer>
    }
}

fn embedded_footer(form: Form) -> impl IntoView {
    let address = move || link::address("", &*form.scenario.get()?);
    // An exercise has no link to the full calculator, which would reveal the answer.
    let has_link = !browser::is_sandboxed() && !embed::hides(Hidden::Answer);
    has_link
        .then(|| view! { <footer class="embedded"><a href=address target="_blank">"Open in Basestock"</a></footer> })
}
