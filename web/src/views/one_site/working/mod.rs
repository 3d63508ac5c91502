//! The "Show the working" panel, which derives the answer step by step with the scenario's own numbers.

mod cost;
mod lead_time_demand;
mod level;
mod overdue;
mod periods;
mod rule;
mod steady_state;
mod textbook;
mod with_terms;

use leptos::prelude::*;

use super::jobs::{Jobs, Solved};

#[component]
pub fn Working(jobs: Jobs) -> impl IntoView {
    let table = move || jobs.series.map(|_, series| jobs.solved(|solved| steady_state::table(solved, series)));
    view! {
        <div class="prose">
            {move || jobs.solved(steps)}
            {table}
        </div>
    }
}

fn steps(solved: Solved) -> AnyView {
    if let Some(working) = &solved.report.working {
        return view! {
            {periods::derivation(solved)}
            {match working.overdue {
                Some(overdue) => overdue::derivation(solved, overdue).into_any(),
                None => lead_time_demand::derivation(solved).into_any(),
            }}
            {rule::derivation(solved, working)}
            {with_terms::cost(solved)}
            {with_terms::textbook(solved, working)}
            {cost::of_unreliability(solved)}
            {with_terms::order_of_events(solved)}
        }
        .into_any();
    }
    view! {
        {periods::derivation(solved)}
        {lead_time_demand::derivation(solved)}
        {level::best(solved)}
        {level::safety_stock(solved)}
        {textbook::derivation(solved)}
        {cost::with_fill_rate(solved)}
        {level::closed_form(solved)}
        {cost::of_unreliability(solved)}
        {order_of_events()}
        {lead_time_demand::recursion(solved)}
    }
    .into_any()
}

fn order_of_events() -> impl IntoView {
    view! {
        <h3>"What happens in each period"</h3>
        <ol>
            <li>
                "If it is time to order, you order enough to bring stock plus open orders, less backorders, up to the \
                 level "<var>"S"</var>"."
            </li>
            <li>"The supplier delivers all that is due, or nothing."</li>
            <li>"Demand is met from the shelf. What cannot be met is backordered."</li>
            <li>"Stock and backorders are counted and charged."</li>
        </ol>
    }
}
