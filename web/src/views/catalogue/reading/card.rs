//! A file's card: what it holds, how it is read, and any question that it leaves open.

use basestock_planning::{FileReading, Notice, Slot};
use leptos::prelude::*;

use super::cells::cells;
use super::choices::{locations, movements};
use super::fields::fields;
use super::options::{meanings, options};
use super::side_effects::RolesBefore;
use crate::browser;
use crate::form::Files;
use crate::storage::Persistence;
use crate::views::catalogue::jobs::Jobs;
use crate::views::catalogue::menu::{Options, list};
use crate::views::catalogue::notices::{notes, sentences};
use crate::widgets::{Fold, warnings};

/// The options whose menus are folded away with the file's first lines.
const FOLDED_OPTIONS: [&str; 8] =
    ["columns", "sheet", "layout", "header_line", "date_order", "decimal_mark", "encoding", "file"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The card is on the confirmation screen, and lists the fields and the doubts.
    Confirm,
    InUse,
}

pub fn card(jobs: Jobs, slot: Slot, purpose: Purpose) -> impl IntoView {
    let files = jobs.files;
    let persistence = Persistence::current();
    let is_open = RwSignal::new(false);
    let name = Memo::new(move |_| files.name(slot));
    let is_shown =
        Memo::new(move |_| !name.read().is_empty() && (purpose == Purpose::Confirm || !files.has_new_files()));
    let read = Memo::new(move |_| {
        let id = files.source(slot).filter(|source| source.previous.is_none())?.id;
        jobs.reading.map(|_, reading| reading.file(slot).cloned())?.filter(|read| read.id == id)
    });
    let question = Memo::new(move |_| Some(read.read().as_ref()?.question.as_ref()?.option.clone()));
    let preview = Memo::new(move |_| read.read().as_ref()?.preview.clone());
    Effect::new(move || {
        let Some(option) = question.get() else { return };
        if FOLDED_OPTIONS.contains(&option.as_str()) {
            is_open.set(true);
        }
        // The card may be far from what raised the question. Someone who is already in a card keeps their place.
        if purpose == Purpose::InUse
            && document().query_selector(".reading :focus").is_ok_and(|focused| focused.is_none())
        {
            request_animation_frame(move || go_to(slot));
        }
    });

    let before = RolesBefore::new(files, slot);
    let asked = move || question.get().unwrap_or_default();
    let choices = move || {
        let read = read.get()?;
        let preview = read.preview.as_ref()?;
        let places = (slot == Slot::Sales).then(|| locations(files, preview));
        Some((meanings(files, slot, &read, &asked()), movements(files, slot, preview, asked() == "movements"), places))
    };
    let controls = move || {
        let preview = preview.get()?;
        Some((options(files, slot, &preview, &asked()), cells(files, slot, &preview, asked() == "columns", before)))
    };
    let remove = move |_| persistence.step(|| files.change(|setup| setup.remove(slot)));
    let is_removable = move || slot != Slot::Sales || files.setup.read().new_file(slot).is_some();
    let content = move || {
        view! {
            <section class="card stack reading" id=id_of(slot) tabindex="-1" aria-label=slot.title()>
                <div class="bar">
                    <h2>{slot.title()}": "{name}</h2>
                    <span class="controls">
                        {move || kind_menu(files, slot)}
                        <button hidden=move || !is_removable() on:click=remove>"Remove"</button>
                    </span>
                </div>
                {move || read.get().map(|read| findings(files, slot, &read, purpose))}
                {choices}
                {move || read.get().filter(|_| purpose == Purpose::Confirm).and_then(|read| fields(files, slot, &read, before))}
                {move || read.get().map(|read| remarks(files, slot, &read, purpose))}
                <div hidden=move || preview.read().is_none()>
                    <Fold title="Check or change how it is read" class="twin" is_open>{controls}</Fold>
                </div>
                <div role="status">
                    {move || before.side_effects(preview.read().as_ref()?).map(|words| view! { <p class="warning">{words}</p> })}
                </div>
            </section>
        }
    };
    move || is_shown.get().then(content)
}

pub fn go_to(slot: Slot) {
    browser::focus(&id_of(slot));
}

fn id_of(slot: Slot) -> String {
    format!("reading-{}", slot as u8)
}

fn kind_menu(files: Files, slot: Slot) -> Option<AnyView> {
    let name = files.source(slot).filter(|source| !source.is_saved)?.name;
    let kinds: Options<Slot> = Slot::IN_PAGE_ORDER.map(|kind| (Some(kind), kind.title().to_owned())).into();
    let pick = move |kind: Option<Slot>| {
        let kind = kind.unwrap_or(slot);
        files.change(|setup| setup.move_file(slot, kind));
        request_animation_frame(move || go_to(kind));
    };
    Some(list(format!("{name} holds"), format!("kind-{}", slot as u8), kinds, Some(slot), pick))
}

/// Any question and the doubts about the file as a whole, and then its totals.
fn findings(files: Files, slot: Slot, read: &FileReading, purpose: Purpose) -> impl IntoView + use<> {
    let question = read.question.as_ref().map(|question| question.notice.to_string());
    let mut doubts = sentences(&read.changes);
    if files.setup.read().new_file(slot).is_some_and(|new| new.is_kind_doubtful) {
        doubts.insert(
            0,
            format!(
                "Its columns leave open what it holds. It is taken as {}: change that above if it is wrong.",
                slot.title().to_lowercase()
            ),
        );
    }
    if purpose == Purpose::Confirm {
        doubts.extend(read.doubts.iter().filter(|doubt| doubt.column.is_none()).map(|doubt| doubt.message.clone()));
    }
    let summary = Some(read.summary.to_string()).filter(|summary| Some(summary) != question.as_ref());
    let totals = Notice::paragraph(&read.totals);
    view! {
        {question.map(|question| view! { <p class="question" role="alert">{question}</p> })}
        {warnings(&doubts)}
        {summary.map(|summary| view! { <p>{summary}</p> })}
        {(!totals.is_empty()).then(|| view! { <p class="totals">{totals}</p> })}
    }
}

fn remarks(files: Files, slot: Slot, read: &FileReading, purpose: Purpose) -> impl IntoView + use<> {
    let mut remarks = sentences(&read.notices);
    if purpose == Purpose::Confirm {
        remarks.retain(|remark| !read.doubts.iter().any(|doubt| doubt.message.starts_with(remark)));
    }
    if let Some(preview) =
        read.preview.as_ref().filter(|preview| preview.sheets.len() > 1 && files.options(slot).sheet.is_some())
    {
        remarks.insert(
            0,
            format!(
                "Of the workbook's {} sheets, this is “{}”.",
                preview.sheets.len(),
                preview.sheet.as_deref().unwrap_or("")
            ),
        );
    }
    if matches!(read.summary, Notice::SalesRead { period: None, .. }) {
        remarks.push("The file does not show how long a period is. Check “Count time by the”.".to_owned());
    }
    notes(&remarks)
}
