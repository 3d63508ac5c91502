//! Share, Embed, Save and Open.

use std::sync::Arc;

use basestock_import::MAX_FILE_BYTES;
use basestock_scenario::Scenario;
use js_sys::JsString;
use leptos::{html, prelude::*, task::spawn_local};
use wasm_bindgen_futures::JsFuture;

use super::{Keeper, link, text};
use crate::embed::EmbedDialog;
use crate::export::File;
use crate::views::View;
use crate::widgets::When;

/// A larger catalogue is read by the worker, so that the page does not freeze.
const LARGE_FILE_BYTES: f64 = 1e6;

#[component]
pub fn Actions() -> impl IntoView {
    let (keeper, picker, is_embedding) = (Keeper::current(), NodeRef::<html::Input>::new(), RwSignal::new(false));
    let share = move |_| {
        if let Some(address) = keeper.linkable() {
            keeper.notices.copy("A link to this scenario", address);
        }
    };
    let open = move |input: web_sys::HtmlInputElement| {
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            spawn_local(keeper.open_file(file));
        }
        // So that the same file can be picked again.
        input.set_value("");
    };
    view! {
        <div class="actions">
            <button on:click=share>"Share"</button>
            <button on:click=move |_| is_embedding.set(keeper.linkable().is_some())>"Embed"</button>
            <button on:click=move |_| keeper.save()>"Save"</button>
            <button on:click=move |_| _ = picker.get().inspect(|picker| picker.click())>"Open"</button>
            <input type="file" hidden accept=".json,application/json" aria-label="Scenario file" node_ref=picker on:change:target=move |event| open(event.target()) />
        </div>
        <When is=move || is_embedding.get()><EmbedDialog on_close=move || is_embedding.set(false) /></When>
    }
}

#[component]
pub fn TooLong() -> impl IntoView {
    let keeper = Keeper::current();
    view! {
        <When is=move || keeper.is_too_long.get()>
            <div class="notice">
                <p>"This scenario is too long for a link, so the address does not hold it."</p>
                <button on:click=move |_| keeper.save()>"Save it as a file"</button>
            </div>
        </When>
    }
}

impl Keeper {
    fn valid(self) -> Option<Arc<Scenario>> {
        let scenario = self.form.scenario.get_untracked().filter(|_| self.form.refusal.read_untracked().is_none());
        if scenario.is_none() {
            self.notices.say("Fix the marked input first.");
        }
        scenario
    }

    fn linkable(self) -> Option<String> {
        let address = link::address("", &*self.valid()?);
        if address.is_none() {
            self.notices.say("There is no link to share or embed. Save the scenario and send the file.");
        }
        address
    }

    fn save(self) {
        let Some(scenario) = self.valid() else { return };
        if scenario.catalogue().is_ok_and(|all| all.items.0.is_empty()) {
            self.form.files.export.set(Some("json"));
        } else {
            self.notices.download(File::text(self.form.view.get_untracked().name(), "json", text::indented(&scenario)));
        }
    }

    pub async fn open_file(self, file: web_sys::File) {
        let scenario = match file.size() as usize {
            ..=MAX_FILE_BYTES => match JsFuture::from(file.text()).await.map(JsString::from) {
                Ok(json) if file.size() > LARGE_FILE_BYTES && json.includes("\"catalogue\"", 0) => {
                    return self.step(|| {
                        self.form.go(View::Catalogue);
                        self.form.files.open_large(&file);
                    });
                }
                Ok(json) => text::read(&String::from(json)),
                Err(_) => Err("the browser could not read it.".to_owned()),
            },
            _ => Err("it is larger than the limit of 200 MB.".to_owned()),
        };
        let (opens, source) = (scenario.is_ok(), format!("“{}”", file.name()));
        let open = || self.open(&source, Some(scenario));
        if opens { self.step(open) } else { open() }
    }
}
