//! The questions that follow the answer: today's order, another level, another supplier.

use basestock_scenario::report::Level;
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use crate::form::Form;
use crate::form::keys::{ON, switch_key};
use crate::format::{amount, counted, digits, percent, share, units, whole};
use crate::inputs::{Declared, Problem};
use crate::panels::by_hand_difference;
use crate::widgets::{DataTable, Fold, opens_with};

#[component]
pub fn OrderToday(jobs: Jobs) -> impl IntoView {
    let is_open = opens_with(&["stock.on_hand", "stock.on_order", "stock.owed"]);
    view! {
        <Fold id="order" holds="stock" title="How much do I order today?" is_open>
            <div class="beside">
                <div><Declared key="stock" /></div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(todays_order)}</div>
            </div>
        </Fold>
    }
}

fn todays_order(Solved { report, .. }: Solved) -> AnyView {
    let Some(order) = report.order else {
        return view! { <p>"Enter today's stock to see the order."</p> }.into_any();
    };
    let position = digits(order.inventory_position, 12);
    let level = whole(report.optimal.base_stock);
    let quantity = if order.quantity == 0 { "nothing".to_owned() } else { counted(&whole(order.quantity), "unit") };
    view! {
        <p class="finding">"Order "<output aria-label="Order quantity">{quantity}</output>" today."</p>
        <p>"On hand plus on order, less what you owe, is "{position}". The level is "{level}"."</p>
    }
    .into_any()
}

#[component]
pub fn WhatIf(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let is_open = opens_with(&["base_stock"]);
    let is_blank = move || form.text("base_stock").is_empty();
    let clear = move |_| form.set("base_stock", "");
    view! {
        <Fold id="what-if" holds="base_stock" title="What if I keep a different level?" is_open>
            <div class="beside">
                <div>
                    <Declared key="base_stock" />
                    <button class="quiet" disabled=is_blank on:click=clear>"Back to the best level"</button>
                </div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(levels_compared)}</div>
            </div>
        </Fold>
    }
}

fn levels_compared(solved: Solved) -> impl IntoView + use<> {
    let report = solved.report;
    let mut levels = Vec::new();
    levels.extend(report.what_if.map(|tried| ("What if", tried)));
    levels.push(("Best", report.optimal));
    levels.push(("Normal formula", report.normal_formula));
    let by_hand = report.normal_formula_by_hand.filter(|level| level.base_stock != report.normal_formula.base_stock);
    levels.extend(by_hand.map(|level| ("By hand", level)));
    let difference = by_hand_difference(&report.normal_steps_by_hand, report.normal_formula.base_stock, report.demand);
    let missing = levels.iter().filter(|&&(_, level)| solved.misses_goal(level));
    let missing: Vec<&str> = missing.map(|&(name, _)| name).collect();
    let shortfall = (!missing.is_empty()).then(|| format!("Short of the target: {}.", missing.join(", ")));
    view! {
        {report.what_if.map(|tried| view! { <p class="finding">{what_if_finding(solved, tried)}</p> })}
        {side_by_side("Levels compared", solved, &levels)}
        <p class="hint">{shortfall}</p>
        <p class="hint">{difference}</p>
    }
}

fn what_if_finding(solved: Solved, tried: Level) -> String {
    let best = solved.report.optimal;
    let level = whole(tried.base_stock);
    if tried.base_stock == best.base_stock {
        return format!("{level} is the best level.");
    }
    if !solved.has_cost_goal() && tried.base_stock < best.base_stock {
        return format!("Keeping {level} misses the target.");
    }
    let is_tie = tried.excess_percent == Some(0.0);
    let extra = amount(if is_tie { 0.0 } else { tried.cost - best.cost });
    let in_percent = tried.excess_percent.map(|excess| format!(" ({})", percent(excess))).unwrap_or_default();
    format!("Keeping {level} costs {extra} more a {}{in_percent}.", solved.period)
}

#[component]
pub fn SecondSupplier(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    // The panel is the input's switch: each follows the other.
    let is_open = RwSignal::new(false);
    let is_compared = Memo::new(move |_| !form.text(&switch_key("second_supply")).is_empty());
    Effect::new(move || is_open.set(is_compared.get()));
    let follow_panel = move |&open: &bool, _: Option<&bool>, _| {
        if open != is_compared.get_untracked() {
            form.set(&switch_key("second_supply"), if open { ON } else { "" });
        }
    };
    Effect::watch(move || is_open.get(), follow_panel, false);
    view! {
        <Fold id="second-supplier" title="Compare a second supplier" is_open>
            <div class="beside">
                <div>
                    <Declared key="second_supply" />
                    <Problem key="second_supply" label="The second supplier" />
                </div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(suppliers_compared)}</div>
            </div>
        </Fold>
    }
}

fn suppliers_compared(solved: Solved) -> Option<impl IntoView + use<>> {
    let Solved { report, period, .. } = solved;
    let saving = report.second_supply?;
    let per_period = amount(saving.per_period.abs());
    let per_unit = amount(saving.per_unit.abs());
    let sentence = if saving.per_period.abs() <= 1e-9 * report.optimal.cost {
        "It costs the same, so it is worth no higher price.".to_owned()
    } else if saving.per_period > 0.0 {
        format!("It saves {per_period} a {period}, so it is worth up to {per_unit} more per unit bought.")
    } else {
        format!("It costs {per_period} more a {period}, so it must be at least {per_unit} cheaper per unit bought.")
    };
    let levels = [("Your supplier", report.optimal), ("Second supplier", saving.optimal)];
    Some(view! {
        <p class="finding">{sentence}</p>
        {side_by_side("Suppliers compared", solved, &levels)}
        <p class="hint">"Each supplier is taken alone, at its own best level."</p>
    })
}

/// One column for each named level.
fn side_by_side(name: &'static str, solved: Solved, levels: &[(&str, Level)]) -> impl IntoView + use<> {
    let row = |name: &str, cell: fn(&Level) -> String| {
        let mut cells = vec![name.to_owned()];
        cells.extend(levels.iter().map(|(_, level)| cell(level)));
        cells
    };
    let mut rows = vec![
        row("Level", |level| whole(level.base_stock)),
        row(&format!("Cost per {}", solved.period), |level| amount(level.cost)),
        row("…for holding", |level| amount(level.holding_cost)),
        row("…for backorders", |level| amount(level.backorder_cost)),
        row("Service level", |level| share(level.service_level)),
    ];
    if solved.has_cycles() {
        rows.push(row("Cycle service", |level| share(level.cycle_service_level)));
    }
    rows.push(row("Fill rate", |level| share(level.fill_rate)));
    rows.push(row("Units on hand", |level| units(level.on_hand)));
    rows.push(row("Units owed", |level| units(level.backorders)));
    let mut columns = vec!["Figure".to_owned()];
    columns.extend(levels.iter().map(|&(name, _)| name.to_owned()));
    view! { <DataTable name columns rows /> }
}
