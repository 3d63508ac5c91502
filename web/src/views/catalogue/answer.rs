//! The totals, and where the cost sits.

use basestock_planning::{ExportFormat, Filter, Slot, Summary};
use basestock_scenario::Scenario;
use basestock_scenario::report::{CatalogueTotals, Sum};
use leptos::prelude::*;

use super::filters::shortcut;
use super::jobs::{Jobs, may_override};
use super::notices::{notes, sentences};
use super::overview::items;
use super::review::held_in_words;
use super::{forecasting, stored};
use crate::chart::{Axis, Chart, Plot, Stroke, Tone};
use crate::embed;
use crate::form::{Files, Form, keys::OVERRIDES};
use crate::format::{Period, amount, counted, in_column, percent, share, units, whole};
use crate::panels::assumptions_for;
use crate::widgets::{Fold, figure, warnings};

pub fn headline(jobs: Jobs) -> impl IntoView {
    let solved = move || jobs.summary.map(|_, summary| summary.totals.solved);
    let line = move || {
        let has_question = jobs.reading.map(|_, read| read.blocking_question().is_some());
        if jobs.files.source(Slot::Sales).is_none() {
            "The browser has not kept these items. Choose their file again, or open a saved copy."
        } else if has_question == Some(true) {
            "A file cannot be used as it is. Its card says why."
        } else if jobs.summary.map(|_, summary| summary.forecast.is_some()) == Some(true) {
            "They follow the forecast, so plan anew before each order."
        } else if jobs.summary.map(|_, summary| summary.has_order_terms) == Some(true) {
            "When an item's stock plus open orders, less backorders, is at its min or below, order enough to reach \
             its max, raised to any minimum order and to whole packs."
        } else {
            "Top up each item's stock plus open orders, less backorders, to its level."
        }
    };
    // On a phone only the headline stays in sight, so it must show what the inputs change.
    let cost = |scenario: &Scenario, summary: &Summary| match summary.overview.value {
        Some(value) => format!("They are worth {}.", in_column(value.total, 2)),
        None => format!(
            "The levels cost {} a {}.",
            amount(summary.totals.optimal.cost),
            Period::of(scenario.common().period)
        ),
    };
    let held =
        |_: &Scenario, summary: &Summary| summary.totals.held.map(|held| format!(" Held: {}.", items(held.items)));
    let opening = move || {
        let orders = jobs
            .summary
            .map(|_, summary| summary.totals.order.map(|_| (summary.units_to_order, summary.items_to_order)));
        let Some((units, items)) = orders.flatten() else { return "Levels for ".into_any() };
        let rest = format!(" unit{} today, for {} of ", if units == 1.0 { "" } else { "s" }, whole(items as u64));
        view! { "Order "<strong>{in_column(units, 0)}</strong>{rest} }.into_any()
    };
    let has_orders = move || jobs.summary.map(|_, summary| summary.totals.order.is_some()) == Some(true);
    let count = move || solved().map_or("…".to_owned(), |count| whole(count as u64));
    let is_urgent = move || jobs.inputs.read().is_none() && solved().is_none();
    view! {
        <div class="verdict" class:orders=has_orders class:stale=move || jobs.is_stale().get() && solved().is_some()>
            <div>
                <h2>
                    {opening}<output aria-label="Items with a level">{count}</output>
                    {move || if solved() == Some(1) { " item" } else { " items" }}
                </h2>
                <p class:wide-only=move || !is_urgent()>{line}</p>
                <p class="narrow-only">{move || jobs.summary.map(cost)}{move || jobs.summary.map(held)}</p>
            </div>
            <p class="callout wide-only">{move || jobs.summary.map(|_, summary| callout(jobs.files, summary))}</p>
        </div>
    }
}

/// The headline while there are new files, from which nothing is planned yet.
pub fn headline_for_new_files(jobs: Jobs) -> impl IntoView {
    let (title, advice) = (
        "Check how your files are read",
        "Compare the totals with your own system. Nothing is ordered from a file until you accept it.",
    );
    move || {
        jobs.files.has_new_files().then(|| {
            view! {
                <div class="new-files">
                    <h2>{move || if jobs.is_confirming.get() { title } else { "Reading your files…" }}</h2>
                    <p class="wide-only" hidden=move || !jobs.is_confirming.get()>{advice}</p>
                </div>
            }
        })
    }
}

