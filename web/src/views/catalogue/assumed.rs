//! Shows which of the example's settings the user's own items are planned with, until they are changed or confirmed.
//!
//! A setting is recognized by its value alone, so the list is the same after a reload, a Save or any order of steps.

use basestock_planning::Summary;
use basestock_scenario::{CatalogueScenario, Goal, Scenario, Supply};
use leptos::prelude::*;

use super::jobs::Jobs;
use super::overview::items;
use crate::browser;
use crate::form::examples;
use crate::format::{Period, digits};
use crate::view::View;

/// The service level that the form suggests, and that new sales start with.
const SUGGESTED_TARGET: f64 = 0.95;

struct Assumption {
    /// The key of the input that sets it.
    key: &'static str,
    name: &'static str,
    value: String,
    items: usize,
}

pub fn list(jobs: Jobs) -> impl IntoView {
    move || {
        let setup = jobs.files.setup.read();
        setup.sources.sales.as_ref().filter(|sales| !sales.is_saved)?;
        let mut assumptions = jobs.summary.map(assumptions)??;
        assumptions.retain(|assumption| {
            assumption.items > 0 && !setup.accepted_defaults.iter().any(|key| key == assumption.key)
        });
        let keys: Vec<String> = assumptions.iter().map(|assumption| assumption.key.to_owned()).collect();
        keys.first()?;
        let accept = move |_| jobs.files.change(|setup| setup.accepted_defaults.extend(keys.iter().cloned()));
        let entry = |Assumption { key, name, value, items: count }| {
            view! {
                <li>
                    {format!("{name}: ")}<b>{value}</b>{format!(", for {}. ", items(count))}
                    <button class="quiet" aria-label=format!("Change the assumed {}", name.to_lowercase()) on:click=move |_| browser::focus(key)>"Change"</button>
                </li>
            }
        };
        Some(view! {
            <div class="offer assumed">
                <p>"These values are assumed, and do not come from your files. They shape your orders, so check them."</p>
                <ul>{assumptions.into_iter().map(entry).collect_view()}</ul>
                <button on:click=accept>"They are right"</button>
            </div>
        })
    }
}

fn assumptions(scenario: &Scenario, summary: &Summary) -> Option<Vec<Assumption>> {
    let own = scenario.catalogue().ok()?;
    let example = examples::first(View::Catalogue).scenario.catalogue().ok()?;
    let period = Period::of(own.common.period);
    let percent = |share: f64| format!("{}%", digits(100.0 * share, 4));
    let mut all = Vec::new();
    let mut add = |key, name, value, items| all.push(Assumption { key, name, value, items });
    if let Some(lead_time) = own.supply.nominal_lead_time().filter(|_| has_lead_time_of(own, example)) {
        add("supply.lead_time", "Lead time", period.count(lead_time - 1.0), summary.on_default_lead_time);
    }
    if own.review_period.unwrap_or(1) == example.review_period.unwrap_or(1) {
        let periods = own.review_period.unwrap_or(1) as f64;
        add("review_period", "Time between orders", period.count(periods), summary.totals.solved);
    }
    if let (Supply::Bernoulli { reliability, .. }, Supply::Bernoulli { reliability: of_example, .. }) =
        (&own.supply, &example.supply)
        && reliability == of_example
    {
        add(
            "supply.reliability",
            "Chance that the supplier delivers",
            percent(*reliability),
            summary.on_default_supply,
        );
    }
    if own.holding_cost == example.holding_cost {
        add(
            "holding_cost",
            "Holding cost of a unit",
            format!("{} a {period}", own.holding_cost),
            summary.on_default_holding,
        );
    }
    if own.goal == example.goal {
        add(
            "goal.backorder_cost",
            "Backorder cost of a unit",
            format!("{} a {period}", own.goal.value()),
            summary.on_default_goal,
        );
    } else if own.goal == (Goal::ServiceLevel { target: SUGGESTED_TARGET }) {
        add("goal.target", "Service level", percent(SUGGESTED_TARGET), summary.on_default_goal);
    }
    Some(all)
}

/// A change of period keeps the example's lead time as long as it was, or else as many periods.
fn has_lead_time_of(own: &CatalogueScenario, example: &CatalogueScenario) -> bool {
    let days = |scenario: &CatalogueScenario| {
        Some((scenario.supply.nominal_lead_time()? - 1.0) * scenario.common.period?.days())
    };
    let is_as_long = days(own).zip(days(example)).is_some_and(|(own, example)| (own - example).abs() < 1e-6);
    is_as_long || own.supply.nominal_lead_time() == example.supply.nominal_lead_time()
}
