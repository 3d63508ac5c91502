//! The levels in a sentence, and the figures that go with them.

use basestock_scenario::Scenario;
use leptos::prelude::*;

use super::jobs::Network;
use super::report::Report;
use super::shape::Shape;
use crate::format::{Period, amount, counted, share, whole};
use crate::panels::ASSUMPTIONS;
use crate::widgets::{figure, warnings};

pub fn headline(network: Network) -> AnyView {
    let level =
        move || network.report.map(|_, report| report.optimal.hub_level().to_string()).unwrap_or("…".to_owned());
    let place = match network.shape {
        Shape::Stores => " units in the warehouse",
        Shape::Assembly => " finished products",
    };
    let others = move |_: &Scenario, report: &Report| {
        let members = counted(&report.optimal.members().len().to_string(), network.shape.labels().member);
        let units = whole(report.optimal.members_level());
        match network.shape {
            Shape::Stores => format!("And {units} across {members}."),
            Shape::Assembly => format!("And {units} pieces of {members}."),
        }
    };
    view! {
        <div class="verdict" class:stale=network.is_stale()>
            <div>
                <h2>"Keep "<output aria-label="Base-stock level">{level}</output>{place}</h2>
                <p>{move || network.report.map(others)}<span class="wide-only">" Each has its own order-up-to level."</span></p>
            </div>
        </div>
    }
    .into_any()
}

pub fn figures(network: Network) -> AnyView {
    let independence = match network.shape {
        Shape::Stores => "Stores' demands are independent, and the warehouse serves them first come, first served.",
        Shape::Assembly => "Suppliers fail independently.",
    };
    let method = move || network.report.map(|_, report| search_note(report));
    view! {
        <div class="stack" class:stale=network.is_stale()>
            <dl class="figures">{move || network.report.map(main_figures)}</dl>
            {move || network.report.map(|_, report| warnings(&report.warnings))}
            <p class="hint">{ASSUMPTIONS}" "{independence}" "{method}</p>
        </div>
    }
    .into_any()
}

/// A note for a search that may have missed the optimum. The coarse-to-fine search already has a warning in the report.
fn search_note(report: &Report) -> &'static str {
    match report.search.as_str() {
        "local" | "simulated" => "The levels are the best that a search found, and others may cost slightly less.",
        _ => "",
    }
}

fn main_figures(scenario: &Scenario, report: &Report) -> Vec<AnyView> {
    let best = &report.optimal;
    let period = Period::of(scenario.common().period);
    let cost_note = match best.cost_error {
        Some(error) => format!("± {}, simulated", amount(error)),
        None if best.backorder_cost > 0.0 => format!("{} of it is backorders", amount(best.backorder_cost)),
        None => "holding only".to_owned(),
    };
    let mut figures = vec![figure(format!("Cost per {period}"), amount(best.cost), cost_note)];
    let mut service_note = format!("of {period}s have no shortage");
    if let Some(pooling) = &report.pooling {
        let saving = pooling.no_warehouse_stock.cost - best.cost;
        figures.push(figure("Pooling saves", amount(saving.max(0.0)), "against an empty warehouse"));
        service_note = format!("of a store's {period}s have no shortage");
    }
    if let Some(held_up) = best.held_up.filter(|_| !best.waits_for_parts_by_design()) {
        figures.push(figure("Line held up", share(held_up), format!("of {period}s lack a part")));
    }
    figures.push(figure("Service level", share(best.service_level), service_note));
    figures.push(figure("Fill rate", share(best.fill_rate), "of demand is met at once"));
    figures
}
