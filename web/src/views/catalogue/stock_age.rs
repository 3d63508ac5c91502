//! Warns where today's orders come from an earlier day's stock, as they do on a return.

use basestock_catalogue::{EARLIER_PLAN, Reading, Slot};
use basestock_import::Role;
use leptos::prelude::*;
use serde_json::Value;

use super::jobs::Jobs;
use crate::format::{counted, whole};

const DAY_MS: f64 = 86_400_000.0;
/// From one morning to the next.
const OLD_MS: f64 = 0.75 * DAY_MS;

pub fn warning(jobs: Jobs) -> impl IntoView {
    move || {
        jobs.summary.map(|_, summary| summary.totals.order)??;
        let sources = jobs.files.sources.get();
        // Until the files are read, the likeliest of them is taken to hold the stock.
        let holds_stock = |slot: &Slot| jobs.reading.map(|_, reading| has_stock(reading, *slot)) != Some(false);
        let mut filled =
            [Slot::Stock, Slot::Values, Slot::Sales].into_iter().filter(|slot| !sources[slot.key()].is_null());
        let slot = filled.find(holds_stock)?;
        let name = sources[slot.key()]["name"].as_str().filter(|name| !name.is_empty())?;
        let when = when_chosen(&sources, slot)?;
        let sentence = format!("The stock is from “{name}”, which you chose {when}. Give today's before you order.");
        Some(view! { <p class="warning">{sentence}</p> })
    }
}

fn has_stock(reading: &Reading, slot: Slot) -> bool {
    let preview = reading.files[slot as usize].as_ref().and_then(|file| file.preview.as_ref());
    preview.is_some_and(|preview| preview.columns.iter().any(|column| column.role == Role::OnHand))
}

/// Nothing if the file is fresh.
fn when_chosen(sources: &Value, slot: Slot) -> Option<String> {
    let chosen = sources[slot.key()]["time"].as_f64()?;
    let age = js_sys::Date::now() - chosen;
    if age >= OLD_MS {
        return Some(counted(&whole((age / DAY_MS).round() as u64), "day") + " ago");
    }
    let earlier = &sources[EARLIER_PLAN];
    let is_left_behind = earlier["replaced"][Slot::Sales.key()] == true && Some(chosen) < earlier["time"].as_f64();
    is_left_behind.then(|| "before these sales".to_owned())
}
