//! Warns if today's orders are based on an earlier day's stock or open orders, as they are when the user comes back to stored files.

use basestock_import::Role;
use basestock_planning::{Reading, Slot, Sources};
use leptos::prelude::*;

use super::jobs::Jobs;
use crate::format::{counted, whole};

const DAY_MS: f64 = 86_400_000.0;
/// Stock counts as out of date after this time, which is short enough to cover one morning to the next.
const OLD_MS: f64 = 0.75 * DAY_MS;

pub fn warning(jobs: Jobs) -> impl IntoView {
    let of_open_orders = move || {
        jobs.summary.map(|_, summary| summary.totals.order)??;
        let sources = jobs.files.setup.get().sources;
        let name = sources.name(Slot::OpenOrders)?;
        let when = when_chosen(&sources, Slot::OpenOrders)?;
        let sentence = format!(
            "The open orders are from “{name}”, which you chose {when}. Give today's, or what has arrived since will count twice."
        );
        Some(view! { <p class="warning">{sentence}</p> })
    };
    let of_stock = move || {
        jobs.summary.map(|_, summary| summary.totals.order)??;
        let sources = jobs.files.setup.get().sources;
        // Until the files are read, the likeliest of them is taken to hold the stock.
        let holds_stock = |slot: &Slot| jobs.reading.map(|_, reading| has_stock(reading, *slot)) != Some(false);
        let mut filled = [Slot::Stock, Slot::Values, Slot::Sales].into_iter().filter(|&slot| sources[slot].is_some());
        let slot = filled.find(holds_stock)?;
        let name = sources.name(slot)?;
        let when = when_chosen(&sources, slot)?;
        let sentence = format!("The stock is from “{name}”, which you chose {when}. Give today's before you order.");
        Some(view! { <p class="warning">{sentence}</p> })
    };
    (of_stock, of_open_orders)
}

fn has_stock(reading: &Reading, slot: Slot) -> bool {
    let preview = reading.file(slot).and_then(|file| file.preview.as_ref());
    preview.is_some_and(|preview| {
        preview.columns.iter().any(|column| matches!(column.role, Role::OnHand | Role::Available))
    })
}

/// Says when the file was chosen. Returns `None` if it is up to date.
fn when_chosen(sources: &Sources, slot: Slot) -> Option<String> {
    let chosen = sources[slot].as_ref()?.time?;
    let age = js_sys::Date::now() - chosen;
    if age >= OLD_MS {
        return Some(counted(&whole((age / DAY_MS).round() as u64), "day") + " ago");
    }
    let earlier = sources.earlier_plan.as_ref()?;
    (earlier.has_replaced(Slot::Sales) && chosen < earlier.time).then(|| "before these sales".to_owned())
}
