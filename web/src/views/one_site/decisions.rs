//! The questions that follow the answer: today's order, and another level.

use basestock_scenario::report::Level;
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use super::rule;
use super::stock::StockInputs;
use crate::form::Form;
use crate::format::{amount, capitalised, counted, digits, percent, share, signed, units, whole};
use crate::inputs::{Declared, ORDER_TERMS, OrderFor};
use crate::widgets::{DataTable, Fold, When, opens_with};

const OWN_RULE: &[&str] = &["base_stock", "reorder_point", "largest_order"];

#[component]
pub fn OrderToday(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let has_own_level = Signal::derive(move || form.is_filled("base_stock"));
    let is_open = opens_with(&["stock.on_hand", "stock.on_order", "stock.owed"]);
    view! {
        <Fold id="order" holds="stock" title="How much do I order today?" is_open>
            <div class="beside">
                <div>
                    <StockInputs />
                    <When is=has_own_level><OrderFor own="By my own levels" /></When>
                </div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(todays_order)}</div>
            </div>
        </Fold>
    }
}

fn todays_order(solved: Solved) -> AnyView {
    let Solved { scenario, report, .. } = solved;
    let Some(order) = report.order else {
        return view! { <p>"Enter today's stock to see the order."</p> }.into_any();
    };
    let position = digits(order.inventory_position, 12);
    let own = report.what_if.filter(|_| scenario.terms.orders_for_what_if());
    let level = own.unwrap_or(report.optimal);
    let whose = if own.is_some() { "Your" } else { "The" };
    let kind = if solved.has_order_terms() || level.span() > 1 { "rule" } else { "level" };
    let lacking = level.base_stock as f64 - order.inventory_position.floor();
    let rounding =
        (order.quantity as f64 > lacking.max(0.0)).then_some(" The order is raised to a size that is allowed.");
    let aim = format!("{whose} {kind} is {}.", rule::name(solved, level));
    let counted_stock =
        if solved.has_lost_sales() { "On hand plus on order" } else { "On hand plus on order, less what you owe," };
    let quantity = if order.quantity == 0 { "nothing".to_owned() } else { counted(&whole(order.quantity), "unit") };
    view! {
        <p class="finding">"Order "<output aria-label="Order quantity">{quantity}</output>" today."</p>
        <p>{counted_stock}" is "{position}". "{aim}{rounding}</p>
    }
    .into_any()
}

#[component]
pub fn WhatIf(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let is_open = opens_with(OWN_RULE);
    let is_blank = move || !OWN_RULE.iter().any(|key| form.is_filled(key));
    let clear = move |_| form.set_all(OWN_RULE.iter().map(|&key| (key.to_owned(), "")));
    // Once an input is shown it stays, so that it does not disappear while the user is clearing it.
    let shown_for = move |keys: Vec<&'static str>| {
        Memo::new(move |was: Option<&bool>| was == Some(&true) || keys.iter().any(|key| form.is_filled(key)))
    };
    let has_min = shown_for([ORDER_TERMS, &["reorder_point"]].concat());
    let has_cap = shown_for(vec!["lost_sales", "largest_order"]);
    view! {
        <Fold id="what-if" holds="base_stock" title="What if I keep a different level?" is_open>
            <div class="beside">
                <div>
                    <Declared key="base_stock" />
                    <When is=has_min><Declared key="reorder_point" /></When>
                    <When is=has_cap><Declared key="largest_order" /></When>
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
    levels
        .extend(report.capped.filter(|capped| capped.cost < report.optimal.cost).map(|capped| ("With a cap", capped)));
    levels.push(("Normal formula", report.normal_formula));
    let by_hand = report.normal_formula_by_hand.filter(|level| level.base_stock != report.normal_formula.base_stock);
    levels.extend(by_hand.map(|level| ("By hand", level)));
    let difference = solved.by_hand_difference();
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
    let level = rule::name(solved, tried);
    if solved.is_best(tried) {
        return format!(
            "{} is the best {}.",
            capitalised(&level),
            if solved.has_order_terms() { "rule" } else { "level" }
        );
    }
    let is_lower = solved.is_shifted_optimum(tried) && tried.base_stock < best.base_stock;
    if !solved.has_cost_goal() && (solved.misses_goal(tried) || (is_lower && best.cost_error.is_none())) {
        return format!("Keeping {level} misses the target.");
    }
    let is_tie = tried.excess_percent == Some(0.0);
    if tried.cost < best.cost && !is_tie {
        let saving = amount(best.cost - tried.cost);
        let is_noise = best.cost_error.is_some_and(|error| best.cost - tried.cost <= error);
        let doubt = if is_noise { ", which is within the simulation's error" } else { "" };
        return format!("Keeping {level} costs {saving} less a {}{doubt}.", solved.period);
    }
    let extra = amount(if is_tie { 0.0 } else { tried.cost - best.cost });
    let in_percent = tried.excess_percent.map(|excess| format!(" ({})", percent(excess))).unwrap_or_default();
    format!("Keeping {level} costs {extra} more a {}{in_percent}.", solved.period)
}

