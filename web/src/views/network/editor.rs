//! The editor for the selected store or part. It includes the inputs that have no column in the table.

use basestock_scenario::schema::Alternatives;
use basestock_scenario::{Goal, Model};
use leptos::prelude::*;

use super::columns::{BEST_BACKUP_RULE, RULE};
use super::jobs::Network;
use super::report::Location;
use super::shape::Shape;
use crate::embed;
use crate::form::keys::{declaration, is_under, switch_key};
use crate::format::{share, signed, whole};
use crate::inputs::{Checkbox, Declared, DemandShape, Field, Segments, by_type, member_controls};
use crate::widgets::{Fold, When, opens_when, switch};

pub fn editor(network: Network) -> AnyView {
    let is_open = network.is_editing;
    let title = match network.shape {
        Shape::Stores => "Edit the chosen store",
        Shape::Assembly => "Edit the chosen part",
    };
    view! {
        <Fold title holds=network.shape.list() class="fold further chosen" is_open>
            {switch(move || network.selected.get(), move |member| inputs(network, member))}
        </Fold>
    }
    .into_any()
}

fn inputs(network: Network, member: usize) -> AnyView {
    let Network { form, shape, count, .. } = network;
    let key = move |name: &str| shape.key(member, name);
    let labels = shape.labels();
    let name = form.watch(key("name"));
    let is_fixed = embed::locks_within(shape.list());
    let (own, more) = match shape {
        Shape::Stores => (view! { <DemandShape path=key("demand") /> }.into_any(), goal(network, member)),
        Shape::Assembly => (view! { <Declared key=key("quantity") /> }.into_any(), backup(network, member)),
    };
    view! {
        <div class="editor">
            <div class="group">
                <h3>{move || network.name(member)}</h3>
                <div class="field">
                    <label for=key("name")>"Name"</label>
                    <input
                        type="text"
                        class="name"
                        data-input
                        id=key("name")
                        disabled=embed::is_locked(&key("name"))
                        prop:value=move || name.get().to_string()
                        on:input:target=move |event| form.set(&key("name"), &event.target().value())
                    />
                </div>
                {own}
                <Declared key=key("holding_cost") />
                <div class="controls">
                    <button disabled=move || is_fixed || count.get() == 1 on:click=move |_| remove(network, member)>
                        "Remove this "{labels.member}
                    </button>
                </div>
            </div>
            <div class="group">
                <h3>{labels.member_link}</h3>
                <Declared key=key("supply") />
                {for_all(network, member, "supply", "Give all the same link")}
            </div>
            <div class="group">{more}</div>
        </div>
    }
    .into_any()
}

fn goal(network: Network, member: usize) -> AnyView {
    let path = network.shape.key(member, "goal");
    let type_key = format!("{path}.type");
    // With an order in every period, review-period service equals the service level, so it is offered only if it is
    // already selected.
    let chosen = untrack(|| network.form.text(&type_key));
    let offered =
        Model::Distribution.goals().filter(|goal| goal.name != "cycle_service_level" || *goal.name == *chosen);
    let options = offered.map(|goal| (goal.name, goal.label)).collect();
    view! {
        <h3>"Goal"</h3>
        <Segments key=type_key label="What to aim for" options />
        {by_type(&path.clone(), Goal::VARIANTS, move |goal| member_controls(&path, goal.inputs))}
        {for_all(network, member, "goal", "Give all the same goal")}
    }
    .into_any()
}

fn backup(network: Network, member: usize) -> AnyView {
    let Network { form, shape, .. } = network;
    let key = move |name: &str| shape.key(member, name);
    let has_backup = Signal::derive(move || form.is_filled(&switch_key(&key("backup"))));
    let has_rule = move || RULE.iter().any(|name| form.is_filled(&key(name)));
    let is_open = opens_when(has_rule);
    view! {
        <h3>"Backup"</h3>
        <Checkbox key=switch_key(&key("backup")) label="It has a backup supplier" />
        <When is=has_backup>
            <p class="by-hand explanation" class:stale=network.is_stale()>{move || network.best(member, rule_in_words)}</p>
            <Declared key=key("backup") />
        </When>
        <When is=Signal::derive(move || has_backup.get() || has_rule())>
            <Fold title="Try a rule of your own" class="fold further" is_open>
                <div class="group">
                    {RULE.map(|name| view! { <Field key=key(name) hint=rule_hint(name) /> })}
                    <Checkbox key=key(BEST_BACKUP_RULE) />
                    <p class="hint">"Without this, a blank level means that the backup is never used."</p>
                </div>
            </Fold>
        </When>
    }
    .into_any()
}

fn rule_hint(name: &str) -> &'static str {
    match name {
        "backup_level" => "The backup tops stock up to this while the main supplier delivers.",
        "outage_level" => "The same once the main supplier has missed a delivery.",
        _ => "From the main supplier.",
    }
}

/// What to order from the backup. A level below 0 is a number of pieces that the line may be short of.
fn from_backup(level: i64) -> String {
    if level < 0 {
        format!("order from the backup whatever you are short of beyond {} pieces", signed(-level))
    } else {
        format!("order up to {} from the backup", signed(level))
    }
}

pub fn rule_in_words(part: &Location) -> String {
    let Some(backup_share) = part.backup_share else { return String::new() };
    let top_up = match (part.backup_level.map(from_backup), part.outage_level.map(from_backup)) {
        (None, None) => return "The backup is not worth its premium.".to_owned(),
        (None, Some(out)) => format!("While the main supplier is out, {out}."),
        (Some(up), None) => format!("While the main supplier delivers, {up}."),
        (Some(up), Some(out)) => format!("While the main supplier delivers, {up}. While it is out, {out}."),
    };
    let cap = part.largest_order.map(|most| format!(", at most {} at a time", whole(most))).unwrap_or_default();
    format!(
        "{top_up} Count only what is here or will come as soon. Then, counting all open orders, order up to {} from the \
         main supplier{cap}. The backup brings {} of the pieces.",
        whole(part.base_stock),
        share(backup_share)
    )
}

/// A button that copies this store's or part's inputs under the path `part` to all the others.
fn for_all(network: Network, member: usize, part: &'static str, label: &'static str) -> AnyView {
    let Network { form, shape, count, .. } = network;
    let copy = move |_| {
        let mut texts = form.entries(shape.list()).swap_remove(member);
        texts.retain(|name, _| is_under(name, part));
        let all = (0..count.get_untracked())
            .flat_map(|other| texts.iter().map(move |(name, text)| (shape.key(other, name), text.as_str())));
        form.set_all(all);
    };
    let is_off = move || embed::locks_within(shape.list()) || count.get() == 1;
    view! { <button class="quiet" disabled=is_off on:click=copy>{label}</button> }.into_any()
}

pub fn remove(network: Network, member: usize) {
    network.form.remove_entry(&[network.shape.list().to_owned()], member);
}

pub fn most(shape: Shape) -> usize {
    declaration(shape.list()).map_or(0, |list| list.max_entries)
}