/// What is most pressing: the stock that is missing, or else the items that run out.
fn callout(files: Files, summary: &Summary) -> Option<AnyView> {
    if summary.totals.order.is_none() {
        let template = view! {
            "For today's orders, a "<b>"file of your stock"</b>" is needed. Add it under “Your files”. "
            <button class="quiet" on:click=move |_| files.export.set(Some(ExportFormat::StockTemplate))>"Download a template"</button>
        };
        return (!embed::is_locked("items")).then(|| template.into_any());
    }
    let count = summary.overview.runs_out;
    let rest = if count == 1 {
        " will run out before its order arrives. "
    } else {
        " will run out before their orders arrive. "
    };
    (count > 0)
        .then(|| view! { <b>{items(count)}</b>{rest}{shortcut(files, "Show which", Filter::RunsOut)} }.into_any())
}

/// The comparison with the normal formula. While it is unfolded, the table has its columns too.
pub fn comparison(jobs: Jobs) -> impl IntoView {
    let sentence = move || jobs.summary.map(|_, summary| against_the_normal_formula(summary));
    view! {
        <div hidden=move || jobs.summary.answer.read().is_none()>
            <Fold id="normal-formula" title="Compare with the textbook normal formula" is_open=jobs.compares>
                <p>{sentence}" While this is open, the table ends with the formula's figures."</p>
            </Fold>
        </div>
    }
}

fn against_the_normal_formula(summary: &Summary) -> Option<AnyView> {
    if summary.forecast.is_some() {
        return Some("Only the back-test can compare its cost with a plan's.".into_any());
    }
    let CatalogueTotals { optimal, normal_formula: normal, excess_percent, .. } = summary.totals;
    let (verb, outcome, rest) = match excess_percent {
        // Only the error of a simulation can put it below the best.
        Some(..0.0) => ("would cost ", "about the same".to_owned(), String::new()),
        Some(excess) => ("would cost ", format!("{} more", percent(excess)), String::new()),
        None => {
            let stock = format!(" with {} units on hand, against {}", units(normal.on_hand), units(optimal.on_hand));
            ("would give a fill rate of ", share(normal.fill_rate?), stock)
        }
    };
    Some(view! { "On the same fitted demand, the textbook normal formula "{verb}<b>{outcome}</b>{rest}"." }.into_any())
}

pub fn figures(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let content = move |scenario: &Scenario, summary: &Summary| {
        view! {
            <p class="callout narrow-only">{callout(jobs.files, summary)}</p>
            <dl class="figures">{totals(summary, Period::of(scenario.common().period))}</dl>
            {summary.budget.as_ref().map(|budget| view! { <p class="read-as">{super::budget::in_effect(budget)}</p> })}
            {remarks(form, summary)}
            {warnings(&sentences(&summary.warnings))}
            {notes(&sentences(&summary.notices))}
        }
    };
    let is_stale = move || jobs.is_stale().get() && jobs.summary.answer.read().is_some();
    view! {
        <div class="summary" class:stale=is_stale>
            {stored::warnings(jobs.files)}
            {super::stock_age::warning(jobs)}
            <p class="hint" hidden=move || !jobs.is_cached.get()>
                "These figures were kept from your last visit. "
                "Sorting, overrides and exports follow once the files are read again."
            </p>
            {move || jobs.summary.map(content)}
            {super::dates::remark(jobs)}
            {super::assumed::list(jobs)}
            <p class="hint">{move || jobs.summary.map(assumed)}</p>
            {forecasting::choices_or_offer(jobs)}
        </div>
    }
}

/// Shortcuts to filters of the table, with remarks on items without stock and on overrides.
fn remarks(form: Form, summary: &Summary) -> Vec<AnyView> {
    let files = form.files;
    let overview = &summary.overview;
    let remark = |words: String, buttons: Vec<AnyView>| view! { <p class="remark">{words}{buttons}</p> }.into_any();
    let action = |label: &'static str, act: fn(Form)| {
        view! { <button class="quiet" hidden=!may_override() on:click=move |_| act(form)>{label}</button> }.into_any()
    };
    let mut remarks = Vec::new();
    if summary.items_to_order > 0 {
        remarks.push(remark(String::new(), vec![shortcut(files, "Show what to order", Filter::ToOrder)]));
    }
    if let Some(held) = held_in_words(summary) {
        let words = format!("{held}, and left out of today's total.");
        remarks.push(remark(words, vec![shortcut(files, "Show the held orders", Filter::Held)]));
    }
    if summary.totals.order.is_some() && overview.without_stock > 0 {
        let words = format!("Without today's stock, and so without an order: {}.", items(overview.without_stock));
        remarks.push(remark(words, vec![shortcut(files, "Show those", Filter::WithoutStock)]));
    }
    if overview.overridden > 0 || untrack(|| form.is_filled(OVERRIDES)) {
        let mut words = format!("Overridden: {}.", items(overview.overridden));
        let mut buttons = vec![shortcut(files, "Show the overridden", Filter::Overridden)];
        if overview.overridden_orders > 0 {
            let orders = counted(&whole(overview.overridden_orders as u64), "order");
            words += &format!(" You have fixed {orders}, which new files do not change.");
            buttons.push(action("Release the orders", Form::clear_overridden_orders));
        }
        buttons.push(action("Remove all overrides", Form::clear_overrides));
        remarks.push(remark(words, buttons));
    }
    remarks
}

