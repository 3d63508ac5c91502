//! The two choices that change which lines count, and so stay in sight: their kinds or statuses, and their locations.

use basestock_import::{Layout, Locations, Movement, Preview, Role};
use basestock_planning::Slot;
use leptos::prelude::*;

use crate::form::Files;
use crate::format::{counted, decimals, whole};

pub fn movements(files: Files, slot: Slot, preview: &Preview, is_asked: bool) -> Option<impl IntoView + use<>> {
    if preview.movements.is_empty() {
        return None;
    }
    let demand = preview.movements.iter().filter(|movement| movement.is_demand);
    let found: Vec<String> = demand.map(|movement| movement.kind.clone()).collect();
    // The user's latest ticks may be ahead of the reading.
    let ticked = files.options(slot).movements.unwrap_or(found);
    let ticks = preview.movements.iter().map(|movement| tick(files, slot, movement, ticked.clone())).collect_view();
    let can_confirm = is_asked && !ticked.is_empty();
    let confirm = move |_| files.change_options(slot, |options| options.movements = Some(ticked.clone()));
    Some(view! {
        <fieldset class="movements" class:asked=is_asked>
            <legend>{if slot == Slot::OpenOrders { "Statuses that are still open" } else { "Movements that are demand" }}</legend>
            <div class="ticks">{ticks}</div>
            <button hidden=!can_confirm on:click=confirm>"Use the ticked ones"</button>
        </fieldset>
    })
}

fn tick(files: Files, slot: Slot, movement: &Movement, ticked: Vec<String>) -> impl IntoView + use<> {
    let kind = movement.kind.clone();
    let is_ticked = ticked.contains(&kind);
    let size = format!("({}, {} units)", counted(&whole(movement.lines as u64), "line"), decimals(movement.units, 0));
    let change = move |is_now_ticked: bool| {
        let mut kinds = ticked.clone();
        kinds.retain(|other| *other != kind);
        if is_now_ticked {
            kinds.push(kind.clone());
        }
        files.change_options(slot, |options| options.movements = Some(kinds));
    };
    view! {
        <label class="tick">
            <input
                type="checkbox"
                prop:checked=is_ticked
                on:change:target=move |event| change(event.target().checked())
            />
            <span>{movement.kind.clone()}" "<small>{size}</small></span>
        </label>
    }
}

/// The locations in a grid are always planned separately, so only order lines have this switch.
pub fn locations(files: Files, preview: &Preview) -> Option<impl IntoView + use<>> {
    let has_locations = preview.columns.iter().any(|column| column.role == Role::Location);
    if !has_locations || preview.layout != Some(Layout::OrderLines) {
        return None;
    }
    let chosen = files.options(Slot::Sales).locations;
    let segment = |&choice: &Locations| {
        let label = match choice {
            Locations::Apart => "Apart",
            Locations::Together => "Together",
        };
        let pick = move |_| files.change_options(Slot::Sales, |options| options.locations = Some(choice));
        let is_chosen = chosen == Some(choice);
        view! { <label><input type="radio" name="locations" prop:checked=is_chosen on:change=pick />{label}</label> }
    };
    let segments = Locations::ALL.iter().map(segment).collect_view();
    let is_apart = chosen == Some(Locations::Apart);
    let hint = if is_apart { "Each location gets its own level." } else { "One stock serves all locations." };
    Some(view! {
        <div class="switch">
            <span id="locations-label">"Locations"</span>
            <div class="segments" role="radiogroup" aria-labelledby="locations-label">{segments}</div>
            <p class="hint">{hint}</p>
        </div>
    })
}
