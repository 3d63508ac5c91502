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
    view! {
        <div class="verdict" class:stale=jobs.is_stale()>
            <div>
                <h2>
                    "Order up to "<output aria-label="Base-stock level">{move || level.get().map_or("…".to_owned(), |level| level.to_string())}</output>
                    {move || if level.get() == Some(1) { " unit" } else { " units" }}
                </h2>
                <p class="wide-only">
                    {move || form.review_period().map_or_else(|| format!("Each {}", form.period()), |wait| format!("Every {}", form.period().count(wait)))}
                    ", top up stock plus open orders, less backorders, to this level."
                </p>
            </div>
            <p class="callout wide-only">{move || jobs.solved(normal_formula)}</p>
        </div>
    }
}

fn normal_formula(solved: Solved) -> AnyView {
    let (normal, best) = (solved.report.normal_formula, solved.report.optimal);
    if normal.base_stock == best.base_stock {
        return "The textbook normal formula gives the same level here.".into_any();
    }
    let stock = match normal.on_hand - best.on_hand {
        extra @ 0.0.. => format!(", with {} more units on the shelf", units(extra)),
        _ => ", short of the target".to_owned(),
    };
    let (verb, outcome, rest) = match (solved.scenario.site.goal, normal.excess_percent) {
        (Goal::MinCost { .. }, Some(excess)) => ("costs ", format!("{} more", percent(excess)), String::new()),
        (Goal::MinCost { .. }, None) => ("costs ", format!("{} more", amount(normal.cost)), String::new()),
        (Goal::FillRate { .. }, _) => ("gives a fill rate of ", share(normal.fill_rate), stock),
        (Goal::CycleServiceLevel { .. }, _) => ("gives a cycle service of ", share(normal.cycle_service_level), stock),
        _ => ("gives a service level of ", share(normal.service_level), stock),
    };
    let can_compare = !embed::is_on()
        && solved.scenario.review_period <= Some(1)
        && matches!(solved.scenario.site.goal, Goal::MinCost { .. } | Goal::ServiceLevel { .. });
    view! {
        "The textbook normal formula says "<b>{whole(normal.base_stock)}</b>", which "{verb}<b>{outcome}</b>{rest}". "
        {can_compare.then(|| view! { <ViewLink to=View::Approximations same_case=true>"See why"</ViewLink> })}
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
    let (best, saving) = (report.optimal, report.unreliability.saving);
    let cost_note = match (solved.has_cost_goal(), report.implied_backorder_cost) {
        (true, _) => format!("{} of it is holding", amount(best.holding_cost)),
        (false, Some(implied)) => format!("holding only; the target values a backorder at {}", amount(implied)),
        (false, None) => "holding only".to_owned(),
    };
    let cycles = (solved.scenario.review_period > Some(1))
        .then(|| figure("Cycle service", share(best.cycle_service_level), "of order cycles have no shortage"));
    let mut figures = vec![
        figure(format!("Cost per {period}"), amount(best.cost), cost_note),
        figure("Service level", share(best.service_level), format!("of {period}s have no shortage")),
        figure("Fill rate", share(best.fill_rate), "of demand is met at once"),
        figure(
            "Safety stock",
            units(best.safety_stock),
            if best.safety_stock < 0.0 { "the level is below the mean need" } else { "units above the mean need" },
        ),
        figure(
            "Cost of unreliability",
            amount(saving.per_period),
            format!("a {period}, or {} a unit", amount(saving.per_unit)),
        ),
    ];
    figures.splice(2..2, cycles);
    figures
}
