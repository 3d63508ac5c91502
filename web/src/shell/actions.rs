//! Share, Embed, Save and Open.

use std::sync::Arc;

use basestock_planning::ExportFormat;
use basestock_scenario::{Scenario, text};
use leptos::{html, prelude::*, task::spawn_local};

use super::embed_dialog::EmbedDialog;
use super::undo_buttons::UndoButtons;
use crate::browser;
use crate::export::File;
use crate::form::Form;
use crate::storage::{Persistence, link};
use crate::widgets::{Notices, When};

const NO_LINK_TO_A_FILE: &str = "This Basestock is a file on your computer, so a link to it would not open for anyone \
                                 else. Press Save, and send the saved file instead.";

#[component]
pub fn Actions() -> impl IntoView {
    let form = Form::current();
    let notices = Notices::current();
    let persistence = Persistence::current();
    let picker = NodeRef::<html::Input>::new();
    let is_embedding = RwSignal::new(false);
    let share = move |_| {
        if browser::is_local_file() {
            notices.say(NO_LINK_TO_A_FILE);
        } else if let Some(address) = linkable(form, notices) {
            notices.copy("A link to this scenario", address);
        }
    };
    let pick = move |_| {
        if let Some(picker) = picker.get() {
            picker.click();
        }
    };
    let open = move |input: web_sys::HtmlInputElement| {
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            spawn_local(persistence.open_file(file));
        }
        // Clear the input, so that choosing the same file again fires another change event.
        input.set_value("");
    };
    view! {
        <div class="actions">
            <UndoButtons />
            <button on:click=share>"Share"</button>
            <button on:click=move |_| is_embedding.set(linkable(form, notices).is_some())>"Embed"</button>
            <button on:click=move |_| save(form, notices)>"Save"</button>
            <button on:click=pick>"Open"</button>
            <input
                type="file"
                hidden
                accept=".json,application/json"
                aria-label="Scenario file"
                node_ref=picker
                on:change:target=move |event| open(event.target())
            />
        </div>
        <When is=is_embedding><EmbedDialog on_close=move || is_embedding.set(false) /></When>
    }
}

/// Returns the scenario if it is valid, and otherwise tells the user to fix the input.
fn valid(form: Form, notices: Notices) -> Option<Arc<Scenario>> {
    let scenario = form.scenario.get_untracked().filter(|_| form.refusal.read_untracked().is_none());
    if scenario.is_none() {
        notices.say("Fix the marked input first.");
    }
    scenario
}

fn linkable(form: Form, notices: Notices) -> Option<String> {
    let address = link::address("", &*valid(form, notices)?);
    if address.is_none() {
        let message = "This scenario is too long for a link, so it can be neither shared as one nor embedded.";
        notices.offer(message, "Save it as a file", move || save(form, notices));
    }
    address
}

fn save(form: Form, notices: Notices) {
    let Some(scenario) = valid(form, notices) else { return };
    let is_only_in_worker = scenario.catalogue().is_ok_and(|all| all.items.is_empty());
    let has_files = scenario.catalogue().is_ok() && untrack(|| form.files.own_setup()).is_some();
    if has_files {
        form.files.export.set(Some(ExportFormat::Items));
    } else if is_only_in_worker {
        form.files.export.set(Some(ExportFormat::Scenario));
    } else {
        notices.download(File::text(form.view.get_untracked().name(), "json", text::indented(&scenario)));
    }
}
