//! Lets an instructor choose what an embedded copy shows and locks, and gives its code.

use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;

use crate::embed::Parts;
use crate::form::Form;
use crate::keeping::link;
use crate::widgets::Dialog;
use crate::{browser, view::View};

/// Goes after the frame on a page that allows scripts.
const RESIZER: &str = r#"<script>
  addEventListener("message", ({ source, data }) => {
    const frame = [...document.querySelectorAll("iframe")].find((frame) => frame.contentWindow === source);
    if (frame && data?.subject === "lti.frameResize") frame.height = data.height;
  });
</script>"#;

/// Each choice's value and label, and whether it is ticked.
type Choices = Vec<(String, String, RwSignal<bool>)>;

#[component]
pub fn EmbedDialog(#[prop(into)] on_close: Callback<()>) -> impl IntoView {
    let (form, Parts(parts)) = (Form::current(), expect_context());
    let parts: Choices = parts
        .get_value()
        .into_iter()
        .map(|(id, title)| (id.to_owned(), title.get_untracked(), RwSignal::new(true)))
        .collect();
    let locks: Choices = lockable(form.view.get_untracked())
        .into_iter()
        .map(|(key, label)| (key, label, RwSignal::new(false)))
        .collect();
    let fields = (checklist("Show", &parts), checklist("Lock", &locks));
    let address = Memo::<Option<String>>::new(move |_| {
        let ticked = |choices: &Choices| {
            choices.iter().filter(|choice| choice.2.get()).map(|choice| choice.0.clone()).collect::<Vec<_>>()
        };
        let (shown, locked) = (ticked(&parts), ticked(&locks));
        let show = if shown.len() == parts.len() { String::new() } else { format!("&show={}", shown.join(",")) };
        let lock = if locked.is_empty() {
            String::new()
        } else {
            format!("&lock={}", locked.join(",").replace('[', "%5B").replace(']', "%5D"))
        };
        link::address(&format!("?embed{show}{lock}"), &*form.scenario.get()?)
    });
    let address = move || address.get().unwrap_or_default();
    let code = move || {
        let (source, view) = (address().replace('&', "&amp;").replace('"', "%22"), form.view.get().name());
        format!(
            "<iframe src=\"{source}\" title=\"Basestock: {view}\" width=\"100%\" height=\"900\" style=\"border: 0\" allow=\"clipboard-write\"></iframe>\n{RESIZER}"
        )
    };
    let copied = RwSignal::new("");
    let copy = move |_| {
        let code = code();
        spawn_local(async move {
            _ = copied.try_set(if browser::copy(&code).await { "Copied." } else { "Select the code and copy it." })
        });
    };
    view! {
        <Dialog title="Embed this calculator" on_close>
            <div class="checklists">{fields}</div>
            <label for="embed-code">"Code for your page"</label>
            <textarea id="embed-code" readonly rows="4" prop:value=code />
            <div class="controls"><button on:click=copy>"Copy the code"</button><span role="status">{copied}</span></div>
            <p class="hint">
                "The script fits the frame to its contents. Canvas does that by itself, and the frame works without it."
                {browser::is_local_file().then_some(" This copy is a file on your computer: put it on a web server, and use that address in the code.")}
            </p>
            <h3>"Preview"</h3>
            // A new frame each time, since a change of address would add to the browser's history.
            {move || view! { <iframe class="embed-preview" title="Preview of the embedded calculator" src=address() /> }}
        </Dialog>
    }
}

fn checklist(legend: &'static str, choices: &Choices) -> impl IntoView + use<> {
    let choice = |(_, label, is_ticked): &(String, String, RwSignal<bool>)| {
        view! { <label class="tick"><input type="checkbox" bind:checked=*is_ticked />{label.clone()}</label> }
    };
    view! { <fieldset><legend>{legend}</legend>{choices.iter().map(choice).collect_view()}</fieldset> }
}

/// Whole groups, then each number on screen.
fn lockable(view: View) -> Vec<(String, String)> {
    let groups = view.input_groups().iter().map(|&(path, label)| (path.to_owned(), label.to_owned()));
    let labels = document().query_selector_all(".lockable .field:has(> input[type=text]) > label").ok();
    let labels = labels.iter().flat_map(|labels| (0..labels.length()).filter_map(|index| labels.get(index)));
    let fields = labels.filter_map(|label| {
        let (label, name) = (label.dyn_ref::<web_sys::Element>()?, label.text_content()?);
        // A chain's editor has the same labels for every stage.
        let stage = label.closest(".editor .group").ok()?.and_then(|group| group.first_element_child()?.text_content());
        Some((label.get_attribute("for")?, stage.map_or(name.clone(), |stage| format!("{stage}: {name}"))))
    });
    groups.chain(fields).collect()
}
