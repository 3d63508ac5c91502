//! The answer in a sentence, and the figures that go with it.

use basestock_scenario::Goal;
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use crate::embed;
use crate::form::Form;
use crate::format::{amount, percent, share, units, whole};
use crate::panels::{ASSUMPTIONS, ViewLink};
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
    if normal.base_stock == best.base_stock {
        return "The textbook normal formula gives the same level here.".into_any();
    }
    let goal = solved.scenario.site.goal;
    let (verb, outcome) = match goal {
        Goal::MinCost { .. } => {
            let extra = normal.excess_percent.map_or_else(|| amount(normal.cost), percent);
            ("costs ", format!("{extra} more"))
        }
        Goal::ServiceLevel { .. } => ("gives a service level of ", share(normal.service_level)),
        Goal::FillRate { .. } => ("gives a fill rate of ", share(normal.fill_rate)),
        Goal::CycleServiceLevel { .. } => ("gives a cycle service of ", share(normal.cycle_service_level)),
    };
    let extra_stock = normal.on_hand - best.on_hand;
    let consequence = if goal.is_cost() {
        String::new()
    } else if extra_stock >= 0.0 {
        format!(", with {} more units on the shelf", units(extra_stock))
    } else {
        ", short of the target".to_owned()
    };
    let is_comparable = !solved.has_cycles() && matches!(goal, Goal::MinCost { .. } | Goal::ServiceLevel { .. });
    let why = (is_comparable && !embed::is_on())
        .then(|| view! { <ViewLink to=View::Approximations same_case=true>"See why"</ViewLink> });
    view! {
        "The textbook normal formula says "<b>{whole(normal.base_stock)}</b>
        ", which "{verb}<b>{outcome}</b>{consequence}". "{why}
    }
    .into_any()
}

#[component]
pub fn Figures(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="summary" class:stale=jobs.is_stale()>
            <p class="narrow-only">"Top up stock plus open orders, less backorders, to this level."</p>
            <p class="callout narrow-only">{move || jobs.solved(normal_formula)}</p>
            <dl class="figures">{move || jobs.solved(figures)}</dl>
            {move || jobs.solved(|solved| warnings(&solved.report.warnings))}
            <p class="hint">{ASSUMPTIONS}</p>
        </div>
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
