//! The members as a table that can be typed in, pasted into, and copied out.

use std::sync::Arc;

use basestock_import::read_number;
use leptos::ev::{ClipboardEvent, KeyboardEvent};
use leptos::{html, prelude::*};

use super::columns::{BEST_LEVEL, Column, columns, fix_demand_type};
use super::editor::{most, remove};
use super::jobs::Network;
use super::listed::listed;
use super::paste::{OldRows, new_member_like, paste};
use crate::browser::DECIMAL_MARK;
use crate::form::examples;
use crate::format::{rounded, whole};
use crate::widgets::{Fold, Notices, TableTools, numbered};
use crate::{browser, embed};

/// The rows on screen at a time.
const PAGE: usize = 25;

pub fn table(network: Network) -> AnyView {
    let labels = network.shape.labels();
    // Build the printed table from the last solved scenario, so that typing in a long table does not render it again.
    let printed = move || network.report.map(|scenario, _| listed(scenario));
    view! {
        <Fold id="table" title=labels.table class="card fold members" is_open=RwSignal::new(true)>{sheet(network)}</Fold>
        <div class="print-only">{printed}</div>
    }
    .into_any()
}

fn sheet(network: Network) -> AnyView {
    let Network { form, shape, count, selected, .. } = network;
    let labels = shape.labels();
    let notices = Notices::current();
    let wanted_page = RwSignal::new(0);
    Effect::new(move || wanted_page.set(selected.get() / PAGE));
    let first = Memo::new(move |_| PAGE * wanted_page.get().min(count.get().saturating_sub(1) / PAGE));
    let shown = Signal::derive(move || (count.get() - first.get()).min(PAGE));
    let is_fixed = embed::locks_within(shape.list());
    let add = move |_| {
        let mut entries = form.entries(shape.list());
        entries.push(new_member_like(entries.last()));
        form.set_entries(shape.list(), &entries);
        wanted_page.set(entries.len());
    };
    let text_box = NodeRef::<html::Textarea>::new();
    let replace = move |_| {
        if let Some(text_box) = text_box.get() {
            apply_paste(network, notices, &text_box.value(), None);
        }
    };
    let headings = move || columns(shape).iter().map(|column| column.heading);
    let pages = move || {
        let turn = move |to: usize| wanted_page.set(to / PAGE);
        view! {
            <button disabled=move || first.get() == 0 on:click=move |_| turn(first.get() - 1)>"Previous"</button>
            <span>{move || format!("{} to {} of {}", first.get() + 1, first.get() + shown.get(), count.get())}</span>
            <button disabled={move || first.get() + PAGE >= count.get()} on:click=move |_| turn(first.get() + PAGE)>
                "Next"
            </button>
        }
    };
    view! {
        <div class="scroll">
            <table class="sheet">
                <caption class="unseen">{labels.table}</caption>
                <thead>
                    <tr>
                        {headings().map(|heading| view! { <th scope="col">{heading}</th> }).collect_view()}
                        <th scope="col" class="explanation">{BEST_LEVEL}</th>
                        <td></td>
                    </tr>
                </thead>
                <tbody>{numbered(shown, Arc::new(move |place| row(network, Signal::derive(move || first.get() + place))))}</tbody>
            </table>
        </div>
        <div class="controls">
            <button disabled={move || is_fixed || count.get() >= most(shape)} on:click=add>"Add a "{labels.member}</button>
            <span class="controls" hidden={move || count.get() <= PAGE}>{pages()}</span>
            <TableTools name=labels.table rows=Callback::new(move |()| exported(network)) />
        </div>
        <p class="hint">
            "Costs and demand are per "{move || form.period().0}", and times in "{move || form.period().0}"s. "
            "Paste cells from a spreadsheet into any cell. With names under a row of headings, they replace the table. \
             A heading may give a unit, such as “Lead time (days)”."
        </p>
        <div hidden=is_fixed>
            <Fold title="Paste a whole table" class="fold further">
                <div class="group">
                    <textarea
                        rows="4"
                        node_ref=text_box
                        aria-label="Rows from a spreadsheet"
                        placeholder={headings().collect::<Vec<_>>().join("; ")}
                    ></textarea>
                    <div class="controls"><button on:click=replace>"Replace the "{labels.member}"s"</button></div>
                </div>
            </Fold>
        </div>
    }
    .into_any()
}

fn row(network: Network, member: Signal<usize>) -> AnyView {
    let cells = columns(network.shape).iter().enumerate().map(|(index, column)| cell(network, member, index, column));
    view! {
        <tr class:chosen=move || network.selected.get() == member.get()>
            {cells.collect_view()}
            <td class="best explanation" class:stale=network.is_stale()>
                {move || network.best(member.get(), |best| whole(best.base_stock))}
            </td>
            <td>
                <button
                    class="remove"
                    aria-label=move || format!("Remove {}", network.name(member.get()))
                    disabled=move || network.count.get() == 1 || embed::locks_within(network.shape.list())
                    on:click=move |_| remove(network, member.get())
                >"×"</button>
            </td>
        </tr>
    }
    .into_any()
}

