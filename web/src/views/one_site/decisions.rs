//! The questions that follow the answer: today's order, another level, another supplier.

use basestock_scenario::report::Level;
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use crate::form::Form;
use crate::form::keys::{ON, switch_key};
use crate::format::{Period, amount, counted, digits, percent, share, units, whole};
use crate::inputs::{Declared, Problem};
use crate::widgets::{DataTable, Fold, opens_with};

#[component]
pub fn OrderToday(jobs: Jobs) -> impl IntoView {
    let advice = |solved: Solved| {
        let Some(order) = solved.report.order else {
            return view! { <p>"Enter today's stock to see the order."</p> }.into_any();
        };
        let (position, level) = (digits(order.inventory_position, 12), whole(solved.report.optimal.base_stock));
        let quantity = if order.quantity == 0 { "nothing".to_owned() } else { counted(&whole(order.quantity), "unit") };
        view! {
            <p class="finding">"Order "<output aria-label="Order quantity">{quantity}</output>" today."</p>
            <p>"On hand plus on order, less what you owe, is "{position}". The level is "{level}"."</p>
        }
        .into_any()
    };
    view! {
        <Fold id="order" holds="stock" title="How much do I order today?" is_open=opens_with(&["stock.on_hand", "stock.on_order", "stock.owed"])>
            <div class="beside">
                <div><Declared key="stock" /></div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(advice)}</div>
            </div>
        </Fold>
    }
}

#[component]
pub fn WhatIf(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let comparison = |solved: Solved| {
        let (best, tried) = (solved.report.optimal, solved.report.what_if);
        let finding = tried.map(|tried| {
            let level = whole(tried.base_stock);
            let sentence = match (tried.cost - best.cost, tried.excess_percent) {
                _ if tried.base_stock == best.base_stock => format!("{level} is the best level."),
                _ if !solved.has_cost_goal() && tried.base_stock < best.base_stock => {
                    format!("Keeping {level} misses the target.")
                }
                (extra, excess) => {
                    let excess_is_noise = excess == Some(0.0);
                    let excess = excess.map(|excess| format!(" ({})", percent(excess))).unwrap_or_default();
                    format!(
                        "Keeping {level} costs {} more a {}{excess}.",
                        amount(if excess_is_noise { 0.0 } else { extra }),
                        solved.period
                    )
                }
            };
            view! { <p class="finding">{sentence}</p> }
        });
        let levels = [("What if", tried), ("Best", Some(best)), ("Normal formula", Some(solved.report.normal_formula))];
        (finding, side_by_side("Levels compared", solved.period, &levels))
    };
    view! {
        <Fold id="what-if" holds="base_stock" title="What if I keep a different level?" is_open=opens_with(&["base_stock"])>
            <div class="beside">
                <div>
                    <Declared key="base_stock" />
                    <button class="quiet" disabled=move || form.text("base_stock").is_empty() on:click=move |_| form.set("base_stock", "")>
                        "Back to the best level"
                    </button>
                </div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(comparison)}</div>
            </div>
        </Fold>
    }
}

#[component]
pub fn SecondSupplier(jobs: Jobs) -> impl IntoView {
    let (form, is_open) = (Form::current(), RwSignal::new(false));
    let is_compared = Memo::new(move |_| !form.text(&switch_key("second_supply")).is_empty());
    Effect::new(move || is_open.set(is_compared.get()));
    let compare = move |&open: &bool, _: Option<&bool>, _| {
        if open != is_compared.get_untracked() {
            form.set(&switch_key("second_supply"), if open { ON } else { "" });
        }
    };
    Effect::watch(move || is_open.get(), compare, false);

    let comparison = |Solved { report, period, .. }: Solved| {
        let saving = report.second_supply?;
        let (per_period, per_unit) = (amount(saving.per_period.abs()), amount(saving.per_unit.abs()));
        let sentence = match saving.per_period {
            gain if gain.abs() <= 1e-9 * report.optimal.cost => {
                "It costs the same, so it is worth no higher price.".to_owned()
            }
            0.0.. => format!("It saves {per_period} a {period}, so it is worth up to {per_unit} more per unit bought."),
            _ => format!(
                "It costs {per_period} more a {period}, so it must be at least {per_unit} cheaper per unit bought."
            ),
        };
        let levels = [("Your supplier", Some(report.optimal)), ("Second supplier", Some(saving.optimal))];
        Some(view! {
            <p class="finding">{sentence}</p>
            {side_by_side("Suppliers compared", period, &levels)}
            <p class="hint">"Each supplier is taken alone, at its own best level."</p>
        })
    };
    view! {
        <Fold id="second-supplier" title="Compare a second supplier" is_open>
            <div class="beside">
                <div>
                    <Declared key="second_supply" />
                    <Problem key="second_supply" label="The second supplier" />
                </div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(comparison)}</div>
            </div>
        </Fold>
    }
}

fn side_by_side(name: &'static str, period: Period, levels: &[(&str, Option<Level>)]) -> impl IntoView + use<> {
    let row = |name: &str, cell: fn(Level) -> String| {
        [name.to_owned()].into_iter().chain(levels.iter().filter_map(|level| level.1).map(cell)).collect::<Vec<_>>()
    };
    let rows = vec![
        row("Level", |level| whole(level.base_stock)),
        row(&format!("Cost per {period}"), |level| amount(level.cost)),
        row("…for holding", |level| amount(level.holding_cost)),
        row("…for backorders", |level| amount(level.backorder_cost)),
        row("Service level", |level| share(level.service_level)),
        row("Fill rate", |level| share(level.fill_rate)),
        row("Units on hand", |level| units(level.on_hand)),
        row("Units owed", |level| units(level.backorders)),
    ];
    let names = levels.iter().filter(|level| level.1.is_some()).map(|level| level.0);
    let columns = ["Figure"].into_iter().chain(names).map(str::to_owned).collect();
    view! { <DataTable name columns rows /> }
}
