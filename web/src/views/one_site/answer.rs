//! The answer in a sentence, and the figures that go with it.

use basestock_scenario::Goal;
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use crate::embed;
use crate::form::Form;
use crate::format::{amount, percent, share, units, whole};
use crate::panels::{ASSUMPTIONS, ViewLink, by_hand_difference};
use crate::view::View;
use crate::widgets::{figure, warnings};

#[component]
pub fn Headline(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let level = Memo::new(move |_| jobs.solved(|solved| solved.report.optimal.base_stock));
    let shown = move || level.get().map_or("…".to_owned(), |level| level.to_string());
    let unit = move || if level.get() == Some(1) { " unit" } else { " units" };
    let how_often = move || match form.review_period() {
        Some(wait) => format!("Every {}", form.period().count(wait)),
        None => format!("Each {}", form.period()),
    };
    view! {
        <div class="verdict" class:stale=jobs.is_stale()>
            <div>
                <h2>"Order up to "<output aria-label="Base-stock level">{shown}</output>{unit}</h2>
                <p class="wide-only">{how_often}", top up stock plus open orders, less backorders, to this level."</p>
            </div>
            <p class="callout wide-only">{move || jobs.solved(normal_formula)}</p>
        </div>
    }
}

fn normal_formula(solved: Solved) -> AnyView {
    let normal = solved.report.normal_formula;
    let best = solved.report.optimal;
    let by_hand = solved.report.normal_steps_by_hand.base_stock;
    let aside = if by_hand == normal.base_stock { String::new() } else { format!(" ({} by hand)", whole(by_hand)) };
    if normal.base_stock == best.base_stock {
        return format!("The textbook normal formula gives the same level here{aside}.").into_any();
    }
    let service = solved.service(normal);
    let verb = service.map_or("costs ".to_owned(), |service| format!("gives a {} of ", service.name));
    let outcome = match service {
        Some(service) => service.reached_text(),
        None => normal.excess_percent.map_or_else(|| amount(normal.cost), percent) + " more",
    };
    let consequence = match service {
        Some(service) if service.is_missed => ", short of the target".to_owned(),
        Some(_) => format!(", with {} more units on the shelf", units(normal.on_hand - best.on_hand)),
        None => String::new(),
    };
    let goal = solved.scenario.site.goal;
    let is_comparable = !solved.has_cycles() && matches!(goal, Goal::MinCost { .. } | Goal::ServiceLevel { .. });
    let why = (is_comparable && !embed::is_on())
        .then(|| view! { <ViewLink to=View::Approximations same_case=true>"See why"</ViewLink> });
    view! {
        "The textbook normal formula says "<b>{whole(normal.base_stock)}</b>{aside}
        ", which "{verb}<b>{outcome}</b>{consequence}". "{why}
    }
    .into_any()
}

#[component]
pub fn Figures(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="summary after-inputs" class:stale=jobs.is_stale()>
            <dl class="figures">{move || jobs.solved(figures)}</dl>
        </div>
    }
}

#[component]
pub fn Notes(jobs: Jobs) -> impl IntoView {
    let by_hand = |Solved { report, .. }: Solved| {
        let sentence =
            by_hand_difference(&report.normal_steps_by_hand, report.normal_formula.base_stock, report.demand);
        sentence.map(|sentence| view! { <p class="by-hand">{sentence}</p> })
    };
    view! {
        <p class="narrow-only">"Top up stock plus open orders, less backorders, to this level."</p>
        <p class="callout narrow-only">{move || jobs.solved(normal_formula)}</p>
        {move || jobs.solved(by_hand)}
        {move || jobs.solved(|solved| warnings(&solved.report.warnings))}
        <p class="hint">{ASSUMPTIONS}</p>
    }
}

fn figures(solved: Solved) -> Vec<AnyView> {
    let Solved { report, period, .. } = solved;
    let best = report.optimal;
    let saving = report.unreliability.saving;
    let cost_note = match report.implied_backorder_cost {
        _ if solved.has_cost_goal() => format!("{} of it is holding", amount(best.holding_cost)),
        Some(implied) => format!("holding only; the target values a backorder at {}", amount(implied)),
        None => "holding only".to_owned(),
    };
    let safety_note =
        if best.safety_stock < 0.0 { "the level is below the mean need" } else { "units above the mean need" };
    let unreliability_note = format!("a {period}, or {} a unit", amount(saving.per_unit));

    let mut figures = vec![
        figure(format!("Cost per {period}"), amount(best.cost), cost_note),
        figure("Service level", share(best.service_level), format!("of {period}s have no shortage")),
    ];
    if solved.has_cycles() {
        figures.push(figure("Cycle service", share(best.cycle_service_level), "of order cycles have no shortage"));
    }
    figures.push(figure("Fill rate", share(best.fill_rate), "of demand is met at once"));
    figures.push(figure("Safety stock", units(best.safety_stock), safety_note));
    figures.push(figure("Cost of unreliability", amount(saving.per_period), unreliability_note));
    figures
}
