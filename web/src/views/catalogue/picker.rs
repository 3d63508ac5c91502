//! Takes the user's files: dropped, picked or pasted.

use basestock_import::{MAX_FILE_BYTES, Period, TimeUnit};
use basestock_planning::{Choices, Slot};
use leptos::ev::{ClipboardEvent, DragEvent};
use leptos::{prelude::*, task::spawn_local};

use super::jobs::Jobs;
use super::menu::{menu, options};
use super::{reading, stored};
use crate::embed;
use crate::form::{Files, Form};
use crate::format::counted;
use crate::storage::Persistence;
use crate::widgets::Notices;

/// The slots in the order in which the page lists them.
pub const IN_ORDER: [Slot; 5] = [Slot::Sales, Slot::InStock, Slot::Values, Slot::Stock, Slot::Deliveries];
const PERIODS: [(Period, &str); 3] = [(Period::Day, "Day"), (Period::Week, "Week"), (Period::Month, "Month")];
const DELIVERY_UNITS: [(TimeUnit, &str); 4] = [
    (TimeUnit::Day, "Days"),
    (TimeUnit::WorkingDay, "Working days"),
    (TimeUnit::Week, "Weeks"),
    (TimeUnit::Month, "Months"),
];
const COST_UNITS: [(TimeUnit, &str); 4] =
    [(TimeUnit::Day, "Day"), (TimeUnit::Week, "Week"), (TimeUnit::Month, "Month"), (TimeUnit::Year, "Year")];

fn contents_of(slot: Slot) -> &'static str {
    match slot {
        Slot::Sales => "CSV or a workbook: an item a row or a column, order lines, or stock movements.",
        Slot::Values => "Optional: price, costs, target, lead time, supplier, level, stock.",
        Slot::Deliveries => "Optional: order and receipt dates, or delivered and missed.",
        Slot::InStock => "Optional: yes or no for each item and period, so that a stock-out is no zero.",
        Slot::Stock => "For today's orders: on hand and on order, if the item values lack them.",
    }
}

pub fn files(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="group" hidden=embed::is_locked("items")>
            <h2>"Your files"</h2>
            {IN_ORDER.map(|slot| zone(jobs, slot))}
            {move || summing(jobs.files)}
            {move || units(jobs)}
            {stored::controls()}
        </div>
    }
}

/// Asks by which period the sales are summed, if they are a table.
fn summing(files: Files) -> Option<AnyView> {
    let chosen = files.source(Slot::Sales).filter(|sales| !sales.is_saved)?.options.period;
    let pick = move |period| files.change_options(Slot::Sales, |options| options.period = period);
    Some(menu("Sum by the", "sales-period".to_owned(), options("File's own period", PERIODS), chosen, false, pick))
}

/// Asks for the units of time that the files do not state.
fn units(jobs: Jobs) -> impl IntoView {
    let files = jobs.files;
    let Choices { delivery_unit, cost_unit, .. } = files.setup.read().choices;
    let times = || {
        let pick = move |unit| files.change_choices(|choices| choices.delivery_unit = unit);
        let units = options("Choose…", DELIVERY_UNITS);
        menu("The file's times are in", "delivery_unit".to_owned(), units, delivery_unit, delivery_unit.is_none(), pick)
    };
    let costs = || {
        let pick = move |unit| files.change_choices(|choices| choices.cost_unit = unit);
        menu("The file's costs are per", "cost_unit".to_owned(), options("Period", COST_UNITS), cost_unit, false, pick)
    };
    let has_times = jobs.reading.map(|_, read| read.has_delivery_times_without_unit).unwrap_or(false);
    let has_costs = jobs.reading.map(|_, read| read.has_costs_without_unit).unwrap_or(false);
    [has_times.then(times), has_costs.then(costs)]
}

/// Returns a function that fills the slot, as one step for Undo.
fn slot_filler(slot: Slot) -> impl Fn(&dyn Fn(Files)) + Copy {
    let form = Form::current();
    let persistence = Persistence::current();
    move |attach| {
        persistence.step(|| {
            if slot == Slot::Sales && !embed::locks_within("goal") {
                form.set_goal_for_new_sales();
            }
            attach(form.files);
            form.keep_linked_catalogue();
            form.detach_catalogue();
            if slot == Slot::Sales && !embed::is_locked("forecast") {
                form.forecast_new_sales();
            }
        });
    }
}