fn assumed(scenario: &Scenario, summary: &Summary) -> Option<String> {
    let Scenario::Catalogue(defaults) = scenario else { return None };
    let own = if summary.has_order_terms { " An item's own order terms replace these." } else { "" };
    let demand = if summary.forecast.is_some() { "demand that follows the forecast" } else { "steady demand" };
    Some(assumptions_for(demand, defaults.terms, &defaults.supply) + own)
}

/// Formats an amount with its thousands grouped as they are in the table.
fn grouped(value: f64) -> String {
    if (1000.0..10_000.0).contains(&value.abs()) { in_column(value, 2) } else { amount(value) }
}

fn totals(summary: &Summary, period: Period) -> Vec<AnyView> {
    let totals = &summary.totals;
    let best = totals.optimal;
    let sum = |name: &str, sum: Option<Sum>, format: fn(f64) -> String, note: &str| {
        let Sum { total, items } = sum?;
        let part = if items < totals.solved {
            format!(", for {}", counted(&whole(items as u64), "item"))
        } else {
            String::new()
        };
        Some(figure(name, format(total), format!("{note}{part}")))
    };
    let costs = match (summary.has_cost_goals, summary.has_order_terms) {
        (true, true) => "holding, ordering and shortages",
        (true, false) => "holding and shortages",
        (false, true) => "under a target, holding and ordering",
        (false, false) => "under a target, holding only",
    };
    let order_value = summary.overview.value.map(|value| {
        let note = match summary.items_to_order - value.items {
            0 => "of today's orders".to_owned(),
            unpriced => format!("leaves out {} without a price", items(unpriced)),
        };
        figure("Order value", in_column(value.total, 2), note)
    });
    let figures = [
        order_value,
        Some(figure(format!("Cost per {period}"), grouped(best.cost), costs)),
        best.service_level
            .map(|level| figure("Service level", share(level), format!("of {period}s, averaged over items"))),
        best.fill_rate.map(|rate| figure("Fill rate", share(rate), "of demand is met at once")),
        sum("Stock value", totals.stock_value, grouped, "on hand, on average")
            .or_else(|| Some(figure("Stock on hand", units(best.on_hand), "units, on average"))),
        sum("Saving", totals.saving, grouped, &format!("a {period} on current levels")),
    ];
    figures.into_iter().flatten().collect()
}

pub fn chart(jobs: Jobs) -> impl IntoView {
    let curve = Memo::new(move |_| jobs.summary.map(|_, summary| summary.cost_curve.clone()).unwrap_or_default());
    let plot = Signal::derive(move || {
        let points = curve.get();
        let rows: Vec<_> = points.iter().map(|&(items, cost)| (items, vec![share(items), share(cost)])).collect();
        let axis = |title| Axis::between(title, 0.0, 1.0).shares();
        let plot = Plot::new(axis("Share of the items, dearest first"), axis("Share of the cost")).curve(
            "",
            Tone::Accent,
            Stroke::Solid,
            points,
        );
        (!rows.is_empty()).then(|| plot.table(&["Share of the cost"], rows))
    });
    let caption = Signal::derive(move || {
        let half = curve.read().iter().copied().find(|point| point.1 >= 0.5);
        half.map(|(items, cost)| {
            format!(
                "The dearest {} of the items carry {} of the cost. Check their inputs first.",
                share(items),
                share(cost)
            )
        })
        .unwrap_or_default()
    });
    view! {
        <div class="charts" hidden=move || curve.read().is_empty()>
            <Chart id="cost-share" title="Where the cost sits" caption plot is_stale=jobs.is_stale() />
        </div>
    }
}
