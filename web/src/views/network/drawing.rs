//! The diagram of the network. The stores or parts are tiles that act as radio buttons, so that they take only one stop
//! of the Tab key.

use std::sync::Arc;

use leptos::prelude::*;

use super::jobs::Network;
use super::shape::Shape;
use crate::browser;
use crate::format::{amount, share, units, whole};
use crate::inputs::wording::link_summary;
use crate::widgets::numbered;

/// With more tiles than this, each shows only a name and a level.
const MAX_DETAILED_TILES: usize = 12;

pub fn drawing(network: Network) -> AnyView {
    let Network { form, shape, count, .. } = network;
    let labels = shape.labels();
    let of_hub = move || {
        network.report.map(|_, report| {
            let hub = report.optimal.hub()?;
            Some(view! { <b>{whole(hub.base_stock)}</b><small>{units(hub.on_hand)}" on hand, costs "{amount(hub.cost)}</small> })
        })
    };
    let reliability = move || link_summary(form, &shape.hub_key("supply"));
    let edit_link = move |_| {
        let inputs =
            ["supply.reliability", "supply.failure_probability", "supply.periods[0]"].map(|name| shape.hub_key(name));
        if let Some(key) = inputs.iter().find(|key| untrack(|| form.uses(key))) {
            browser::focus(key);
        }
    };
    let link = view! {
        <button class="link" class:weak=move || reliability() != "100%" on:click=edit_link>
            <span class="unseen">{labels.hub_link}": "</span>
            <small>{reliability}</small>
            <svg viewBox="0 0 56 10" aria-hidden="true"><path d="M56 5H6" /><path class="head" d="M0 5l8-4.5v9z" /></svg>
        </button>
    };
    let hub = view! {
        <button class="stage" on:click=move |_| browser::focus(&shape.hub_key("holding_cost"))>
            <span>{labels.hub_title}</span>
            <span class:stale=network.is_stale()>{of_hub}</span>
        </button>
    };
    let end = view! { <span class="end">{labels.end}</span> };
    let tiles = view! {
        <div
            class="tiles"
            class:dense={move || count.get() > MAX_DETAILED_TILES}
            class:stale=network.is_stale()
            style=move || format!("--tiles: {}", count.get())
            role="radiogroup"
            aria-label=format!("The {} to edit", labels.member)
        >
            {numbered(count.into(), Arc::new(move |member| tile(network, member)))}
        </div>
    };
    // Goods flow from right to left, as in the diagram of a chain.
    let plain = view! { <i class="joint"></i> };
    let parts = match shape {
        Shape::Stores => [tiles.into_any(), plain.into_any(), hub.into_any(), link.into_any(), end.into_any()],
        Shape::Assembly => [end.into_any(), plain.into_any(), hub.into_any(), link.into_any(), tiles.into_any()],
    };
    view! { <div class="chain network" class:many={move || count.get() > MAX_DETAILED_TILES}>{parts}</div> }.into_any()
}

fn tile(network: Network, member: usize) -> AnyView {
    let Network { form, shape, .. } = network;
    let name = Memo::new(move |_| network.name(member));
    let link = Memo::new(move |_| link_summary(form, &shape.key(member, "supply")));
    let detail = move || match shape {
        Shape::Stores => network.best(member, |store| format!("fills {}", share(store.fill_rate))),
        Shape::Assembly if network.report.map(|_, report| report.optimal.waits_for_parts_by_design()) == Some(true) => {
            network.best(member, |part| format!("{} on hand", units(part.on_hand)))
        }
        Shape::Assembly => network.best(member, |part| format!("holds up {}", share(part.holds_up))),
    };
    view! {
        <label
            class="tile"
            class:weak=move || *link.read() != "100%"
            class:invalid=move || network.invalid_members.read().contains(&member)
            title=name
        >
            <input
                type="radio"
                name="member"
                prop:checked=move || network.selected.get() == member
                on:click=move |_| {
                    network.select.set(member);
                    network.is_editing.set(true);
                }
            />
            <span>{name}</span>
            <b>{move || network.best(member, |best| whole(best.base_stock))}</b>
            <small class="detail">{detail}</small>
            <small class="reliability">"link: "{link}</small>
        </label>
    }
    .into_any()
}