fn cell(network: Network, member: Signal<usize>, index: usize, column: &'static Column) -> AnyView {
    let Network { form, shape, .. } = network;
    let notices = Notices::current();
    let key = move || shape.key(member.get(), column.key);
    let text = Memo::new(move |_| text_of(network, member.get(), column));
    let on_input = move |text: String| {
        let member = member.get_untracked();
        let old = form.entries(shape.list()).swap_remove(member);
        let mut entry = old.clone();
        column.set(&mut entry, &text);
        fix_demand_type(&mut entry);
        entry.retain(|name, text| name != column.key && old.get(name) != Some(text));
        if !entry.is_empty() {
            form.set_all(entry.iter().map(|(name, text)| (shape.key(member, name), text.as_str())));
        }
        form.set(&shape.key(member, column.key), &text);
    };
    let on_paste = move |event: ClipboardEvent| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if text.trim_end().contains(['\t', '\n']) && !embed::locks_within(shape.list()) {
            event.prevent_default();
            apply_paste(network, notices, &text, Some((member.get_untracked(), index)));
        }
    };
    let move_focus = move |event: KeyboardEvent| {
        let next = match event.key().as_str() {
            "ArrowUp" => member.get_untracked().wrapping_sub(1),
            "ArrowDown" | "Enter" => member.get_untracked() + 1,
            _ => return,
        };
        event.prevent_default();
        browser::focus(&format!("cell-{next}-{index}"));
    };
    // Typing in a cell that does not apply changes the type of demand, supply or goal, so any lock within that part
    // locks the cell.
    let is_locked = move || {
        let part = shape.key(member.get(), column.key.split('.').next().unwrap_or_default());
        embed::is_locked(&key()) || text.read().is_none() && embed::locks_within(&part)
    };
    view! {
        <td>
            <input
                type="text"
                data-input
                autocomplete="off"
                id=move || format!("cell-{}-{index}", member.get())
                aria-label=move || format!("{}: {}", network.name(member.get()), column.heading)
                aria-invalid=move || text.read().as_ref().and(form.problem(&key())).map(|_| "true")
                placeholder=move || placeholder_text(network, member.get(), column)
                disabled=is_locked
                prop:value=move || text.get().unwrap_or_default()
                on:input:target=move |event| on_input(event.target().value())
                on:paste=on_paste
                on:keydown=move_focus
            />
        </td>
    }
    .into_any()
}

/// A cell's text, or `None` if the store or part does not have this input.
fn text_of(network: Network, member: usize, column: &Column) -> Option<String> {
    let text = |name: &str| network.form.text(&network.shape.key(member, name)).to_string();
    column.applies(&text).then(|| text(column.key))
}

/// The placeholder of a blank cell.
fn placeholder_text(network: Network, member: usize, column: &Column) -> String {
    let Network { form, shape, .. } = network;
    match column.key {
        "name" => network.name(member),
        _ if text_of(network, member, column).is_some() => String::new(),
        "demand.sd" if &*form.text(&shape.key(member, "demand.type")) == "poisson" => "auto".to_owned(),
        "demand.mean" | "demand.sd" | "supply.reliability" | "supply.lead_time" => "in editor".to_owned(),
        _ => String::new(),
    }
}

fn apply_paste(network: Network, notices: Notices, text: &str, at: Option<(usize, usize)>) {
    let Network { form, shape, .. } = network;
    let is_example = untrack(|| examples::of(form.view.get()).any(|example| form.shows(example)));
    let old = OldRows { entries: &form.entries(shape.list()), is_example };
    match paste(shape, untrack(|| form.period()), old, text, at) {
        Ok(pasted) => {
            form.set_entries(shape.list(), &pasted.entries);
            notices.say(pasted.message);
        }
        Err(message) => notices.say(message),
    }
}

/// The table's rows for export, starting with the headings.
fn exported(network: Network) -> Vec<Vec<String>> {
    let all = columns(network.shape);
    let mut rows = vec![all.iter().map(|column| column.heading).chain([BEST_LEVEL]).map(str::to_owned).collect()];
    for member in 0..network.count.get() {
        let mut cells: Vec<_> =
            all.iter().map(|column| as_figure(text_of(network, member, column).unwrap_or_default())).collect();
        cells[0] = network.name(member);
        cells.push(network.best(member, |best| best.base_stock.to_string()));
        rows.push(cells);
    }
    if embed::hides_figures() {
        for row in &mut rows {
            row.pop();
        }
    }
    rows
}

/// Rewrites a typed number with a decimal point and without grouping, as the export expects. Other text is unchanged.
fn as_figure(text: String) -> String {
    match read_number(&text, *DECIMAL_MARK) {
        Some(number) if number.is_percent => format!("{}%", rounded(100.0 * number.value, 12)),
        Some(number) => number.value.to_string(),
        None => text,
    }
}
