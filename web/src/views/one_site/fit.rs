//! Offers the catalogue's fit for a pasted history.

use std::sync::Arc;

use basestock_scenario::report::Level;
use basestock_scenario::schema::Alternatives;
use basestock_scenario::{CatalogueScenario, Demand, Goal, Item, Items, Observations, Scenario, Site};
use leptos::prelude::*;
use serde::Deserialize;
use serde_json::Value;

use crate::embed::{self, Hidden};
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::format::{Period, digits};
use crate::storage::Persistence;
use crate::widgets::{JobProgress, When, warnings};

/// The fields of a catalogue's report that this offer uses.
#[derive(Deserialize)]
struct Report {
    items: Vec<FittedItem>,
}

/// An item that cannot be solved has neither a level nor a fit.
#[derive(Deserialize)]
struct FittedItem {
    optimal: Option<Level>,
    fit: Option<Fit>,
    #[serde(default)]
    warnings: Vec<String>,
}

#[derive(Deserialize)]
struct Fit {
    /// The fitted demand as JSON, which the form accepts. It is `None` for an item that never sold.
    demand: Option<Value>,
    mean: f64,
    sd: f64,
    half_life: Option<f64>,
}

#[component]
pub fn HistoryFit() -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let request = Memo::new(move |_| as_catalogue(&*form.scenario.get()?));
    // Use the background lane, because this needs the complete engine and the main answer must not wait for that to
    // load.
    let job = Job::<Report>::new(Lane::Background, "solve", move || Some((request.get()?.0, Value::Null)));
    let offer = move |scenario: &Scenario, report: &Report| {
        let item = report.items.first()?;
        let fit = item.fit.as_ref()?;
        let has_own_goal = request.read().as_ref().is_some_and(|&(_, has_own_goal)| has_own_goal);
        let level = has_own_goal.then_some(item.optimal?.base_stock);
        let sentence = described(fit, level, Period::of(scenario.common().period))?;
        let demand = fit.demand.clone()?;
        let accept = move |_| persistence.step(|| form.set_part("demand", &demand));
        Some(view! {
            <div class="offer" class:stale=move || job.progress.is_stale()>
                <p>{sentence}</p>
                {warnings(&item.warnings)}
                <button on:click=accept>"Use the fit"</button>
            </div>
        })
    };
    // The offer states a level, so an exercise does not make it.
    let may_offer = !embed::locks_within("demand") && !embed::hides(Hidden::Answer);
    let is_offered = Signal::derive(move || may_offer && request.read().is_some());
    view! { <When is=is_offered>{move || job.map(offer)}<JobProgress jobs=vec![job.progress] /></When> }
}

fn described(fit: &Fit, level: Option<u64>, period: Period) -> Option<String> {
    let demand = fit.demand.as_ref()?;
    let shape = Demand::VARIANTS.iter().find(|shape| demand["type"] == shape.name)?.label.to_lowercase();
    let weighing = match fit.half_life {
        Some(age) => format!("halves the weights every {}", period.count(age)),
        None => "weighs all periods alike".to_owned(),
    };
    let mean = digits(fit.mean, 4);
    let sd = digits(fit.sd, 4);
    let level = level.map(|level| format!(" a level of {level}:")).unwrap_or_default();
    Some(format!(
        "A fit that {weighing} and allows for the error in the mean gives{level} {shape}, with a mean of {mean} and a \
         standard deviation of {sd}."
    ))
}

/// A catalogue of one item, if demand is a history, and whether it has the site's own goal. A catalogue cannot count
/// replenishment cycles.
fn as_catalogue(scenario: &Scenario) -> Option<(Arc<Scenario>, bool)> {
    let one = scenario.single_site().ok()?;
    let Site { common, demand, supply, holding_cost, goal } = one.site.clone();
    let Demand::History { observations } = demand else { return None };
    let has_own_goal = !goal.counts_replenishments();
    let goal = if has_own_goal { goal } else { Goal::ServiceLevel { target: goal.value() } };
    let catalogue = Scenario::Catalogue(CatalogueScenario {
        overrides: None,
        accepted_orders: None,
        terms: one.terms,
        common,
        supply,
        holding_cost,
        goal,
        review_period: one.review_period,
        holding_rate: None,
        fit: None,
        forecast: None,
        budget: None,
        least_fill_rate: None,
        back_test: None,
        dates: Default::default(),
        events: None,
        items: Items(Arc::new(vec![Item { observations: Observations(observations), ..Item::default() }])),
    });
    Some((Arc::new(catalogue), has_own_goal))
}