/// One column for each named level.
pub fn side_by_side(name: &'static str, solved: Solved, levels: &[(&str, Level)]) -> impl IntoView + use<> {
    let row = |name: &str, cell: &dyn Fn(&Level) -> String| {
        let mut cells = vec![name.to_owned()];
        cells.extend(levels.iter().map(|(_, level)| cell(level)));
        cells
    };
    let any = |test: fn(&Level) -> bool| levels.iter().any(|(_, level)| test(level));
    let has_min = solved.has_order_terms() || any(|level| level.span() > 1);
    let mut rows = Vec::new();
    if has_min {
        rows.push(row("Min", &|level| signed(level.min())));
    }
    rows.push(row(if has_min { "Max" } else { "Level" }, &|level| whole(level.base_stock)));
    if any(|level| level.largest_order.is_some()) {
        rows.push(row("Largest order", &|level| level.largest_order.map_or("–".to_owned(), whole)));
    }
    rows.push(row(&format!("Cost per {}", solved.period), &|level| amount(level.cost)));
    if any(|level| level.cost_error.is_some()) {
        rows.push(row("…simulated, to within", &|level| level.cost_error.map_or("exact".to_owned(), amount)));
    }
    rows.push(row("…for holding", &|level| amount(level.holding_cost)));
    rows.push(row(&format!("…for {}", solved.shortages()), &|level| amount(level.shortage_cost())));
    if any(|level| level.ordering_cost > Some(0.0)) {
        rows.push(row("…for ordering", &|level| amount(level.ordering_cost.unwrap_or(0.0))));
    }
    rows.push(row("Service level", &|level| share(level.service_level)));
    if any(|level| level.replenishment_cycle_service.is_some()) {
        rows.push(row("Cycle service", &|level| level.replenishment_cycle_service.map_or("–".to_owned(), share)));
    }
    if solved.counts_review_periods() {
        rows.push(row("Review-period service", &|level| share(level.cycle_service_level)));
    }
    rows.push(row("Fill rate", &|level| share(level.fill_rate)));
    rows.push(row("Units on hand", &|level| units(level.on_hand)));
    if solved.has_lost_sales() {
        rows.push(row("Units lost", &|level| units(level.lost_sales.unwrap_or(0.0))));
    } else {
        rows.push(row("Units owed", &|level| units(level.backorders)));
    }
    if has_min {
        let (name, _) = rule::order_rate(solved, solved.report.optimal);
        rows.push(row(&name, &|&level| rule::order_rate(solved, level).1));
        rows.push(row("Typical order", &|level| level.typical_order.map_or("–".to_owned(), units)));
    }
    let mut columns = vec!["Figure".to_owned()];
    columns.extend(levels.iter().map(|&(name, _)| name.to_owned()));
    view! { <DataTable name columns rows /> }
}
