//! The totals, and where the cost sits.

use basestock_catalogue::{Slot, Summary};
use basestock_scenario::Scenario;
use basestock_scenario::report::{CatalogueTotals, Sum};
use leptos::prelude::*;

use super::{forecasting, jobs::Jobs, menu::notes};
use crate::chart::{Axis, Chart, Plot, Stroke, Tone};
use crate::format::{Period, amount, counted, percent, share, units, whole};
use crate::panels::assumptions_for;
use crate::widgets::{figure, warnings};

pub fn headline(jobs: Jobs) -> impl IntoView {
    let solved = move || jobs.summary.map(|_, summary| summary.totals.solved);
    let line = move || {
        let has_question = jobs.reading.map(|_, read| super::jobs::has_question(read));
        if jobs.files.source(Slot::Sales).is_null() {
            "These items were too many for the browser to keep. Choose their file again, or open a saved copy."
        } else if has_question == Some(true) {
            "A file could not be read as it is. Its card says why."
        } else if jobs.summary.map(|_, summary| summary.forecast.is_some()) == Some(true) {
            "They follow the forecast, so plan anew before each order."
        } else if jobs.summary.map(|_, summary| summary.has_order_terms) == Some(true) {
            "When an item's stock plus open orders, less backorders, is at its min or below, order up to its max."
        } else {
            "Top up each item's stock plus open orders, less backorders, to its level."
        }
    };
    // On a phone only the headline stays in sight, so it must show what the inputs change.
    let cost = |scenario: &Scenario, summary: &Summary| {
        format!("They cost {} a {}.", amount(summary.totals.optimal.cost), Period::of(scenario.common().period))
    };
    let count = move || solved().map_or("…".to_owned(), |count| whole(count as u64));
    let is_urgent = move || jobs.asked.read().is_none() && solved().is_none();
    view! {
        <div class="verdict" class:stale=move || jobs.is_stale().get() && solved().is_some()>
            <div>
                <h2>
                    "Levels for "<output aria-label="Items with a level">{count}</output>
                    {move || if solved() == Some(1) { " item" } else { " items" }}
                </h2>
                <p class:wide-only=move || !is_urgent()>{line}</p>
                <p class="narrow-only">{move || jobs.summary.map(cost)}</p>
            </div>
            <p class="callout wide-only">{move || jobs.summary.map(callout)}</p>
        </div>
    }
}

fn callout(_: &Scenario, summary: &Summary) -> Option<AnyView> {
    if summary.forecast.is_some() {
        return Some(todays_orders(summary));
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

fn todays_orders(summary: &Summary) -> AnyView {
    let Some(Sum { total, items }) = summary.totals.order else {
        return "Add today's stock to get each item's order.".into_any();
    };
    let ordered = counted(&whole(total as u64), "unit");
    let part = format!(", for {} of {}.", whole(summary.items_to_order as u64), counted(&whole(items as u64), "item"));
    view! { "Order "<b>{ordered}</b>" today"{part} }.into_any()
}

pub fn figures(jobs: Jobs) -> impl IntoView {
    let content = |scenario: &Scenario, summary: &Summary| {
        view! {
            <p class="callout narrow-only">{callout(scenario, summary)}</p>
            <dl class="figures">{totals(summary, Period::of(scenario.common().period))}</dl>
            {summary.budget.as_ref().map(|budget| view! { <p class="read-as">{super::budget::in_effect(budget)}</p> })}
            {warnings(&summary.warnings)}
            {notes(&summary.notes)}
        }
    };
    let is_stale = move || jobs.is_stale().get() && jobs.summary.answer.read().is_some();
    view! {
        <div class="summary" class:stale=is_stale>
            {move || jobs.summary.map(content)}
            {super::example_costs::note(jobs)}
            <p class="hint">{move || jobs.summary.map(assumed)}</p>
            {forecasting::choices_or_offer(jobs)}
        </div>
    }
}

fn assumed(scenario: &Scenario, summary: &Summary) -> Option<String> {
    let Scenario::Catalogue(defaults) = scenario else { return None };
    let own = if summary.has_order_terms { " An item's own order terms replace these." } else { "" };
    let demand = if summary.forecast.is_some() { "demand that follows the forecast" } else { "steady demand" };
    Some(assumptions_for(demand, defaults.terms, &defaults.supply) + own)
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
    let figures = [
        Some(figure(format!("Cost per {period}"), amount(best.cost), costs)),
        best.service_level
            .map(|level| figure("Service level", share(level), format!("of {period}s, averaged over items"))),
        best.fill_rate.map(|rate| figure("Fill rate", share(rate), "of demand is met at once")),
        sum("Stock value", totals.stock_value, amount, "on hand, on average")
            .or_else(|| Some(figure("Stock on hand", units(best.on_hand), "units, on average"))),
        sum("Saving", totals.saving, amount, &format!("a {period} on current levels")),
        sum("Order now", totals.order, units, "units in all"),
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