fn zone(jobs: Jobs, slot: Slot) -> impl IntoView {
    let name = Memo::new(move |_| jobs.files.name(slot));
    let is_filled = move || !name.read().is_empty();
    let about = move || {
        let read = jobs.reading.map(|_, reading| reading.file(slot).cloned()).flatten();
        let Some(read) = read.filter(|_| is_filled()) else {
            return (if is_filled() { "" } else { contents_of(slot) }).to_owned();
        };
        match (read.open_question, read.notices.len()) {
            (Some(_), _) => "It could not be read as it is.".to_owned(),
            (None, 0) => read.summary.to_string(),
            (None, notes) => format!("{} Its card has {}.", read.summary, counted(&notes.to_string(), "note")),
        }
    };
    let fill = slot_filler(slot);
    let title = slot.title();
    let take = file_receiver(slot);
    let dropped = take_drop(slot);
    let is_over = RwSignal::new(false);
    let pick = move |input: web_sys::HtmlInputElement| {
        take(input.files());
        // So that the same file can be picked again.
        input.set_value("");
    };
    let read = move |text: String| {
        if !text.trim().is_empty() {
            fill(&|files| files.attach_text(slot, &text.as_str().into()));
        }
    };
    // The text is kept out of the box, which would take long to lay out a large sheet.
    let paste = move |event: ClipboardEvent| {
        event.prevent_default();
        read(event.clipboard_data().and_then(|data| data.get_data("text").ok()).unwrap_or_default());
    };
    let typed = move |area: web_sys::HtmlTextAreaElement| {
        read(area.value());
        area.set_value("");
    };
    let drop = move |event| {
        is_over.set(false);
        dropped(event);
    };
    view! {
        <div
            class="zone"
            class:first={slot == Slot::Sales}
            class:over=is_over
            on:dragover=move |_| is_over.set(true)
            on:dragleave=move |_| is_over.set(false)
            on:drop=drop
        >
            <b>{title}</b>
            <button class="quiet" hidden=move || !is_filled() on:click=move |_| reading::go_to(slot)>{name}</button>
            <p class="hint">{about}</p>
            <label class="pick">
                "Choose or drop a file"
                <input
                    type="file"
                    class="unseen"
                    aria-label=format!("{title}: choose or drop a file")
                    on:change:target=move |event| pick(event.target())
                />
            </label>
            <textarea
                rows="1"
                placeholder="or paste cells"
                aria-label=format!("{title}: paste cells")
                on:paste=paste
                on:change:target=move |event| typed(event.target())
            />
        </div>
    }
}

/// Without this the browser would leave the page to show the file.
pub fn allow_drop(event: DragEvent) {
    if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

pub fn take_drop(slot: Slot) -> impl Fn(DragEvent) + Copy {
    let take = file_receiver(slot);
    move |event| {
        if let Some(list) = event.data_transfer().and_then(|data| data.files()).filter(|list| list.length() > 0) {
            event.prevent_default();
            event.stop_propagation();
            take(Some(list));
        }
    }
}

fn file_receiver(slot: Slot) -> impl Fn(Option<web_sys::FileList>) + Copy {
    let fill = slot_filler(slot);
    let persistence = Persistence::current();
    let notices = Notices::current();
    move |list| {
        let Some(list) = list.filter(|_| !embed::is_locked("items")) else { return };
        match list.get(0) {
            Some(_) if list.length() > 1 => {
                notices.say("Drop one file at a time, each in its own place under “Your files”.")
            }
            Some(file) if file.size() > MAX_FILE_BYTES as f64 => {
                notices.say(format!(
                    "“{}” is over the limit of 200 MB. Split it, or leave out columns that are not needed.",
                    file.name()
                ));
            }
            Some(file) if file.name().ends_with(".json") => spawn_local(persistence.open_file(file)),
            Some(file) => {
                notices.clear();
                fill(&|files| files.attach(slot, Some(&file), &file.name()));
            }
            None => {}
        }
    }
}
